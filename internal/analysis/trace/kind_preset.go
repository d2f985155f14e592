package trace

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// presetKind finds a list that a literal has filled with structs.
type presetKind struct{ plainKind }

// A Preset is such a list.
type Preset struct {
	// Fields are those that the literal gives a value in some element.
	Fields []string

	pos token.Pos
}

// Pos returns the literal, if it is in this package.
func (p *Preset) Pos() token.Pos { return p.pos }

func (presetKind) visit(w *walk, cur *cursor) verdict {
	if _, isConst := cur.root.(*ssa.Const); isConst && cur.path == "" {
		w.sanitizers.Checked = true // the code resets the list where it sees the need
	}
	return undecided
}

func (presetKind) define(w *walk, v ssa.Value, cur *cursor) verdict {
	slice, ok := v.(*ssa.Slice)
	if !ok || cur.path != "" {
		return undecided
	}
	array, ok := slice.X.(*ssa.Alloc)
	if !ok {
		return undecided
	}
	if fields := fieldsSet(array, nil); len(fields) > 0 {
		w.emit(Origin{Preset: &Preset{Fields: fields, pos: array.Pos()}})
	} else {
		w.sanitizers.Checked = true
	}
	return stop
}

func (presetKind) excludes(p Predicate) bool { return p.Holds }

// fromGlobal goes on from the end of the package's initializer.
func (presetKind) fromGlobal(w *walk, global *ssa.Global, cur cursor) {
	if initializer := w.Pkg.Func("init"); global.Pkg == w.Pkg && w.fn != initializer {
		for _, ret := range ssaquery.Returns(initializer) {
			for _, origin := range w.Trace(Query{Goal: FindPreset, At: ret, Value: global, Path: cur.path}) {
				w.emit(origin)
			}
		}
	}
}

// fieldsSet adds the fields that a literal, or the literals that are its elements, give a value other than zero.
func fieldsSet(address ssa.Value, fields []string) []string {
	for _, user := range ssaquery.Users(address) {
		switch user := user.(type) {
		case *ssa.IndexAddr:
			fields = fieldsSet(user, fields)
		case *ssa.FieldAddr:
			field, _ := ssaquery.FieldAt(user)
			if slices.ContainsFunc(ssaquery.StoresTo(user), func(store *ssa.Store) bool { return !isZeroConst(store.Val) }) {
				fields = union(fields, []string{field.Var().Name()})
			}
		case *ssa.Store:
			element := user.Val
			if from := ssaquery.LoadedFrom(element); from != nil {
				element = from
			}
			if literal, ok := element.(*ssa.Alloc); ok && user.Addr == address {
				fields = fieldsSet(literal, fields)
			}
		}
	}
	return fields
}

func isZeroConst(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && slices.Contains([]string{"null", "0", "false", `""`}, literalOf(c))
}

// HoldsStructs reports whether t is a list of structs, or of pointers to them.
func HoldsStructs(t types.Type) bool {
	return jsonmodel.KindOf(t) == jsonmodel.Slice && jsonmodel.KindOf(jsonmodel.Deref(access.TypeAfter(t, access.Elem))) == jsonmodel.Struct
}
