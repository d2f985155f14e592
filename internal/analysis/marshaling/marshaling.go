// Package marshaling says what a package's custom JSON methods do, and what it
// puts in the values that it hands to an encoder.
package marshaling

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// maxHelpers is how many calls, or values inside each other, a question follows.
const maxHelpers = 4

// A Method is a codec method that the package declares.
type Method struct {
	Func *types.Func
	Name jsonmodel.MethodName
	Decl *ast.FuncDecl

	body *ssa.Function
}

// Decodes reports whether the method reads JSON.
func (m Method) Decodes() bool {
	return m.Name == jsonmodel.UnmarshalJSON || m.Name == jsonmodel.UnmarshalJSONFrom || m.Name == jsonmodel.UnmarshalText
}

// Methods lists the package's methods that have one of the names, and the signature that codecs need.
func Methods(info *flow.Info, names ...jsonmodel.MethodName) []Method {
	var methods []Method
	for _, fn := range info.Funcs() {
		decl, ok := fn.Syntax().(*ast.FuncDecl)
		name := jsonmodel.MethodName(fn.Name())
		if !ok || decl.Recv == nil || !slices.Contains(names, name) {
			continue
		}
		if found, ok := jsonmodel.MethodOf(fn.Signature.Recv().Type(), name); ok {
			methods = append(methods, Method{found.Func.Origin(), name, decl, fn})
		}
	}
	return methods
}

// MethodAt returns the custom method that the codec at a site calls for the value that a path leads or points to.
func MethodAt(site *flow.Site, direction known.Direction, at jsonmodel.Path) (jsonmodel.Method, bool) {
	if at = at.ThroughPointers(); direction == known.Decode {
		return jsonmodel.DecodingMethod(at.Type)
	}
	return site.Codec.EncodingMethodAt(at)
}

// An Analysis answers questions about one package. It is not safe for concurrent use.
type Analysis struct {
	flow   *flow.Info
	tracer *trace.Tracer

	// running maps a function to the codec methods that run it.
	running    map[*ssa.Function][]*types.Func
	recursions map[*types.Func][]Recursion
}

// New follows the package's codec methods into their helpers.
func New(info *flow.Info) *Analysis {
	a := &Analysis{flow: info, tracer: info.Tracer(), running: map[*ssa.Function][]*types.Func{}, recursions: map[*types.Func][]Recursion{}}
	for _, m := range Methods(info, jsonmodel.MarshalJSON, jsonmodel.MarshalJSONTo, jsonmodel.MarshalText, jsonmodel.UnmarshalJSON, jsonmodel.UnmarshalJSONFrom) {
		activation{Analysis: a, method: m, fn: m.body, subjects: []ssa.Value{m.subject()}, always: true}.follow()
	}
	return a
}

// Running lists the codec methods that get to a site with their receiver or input.
func (a *Analysis) Running(site *flow.Site) []*types.Func { return a.running[site.Call.Parent()] }

// IsOneOfSeveral reports whether the function around a decoding site has another call that decodes.
func (a *Analysis) IsOneOfSeveral(site *flow.Site) bool {
	return slices.ContainsFunc(a.flow.Decodes(), func(other *flow.Site) bool {
		return other.Call != site.Call && other.Call.Parent() == site.Call.Parent()
	})
}
