package engine

import (
	"go/ast"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/retype"
	"github.com/nulljsonlint/nulljsonlint/internal/rule"
)

// Choose returns the fixes that a policy may apply, in order of preference:
// the policy's own, then those with no policy.
func Choose(fixes []rule.Fix, policy config.Policy) []rule.Fix {
	var own, neutral []rule.Fix
	for _, fix := range fixes {
		switch {
		case fix.Policy == "":
			neutral = append(neutral, fix)
		case serves(fix, policy):
			own = append(own, fix)
		}
	}
	return append(own, neutral...)
}

func serves(fix rule.Fix, policy config.Policy) bool {
	if policy == config.PolicyBlank && fix.Policy == config.PolicyZero && fix.Retype != nil {
		// A collection has no blank form, so the two policies agree on it.
		return fix.Retype.Wrapper == edit.WrapSlice || fix.Retype.Wrapper == edit.WrapMap
	}
	return fix.Policy == policy
}

// An Offer says which of a finding's fixes its diagnostic carries.
type Offer int

// The offers.
const (
	// OfferAll is for drivers that let a person choose. The policy's fix comes first.
	OfferAll Offer = iota
	// OfferFirst is for drivers that apply the first fix: as OfferAll, but
	// nothing where the policy has no fix.
	OfferFirst
	// OfferOne is for drivers that apply every fix at once: the policy's fix
	// alone, and only if it can be applied together with those before it.
	OfferOne
)

// A Reporter turns findings into diagnostics.
type Reporter struct {
	Offer Offer
	// CanImport reports whether a fix may make the package import a path.
	CanImport func(pass *analysis.Pass, path string) bool
}

// Diagnostics returns one diagnostic for each finding, in the same order.
func (r Reporter) Diagnostics(pass *analysis.Pass, result *Result) []analysis.Diagnostic {
	wrappers := &wrapperFixes{
		index: retype.NewIndex(retype.Package{
			Fset: pass.Fset, Files: pass.Files, Types: pass.Pkg, Info: pass.TypesInfo,
			IgnoredFiles: pass.IgnoredFiles, ReadFile: pass.ReadFile,
		}),
		path:       result.Settings.WrappersPath(),
		importable: sync.OnceValue(func() bool { return r.CanImport(pass, result.Settings.WrappersPath()) }),
	}
	diagnostics := make([]analysis.Diagnostic, len(result.Findings))
	var file *fileEdits
	for i, finding := range result.Findings {
		if syntax := flow.FileAt(pass.Files, finding.Pos); file == nil || file.syntax != syntax {
			file = newFileEdits(pass, syntax)
		}
		fixes := r.fixes(finding, file, result.Settings.Policy, wrappers)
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

func (r Reporter) fixes(finding rule.Finding, file *fileEdits, policy config.Policy, wrappers *wrapperFixes) []analysis.SuggestedFix {
	if flow.FromCgo(file.syntax) {
		return nil // the edits would be to cgo's copy of the file
	}
	var offered []analysis.SuggestedFix
	offer := func(fix rule.Fix) {
		if slices.ContainsFunc(offered, func(o analysis.SuggestedFix) bool { return o.Message == fix.Title }) {
			return
		}
		edits := fix.Edits
		if fix.Retype != nil {
			edits = wrappers.edits(file.syntax, *fix.Retype)
		}
		if len(edits) > 0 {
			offered = append(offered, analysis.SuggestedFix{Message: fix.Title, TextEdits: file.withLineEnds(edits)})
		}
	}
	for _, fix := range Choose(finding.Fixes, policy) {
		if offer(fix); r.Offer == OfferOne && len(offered) > 0 {
			return offered
		}
	}
	if r.Offer == OfferAll || len(offered) > 0 {
		for _, fix := range finding.Fixes {
			if fix.Policy != "" && !serves(fix, policy) {
				offer(fix)
			}
		}
	}
	return offered
}

// wrapperFixes resolves the Retype fixes of one package.
type wrapperFixes struct {
	index      *retype.Index
	path       string
	importable func() bool
}

func (w *wrapperFixes) edits(file *ast.File, request edit.Retype) []analysis.TextEdit {
	if !w.importable() {
		return nil
	}
	edits, ok := w.index.InFile(file, request, w.path)
	if !ok {
		return nil
	}
	return edits
}
