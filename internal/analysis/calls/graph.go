// Package calls works out what each call of a package runs, and who calls each function.
package calls

import (
	"go/types"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Config is the package that a Graph is about.
type Config struct {
	Pkg *ssa.Package
	// Funcs are its source functions, function literals included.
	Funcs  []*ssa.Function
	Codecs *known.Codecs
	// IsSummarised reports whether a function is in another of the user's packages.
	IsSummarised func(*types.Func) bool
	// Imports reports whether another package is the user's. Nil means that none is.
	Imports func(*types.Package) bool
}

// A Graph is the calls of one package. It is not safe for concurrent use.
type Graph struct {
	Config
	access.Resolver

	calls    map[ssa.CallInstruction]*Call
	callers  map[*ssa.Function][]*Call
	asValues map[*ssa.Function]bool
	globals  map[*ssa.Global]ssa.Value
	boxed    map[types.Type][]types.Type
	nodes    map[types.Object]wiring.Node
	wired    map[types.Type]bool
	wiring   *Wiring
}

// IsUsers reports whether a package is this one or another of the user's.
func (g *Graph) IsUsers(pkg *types.Package) bool {
	return pkg == g.Pkg.Pkg || pkg != nil && g.Imports != nil && g.Imports(pkg)
}

// New indexes a package.
func New(config Config) *Graph {
	g := &Graph{
		Config: config, calls: map[ssa.CallInstruction]*Call{}, callers: map[*ssa.Function][]*Call{}, asValues: map[*ssa.Function]bool{},
		globals: map[*ssa.Global]ssa.Value{}, boxed: map[types.Type][]types.Type{},
		nodes: map[types.Object]wiring.Node{}, wired: map[types.Type]bool{},
	}
	g.indexValues()
	g.indexFuncs()
	return g
}

// indexValues finds what package-level variables start as, and which types
// stand behind the package's interfaces.
func (g *Graph) indexValues() {
	initializer := g.Pkg.Func("init")
	for instr := range g.Instructions() {
		switch instr := instr.(type) {
		case *ssa.Store:
			if global, ok := instr.Addr.(*ssa.Global); ok && instr.Parent() == initializer {
				g.globals[global] = instr.Val
			}
		case *ssa.MakeInterface:
			g.noteImplementation(instr)
		}
	}
}

// Initial returns the value that a package-level variable is declared with, or nil.
func (g *Graph) Initial(global *ssa.Global) ssa.Value { return g.globals[global] }

// IsValue reports whether the package uses a function other than by calling it.
func (g *Graph) IsValue(fn *ssa.Function) bool { return g.asValues[fn] }

// Callers lists the package's calls that name a function.
func (g *Graph) Callers(fn *ssa.Function) []*Call { return g.callers[fn] }

func (g *Graph) indexFuncs() {
	var buffer []*ssa.Value
	for instr := range g.Instructions() {
		buffer = instr.Operands(buffer[:0])
		operands := buffer
		switch instr := instr.(type) {
		case *ssa.MakeClosure:
			if g.Handed(instr) != nil {
				g.asValues[g.FuncOf(instr)] = true
			}
			continue
		case ssa.CallInstruction:
			if call := g.Call(instr); call.Local != nil {
				g.callers[call.Local] = append(g.callers[call.Local], call)
			}
			operands = operands[1:]
		}
		for _, operand := range operands {
			if fn, ok := (*operand).(*ssa.Function); ok {
				g.asValues[g.FuncOf(fn)] = true
			}
		}
	}
}

// Instructions yields the package's code, that of its variables' initial values included.
func (g *Graph) Instructions() iter.Seq[ssa.Instruction] {
	return func(yield func(ssa.Instruction) bool) {
		for _, fn := range append(slices.Clip(g.Funcs), g.Pkg.Func("init")) {
			for instr := range ssaquery.Instructions(fn) {
				if !yield(instr) {
					return
				}
			}
		}
	}
}

func (g *Graph) noteImplementation(boxing *ssa.MakeInterface) {
	iface, ok := types.Unalias(boxing.Type()).(*types.Named)
	if !ok || iface == jsonmodel.ErrorType {
		return
	}
	list := g.boxed[iface]
	if len(list) <= maxImplementations && !slices.ContainsFunc(list, func(t types.Type) bool { return types.Identical(t, boxing.X.Type()) }) {
		g.boxed[iface] = append(list, boxing.X.Type())
	}
}
