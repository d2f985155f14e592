package nulljson_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"time"

	. "github.com/nulljsonlint/nulljsonlint/nulljson"
)

var seeds = []string{
	``, ` `, `null`, " null\n", `nul`, `nullx`, `true`, `false`, `0`, `-0`, `-`, `01`, `1.5`, `1.`, `.5`, `+1`, `1e3`, `0x1`, `1_0`,
	`-128`, `10`, `256`, `99999999`, `100000000`, `2147483648`, `9223372036854775807`, `9223372036854775808`, `0.000001`, `1e21`, `16777217`,
	`""`, `" "`, `"\t"`, `"\u00a0"`, `"`, `"a"b"`, `"a\"`, `"<é>"`, `"\"\\\/\b\f\n\r\t\u0001"`, `"\ud83d\ude00"`, `"\ud83d"`, `"\u12"`, `"\u+123"`, `"\x"`,
	"\"\xff\"", "\"\n\"", "\"\u2028\x7f\"", `"2026-03-14T15:09:26.5+01:00"`, `"2026-03-14T5:09:26Z"`, `"2026-03-14T15:09:26\u005a"`, `'2026-03-14T15:09:26Z'`,
	`[]`, `[ ]`, `[`, `[1,]`, `[1 2]`, `[1, null, "a"]`, `[[1],[2]]`, `[]]`, `{}`, `{ }`, `{`, `{}{}`, `{,}`, `{"a":null,}`, `{"a":null}`, `{"a":{"b":null}}`, `{"a":1e999}`,
	`{"s":"a","n":-1,"u":2,"f":0.25,"b":true,"p":{"x":1},"l":[{"y":2},null],"t":"2026-03-14T15:09:26Z"}`,
	`{ "S" : "a" }`, `{"\u0073":"a"}`, "{\"\u017f\":\"a\"}", `{"s":"a","s":null}`, `{"p":{"x":1},"p":{"y":2}}`, `{"l":[{"x":1}],"l":[{}]}`,
	`{"other":[{"}":"\""}],"n":1}`, `{"other":[},"n":1}`, `{"other":,"n":1}`, `{"u":-0}`, `{"n":128}`, `{"b":nulll}`, `{n:1}`,
}

func fuzz(f *testing.F, check func(*testing.T, []byte)) {
	f.Helper()
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(check)
}

type unmarshaler[W any] interface {
	*W
	json.Unmarshaler
}

// fuzzWrapper checks W's UnmarshalJSON against a model of it that works on the
// document as encoding/json reads it. The model returns false for an error.
func fuzzWrapper[W any, P unmarshaler[W]](f *testing.F, used W, model func(document any) (W, bool)) {
	f.Helper()
	fuzz(f, func(t *testing.T, data []byte) {
		var document any
		var want W
		ok := json.Unmarshal(data, &document) == nil
		if ok {
			want, ok = model(document)
		}
		got, input := used, bytes.Clone(data)
		err := P(&got).UnmarshalJSON(input)
		clear(input)
		if !ok {
			want = *new(W)
		}
		if (err == nil) != ok || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q is read as %#v, %v; want %#v, success %v", data, got, err, want, ok)
		}
		if _, err := json.Marshal(got); err != nil {
			t.Fatalf("what %q is read as cannot be written: %v", data, err)
		}
	})
}

// unless is a pointer to v, or nil if v means nothing.
func unless(nothing bool, v any) *any {
	if nothing {
		return nil
	}
	return &v
}

var old any = map[string]any{"old": true}

func FuzzSlice(f *testing.F) {
	fuzzWrapper(f, Slice[any]{old}, func(v any) (Slice[any], bool) {
		list, ok := v.([]any)
		return append(Slice[any]{}, list...), ok || v == nil
	})
}

func FuzzMap(f *testing.F) {
	fuzzWrapper(f, Map[string, any]{"old": old}, func(v any) (Map[string, any], bool) {
		if v == nil {
			return Map[string, any]{}, true
		}
		object, ok := v.(map[string]any)
		return object, ok
	})
}

func FuzzOneOrMany(f *testing.F) {
	fuzzWrapper(f, OneOrMany[any]{old}, func(v any) (OneOrMany[any], bool) {
		if list, ok := v.([]any); ok || v == nil {
			return append(OneOrMany[any]{}, list...), true
		}
		return OneOrMany[any]{v}, true
	})
}

func FuzzOptional(f *testing.F) {
	fuzzWrapper(f, OptionalOf(old), func(v any) (Optional[any], bool) { return OptionalWhen(v, v != nil), true })
}

func FuzzOrZero(f *testing.F) {
	fuzzWrapper(f, OrZeroOf(old), func(v any) (OrZero[any], bool) { return OrZeroFromPtr(unless(v == nil, v)), true })
}

type anything struct{}

func (anything) Default() any { return "default" }

func FuzzDefault(f *testing.F) {
	fuzzWrapper(f, DefaultOf[anything](old), func(v any) (Default[any, anything], bool) {
		return DefaultFromPtr[anything](unless(v == nil, v)), true
	})
}

func FuzzBlank(f *testing.F) {
	fuzzWrapper(f, BlankOf(old), func(v any) (Blank[any], bool) {
		s, isString := v.(string)
		return BlankFromPtr(unless(v == nil || isString && strings.TrimSpace(s) == "", v)), true
	})
}

func FuzzRequired(f *testing.F) {
	fuzzWrapper(f, RequiredOf(old), func(v any) (Required[any], bool) { return RequiredOf(v), v != nil })
}

func FuzzNonEmpty(f *testing.F) {
	fuzzWrapper(f, NonEmptyOf(old), func(v any) (NonEmpty[any], bool) {
		switch v.(type) {
		case string, []any, map[string]any:
			return NonEmptyOf(v), reflect.ValueOf(v).Len() > 0
		}
		return NonEmptyOf(v), v != nil
	})
}

func FuzzCollapse(f *testing.F) {
	fuzz(f, func(t *testing.T, data []byte) {
		// A map shows only the last value of a repeated name, and Collapse sees them all.
		var members map[string]json.RawMessage
		nothing := json.Unmarshal(data, &members) == nil
		for _, value := range members {
			nothing = nothing && string(value) == "null"
		}
		repeats := bytes.Count(data, []byte(":")) > len(members)
		got := CollapseOf(json.RawMessage("1"))
		err := got.UnmarshalJSON(data)
		if (err == nil) != json.Valid(data) || err == nil && !got.IsSet() && !nothing || got.IsSet() && (err != nil || nothing && !repeats) {
			t.Fatalf("%q is read as %s, %v", data, got, err)
		}
	})
}

func FuzzLenient(f *testing.F) {
	fuzz(f, func(t *testing.T, data []byte) {
		var want *sample
		fits := json.Unmarshal(data, &want) == nil
		if !fits {
			want = nil
		}
		got := LenientOf(sample{S: "old"})
		err := got.UnmarshalJSON(data)
		if (err == nil) != json.Valid(data) || (got.Err() != nil) != (err == nil && !fits) || !reflect.DeepEqual(got.Ptr(), want) {
			t.Fatalf("%q is read as %v with %v, %v; want %v", data, got, got.Err(), err, want)
		}
	})
}

type sample struct {
	S string    `json:"s,omitempty"`
	N int8      `json:"n"`
	U uint16    `json:"u,omitempty"`
	F float32   `json:"f,omitempty"`
	B bool      `json:"b"`
	P *point    `json:"p,omitempty"`
	L []point   `json:"l"`
	T time.Time `json:"t"`
}

// agrees checks that a T in a wrapper is read and written just as a plain T is.
func agrees[T any](t *testing.T, data []byte) {
	t.Helper()
	var want *T
	wantErr := json.Unmarshal(data, &want)
	if wantErr != nil {
		want = nil
	}
	var got OrZero[T]
	input := bytes.Clone(data)
	err := got.UnmarshalJSON(input)
	clear(input)
	if (err == nil) != (wantErr == nil) || !reflect.DeepEqual(got.Ptr(), want) {
		t.Fatalf("%T reads %q as %v, %v; want %v, %v", got, data, got, err, OrZeroFromPtr(want), wantErr)
	}
	if want != nil {
		writesLikePlain(t, *want)
		writesLikePlain(t, got.V())
	}
}

func writesLikePlain[T any](t *testing.T, v T) {
	t.Helper()
	var want bytes.Buffer
	encoder := json.NewEncoder(&want)
	encoder.SetEscapeHTML(false)
	wantErr := encoder.Encode(&v)
	got, err := OptionalOf(v).MarshalJSON()
	if (err == nil) != (wantErr == nil) || err == nil && string(got)+"\n" != want.String() {
		t.Fatalf("%#v is written as %s, %v; want %s, %v", v, got, err, &want, wantErr)
	}
}

func FuzzFastPathsRead(f *testing.F) {
	fuzz(f, func(t *testing.T, data []byte) {
		agrees[string](t, data)
		agrees[bool](t, data)
		agrees[int](t, data)
		agrees[int32](t, data)
		agrees[int64](t, data)
		agrees[uint8](t, data)
		agrees[uint64](t, data)
		agrees[float32](t, data)
		agrees[float64](t, data)
		agrees[time.Time](t, data)
		agrees[json.Number](t, data)
		agrees[json.RawMessage](t, data)
		agrees[[]byte](t, data)
		agrees[[][]int](t, data)
		agrees[[]*time.Time](t, data)
		agrees[sample](t, data)
	})
}

func FuzzFastPathsWrite(f *testing.F) {
	for i, seed := range seeds {
		f.Add(seed, int64(1)<<(i%64), 1.5*float64(i-30)*float64(int64(1)<<(i%63)))
		f.Add(seed, -int64(i), 1/float64(int64(1)<<(i%63)))
	}
	f.Fuzz(func(t *testing.T, s string, n int64, x float64) {
		moment := time.Unix(n, n).In(time.FixedZone("", int(x)))
		writesLikePlain(t, s)
		writesLikePlain(t, n)
		writesLikePlain(t, x)
		writesLikePlain(t, moment)
		writesLikePlain(t, sample{S: s, N: int8(n), U: uint16(n), F: float32(x)})
		writesLikePlain(t, []time.Time{moment})
	})
}
