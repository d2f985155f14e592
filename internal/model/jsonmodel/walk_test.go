package jsonmodel_test

import (
	"fmt"
	"go/types"
	"slices"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

const tree = `
type Leaf struct{ L []int }
type Base struct{ B Leaf }
type Tree struct { Base; N int; Kids []Leaf; Next *Tree; hidden chan Leaf }`

// members returns a visitor that enters everything but recurring types, and notes the members.
func members(got *[]string) func(jsonmodel.Path) bool {
	return func(at jsonmodel.Path) bool {
		if at.Member != nil {
			*got = append(*got, at.String())
		}
		return !at.Recurs()
	}
}

func TestOrdersAndViews(t *testing.T) {
	root := typeOf(t, check(t, tree), "Tree")
	unexported := func(field *types.Var) bool { return !field.Exported() || field.Name() == "L" }
	for name, tt := range map[string]struct {
		walk func(types.Type, func(jsonmodel.Path) bool)
		want []string
	}{
		"each type once":  {new(jsonmodel.Walker).Values, []string{"B", "B.L", "N", "Kids", "Next"}},
		"once by address": {(&jsonmodel.Walker{ByAddress: true}).Values, []string{"B", "B.L", "N", "Kids", "Kids.L", "Next"}},
		"nearest first":   {func(t types.Type, visit func(jsonmodel.Path) bool) { new(jsonmodel.Walker).Nearest(t, visit) }, []string{"B", "Kids", "Next", "B.L", "Kids.L"}},
		"as Go sees it":   {(&jsonmodel.Walker{Fields: unexported}).Values, []string{"hidden", "hidden.L"}},
	} {
		var got []string
		if tt.walk(root, members(&got)); !slices.Equal(got, tt.want) {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
	}
}

func TestCostOfATypeWithAMillionPaths(t *testing.T) {
	source := "type T0 []int\n"
	for i := range 20 {
		source += fmt.Sprintf("type T%d struct{ A, B T%d }\n", i+1, i)
	}
	root := typeOf(t, check(t, source), "T20")
	var inDepth, inBreadth []string
	var walker jsonmodel.Walker
	walker.Values(root, members(&inDepth))
	walker.Values(root, members(&inDepth))
	if walker.Nearest(root, members(&inBreadth)) {
		t.Error("the walk passed for whole")
	}
	if len(inDepth) != 40 || len(inBreadth) != jsonmodel.MaxVisits-1 {
		t.Errorf("visited %d members in depth and %d in breadth, want 40 and the limit", len(inDepth), len(inBreadth))
	}
}

func TestPointerMethodNeedsAnAddress(t *testing.T) {
	root := typeOf(t, check(t, leaves), "struct{ V ByPointer; P *ByPointer; S []ByPointer; M map[string]ByPointer; A [1]ByPointer }")
	for dialect, want := range map[jsonmodel.Dialect][]string{jsonmodel.V1: {"P", "S"}, jsonmodel.V2: {"V", "P", "S", "M", "A"}} {
		var got []string
		walker := jsonmodel.Walker{Codec: jsonmodel.Codec{Dialect: dialect}}
		walker.Values(root, func(at jsonmodel.Path) bool {
			if _, called := walker.Codec.EncodingMethodAt(at); called && jsonmodel.KindOf(at.Type) != jsonmodel.Pointer {
				got = append(got, at.String())
			}
			return true
		})
		if !slices.Equal(got, want) {
			t.Errorf("%s: the method is called for %q, want %q", dialect, got, want)
		}
	}
}
