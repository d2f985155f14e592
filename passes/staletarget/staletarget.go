package staletarget

import (
	"go/ast"
	"go/types"
	"iter"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports decode targets that carry one record's values into the next.
var Rule = rule.Rule{
	Name:    "staletarget",
	Preset:  config.PresetBugs,
	Summary: "a decode target is reused, so absent members keep the last record's values",
	Doc:     doc,
	Run:     run,
}

// budget is the number of blocks and events that the walks of one package may visit.
const budget = 1_000_000

type checker struct {
	pass      *rule.Pass
	sites     map[ssa.CallInstruction][]*flow.Site
	source    map[*ssa.Function]bool
	histories map[*ssa.Function]*history
	poolPuts  func() []ssa.CallInstruction
	budget    int
}

func run(pass *rule.Pass) []rule.Finding {
	c := &checker{
		pass:      pass,
		sites:     map[ssa.CallInstruction][]*flow.Site{},
		source:    map[*ssa.Function]bool{},
		histories: map[*ssa.Function]*history{},
		budget:    budget,
	}
	c.poolPuts = sync.OnceValue(c.findPoolPuts)
	for _, site := range pass.Flow.Decodes() {
		if site.Value != nil && site.Arg != nil && len(site.Keys) == 0 && jsonmodel.KindOf(site.Type) == jsonmodel.Pointer {
			c.sites[site.Call] = append(c.sites[site.Call], site)
		}
	}
	c.addGenericSites()
	if len(c.sites) == 0 {
		return nil
	}
	for _, fn := range pass.Flow.Funcs() {
		c.source[fn] = true
	}

	var findings []rule.Finding
	reported := map[*ast.CallExpr]bool{}
	for _, fn := range c.decoders(pass.Flow.Funcs()) {
		var done []place
		for _, decode := range c.historyOf(fn).decodes {
			t := c.targetOf(fn, decode)
			call := c.callOf(t)
			if reported[call] || slices.ContainsFunc(done, t.place.equal) {
				continue
			}
			if r, ok := c.findReuse(t); ok && !c.merges(t, r) {
				reported[call], done = true, append(done, t.place)
				findings = append(findings, c.finding(t, c.worst(t, r)))
			}
		}
	}
	return findings
}

// maxLifts is how many callers up a decode into someone else's variable is followed.
const maxLifts = 2

// decoders lists the functions that decode, and then those that have another do it for them.
func (c *checker) decoders(funcs []*ssa.Function) []*ssa.Function {
	var found []*ssa.Function
	listed, lending := map[*ssa.Function]bool{}, map[*ssa.Function]bool{}
	for round := 0; round <= maxLifts && (round == 0 || len(lending) > 0); round++ {
		start := len(found)
		for _, fn := range funcs {
			for call := range callsIn(fn) {
				if !listed[fn] && (c.sites[call] != nil || lending[c.body(call.Common().StaticCallee())]) {
					listed[fn], found = true, append(found, fn)
				}
			}
		}
		clear(lending)
		for _, fn := range found[start:] {
			if slices.ContainsFunc(c.historyOf(fn).outward, isDecode) {
				lending[fn] = true
			}
		}
	}
	return found
}

func callsIn(fn *ssa.Function) iter.Seq[ssa.CallInstruction] {
	return func(yield func(ssa.CallInstruction) bool) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				if call, ok := instr.(ssa.CallInstruction); ok && !yield(call) {
					return
				}
			}
		}
	}
}

func (c *checker) targetOf(fn *ssa.Function, decode *event) *target {
	t := &target{fn: fn, place: decode.place, decode: decode, typ: jsonmodel.Deref(decode.site.Type)}
	t.typ = jsonmodel.Deref(t.typ) // into a **T, the decoder reuses the T
	events := c.historyOf(fn).byRoot[t.place.root]
	if c.budget -= len(events); c.budget > 0 {
		for _, e := range events {
			if e.place.overlaps(t.place) {
				t.events = append(t.events, e)
			}
		}
	}
	return t
}

// merges reports whether the names around the decode say that it lays one document over another.
func (c *checker) merges(t *target, r reuse) bool {
	if r.seen != nil && collects(r.seen) && !r.outlives {
		return false
	}
	words := []string{
		"merge", "merged", "merges", "overlay", "overlays", "layer", "layers", "layered",
		"override", "overrides", "patch", "patches", "delta", "deltas", "defaults",
	}
	if !t.place.local() || t.decode.lifted {
		words = append(words, "apply", "update")
	}
	names := []string{t.fn.Name(), t.decode.site.Call.Parent().Name()}
	for _, call := range []*ast.CallExpr{t.decode.site.Syntax, c.callOf(t)} {
		for n := range ast.Preorder(call) {
			if id, ok := n.(*ast.Ident); ok {
				if _, isVar := c.pass.TypesInfo.Uses[id].(*types.Var); isVar {
					names = append(names, id.Name)
				}
			}
		}
	}
	return slices.ContainsFunc(names, func(name string) bool { return fielduse.HasWord(name, words...) })
}

// callOf returns the call to report: the one that is handed the target itself.
func (c *checker) callOf(t *target) *ast.CallExpr {
	if _, ok := c.lendingArg(t); ok {
		call, _ := t.decode.at.(ssa.CallInstruction)
		return c.pass.Flow.CallSyntax(call)
	}
	return t.decode.site.Syntax
}

// argOf returns the expression that points to the target in the reported call.
func (c *checker) argOf(t *target) ast.Expr {
	if arg, ok := c.lendingArg(t); ok {
		return arg
	}
	return t.decode.site.Arg
}

// lendingArg returns the argument by which the target is handed to a function that decodes into it.
func (c *checker) lendingArg(t *target) (ast.Expr, bool) {
	call, ok := t.decode.at.(ssa.CallInstruction)
	if !ok || !t.decode.lifted {
		return nil, false
	}
	syntax, args := c.pass.Flow.CallSyntax(call), call.Common().Args
	i := slices.IndexFunc(args, func(arg ssa.Value) bool { return accessOf(arg).equal(t.place) })
	if syntax == nil || i < 0 {
		return nil, false
	}
	if call.Common().Signature().Recv() != nil {
		i--
	}
	if sel, ok := syntax.Fun.(*ast.SelectorExpr); ok && i < 0 {
		return sel.X, true
	}
	if i < 0 || i >= len(syntax.Args) {
		return nil, false
	}
	return syntax.Args[i], true
}
