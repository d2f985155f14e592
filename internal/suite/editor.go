package suite

import (
	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/engine"
)

// Editor holds the analyzers for gopls, which sets the severity of a
// diagnostic by its analyzer. They share one run of the rules.
type Editor struct {
	// Faults reports the rules of the bugs preset, and bad settings.
	Faults *analysis.Analyzer
	// Advice reports the other rules.
	Advice *analysis.Analyzer
}

// NewEditor returns analyzers that offer every fix, run on code with errors,
// and never fail, since gopls would say nothing of it.
func NewEditor() Editor {
	findings := engine.New(engine.Options{
		Rules:     Rules,
		Resolver:  NewResolver(&config.Values{}),
		Owns:      isUsers,
		KeepGoing: true,
	})
	findings.Name = engine.Name + "_findings"

	isFault := map[config.RuleName]bool{}
	for _, r := range Documented() {
		isFault[r.Name] = r.Preset == config.PresetBugs
	}
	reporter := func(name, doc string, faults bool) *analysis.Analyzer {
		return &analysis.Analyzer{
			Name:             name,
			Doc:              doc,
			Requires:         []*analysis.Analyzer{findings},
			RunDespiteErrors: true,
			Run: func(pass *analysis.Pass) (any, error) {
				result := pass.ResultOf[findings].(*Result)
				share := &Result{Settings: result.Settings, Flow: result.Flow}
				for _, finding := range result.Findings {
					if isFault[finding.Rule] == faults {
						share.Findings = append(share.Findings, finding)
					}
				}
				reportWith(engine.OfferAll)(pass, share)
				if faults {
					reportFailure(pass, result.Failure)
				}
				return nil, nil
			},
		}
	}
	return Editor{
		Faults: reporter(engine.Name, findings.Doc, true),
		Advice: reporter(engine.Name+"_advice", "report JSON fields that have no policy for null", false),
	}
}

// reportFailure marks every file, so that the open one is among them. It waits
// until the package compiles: a rule may well trip over half-typed code.
func reportFailure(pass *analysis.Pass, failure error) {
	if failure == nil || len(pass.TypeErrors) > 0 {
		return
	}
	for _, file := range pass.Files {
		pass.ReportRangef(file.Name, "%v", failure)
	}
}
