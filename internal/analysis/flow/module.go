package flow

import (
	"go/types"
	"maps"
	"slices"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
)

// A Module links all of the user's packages at once, for a driver that can analyse a package twice.
// The first time, each is linked only with itself. After Link, those whose findings
// have changed are analysed again, and get what the whole module shows.
type Module struct {
	mentions Mentions

	mu       sync.Mutex
	ends     map[string]*ends
	alone    map[string][]linked
	outcomes map[string]*outcome
}

// An outcome is what the whole module says of one package.
type outcome struct {
	faults []linked
	// refuted has the IDs of the nils that every caller fills.
	refuted map[string]bool
	// replies has the inlets that get only what servers have written.
	replies map[peer.Inlet]bool
}

// NewModule returns a Module that no package is in yet.
func NewModule(mentions Mentions) *Module {
	return &Module{mentions: mentions, ends: map[string]*ends{}, alone: map[string][]linked{}}
}

func (m *Module) has(pkg *types.Package) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.ends[pkg.Path()] != nil
}

// outcomeOf returns what the whole module says of a package, once that is known. The module may be nil.
func (m *Module) outcomeOf(pkg *types.Package) (_ outcome, isLinked bool) {
	if m == nil || m.outcomes[pkg.Path()] == nil {
		return outcome{}, false
	}
	return *m.outcomes[pkg.Path()], true
}

// add takes a package's ends, and links them with themselves.
func (m *Module) add(e *ends) outcome {
	// What the package reports on its own must not keep the module from reporting it.
	kept := *e
	faults, _ := linkAll([]*ends{&kept})
	faults = slices.DeleteFunc(faults, func(fault linked) bool { return fault.home != e.Path })

	m.mu.Lock()
	defer m.mu.Unlock()
	// The variant with tests stands in for its package.
	if other := m.ends[e.Path]; other == nil || other.files < e.files {
		m.ends[e.Path], m.alone[e.Path] = &kept, faults
	}
	return outcome{faults: faults}
}

// Link joins the packages, and returns the paths of those to analyse again.
func (m *Module) Link() (changed map[string]bool) {
	var all []*ends
	m.outcomes = map[string]*outcome{}
	for _, path := range slices.Sorted(maps.Keys(m.ends)) {
		all, m.outcomes[path] = append(all, m.ends[path]), &outcome{}
	}
	linker := linkerOf(all)
	faults, sent := faultsIn(all, linker)
	for _, e := range all {
		for _, echo := range e.echoes {
			if home := m.ends[echo.home]; home != nil && !slices.Contains(home.Generated, trace.FileOf(echo.source)) {
				faults = append(faults, echo)
			}
		}
	}
	for _, fault := range faults {
		if home := m.outcomes[fault.home]; home != nil {
			home.faults = append(home.faults, fault)
		}
	}
	for path, ids := range refuted(all, sent) {
		m.outcomes[path].refuted = ids
	}
	for path, inlets := range replies(all, linker) {
		m.outcomes[path].replies = inlets
	}
	changed = map[string]bool{}
	for path, o := range m.outcomes {
		if len(o.refuted)+len(o.replies) > 0 || !slices.EqualFunc(o.faults, m.alone[path], sameFault) {
			changed[path] = true
		}
	}
	return changed
}

func sameFault(a, b linked) bool { return a.cause == b.cause && a.harm == b.harm }
