// Package reuse follows the control flow between decodes into one variable: can
// a decode find what an earlier one left, and what reads it then?
package reuse

import (
	"iter"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// maxLifts is how many callers up a decode into someone else's variable is followed.
const maxLifts = 2

// A finder holds what the targets of one package share.
type finder struct {
	*effects.Recorder

	flow     *flow.Info
	sites    map[ssa.Instruction][]*flow.Site
	poolPuts func() []*calls.Call
	budget   int
}

// Targets yields a target for each decode of a package, and for each call that
// has another function decode into the caller's variable. A function whose body
// is out of sight is taken to clear its arguments if namesReset says so.
func Targets(info *flow.Info, namesReset func(name string) bool) iter.Seq[*Target] {
	return func(yield func(*Target) bool) {
		f := &finder{flow: info, sites: sitesByCall(info), budget: budget.ReuseSteps.Size}
		if len(f.sites) == 0 {
			return
		}
		f.poolPuts = sync.OnceValue(f.findPoolPuts)
		f.Recorder = &effects.Recorder{Analysis: info.Tracer().Analysis, Targets: f.pointersOf, Resets: func(call *calls.Call) bool {
			return call.Func != nil && known.Reflects(call.Func) || namesReset(call.Spelling())
		}}
		for _, fn := range f.decoders() {
			for _, decode := range f.History(fn).Decodes {
				if !yield(f.targetOf(fn, decode)) {
					return
				}
				if f.budget <= 0 {
					f.Log.Func(fn, budget.ReuseSteps)
				}
			}
		}
	}
}

// sitesByCall finds the sites that decode a whole document through a pointer which the caller holds.
func sitesByCall(info *flow.Info) map[ssa.Instruction][]*flow.Site {
	sites := map[ssa.Instruction][]*flow.Site{}
	for _, site := range slices.Concat(info.Decodes(), info.GenericDecodes()) {
		if site.Value != nil && site.Arg != nil && len(site.Keys) == 0 && jsonmodel.KindOf(site.Type) == jsonmodel.Pointer {
			sites[site.Call] = append(sites[site.Call], site)
		}
	}
	return sites
}

func (f *finder) pointersOf(call ssa.CallInstruction) []ssa.Value {
	var pointers []ssa.Value
	for _, site := range f.sites[call] {
		if !slices.Contains(pointers, site.Value) {
			pointers = append(pointers, site.Value)
		}
	}
	return pointers
}

func (f *finder) siteOf(decode *effects.Event) *flow.Site {
	sites := f.sites[decode.User]
	return sites[slices.IndexFunc(sites, func(site *flow.Site) bool { return site.Value == decode.Value })]
}

// decoders lists the functions that decode, and then those that have another do it for them.
func (f *finder) decoders() []*ssa.Function {
	var found []*ssa.Function
	listed, lending := map[*ssa.Function]bool{}, map[*ssa.Function]bool{}
	for round := 0; round <= maxLifts && (round == 0 || len(lending) > 0); round++ {
		start := len(found)
		for _, fn := range f.Funcs {
			for call := range ssaquery.All[ssa.CallInstruction](fn) {
				if !listed[fn] && (f.sites[call] != nil || lending[f.Body(f.Call(call))]) {
					listed[fn], found = true, append(found, fn)
				}
			}
		}
		clear(lending)
		for _, fn := range found[start:] {
			if f.History(fn).DecodesForCaller() {
				lending[fn] = true
			}
		}
	}
	return found
}
