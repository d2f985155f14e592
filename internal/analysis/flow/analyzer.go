package flow

import (
	"go/ast"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Scope returns the settings for a package, and false if it is a dependency
// that must not be analysed.
type Scope func(*analysis.Pass) (config.Settings, bool, error)

// NewAnalyzer returns the analyzer that holds all the facts and yields an
// *Info, which is empty for a package outside the scope.
func NewAnalyzer(scope Scope) *analysis.Analyzer { return NewModuleAnalyzer(scope, nil) }

// NewModuleAnalyzer is NewAnalyzer for a driver that links a whole module, unless that is nil.
func NewModuleAnalyzer(scope Scope, module *Module) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       "nulljsonflow",
		Doc:        "find what is encoded and decoded, and which values may be nil there",
		FactTypes:  []analysis.Fact{new(fieldFact), new(funcFact), new(nullFact), new(handwrittenFact), new(optionsFact), new(writtenFact), new(linkFact), new(fateFact)},
		ResultType: reflect.TypeFor[*Info](),
		Run: func(pass *analysis.Pass) (any, error) {
			settings, owned, err := scope(pass)
			if err != nil || !owned {
				return &Info{}, err
			}
			return analyse(pass, settings, module), nil
		},
	}
}

func analyse(pass *analysis.Pass, settings config.Settings, module *Module) *Info {
	codecs := settings.Codecs()
	in := &Info{pass: pass, dialect: settings.Dialect, generated: map[*ast.File]bool{}, memo: jsonmodel.Hold()}
	in.readIntents()
	in.findConfigured(codecs, settings)
	// SSA cannot be built from code that does not type-check.
	if len(pass.TypeErrors) == 0 {
		in.build()
		in.isWanted = in.wanted(module)
		in.search(codecs, module)
	}
	in.prepareNulls(codecs)
	if _, isLinked := module.outcomeOf(pass.Pkg); isLinked {
		return in // importers have the facts of the first time
	}
	in.exportFieldFacts()
	in.exportNullFacts()
	in.exportHandwrittenFacts()
	in.exportOptionsFacts()
	in.exportWrittenFacts()
	in.exportFateFacts()
	return in
}
