package fate

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Reach collects the exported and embedded fields that some types lead to,
// through values, type arguments and the signatures of functions.
type Reach struct {
	Fields map[*types.Var]bool

	owns    func(*types.Package) bool
	methods bool
	walker  jsonmodel.Walker
	pending []types.Type
	opened  map[types.Type]bool
}

// NewReach returns a Reach that enters the types of the packages which owns accepts, and their exported methods if asked to.
func NewReach(owns func(*types.Package) bool, methods bool) *Reach {
	return &Reach{
		Fields: map[*types.Var]bool{}, owns: owns, methods: methods, opened: map[types.Type]bool{},
		walker: jsonmodel.Walker{Fields: func(field *types.Var) bool { return field.Exported() || field.Embedded() }},
	}
}

// Add collects the fields below further types.
func (r *Reach) Add(roots ...types.Type) {
	for r.pending = append(r.pending, roots...); len(r.pending) > 0; {
		next := r.pending[0]
		r.pending = r.pending[1:]
		r.walker.Values(next, r.visit)
	}
}

func (r *Reach) visit(at jsonmodel.Path) bool {
	if at.Member != nil {
		r.Fields[at.Member.Var.Origin()] = true
	}
	t := types.Unalias(at.Type)
	if !r.opened[t] {
		r.opened[t] = true
		r.open(t)
	}
	// A declaration has the fields of all its instances, and cannot grow as they may.
	named, ok := t.(*types.Named)
	return !ok || named == named.Origin() && r.owns(named.Obj().Pkg())
}

// open queues what a walk over values does not see in a type.
func (r *Reach) open(t types.Type) {
	if named, ok := t.(*types.Named); ok {
		for argument := range named.TypeArgs().Types() {
			r.pending = append(r.pending, argument)
		}
		switch {
		case !r.owns(named.Obj().Pkg()):
			return
		case named != named.Origin():
			r.pending = append(r.pending, named.Origin())
			return
		}
		for method := range named.Methods() {
			r.addMethod(method)
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Interface:
		for method := range t.Methods() {
			r.addMethod(method)
		}
	case *types.Signature:
		for _, tuple := range []*types.Tuple{t.Params(), t.Results()} {
			for v := range tuple.Variables() {
				r.pending = append(r.pending, v.Type())
			}
		}
	}
}

func (r *Reach) addMethod(method *types.Func) {
	if r.methods && method.Exported() {
		r.pending = append(r.pending, method.Origin().Type())
	}
}
