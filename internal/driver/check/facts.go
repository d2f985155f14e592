package check

import (
	"fmt"
	"go/types"
	"reflect"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
)

// A session runs analyzers one package at a time and hands their facts on.
// go/analysis/checker cannot do that: it needs the syntax of all packages at
// once, and keeps every result until the end.
type session struct {
	graph *load.Graph

	mu        sync.RWMutex
	byTypes   map[*types.Package]*facts
	byPackage map[*load.Package]*facts
}

func newSession(graph *load.Graph) *session {
	return &session{graph: graph, byTypes: map[*types.Package]*facts{}, byPackage: map[*load.Package]*facts{}}
}

// facts are those of one package. Only its own analysis writes them, and that
// ends before any importer's begins.
type facts struct {
	pkg    *types.Package
	values map[factKey]analysis.Fact
	order  []factKey
}

type factKey struct {
	analyzer *analysis.Analyzer
	object   types.Object // nil for a fact about the package
	kind     reflect.Type
}

// A unitRun is the analysis of one package.
type unitRun struct {
	*session

	unit    *load.Unit
	own     *facts
	results map[*analysis.Analyzer]any
}

func (s *session) start(unit *load.Unit) *unitRun {
	own := &facts{pkg: unit.Types, values: map[factKey]analysis.Fact{}}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.byTypes[unit.Types], s.byPackage[unit.Package] = own, own
	return &unitRun{session: s, unit: unit, own: own, results: map[*analysis.Analyzer]any{}}
}

// run runs a after its prerequisites and leaves the results in r.results.
func (r *unitRun) run(a *analysis.Analyzer) (err error) {
	if _, done := r.results[a]; done {
		return nil
	}
	for _, required := range a.Requires {
		if err := r.run(required); err != nil {
			return err
		}
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %s: %v", a.Name, cause)
		}
	}()
	r.results[a], err = a.Run(r.pass(a))
	return err
}

func (r *unitRun) pass(a *analysis.Analyzer) *analysis.Pass {
	module := r.unit.Module
	if module == nil {
		module = new(analysis.Module)
	}
	return &analysis.Pass{
		Analyzer:     a,
		Fset:         r.graph.Fset(),
		Files:        r.unit.Syntax,
		IgnoredFiles: r.unit.IgnoredFiles,
		Pkg:          r.unit.Types,
		TypesInfo:    r.unit.Info,
		TypesSizes:   r.unit.Sizes,
		Module:       module,
		ResultOf:     r.results,
		ReadFile:     r.graph.Files.Text,
		Report:       func(analysis.Diagnostic) {}, // findings come back as the result

		ExportObjectFact:  func(obj types.Object, fact analysis.Fact) { r.export(a, obj, fact) },
		ExportPackageFact: func(fact analysis.Fact) { r.export(a, nil, fact) },
		ImportObjectFact:  func(obj types.Object, fact analysis.Fact) bool { return r.lookUp(a, obj.Pkg(), obj, fact) },
		ImportPackageFact: func(pkg *types.Package, fact analysis.Fact) bool { return r.lookUp(a, pkg, nil, fact) },
		AllObjectFacts: func() (all []analysis.ObjectFact) {
			r.eachVisible(a, func(_ *types.Package, obj types.Object, fact analysis.Fact) {
				if obj != nil {
					all = append(all, analysis.ObjectFact{Object: obj, Fact: fact})
				}
			})
			return all
		},
		AllPackageFacts: func() (all []analysis.PackageFact) {
			r.eachVisible(a, func(pkg *types.Package, obj types.Object, fact analysis.Fact) {
				if obj == nil {
					all = append(all, analysis.PackageFact{Package: pkg, Fact: fact})
				}
			})
			return all
		},
	}
}

func (r *unitRun) export(a *analysis.Analyzer, obj types.Object, fact analysis.Fact) {
	if obj != nil && obj.Pkg() != r.unit.Types {
		panic(fmt.Sprintf("a fact about %s, which belongs to another package", obj)) // as under go vet
	}
	key := factKey{a, obj, reflect.TypeOf(fact)}
	if r.own.values[key] == nil {
		r.own.order = append(r.own.order, key)
	}
	r.own.values[key] = fact
}

func (r *unitRun) lookUp(a *analysis.Analyzer, pkg *types.Package, obj types.Object, into analysis.Fact) bool {
	r.mu.RLock()
	known := r.byTypes[pkg]
	r.mu.RUnlock()
	if known == nil {
		return false
	}
	fact, ok := known.values[factKey{a, obj, reflect.TypeOf(into)}]
	if ok {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}

// eachVisible yields, in a fixed order, the facts of the package and of those below it.
func (r *unitRun) eachVisible(a *analysis.Analyzer, yield func(*types.Package, types.Object, analysis.Fact)) {
	r.mu.RLock()
	defer r.mu.RUnlock()
	for _, p := range load.Closure(r.unit.Package) {
		if known := r.byPackage[p]; known != nil {
			for _, key := range known.order {
				if key.analyzer == a {
					yield(known.pkg, key.object, known.values[key])
				}
			}
		}
	}
}
