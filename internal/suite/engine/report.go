package engine

import (
	"go/ast"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/retype"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// An Offer says which of a finding's fixes its diagnostic carries.
type Offer int

// The offers.
const (
	// OfferAll is for drivers that let a person choose. The policy's fix comes first.
	OfferAll Offer = iota
	// OfferFirst is for drivers that apply the first fix: as OfferAll, but
	// nothing where the policy has no fix that may be applied unseen.
	OfferFirst
	// OfferOne is for drivers that apply every fix at once: that fix alone,
	// and only if it can be applied together with those before it.
	OfferOne
)

// A Reporter turns findings into diagnostics.
type Reporter struct {
	Offer Offer
	// EachPlace keeps the findings of a group apart, for a driver that accepts
	// diagnostics by their place.
	EachPlace bool
	// CanImport reports whether a fix may make the package import a path.
	CanImport func(pass *analysis.Pass, path string) bool
}

// Diagnostics returns one diagnostic for each finding or group, in the same order.
func (r Reporter) Diagnostics(pass *analysis.Pass, result *Result) []analysis.Diagnostic {
	if !r.EachPlace {
		joined := *result
		joined.Findings = join(pass.Fset, result.Findings)
		result = &joined
	}
	wrappers := &wrapperFixes{
		index: retype.NewIndex(retype.Package{
			Fset: pass.Fset, Files: pass.Files, Types: pass.Pkg, Info: pass.TypesInfo,
			IgnoredFiles: pass.IgnoredFiles, ReadFile: pass.ReadFile, Codecs: result.Settings.Codecs(),
		}),
		path:       result.Settings.WrappersPath(),
		importable: sync.OnceValue(func() bool { return r.CanImport(pass, result.Settings.WrappersPath()) }),
	}
	diagnostics := make([]analysis.Diagnostic, len(result.Findings))
	var file *fileEdits
	pending := verdicts(pass, result)
	for i, finding := range result.Findings {
		if syntax := flow.FileAt(pass.Files, finding.Pos); file == nil || file.syntax != syntax {
			file = newFileEdits(pass, syntax)
		}
		fixes := r.fixes(finding.Fixes, pending[:len(finding.Fixes)], file, result.Settings, wrappers)
		pending = pending[len(finding.Fixes):]
		if r.Offer == OfferOne && len(fixes) > 0 && !file.accept(fixes[0].TextEdits) {
			fixes = nil
		}
		diagnostics[i] = analysis.Diagnostic{
			Pos:            finding.Pos,
			End:            finding.End,
			Category:       string(finding.Rule),
			Message:        finding.Message,
			Related:        finding.Related,
			SuggestedFixes: fixes,
		}
	}
	return diagnostics
}

func (r Reporter) fixes(fixes []rule.Fix, verdicts []safety.Verdict, file *fileEdits, settings config.Settings, wrappers *wrapperFixes) []analysis.SuggestedFix {
	if flow.FromCgo(file.syntax) {
		return nil // the edits would be to cgo's copy of the file
	}
	judged := make([]JudgedFix, len(fixes))
	for i, fix := range fixes {
		judged[i] = Judged(fix, verdicts[i])
	}
	choice := Choose(judged, settings.Policy)

	var offered []analysis.SuggestedFix
	tried := map[int]bool{}
	offer := func(i int) {
		if tried[i] {
			return
		}
		tried[i] = true
		edits := fixes[i].Edits
		if len(fixes[i].Retypes) > 0 {
			edits = wrappers.edits(file.syntax, fixes[i].Retypes)
		}
		if len(edits) > 0 {
			offered = append(offered, analysis.SuggestedFix{Message: title(fixes[i], verdicts[i]), TextEdits: file.withLineEnds(edits)})
		}
	}
	for _, i := range choice.Chosen {
		if r.Offer == OfferAll || verdicts[i].Safe() || settings.UnsafeFixes {
			if offer(i); r.Offer == OfferOne && len(offered) > 0 {
				return offered
			}
		}
	}
	if r.Offer == OfferAll || len(offered) > 0 {
		for _, i := range choice.Offered {
			offer(i)
		}
	}
	return offered
}

func title(fix rule.Fix, verdict safety.Verdict) string {
	if verdict.Safe() {
		return fix.Title
	}
	return fix.Title + " (needs review: " + verdict.Reason + ")"
}

// wrapperFixes resolves the Retype fixes of one package.
type wrapperFixes struct {
	index      *retype.Index
	path       string
	importable func() bool
}

func (w *wrapperFixes) edits(file *ast.File, requests []edit.Retype) []analysis.TextEdit {
	if !w.importable() {
		return nil
	}
	edits, ok := w.index.InFile(file, requests, w.path)
	if !ok {
		return nil
	}
	return edits
}
