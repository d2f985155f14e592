package marshaling

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Cycle is two encoded fields that a function makes point at each other's struct.
type Cycle struct {
	// Forth is the field in which Parent holds Child, and Back the one in which Child points to Parent.
	Forth, Back   *types.Var
	Parent, Child types.Type
	// Pos is where Back is set.
	Pos token.Pos
}

// A link says that a field of one struct points to another, or holds it in a list or map.
// Its ends are values and not places, since all the elements of a list have one place.
type link struct {
	from, to ssa.Value
	field    *types.Var
	pos      token.Pos
}

// Cycles lists the cycles that the package closes.
func (a *Analysis) Cycles() []Cycle {
	own := map[*ssa.Function][]link{}
	for _, fn := range a.flow.Funcs() {
		own[fn] = a.linksIn(fn)
	}
	var cycles []Cycle
	for _, fn := range a.flow.Funcs() {
		links := append(slices.Clip(own[fn]), a.linksByCalls(fn, own)...)
		between := map[[2]ssa.Value]link{}
		for _, l := range links {
			between[[2]ssa.Value{l.from, l.to}] = l
		}
		for _, back := range links {
			cycle := Cycle{Back: back.field, Parent: back.to.Type(), Child: back.from.Type(), Pos: back.pos}
			if forth, ok := between[[2]ssa.Value{back.to, back.from}]; ok && leadsBack(back, forth) {
				cycle.Forth = forth.field
			} else if owner, field := a.elementOf(back.from); owner == back.to && jsonmodel.IsPointer(back.field.Type()) {
				cycle.Forth = field
			}
			if cycle.Forth != nil {
				cycles = append(cycles, cycle)
			}
		}
	}
	return cycles
}

// leadsBack picks the link of a pair that is at fault: the single pointer, or else the field declared last.
func leadsBack(back, forth link) bool {
	if backIsOne, forthIsOne := jsonmodel.IsPointer(back.field.Type()), jsonmodel.IsPointer(forth.field.Type()); backIsOne != forthIsOne {
		return backIsOne
	}
	return back.field.Pos() >= forth.field.Pos()
}

// encodedField returns the struct and the field whose address addr is, if that field is encoded.
func (a *Analysis) encodedField(addr ssa.Value) (ssa.Value, *types.Var) {
	field, ok := ssaquery.FieldAt(addr)
	if !ok || len(a.flow.Use(field.Var()).Encodes) == 0 {
		return nil, nil
	}
	owner, _, _ := access.Operand(addr, access.Deref)
	return identity(owner), field.Var()
}

func (a *Analysis) linksIn(fn *ssa.Function) []link {
	var links []link
	add := func(addr, value ssa.Value, pos token.Pos) {
		if owner, field := a.encodedField(addr); field != nil {
			for _, target := range pointees(value, 0) {
				links = append(links, link{owner, target, field, pos})
			}
		}
	}
	for instr := range ssaquery.Instructions(fn) {
		switch instr := instr.(type) {
		case *ssa.Store:
			if element, ok := instr.Addr.(*ssa.IndexAddr); ok {
				add(ssaquery.LoadedFrom(element.X), instr.Val, instr.Pos())
			} else {
				add(instr.Addr, instr.Val, instr.Pos())
			}
		case *ssa.MapUpdate:
			add(ssaquery.LoadedFrom(instr.Map), instr.Value, instr.Pos())
		}
	}
	return links
}

// linksByCalls lists the links that a function's callees make between their arguments and results.
func (a *Analysis) linksByCalls(fn *ssa.Function, own map[*ssa.Function][]link) []link {
	var links []link
	for instr := range ssaquery.All[*ssa.Call](fn) {
		call := a.tracer.Call(instr)
		for _, l := range own[call.Local] {
			if l.from, l.to = inCaller(l.from, call), inCaller(l.to, call); l.from != nil && l.to != nil {
				links = append(links, l)
			}
		}
	}
	return links
}

// inCaller returns what the caller knows a callee's value as, or nil.
func inCaller(v ssa.Value, call *calls.Call) ssa.Value {
	if slot, ok := ssaquery.Slot(v); ok && call.Args[slot].Path == "" {
		return identity(call.Args[slot].Value)
	}
	for _, ret := range ssaquery.Returns(call.Local) {
		if len(ret.Results) == 1 && ret.Results[0] == v {
			return call.Instr.Value()
		}
	}
	return nil
}

// identity looks through a variable that is set only once, and takes a literal for the variable that it is copied to.
func identity(v ssa.Value) ssa.Value {
	if variable := ssaquery.CopiedTo(v); variable != nil {
		return variable
	}
	if variable, ok := ssaquery.LoadedFrom(v).(*ssa.Alloc); ok && ssaquery.OnlyStored(variable) != nil {
		return ssaquery.OnlyStored(variable)
	}
	return v
}

// pointees lists the structs that a value points to or holds in a list or map.
func pointees(v ssa.Value, depth int) []ssa.Value {
	switch kind := jsonmodel.KindOf(v.Type()); {
	case depth > maxHelpers || ssaquery.IsNil(v):
		return nil
	case kind == jsonmodel.Pointer && jsonmodel.KindOf(jsonmodel.Deref(v.Type())) == jsonmodel.Struct:
		return []ssa.Value{identity(v)}
	case kind == jsonmodel.Struct && ssaquery.LoadedFrom(v) != nil:
		return []ssa.Value{ssaquery.LoadedFrom(v)} // a copy has the same pointers
	}
	parts := ssaquery.Listed(v)
	switch v := v.(type) {
	case *ssa.Call:
		if ssaquery.IsAppend(v) {
			parts = v.Call.Args[1:]
		}
	case *ssa.MakeMap:
		for _, user := range ssaquery.Users(v) {
			if update, ok := user.(*ssa.MapUpdate); ok {
				parts = append(parts, update.Value)
			}
		}
	}
	var all []ssa.Value
	for _, part := range parts {
		all = append(all, pointees(part, depth+1)...)
	}
	return all
}

// elementOf returns the struct and the encoded field that v was read from, as in `range owner.field`.
func (a *Analysis) elementOf(v ssa.Value) (ssa.Value, *types.Var) {
	for path, ok := access.Deref, true; ok; v, path, ok = access.Operand(v, path) {
		switch v.(type) {
		case *ssa.FieldAddr, *ssa.Field:
			return a.encodedField(v)
		}
	}
	return nil, nil
}
