package nulljson_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"

	. "github.com/nulljsonlint/nulljsonlint/nulljson"
)

type everything struct {
	Slice     Slice[everything]          `json:"slice"`
	Map       Map[string, Blank[int]]    `json:"map"`
	Optional  Optional[Slice[string]]    `json:"optional,omitzero"`
	OrZero    OrZero[float64]            `json:"orZero,omitzero"`
	Default   Default[int, eighty]       `json:"default,omitzero"`
	Blank     Blank[string]              `json:"blank"`
	Lenient   Lenient[bool]              `json:"lenient"`
	Required  Required[Blank[int]]       `json:"required"`
	NonEmpty  NonEmpty[string]           `json:"nonEmpty"`
	OneOrMany OneOrMany[Optional[int64]] `json:"oneOrMany"`
	Collapse  Collapse[point]            `json:"collapse"`
}

func sometimes[T any](r *rand.Rand, v T) *T {
	if r.IntN(3) == 0 {
		return nil
	}
	return &v
}

func several[T any](r *rand.Rand, one func() T) []T {
	list := make([]T, r.IntN(3))
	for i := range list {
		list[i] = one()
	}
	return list
}

// randomEverything avoids the values that a policy folds into others, such as a nil Slice.
func randomEverything(r *rand.Rand, depth int) everything {
	text := func() string {
		alphabet := []rune("a \"\\/\n\x00<&é\u2028😀")
		return "x" + string(several(r, func() rune { return alphabet[r.IntN(len(alphabet))] }))
	}
	number := func() *int { return sometimes(r, r.IntN(5)-2) }
	e := everything{
		Slice:     Slice[everything]{},
		Map:       Map[string, Blank[int]]{},
		OrZero:    OrZeroFromPtr(sometimes(r, r.NormFloat64())),
		Default:   DefaultFromPtr[eighty](number()),
		Blank:     BlankFromPtr(sometimes(r, text())),
		Lenient:   LenientFromPtr(sometimes(r, r.IntN(2) == 0)),
		Required:  RequiredOf(BlankFromPtr(number())),
		NonEmpty:  NonEmptyOf(text()),
		OneOrMany: several(r, func() Optional[int64] { return OptionalWhen(int64(r.Uint64()), r.IntN(3) > 0) }),
		Collapse:  CollapseFromPtr(sometimes(r, point{number(), new(0)})),
	}
	for _, key := range several(r, text) {
		e.Map[key] = BlankFromPtr(number())
	}
	if r.IntN(3) > 0 {
		e.Optional = OptionalWhen[Slice[string]](several(r, text), r.IntN(2) == 0)
	}
	if depth > 0 {
		e.Slice = several(r, func() everything { return randomEverything(r, depth-1) })
	}
	return e
}

// Several goroutines run at once, since wrappers share encoders.
func TestRoundTrip(t *testing.T) {
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Go(func() {
			r := rand.New(rand.NewPCG(seed, 0))
			var used Required[everything]
			for range 150 {
				want := randomEverything(r, 2)
				writer, reader := codecs[r.IntN(len(codecs))], codecs[r.IntN(len(codecs))]
				data, err := writer.marshal(want)
				var got everything
				if err == nil {
					err = errors.Join(reader.unmarshal(data, &got), reader.unmarshal(data, &used), Verify(got))
				}
				if err != nil || !reflect.DeepEqual(got, want) || !reflect.DeepEqual(used.V(), want) {
					t.Errorf("seed %d, %s to %s: %+v became %s and then %+v, %v", seed, writer.name, reader.name, want, data, got, err)
					return
				}
			}
		})
	}
	group.Wait()
}
