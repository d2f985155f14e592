package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// maxGuardingCallers is how many levels of callers are searched for the guard of a use.
const maxGuardingCallers = 3

// GuardsUses reports whether every use of a field of this package that would
// panic on nil follows a test of it or an assignment to it.
func (in *Info) GuardsUses(field *types.Var) bool {
	return !slices.ContainsFunc(in.harmful[field.Origin()], func(q trace.Query) bool { return !in.tracer.Guarded(q, maxGuardingCallers) })
}

// testsField recognises v.Field(i).IsNil().
func (f *frame) testsField(call *calls.Call) bool {
	isMethod := func(call *calls.Call, name string) bool {
		return call.Func != nil && call.First == 1 && call.Func.Name() == name && known.Reflects(call.Func)
	}
	if !isMethod(call, "IsNil") {
		return false
	}
	field, ok := call.Args[0].Value.(*ssa.Call)
	return ok && isMethod(f.tracer.Call(field), "Field")
}

// noteHarmful keeps a use of one of the package's fields for GuardsUses.
func (in *Info) noteHarmful(q trace.Query) {
	if q.Path != "" {
		return // the callee that reads the field has the use
	}
	place := in.tracer.Ref(q.Value, "").Source
	if field := fieldAt(place.Root.Type(), place.Path); field != nil && field.Pkg() == in.pass.Pkg {
		if in.harmful == nil {
			in.harmful = map[*types.Var][]trace.Query{}
		}
		q.Goal = trace.FindUnheeded
		in.harmful[field] = append(in.harmful[field], q)
	}
}

// GuardsSend reports whether the field is tested or assigned on every path to
// an encoding site. A caller's guard does not count: an importer may call too.
func (in *Info) GuardsSend(site *Site, field *types.Var) bool {
	paths := in.pathsTo(field, site)
	return len(paths) > 0 && !slices.ContainsFunc(paths, func(path access.Path) bool {
		return path.Len() > access.MaxSteps || !in.tracer.Guarded(trace.Query{Goal: trace.FindUnguarded, At: site.Call, Value: site.Value, Path: path}, 0)
	})
}

// SendsNil reports whether a nil is seen to reach an encoding site in the field.
func (in *Info) SendsNil(site *Site, field *types.Var) bool {
	return slices.ContainsFunc(in.pathsTo(field, site), func(path access.Path) bool {
		origins := in.tracer.Trace(trace.Query{Goal: trace.FindZero, At: site.Call, Value: site.Value, Path: path})
		return slices.ContainsFunc(origins, func(origin trace.Origin) bool { return origin.Zero != nil || origin.Decoded != nil })
	})
}

// A sentType is a type as one codec sees it.
type sentType struct {
	t     types.Type
	codec jsonmodel.Codec
}

func (in *Info) pathsTo(field *types.Var, site *Site) []access.Path {
	if site.Value == nil {
		return nil
	}
	key := sentType{site.Type, site.Codec}
	if in.members[key] == nil {
		if in.members == nil {
			in.members = map[sentType]map[*types.Var][]jsonmodel.Path{}
		}
		in.members[key] = membersOf(key)
	}
	var paths []access.Path
	for _, at := range in.members[key][field.Origin()] {
		paths = append(paths, access.To(at))
	}
	return paths
}

func membersOf(sent sentType) map[*types.Var][]jsonmodel.Path {
	members := map[*types.Var][]jsonmodel.Path{}
	walker := jsonmodel.Walker{Codec: sent.codec}
	walker.Nearest(sent.t, func(at jsonmodel.Path) bool {
		if at.Member != nil && !sent.codec.OmitsNil(*at.Member) {
			members[at.Member.Var.Origin()] = append(members[at.Member.Var.Origin()], at)
		}
		return !at.Recurs()
	})
	return members
}
