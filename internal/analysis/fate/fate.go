// Package fate says what may become of the structs that a package puts into
// interfaces. An encoder can get at a struct in no other way, but as a type
// argument, so a struct with no fate at all never becomes JSON here.
package fate

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Fate is a set of the things that may become of a value.
type Fate uint8

// The fates.
const (
	OtherFormat Fate = 1 << iota // it is read or written as YAML, as settings or by a template
	MaybeJSON                    // it goes to a JSON codec, or out of sight
)

// An Analysis answers questions about one package. It is not safe for concurrent use.
type Analysis struct {
	graph    *calls.Graph
	imported func(*types.Func) []Fate
	known    map[ssa.Value]Fate
}

// New returns an Analysis that asks imported about the graph's imported callees.
func New(graph *calls.Graph, imported func(*types.Func) []Fate) *Analysis {
	return &Analysis{graph: graph, imported: imported, known: map[ssa.Value]Fate{}}
}

// Summarise returns the fate of what each of fn's inputs holds in interfaces, or nil if none can hold any.
func (a *Analysis) Summarise(fn *ssa.Function) []Fate {
	var fates []Fate
	for slot, param := range fn.Params {
		if !isEnvelope(param.Type()) {
			continue
		}
		for len(fates) < slot {
			fates = append(fates, MaybeJSON)
		}
		fates = append(fates, a.of(param))
	}
	return fates
}

// isEnvelope holds for any, and for lists and maps of it.
func isEnvelope(t types.Type) bool {
	if container, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
		t = container.Elem()
	}
	iface, ok := t.Underlying().(*types.Interface)
	return ok && iface.Empty()
}

// Fields returns the fate of each field of the user's that has one.
func (a *Analysis) Fields() map[*types.Var]Fate {
	formatted, lost := NewReach(a.graph.IsUsers, false), NewReach(a.graph.IsUsers, false)
	served := NewReach(a.graph.IsUsers, true)
	for instr := range a.graph.Instructions() {
		switch instr := instr.(type) {
		case *ssa.MakeInterface:
			t := instr.X.Type()
			if isScalar(t) {
				continue
			}
			switch fate := a.of(instr); {
			case fate&MaybeJSON != 0 && isEnvelope(instr.Type()):
				served.Add(t) // an RPC server finds the methods by reflection
			case fate&MaybeJSON != 0:
				lost.Add(t)
			case fate&OtherFormat != 0:
				formatted.Add(t)
			}
		case ssa.CallInstruction:
			if call := a.graph.Call(instr); len(call.TypeArgs) > 0 && fateInLibrary(call) == MaybeJSON {
				lost.Add(call.TypeArgs...)
			}
		}
	}
	fates := map[*types.Var]Fate{}
	for reach, fate := range map[*Reach]Fate{formatted: OtherFormat, lost: MaybeJSON, served: MaybeJSON} {
		for field := range reach.Fields {
			fates[field] |= fate
		}
	}
	return fates
}

func isScalar(t types.Type) bool {
	_, ok := t.Underlying().(*types.Basic)
	return ok
}

// of follows a value forwards, in any order, with all that it is put into.
func (a *Analysis) of(v ssa.Value) Fate {
	fate, ok := a.known[v]
	if ok {
		return fate
	}
	a.known[v] = 0
	a.graph.Reaches(v, func(use calls.Use) calls.Step {
		met, follow := a.at(use)
		if fate |= met; fate&MaybeJSON != 0 {
			return calls.Match
		}
		return calls.FollowIf(follow)
	})
	a.known[v] = fate
	return fate
}

func (a *Analysis) at(use calls.Use) (fate Fate, follow bool) {
	switch instr := use.Instr.(type) {
	case ssa.CallInstruction:
		call := a.graph.Call(instr)
		return a.inCall(call, use.Value), call.Builtin == "append"
	case *ssa.Store:
		if instr.Val == use.Value {
			return a.inContainer(instr.Addr), false
		}
	case *ssa.MapUpdate:
		if instr.Value == use.Value {
			return a.inContainer(instr.Map), false
		}
	case *ssa.Return, *ssa.Send, *ssa.Select, *ssa.MakeClosure:
		return MaybeJSON, false
	case ssa.Value:
		return 0, !isScalar(instr.Type())
	}
	return 0, false
}

func (a *Analysis) inContainer(container ssa.Value) Fate {
	switch c := ssaquery.Unconverted(container).(type) {
	case *ssa.FieldAddr:
		return a.inContainer(c.X)
	case *ssa.IndexAddr:
		return a.inContainer(c.X)
	case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice:
		return a.of(c)
	case *ssa.Parameter:
		callers := a.graph.Callers(c.Parent())
		if slot, _ := ssaquery.Slot(c); len(callers) > 0 && !a.graph.IsValue(c.Parent()) {
			fate := a.of(c)
			for _, call := range callers {
				if _, made := ssaquery.Unconverted(call.Args[slot].Value).(*ssa.MakeMap); !made {
					return MaybeJSON
				}
				fate |= a.inContainer(call.Args[slot].Value)
			}
			return fate
		}
	}
	return MaybeJSON
}

func (a *Analysis) inCall(call *calls.Call, v ssa.Value) Fate {
	var fate Fate
	for slot, arg := range call.Args {
		switch {
		case arg.Value != v || call.Dynamic && slot == 0: // a method knows its receiver's type
		case call.Local != nil:
			fate |= a.of(ssaquery.Input(call.Local, slot))
		case call.Imported && slot < len(a.imported(call.Func)):
			fate |= a.imported(call.Func)[slot]
		default:
			fate |= fateInLibrary(call)
		}
	}
	return fate
}

func fateInLibrary(call *calls.Call) Fate {
	switch {
	case call.Builtin != "" && call.Builtin != "copy":
		return 0
	case call.Func == nil:
		return MaybeJSON
	case known.ServesOtherFormat(call.Func):
		return OtherFormat
	case len(call.Codecs) == 0 && known.MakesNoJSON(call.Func):
		return 0
	}
	return MaybeJSON
}
