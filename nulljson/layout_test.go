package nulljson

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomType(r *rand.Rand, depth int) reflect.Type {
	type named string
	switch kind := r.IntN(8); {
	case depth == 0 || kind < 2:
		return reflect.TypeOf(pick[any](r, "", named(""), false, 0, int8(0), uint8(0), uint64(0), uintptr(0), float32(0), 0.0, time.Time{}, json.Number("")))
	case kind == 2:
		return reflect.PointerTo(randomType(r, depth-1))
	case kind == 3:
		return reflect.SliceOf(randomType(r, depth-1))
	}
	fields := make([]reflect.StructField, r.IntN(4))
	for i := range fields {
		tag := pick(r, "", "", "", "a", "A", "b-c", "é", "-", "a<b") + pick(r, "", "", "", "", ",", ",omitempty", ",omitempty", ",omitempty", ",omitzero", ",string")
		fields[i] = reflect.StructField{Name: string(rune('A' + i)), Type: randomType(r, depth-1), Tag: reflect.StructTag(`json:"` + tag + `"`)}
	}
	return reflect.StructOf(fields)
}

func fillRandomly(r *rand.Rand, v reflect.Value) {
	switch {
	case r.IntN(5) == 0:
	case v.Type() == reflect.TypeFor[time.Time]():
		v.Set(reflect.ValueOf(time.Unix(r.Int64N(1e10), r.Int64N(1e9)).UTC()))
	case v.Kind() == reflect.String:
		v.SetString(pick(r, "12", "<é>", "a\"\n", "😀", "\x01"))
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(int64(r.Uint64()) >> r.IntN(64))
	case v.CanUint():
		v.SetUint(r.Uint64() >> r.IntN(64))
	case v.CanFloat():
		v.SetFloat(pick(r, math.Copysign(0, -1), 0.1, r.NormFloat64()*math.Pow10(r.IntN(32)-9)))
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fillRandomly(r, v.Elem())
	case v.Kind() == reflect.Slice:
		n := r.IntN(3)
		v.Set(reflect.MakeSlice(v.Type(), n, n))
		for i := range n {
			fillRandomly(r, v.Index(i))
		}
	default:
		for _, field := range v.Fields() {
			fillRandomly(r, field)
		}
	}
}

func TestLayoutAgreesWithEncodingJSON(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	const rounds = 4000
	written, read := 0, 0
	for range rounds {
		typ := randomType(r, 3)
		l := layoutOf(typ, nil)
		if l == nil {
			continue
		}
		v := reflect.New(typ)
		fillRandomly(r, v.Elem())
		var out bytes.Buffer
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		err := encoder.Encode(v.Interface())
		text := bytes.TrimSpace(out.Bytes())
		if got, ok := l.append(nil, v.Elem()); ok {
			written++
			if !bytes.Equal(got, text) {
				t.Fatalf("%v is written as %s, want %s, %v", typ, got, text, err)
			}
		}

		if r.IntN(3) == 0 {
			text[r.IntN(len(text))] = pick(r, []byte(`{}[],:" \aA0.-`)...)
		}
		got, want := reflect.New(typ), reflect.New(typ)
		if in := (reader{text}); in.read(l, got.Elem()) && len(in.rest) == 0 {
			read++
			if err := json.Unmarshal(text, want.Interface()); err != nil || !reflect.DeepEqual(got.Interface(), want.Interface()) {
				t.Fatalf("%v reads %s as %v, want %v, %v", typ, text, got.Elem(), want.Elem(), err)
			}
		}
	}
	if written < rounds/4 || read < rounds/4 {
		t.Errorf("layouts wrote only %d values and read %d", written, read)
	}
}

func TestTypesThatAreNotSimple(t *testing.T) {
	type inner struct{ A int }
	type list struct{ Next *list }
	for _, v := range []any{struct{ inner }{}, struct{ time.Time }{}, list{}, []list{}, []byte{}, 1i, map[string]int{}, []any{}, Optional[int]{}} {
		if layoutOf(reflect.TypeOf(v), nil) != nil {
			t.Errorf("%T has a layout", v)
		}
	}
}
