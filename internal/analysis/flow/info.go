// Package flow finds what a package encodes and decodes, and which values may
// be nil there.
package flow

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/codecopts"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/nulleval"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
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
	// DefaultedFirst says that the target has had them applied when it is decoded into.
	DefaultedFirst bool
	// FieldsTested says that the helper which is called tests the fields for nil, by reflection.
	FieldsTested bool
	// Validator is the one whose rules the call enforces, if any.
	Validator known.Validator
	// Peer is who reads or wrote the JSON.
	Peer peer.Peer
}

// Info is what is known about one package.
type Info struct {
	pass    *analysis.Pass
	dialect jsonmodel.Dialect
	prog    *ssa.Program
	funcs   []*ssa.Function
	tracer  *trace.Tracer
	// memo is only held, for as long as rules may ask about the package's types.
	memo *jsonmodel.Memo

	generated map[*ast.File]bool
	nulls     *nulleval.Evaluator

	optionReader *codecopts.Reader        // see options
	fates        map[*types.Var]fate.Fate // see Fates

	encodes, decodes []*Site
	uses             map[*types.Var]Use
	// intents has an entry for every field that the package declares.
	intents map[*types.Var]known.Intent
	members map[sentType]map[*types.Var][]jsonmodel.Path // see pathsTo
	// isWanted reports whether an importer may ask what an exported function yields.
	isWanted func(*ssa.Function) bool
	// harmful are the uses of the package's fields that panic on nil.
	harmful         map[*types.Var][]trace.Query
	assignedWhen    map[*types.Var]trace.Emptiness
	nilTested       map[*types.Var]bool
	possiblyDecoded []types.Type
	configured      []string
	nilCollections  []NilCollection
	nilDerefs       []NilDeref
}

// Encodes lists the package's encoding sites in source order.
func (in *Info) Encodes() []*Site { return in.encodes }

// Decodes lists the package's decoding sites in source order.
func (in *Info) Decodes() []*Site { return in.decodes }

// IsEncoding reports whether a call has an encoding site.
func (in *Info) IsEncoding(call *ast.CallExpr) bool { return hasCall(in.encodes, call) }

// IsDecoding reports whether a call has a decoding site.
func (in *Info) IsDecoding(call *ast.CallExpr) bool { return hasCall(in.decodes, call) }

func hasCall(sorted []*Site, call *ast.CallExpr) bool {
	if call == nil {
		return false
	}
	_, found := slices.BinarySearchFunc(sorted, call, func(site *Site, call *ast.CallExpr) int {
		return int(site.Syntax.Lparen - call.Lparen)
	})
	return found
}

// SitesOf returns the sites of one call.
func (in *Info) SitesOf(call ssa.CallInstruction) (encodes, decodes []*Site) {
	return sitesAt(in.encodes, call), sitesAt(in.decodes, call)
}

func (in *Info) sortSites() {
	for _, sites := range [][]*Site{in.encodes, in.decodes} {
		slices.SortStableFunc(sites, func(a, b *Site) int { return cmp.Compare(a.Syntax.Lparen, b.Syntax.Lparen) })
	}
}

func sitesAt(sorted []*Site, call ssa.CallInstruction) []*Site {
	start, _ := slices.BinarySearchFunc(sorted, call.Common().Pos(), func(site *Site, pos token.Pos) int {
		return cmp.Compare(site.Syntax.Lparen, pos)
	})
	end := start
	for end < len(sorted) && sorted[end].Call == call {
		end++
	}
	return sorted[start:end:end]
}

// Funcs lists the package's source functions, function literals included.
// There are none if the package does not type-check.
func (in *Info) Funcs() []*ssa.Function { return in.funcs }

// Tracer returns the package's tracer, and with it its effects and its calls.
// It is nil if the package does not type-check.
func (in *Info) Tracer() *trace.Tracer { return in.tracer }

// Cuts lists the functions and types that have passed a budget so far.
func (in *Info) Cuts() []budget.Cut {
	if in.tracer == nil {
		return nil
	}
	return in.tracer.Log.Cuts
}

// Codec returns the settings' dialect as seen from the file that holds pos.
func (in *Info) Codec(pos token.Pos) jsonmodel.Codec {
	codec := jsonmodel.Codec{Dialect: in.dialect}
	if file := in.File(pos); file != nil {
		codec.GoVersion = in.pass.TypesInfo.FileVersions[file]
	}
	return codec
}

// ConfiguredSeen lists the encoders and decoders in the settings that name a
// function which the package declares or mentions.
func (in *Info) ConfiguredSeen() []string { return in.configured }

func (in *Info) findConfigured(codecs *known.Codecs, settings config.Settings) {
	if len(settings.Encoders)+len(settings.Decoders) == 0 {
		return
	}
	for _, objects := range []map[*ast.Ident]types.Object{in.pass.TypesInfo.Defs, in.pass.TypesInfo.Uses} {
		for _, obj := range objects {
			if obj != nil {
				in.configured = append(in.configured, codecs.Configured(obj)...)
			}
		}
	}
	slices.Sort(in.configured)
	in.configured = slices.Compact(in.configured)
}
