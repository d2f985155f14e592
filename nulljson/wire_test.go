package nulljson_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"net"
	"reflect"
	"strings"
	"testing"
	"time"

	. "github.com/nulljsonlint/nulljsonlint/nulljson"
)

type eighty struct{}

func (eighty) Default() int { return 80 }

type point struct {
	X *int `json:"x"`
	Y *int `json:"y"`
}

type box[W any] struct {
	F W `json:"f"`
}

// reads checks that input gives want wherever a wrapper can sit, whatever the wrapper held before.
func reads[W any](t *testing.T, c codec, used W, input string, want W) {
	t.Helper()
	top, field := used, box[W]{used}
	var list []W
	var entries map[string]W
	c.mustRead(t, input, &top)
	c.mustRead(t, `{"f": `+input+` }`, &field)
	c.mustRead(t, `[`+input+`]`, &list)
	c.mustRead(t, `{"k":`+input+`}`, &entries)
	for _, got := range []W{top, field.F, list[0], entries["k"]} {
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%T reads %s as %#v, want %#v", want, input, got, want)
		}
	}
}

// rejects checks that input is an error, and leaves nothing in a used wrapper.
func rejects[W any](t *testing.T, c codec, used W, input string) {
	t.Helper()
	field := box[W]{used}
	err := c.unmarshal([]byte(`{"f":`+input+`}`), &field)
	if _, ok := errors.AsType[*json.UnmarshalTypeError](err); !ok || !reflect.ValueOf(field).IsZero() {
		t.Errorf("%T reads %s as %#v, %v; want nothing and a type error", used, input, field.F, err)
	}
}

func TestARejectionNamesItsMember(t *testing.T) {
	type owner struct {
		ID   Required[int]            `json:"id"`
		Name NonEmpty[string]         `json:"name"`
		Tags NonEmpty[[]int]          `json:"tags"`
		Meta NonEmpty[map[string]int] `json:"meta"`
	}
	for members, want := range map[string][2]string{
		`"id" : null`:                {"owner.id", "null"},
		`"name":null`:                {"owner.name", "null"},
		`"id":1, "name": ""`:         {"owner.name", "empty string"},
		`"name":"n","tags":[ ]`:      {"owner.tags", "empty array"},
		"\"tags\":[1],\"meta\":{\n}": {"owner.meta", "empty object"},
	} {
		var order struct {
			Owner owner `json:"owner"`
		}
		err := json.Unmarshal([]byte(`{"owner":{`+members+`}}`), &order)
		if rejected, ok := errors.AsType[*json.UnmarshalTypeError](err); !ok || [2]string{rejected.Field, rejected.Value} != want {
			t.Errorf("%s: got %#v, want %q", members, err, want)
		}
	}
}

// lowerCase embeds a wrapper, and overrides its method.
type lowerCase struct{ Required[string] }

func (l *lowerCase) UnmarshalJSON(data []byte) error {
	return l.Required.UnmarshalJSON(bytes.ToLower(data))
}

func TestAnEmbeddersMethodIsCalled(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		var field box[lowerCase]
		if c.mustRead(t, `{"f":"ABC"}`, &field); field.F.V() != "abc" {
			t.Errorf("read %q, want abc", field.F.V())
		}
	})
}

// writes checks w's JSON wherever a wrapper can sit.
func writes[W any](t *testing.T, c codec, w W, want string) {
	t.Helper()
	c.wantJSON(t, w, want)
	c.wantJSON(t, &w, want)
	c.wantJSON(t, box[W]{w}, `{"f":`+want+`}`)
	c.wantJSON(t, &box[*W]{&w}, `{"f":`+want+`}`)
	c.wantJSON(t, []W{w}, `[`+want+`]`)
	c.wantJSON(t, map[string]W{"k": w}, `{"k":`+want+`}`)
	c.wantJSON(t, []any{w}, `[`+want+`]`)
}

func TestSlice(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		used := Slice[point]{{new(1), new(2)}, {}}
		reads(t, c, used, `null`, Slice[point]{})
		reads(t, c, used, `[]`, Slice[point]{})
		reads(t, c, used, `[{"y":5}]`, Slice[point]{{Y: new(5)}})
		rejects(t, c, used, `[{},1]`)
		if want := (Slice[point]{{new(1), new(2)}, {}}); !reflect.DeepEqual(used, want) {
			t.Errorf("decoding wrote to the old slice: %v", used)
		}
		writes[Slice[int]](t, c, []int(nil), `[]`)
		writes[Slice[int]](t, c, []int{1, 2}, `[1,2]`)
		writes(t, c, Slice[Slice[int]]{nil}, `[[]]`)

		writes(t, c, Slice[byte](nil), `""`)
		writes(t, c, Slice[byte]("hi"), `"aGk="`)
		reads(t, c, nil, `"aGk="`, Slice[byte]("hi"))
		reads(t, c, nil, `null`, Slice[byte]{})
	})
}

func TestMap(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		used := Map[string, int]{"old": 1}
		reads(t, c, used, `null`, Map[string, int]{})
		reads(t, c, used, `{"a":2}`, Map[string, int]{"a": 2})
		rejects(t, c, used, `{"a":2,"b":"x"}`)
		if len(used) != 1 {
			t.Errorf("decoding wrote to the old map: %v", used)
		}
		writes[Map[string, int]](t, c, map[string]int(nil), `{}`)
		writes[Map[int, bool]](t, c, map[int]bool{2: true, 1: false}, `{"1":false,"2":true}`)
	})
}

func TestOptional(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		reads(t, c, OptionalOf(1), `null`, OptionalNull[int]())
		reads(t, c, OptionalNull[int](), `0`, OptionalOf(0))
		reads(t, c, OptionalOf(point{X: new(1)}), `{"y":2}`, OptionalOf(point{Y: new(2)}))
		rejects(t, c, OptionalOf(1), `"x"`)
		writes(t, c, Optional[int]{}, `null`)
		writes(t, c, OptionalNull[int](), `null`)
		writes(t, c, OptionalOf(0), `0`)

		for _, text := range []string{`{}`, `{"f":null}`, `{"f":0}`} {
			var patch struct {
				F Optional[int] `json:"f,omitzero"`
			}
			c.mustRead(t, text, &patch)
			c.wantJSON(t, patch, text)
			if f := patch.F; f.IsZero() != (text == `{}`) || f.IsNull() != (text == `{"f":null}`) || f.IsSet() != (text == `{"f":0}`) {
				t.Errorf("%s is read as %v", text, f)
			}
		}
	})
}

func TestOrZero(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		reads(t, c, OrZeroOf(1), `null`, OrZero[int]{})
		reads(t, c, OrZeroOf(1), `0`, OrZeroOf(0))
		rejects(t, c, OrZeroOf(1), `1.5`)
		writes(t, c, OrZeroOf(3), `3`)
		writes(t, c, OrZero[int]{}, `0`)
		writes(t, c, OrZero[string]{}, `""`)
		writes(t, c, OrZero[bool]{}, `false`)
		writes(t, c, OrZero[[]int]{}, `[]`)
		writes(t, c, OrZeroOf([]int(nil)), `[]`)
		writes(t, c, OrZero[map[string]int]{}, `{}`)
		writes(t, c, OrZero[[]byte]{}, `""`)
		writes(t, c, OrZero[time.Time]{}, `"0001-01-01T00:00:00Z"`)
		writes(t, c, OrZero[point]{}, `{"x":null,"y":null}`)
		writes(t, c, OrZero[net.IP]{}, `""`)
		writes(t, c, OrZero[json.RawMessage]{}, `null`)
		writes(t, c, OrZero[*int]{}, `null`)
		writes(t, c, OrZero[any]{}, `null`)
	})
}

func TestDefault(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		used := DefaultOf[eighty](1)
		reads(t, c, used, `null`, Default[int, eighty]{})
		reads(t, c, used, `0`, DefaultOf[eighty](0))
		rejects(t, c, used, `""`)
		writes(t, c, Default[int, eighty]{}, `80`)
		writes(t, c, DefaultOf[eighty](0), `0`)
	})
}

func TestBlank(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		for _, blank := range []string{`null`, `""`, `"  "`, `"\t\n"`, `"\u0020"`, "\"\u00a0\u3000\""} {
			reads(t, c, BlankOf(1), blank, Blank[int]{})
			reads(t, c, BlankOf("x"), blank, Blank[string]{})
			reads(t, c, BlankOf(time.Now()), blank, Blank[time.Time]{})
		}
		reads(t, c, BlankOf(1), `0`, BlankOf(0))
		reads(t, c, BlankOf(""), `" a "`, BlankOf(" a "))
		rejects(t, c, BlankOf(1), `"1"`)
		writes(t, c, Blank[int]{}, `""`)
		writes(t, c, BlankOf(0), `0`)
		writes(t, c, BlankOf[*int](nil), `""`)
	})
}

func TestLenient(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		var r struct {
			At    Lenient[point] `json:"at"`
			After int            `json:"after"`
		}
		c.mustRead(t, `{"at":{"x":1,"y":"?"},"after":2}`, &r)
		_, isTypeError := errors.AsType[*json.UnmarshalTypeError](r.At.Err())
		if r.At.IsSet() || r.At.V() != (point{}) || !r.At.IsZero() || !isTypeError || r.After != 2 {
			t.Errorf("got %+v with %v", r, r.At.Err())
		}
		writes(t, c, r.At, `null`)
		writes(t, c, LenientOf(1), `1`)
		reads(t, c, r.At, `null`, Lenient[point]{})
		reads(t, c, r.At, `{}`, LenientOf(point{}))
		if c.unmarshal([]byte(`{"at":{"x":}}`), &r) == nil {
			t.Error("malformed JSON was accepted")
		}
	})
}

func TestRequired(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		rejects(t, c, RequiredOf(1), `null`)
		rejects(t, c, RequiredOf(new(1)), `null`)
		reads(t, c, RequiredOf("x"), `""`, RequiredOf(""))
		writes(t, c, RequiredOf(1), `1`)
		writes(t, c, Required[int]{}, `0`)
		writes(t, c, RequiredOf([]int(nil)), `[]`)
	})
}

func TestNonEmpty(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		used := NonEmptyOf[any](1)
		for _, empty := range []string{`null`, `""`, `[]`, `{}`, "[ \n]", "{\t}"} {
			rejects(t, c, used, empty)
		}
		for text, want := range map[string]any{`0`: 0.0, `false`: false, `" "`: " ", `"]"`: "]", `[null]`: []any{nil}} {
			reads(t, c, used, text, NonEmptyOf(want))
			writes(t, c, NonEmptyOf(want), text)
		}
		writes(t, c, NonEmpty[map[string]int]{}, `{}`)
	})
}

func TestOneOrMany(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		used := OneOrMany[int]{7, 8, 9}
		reads(t, c, used, `null`, OneOrMany[int]{})
		reads(t, c, used, `1`, OneOrMany[int]{1})
		reads(t, c, used, `[1,2]`, OneOrMany[int]{1, 2})
		rejects(t, c, used, `"x"`)
		rejects(t, c, used, `[1,"x"]`)
		writes(t, c, OneOrMany[int](nil), `[]`)
		writes(t, c, OneOrMany[int]{1}, `[1]`)

		reads(t, c, nil, `[1,2]`, OneOrMany[[]int]{{1, 2}})
		reads(t, c, nil, `[[1],[2]]`, OneOrMany[[]int]{{1}, {2}})
		rejects(t, c, OneOrMany[[]int]{{1}}, `["x"]`)
		reads(t, c, nil, `[1,2]`, OneOrMany[byte]{1, 2})
		writes(t, c, OneOrMany[byte]{1, 2}, `[1,2]`)
		writes(t, c, OneOrMany[byte](nil), `[]`)
	})
}

func TestCollapse(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		used := CollapseOf(point{X: new(1)})
		for _, nothing := range []string{`null`, `{}`, `{ "x" : null , "other" : null }`} {
			reads(t, c, used, nothing, Collapse[point]{})
		}
		reads(t, c, used, `{"x":null,"y":0}`, CollapseOf(point{Y: new(0)}))
		reads(t, c, Collapse[any]{}, `{"a":"null"}`, CollapseOf[any](map[string]any{"a": "null"}))
		reads(t, c, Collapse[any]{}, `[null]`, CollapseOf[any]([]any{nil}))
		rejects(t, c, used, `1`)
		writes(t, c, Collapse[point]{}, `null`)
		writes(t, c, CollapseOf(point{}), `null`)
		writes(t, c, used, `{"x":1,"y":null}`)
		writes(t, c, CollapseOf(box[point]{}), `{"f":{"x":null,"y":null}}`)
		writes(t, c, CollapseOf(box[Collapse[point]]{CollapseOf(point{})}), `null`)
	})
}

func TestNesting(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		reads(t, c, Optional[Slice[int]]{}, `null`, OptionalNull[Slice[int]]())
		writes(t, c, OptionalOf(Slice[int](nil)), `[]`)
		reads(t, c, Required[Blank[int]]{}, `""`, RequiredOf(Blank[int]{}))
		rejects(t, c, RequiredOf(BlankOf(1)), `null`)
		writes(t, c, Required[Blank[int]]{}, `""`)
		reads(t, c, nil, `[null,1]`, Slice[OrZero[int]]{{}, OrZeroOf(1)})
		writes(t, c, Map[string, Default[int, eighty]]{"k": {}}, `{"k":80}`)
		reads(t, c, NonEmpty[OneOrMany[string]]{}, `"a"`, NonEmptyOf(OneOrMany[string]{"a"}))

		var tolerant Optional[Lenient[NonEmpty[string]]]
		c.mustRead(t, `""`, &tolerant)
		if !tolerant.IsSet() || tolerant.V().Err() == nil {
			t.Errorf("got %v with %v", tolerant, tolerant.V().Err())
		}
	})
}

func TestOmitzeroLeavesOutWhatIsUnset(t *testing.T) {
	type record struct {
		A OrZero[int]          `json:"a,omitzero"`
		B Default[int, eighty] `json:"b,omitzero"`
		C Blank[int]           `json:"c,omitzero"`
		D Lenient[int]         `json:"d,omitzero"`
		E Slice[int]           `json:"e,omitzero"`
	}
	eachCodec(t, func(t *testing.T, c codec) {
		var r record
		c.mustRead(t, `{"a":null,"b":null,"c":"","d":"x"}`, &r)
		c.wantJSON(t, r, `{}`)
		const zeros = `{"a":0,"b":0,"c":0,"d":0,"e":[]}`
		c.mustRead(t, zeros, &r)
		c.wantJSON(t, r, zeros)
	})
}

type node struct {
	Kids   Slice[node]       `json:"kids"`
	ByName Map[string, node] `json:"byName,omitzero"`
	Next   Optional[*node]   `json:"next,omitzero"`
}

func TestRecursiveType(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		var n node
		c.mustRead(t, `{"kids":[{"kids":null,"byName":{"a":{}}}],"next":{"next":null}}`, &n)
		c.wantJSON(t, n, `{"kids":[{"kids":[],"byName":{"a":{"kids":[]}}}],"next":{"kids":[],"next":null}}`)
	})
}

func TestCycleIsAnErrorNotAStackOverflow(t *testing.T) {
	ring := new(node)
	ring.Next.Set(ring)
	list := Slice[any]{nil}
	list[0] = list
	eachCodec(t, func(t *testing.T, c codec) {
		for _, v := range []any{ring, list} {
			_, err := c.marshal(v)
			if _, ok := errors.AsType[*json.UnsupportedValueError](err); !ok || len(err.Error()) > 300 {
				t.Errorf("%T: got %.400v", v, err)
			}
		}
	})
}

func TestDeepValueIsNoCycle(t *testing.T) {
	const depth = 1100
	n := new(node)
	for range depth {
		n = &node{Next: OptionalOf(n)}
	}
	data, err := json.Marshal(n)
	if got := bytes.Count(data, []byte("next")); err != nil || got != depth {
		t.Errorf("got %d levels, %v", got, err)
	}
}

func TestPointerReceiversAreCalled(t *testing.T) {
	seven := *big.NewInt(7)
	eachCodec(t, func(t *testing.T, c codec) {
		for _, w := range []any{
			OptionalOf(seven), OrZeroOf(seven), BlankOf(seven), LenientOf(seven),
			RequiredOf(seven), NonEmptyOf(seven), CollapseOf(seven),
		} {
			c.wantJSON(t, w, `7`)
		}
		writes(t, c, Slice[big.Int]{seven}, `[7]`)
		writes(t, c, OneOrMany[big.Int]{seven}, `[7]`)
		writes(t, c, Map[string, big.Int]{"k": seven}, `{"k":7}`)
		writes(t, c, Map[string, box[big.Int]]{"k": {seven}}, `{"k":{"f":7}}`)
		reads(t, c, Optional[big.Int]{}, `7`, OptionalOf(seven))
	})
}

func TestOuterEncoderDecidesEscapingAndIndentation(t *testing.T) {
	const text = "<a&b>"
	wrapped := []any{OptionalOf(text), Slice[string]{text}, Map[string, any]{text: text}, OrZeroOf(box[string]{text})}
	plain := []any{text, []string{text}, map[string]any{text: text}, box[string]{text}}
	for _, escape := range []bool{true, false} {
		write := func(v any) string {
			var out strings.Builder
			encoder := json.NewEncoder(&out)
			encoder.SetEscapeHTML(escape)
			encoder.SetIndent("", " ")
			if err := encoder.Encode(v); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
		if got, want := write(wrapped), write(plain); got != want {
			t.Errorf("escape %v: got %s, want %s", escape, got, want)
		}
	}
}

func TestUnsupportedValuesFail(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		for _, v := range []any{
			OptionalOf(math.NaN()), OrZero[func()]{}, BlankOf(math.Inf(1)), CollapseOf(make(chan int)),
			Slice[float32]{float32(math.NaN())}, Map[point, int]{{}: 1}, OptionalOf(time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC)),
		} {
			if data, err := c.marshal(v); err == nil {
				t.Errorf("%T is written as %s", v, data)
			}
		}
	})
}

func TestResultOfMarshalJSONIsTheCallers(t *testing.T) {
	for _, w := range []json.Marshaler{Optional[int]{}, OptionalOf(true), Slice[int]{1}, Map[int, int]{1: 2}} {
		first, _ := w.MarshalJSON()
		want := string(first)
		clear(first[:cap(first)])
		second, _ := w.MarshalJSON()
		_, _ = Slice[string]{"something else"}.MarshalJSON()
		if string(second) != want || first[0] != 0 {
			t.Errorf("%T shares its result: %q, then %q", w, first, second)
		}
	}
}
