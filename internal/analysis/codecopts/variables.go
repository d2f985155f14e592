package codecopts

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A variable is a local one, or else a package-level one or a field of all its structs.
type variable struct {
	local *ssa.Alloc
	state types.Object
}

func variableAt(address ssa.Value) (variable, bool) {
	switch address := address.(type) {
	case *ssa.Alloc:
		return variable{local: address}, true
	case *ssa.FreeVar:
		if closure := ssaquery.ClosureOf(address.Parent()); closure != nil {
			return variableAt(closure.Bindings[slices.Index(address.Parent().FreeVars, address)])
		}
	}
	state := ssaquery.StateAt(address)
	return variable{state: state}, state != nil
}

// read evaluates a value that is taken from a variable, or is a variable's address.
func (r *Reader) read(v ssa.Value) Recipe {
	if field, ok := ssaquery.FieldRead(v); ok {
		return r.held(variable{state: field.Var()}, v.Type())
	}
	address := ssaquery.LoadedFrom(v)
	if address == nil {
		address = v
	}
	from, ok := variableAt(address)
	if !ok {
		return unseen(v.Type())
	}
	// A parameter that a closure captures stays open to the caller.
	if stores := r.storesTo(from); len(stores) == 1 && from.local != nil && stores[0].Parent() == v.Parent() {
		return r.stored(stores[0])
	}
	return r.held(from, v.Type())
}

// held is what holds for every value that is put in a variable of type t.
func (r *Reader) held(v variable, t types.Type) Recipe {
	var recipes []Recipe
	if v.state != nil && v.state.Pkg() != r.graph.Pkg.Pkg {
		if recipe, ok := r.imported(v.state); ok {
			recipes = append(recipes, recipe)
		}
	}
	for _, store := range r.storesTo(v) {
		recipes = append(recipes, fixed(r.Settle(store.Parent(), r.stored(store))))
	}
	if len(recipes) == 0 {
		return unseen(t)
	}
	return anyOf(recipes)
}

func (r *Reader) stored(store *ssa.Store) Recipe {
	if carries(store.Val.Type()) {
		return r.valueOf(store.Val)
	}
	effect, _ := optionField(store.Addr)
	return switched(effect.IfTrue, store.Val)
}

// optionField describes the field at an address, if it is a part of a library's configuration.
func optionField(address ssa.Value) (known.OptionEffect, bool) {
	field, ok := ssaquery.FieldAt(address)
	if !ok || !carries(field.Owner) {
		return known.OptionEffect{}, false
	}
	effect, _ := known.OptionEffectOf(field.Var())
	return effect, effect != known.OptionEffect{} || carries(field.Var().Type())
}

// storesTo lists the stores of options in a variable, or in a field of the configuration that it is.
func (r *Reader) storesTo(v variable) []*ssa.Store {
	if r.stores != nil {
		return r.stores[v]
	}
	r.stores = map[variable][]*ssa.Store{}
	for instr := range r.graph.Instructions() {
		store, ok := instr.(*ssa.Store)
		if !ok {
			continue
		}
		address := store.Addr
		if _, isPart := optionField(address); isPart {
			part, _ := address.(*ssa.FieldAddr)
			address = part.X
		} else if !carries(store.Val.Type()) {
			continue
		}
		if to, ok := variableAt(address); ok {
			r.stores[to] = append(r.stores[to], store)
		}
	}
	return r.stores[v]
}
