package flow

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// keep describes what an instruction leaves in a package-level variable, a context or a field with state.
func (p porter) keep(instr ssa.Instruction) {
	if call, ok := instr.(*ssa.Call); ok {
		if entry, value := p.tracer.ContextEntry(p.tracer.Call(call)); value != nil {
			p.feed(entry, "", p.tracer.Contents(trace.Query{At: instr, Value: value}, true))
		}
	}
	p.eachKept(instr, func(place access.Place, contents func() []trace.Content) {
		if state, path, ok := p.stateAt(place); ok {
			p.feed(state, path, contents())
		} else if _, isInput := place.Root.(*ssa.Parameter); isInput && place.Path == access.Deref && p.loadsReceiver(instr, place.Root) {
			p.feedFields(place.Root.Type(), contents())
		}
	})
}

// eachKept yields the places that an instruction fills, itself or through a callee.
func (p porter) eachKept(instr ssa.Instruction, yield func(access.Place, func() []trace.Content)) {
	if place, value, ok := p.tracer.Written(instr); ok {
		if _, isConst := value.(*ssa.Const); !isConst && p.tracer.CarriesData(value.Type()) {
			yield(spelled(place), func() []trace.Content { return p.tracer.Contents(trace.Query{At: instr, Value: value}, true) })
		}
		return
	}
	site, ok := instr.(*ssa.Call)
	if !ok {
		return
	}
	call := p.tracer.Call(site)
	for slot, arg := range call.Args {
		if arg.Value == nil || !jsonmodel.IsPointer(access.Unbox(arg.Value).Type()) || !p.fills(call, slot) {
			continue
		}
		yield(spelled(p.tracer.Ref(arg.Value, access.Deref)), func() []trace.Content {
			q := trace.Query{At: site, After: true, Value: arg.Value, Path: access.Deref}
			return p.withoutOld(p.tracer.Contents(q, true), p.tracer.Ref(arg.Value, "").Source)
		})
	}
}

// spelled names a place from the input or package-level variable that it lies in, if there is one.
func spelled(place access.Ref) access.Place {
	if _, isVariable := place.Direct.Root.(*ssa.Alloc); isVariable && place.Direct.Path != access.Deref && !place.Source.IsLocal() {
		return place.Source
	}
	return place.Direct
}

// fills reports whether a callee may decode into an argument, or store another argument in it.
func (p porter) fills(call *calls.Call, slot int) bool {
	if _, decodes := call.Decodes(slot); decodes || p.tracer.MayBeDecoder(call, slot) {
		return true
	}
	if !call.Seen() {
		return false
	}
	has := func(match func(effects.Effect) bool) bool { return slices.ContainsFunc(p.tracer.OfCallee(call), match) }
	if p.tracer.CallDecodes(call) {
		return has(func(e effects.Effect) bool { return e.Slot == slot && e.Kind != effects.Tested })
	}
	return has(func(e effects.Effect) bool { return e.Slot == slot && e.Kind == effects.Written }) &&
		has(func(e effects.Effect) bool { return e.Slot != slot && e.Kind == effects.Escapes })
}

// withoutOld keeps what a call has put into a holder, and drops what was there before.
func (p porter) withoutOld(contents []trace.Content, holder access.Place) []trace.Content {
	slot, isInput := ssaquery.Slot(holder.Root)
	for i := range contents {
		contents[i].Origins = slices.DeleteFunc(slices.Clone(contents[i].Origins), func(origin trace.Origin) bool {
			if origin.End != nil {
				return origin.End.Kind == trace.AtVariable && origin.End.Node == p.tracer.VariableNode(holder.Root)
			}
			return origin.IsInput() && isInput && origin.Slot == slot
		})
	}
	return slices.DeleteFunc(contents, func(c trace.Content) bool { return len(c.Origins) == 0 })
}

// stateAt returns the package-level variable or the outermost field that a place lies in, and the path from there.
func (p porter) stateAt(place access.Place) (wiring.Node, access.Path, bool) {
	if global, ok := place.Root.(*ssa.Global); ok {
		path, ok := place.Path.Cut(access.Deref)
		return p.tracer.VariableNode(global), path, ok && p.tracer.IsUsers(global.Pkg.Pkg)
	}
	fields := p.tracer.FieldsOn(place.Root.Type(), place.Path)
	if len(fields) == 0 {
		return 0, "", false
	}
	toField, _ := place.Path.CutSteps(fields[0].Rest)
	toOwner, step := toField.Last()
	owner := access.TypeAt(place.Root.Type(), toOwner)
	_, isFresh := place.Root.(*ssa.Alloc)
	return fields[0].Node, place.Path[len(toField):], !hasJSONTag(owner, step) && (!isFresh || hasMethods(owner))
}

func hasJSONTag(owner types.Type, step access.Path) bool {
	st := owner.Underlying().(*types.Struct)
	for i := range st.NumFields() {
		if access.Field(st.Field(i).Name()) == step {
			tag, ok := reflect.StructTag(st.Tag(i)).Lookup("json")
			return ok && tag != "-"
		}
	}
	return false
}

func hasMethods(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.NumMethods() > 0
}

// loadsReceiver recognises a method, other than a codec's own, that decodes into the whole of its receiver.
func (p porter) loadsReceiver(instr ssa.Instruction, input ssa.Value) bool {
	call, ok := instr.(*ssa.Call)
	return ok && p.fn.Signature.Recv() != nil && input == p.fn.Params[0] && !p.tracer.Call(call).Seen() &&
		!slices.Contains([]string{string(jsonmodel.UnmarshalJSON), "Scan"}, p.fn.Name())
}

// feedFields puts the contents of a struct into the ports of its fields.
func (p porter) feedFields(pointer types.Type, contents []trace.Content) {
	for _, content := range contents {
		step, rest := content.Path.Next()
		if name, isField := step.FieldName(); isField {
			content.Path = rest
			p.feed(p.tracer.FieldNode(jsonmodel.Deref(pointer), name), "", []trace.Content{content})
		}
	}
}

// describeShared describes the local variables that closures read after their function has gone on.
// One may hold what another does, so it repeats until none is new.
func (p porter) describeShared() {
	family := withLiterals(p.fn)
	described := map[*ssa.Alloc]bool{}
	for more := len(family) > 1; more; {
		more = false
		for _, fn := range family {
			for variable := range ssaquery.All[*ssa.Alloc](fn) {
				if p.shared[variable] && !described[variable] {
					described[variable], more = true, true
					p.describeVariable(variable)
				}
			}
		}
	}
}

func withLiterals(fn *ssa.Function) []*ssa.Function {
	family := []*ssa.Function{fn}
	for _, literal := range fn.AnonFuncs {
		family = append(family, withLiterals(literal)...)
	}
	return family
}

func (s *search) describeVariable(variable *ssa.Alloc) {
	node, owner := s.tracer.VariableNode(variable), porter{s, variable.Parent()}
	for _, user := range ssaquery.Users(variable) {
		if closure, ok := user.(*ssa.MakeClosure); ok {
			owner.feed(node, "", s.tracer.Contents(trace.Query{At: closure, Value: variable, Path: access.Deref}, true))
		}
	}
	for _, literal := range withLiterals(variable.Parent())[1:] {
		inside := porter{s, literal}
		for instr := range ssaquery.Instructions(literal) {
			inside.eachKept(instr, func(place access.Place, contents func() []trace.Content) {
				if path, ok := place.Path.Cut(access.Deref); ok && ssaquery.Captured(place.Root) == ssa.Value(variable) {
					inside.feed(node, path, contents())
				}
			})
		}
	}
}

// countInstances notes where the package makes structs that have state.
func (s *search) countInstances() {
	note := func(t types.Type, by wiring.Node) {
		if jsonmodel.KindOf(t) == jsonmodel.Struct && hasMethods(t) && s.tracer.CarriesData(t) {
			s.ends.Made = append(s.ends.Made, link.Made{Type: s.tracer.TypeNode(t), Func: by})
		}
	}
	for instr := range s.tracer.Instructions() {
		if made, ok := instr.(*ssa.Alloc); ok && made.Heap {
			note(jsonmodel.Deref(made.Type()), s.tracer.FuncNode(made.Parent()))
		}
	}
	scope := s.pass.Pkg.Scope()
	for _, name := range scope.Names() {
		obj := scope.Lookup(name)
		if _, isVariable := obj.(*types.Var); isVariable && s.File(obj.Pos()) != nil {
			note(obj.Type(), 0)
		} else if st, ok := obj.Type().Underlying().(*types.Struct); ok && s.File(obj.Pos()) != nil {
			for field := range st.Fields() {
				note(field.Type(), 0)
			}
		}
	}
}
