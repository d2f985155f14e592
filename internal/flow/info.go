// Package flow finds what a package encodes and decodes, and which values may
// be nil there.
package flow

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/known"
)

// A Site is a call that encodes or decodes a value of a known type, in a
// library or through the user's own helpers. A call has one site for the value
// itself and one for each typed value that it holds in an interface.
type Site struct {
	Call   ssa.CallInstruction
	Syntax *ast.CallExpr
	// Arg is the argument that is or holds the value; nil if a type argument names it.
	Arg ast.Expr
	// Value is the value before its conversion to an interface; nil if the
	// calling function never holds it.
	Value ssa.Value
	// Type is the type that the codec is handed; for decoding, usually a pointer.
	Type types.Type
	// Keys are the JSON keys of the envelope around the value, outermost first.
	Keys  []string
	Codec jsonmodel.Codec
	// Direct is false when the call goes through one of the user's helpers.
	Direct bool
	// Defaulted says that the call also applies `default:` tags.
	Defaulted bool
}

// Use says how one package is seen to encode and decode a field.
type Use struct {
	// Encodes and Decodes are the sites whose type reaches the field.
	Encodes, Decodes []*Site
}

// Info is what is known about one package.
type Info struct {
	encodes, decodes []*Site
	uses             map[*types.Var]Use
	intents          map[*types.Var]known.Intent
	funcs            []*ssa.Function
}

// Encodes lists the package's encoding sites in source order.
func (in *Info) Encodes() []*Site { return in.encodes }

// Decodes lists the package's decoding sites in source order.
func (in *Info) Decodes() []*Site { return in.decodes }

// Use returns the sites of this package that reach the field.
func (in *Info) Use(field *types.Var) Use { return in.uses[field.Origin()] }

// Intent returns what the tags and comment markers of a field say, in this
// package or in one of the user's that it imports.
func (in *Info) Intent(field *types.Var) known.Intent { return in.intents[field.Origin()] }

// Funcs lists the package's source functions, function literals included.
func (in *Info) Funcs() []*ssa.Function { return in.funcs }

// A Scope returns the settings for a package, and false if it is a dependency
// that must not be analysed.
type Scope func(*analysis.Pass) (config.Settings, bool, error)
