package reuse

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// A Func is a declared function or a function literal.
type Func struct {
	finder *finder
	body   *ssa.Function
}

// Name returns the function's name. That of a literal starts with the name of the function around it.
func (f Func) Name() string { return f.body.Name() }

// Params returns the function's parameters, without a receiver.
func (f Func) Params() *types.Tuple { return f.body.Signature.Params() }

// IsLiteral reports whether the function has no declaration of its own.
func (f Func) IsLiteral() bool { return f.body.Parent() != nil }

// Declared returns the declared function that is or holds f; nil in the initial value of a package-level variable.
func (f Func) Declared() *types.Func {
	fn := f.body
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	obj, _ := fn.Object().(*types.Func)
	return obj
}

// A Handover says where a function literal that captures variables goes.
type Handover struct {
	// LoopBody says that it is the body of a range over a function.
	LoopBody         bool
	Returned, Stored bool
	// Takers are the names of the functions that it is an argument of.
	Takers []string
}

// Handover returns where a function literal goes.
func (f Func) Handover() Handover {
	h := Handover{LoopBody: ssaquery.IsLoopBody(f.body)}
	closure := ssaquery.ClosureOf(f.body)
	if closure == nil {
		return h
	}
	users := ssaquery.Users(closure)
	for len(users) == 1 {
		converted, ok := users[0].(ssa.Value)
		if !ok || !access.Selects(converted) {
			break
		}
		users = ssaquery.Users(converted)
	}
	for _, user := range users {
		switch user := user.(type) {
		case *ssa.Return:
			h.Returned = true
		case *ssa.Store, *ssa.MapUpdate:
			h.Stored = true
		case *ssa.Call:
			if user.Call.Value != closure {
				h.Takers = append(h.Takers, f.finder.Call(user).Spelling())
			}
		}
	}
	return h
}
