// Package ruletest tests one rule at a time.
package ruletest

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/engine"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Run checks a rule against the "// want" comments of packages under
// testdata/src, and its fixes against their .golden files. A golden file has a
// section for each title of a fix, or no sections and all fixes at once.
//
// The packages can import the real nulljson. A package whose path begins with
// a host name stands for a dependency, and is not analysed.
func Run(t *testing.T, r rule.Rule, patterns ...string) {
	t.Helper()
	RunWith(t, r, Options{}, patterns...)
}

// Options vary a Run.
type Options struct {
	Values config.Values
	// OneFix keeps only the fix that the policy picks, so that a golden file
	// without sections shows the whole result of -fix.
	OneFix bool
	// NoFixes checks the findings alone, and needs no golden file.
	NoFixes bool
	// EachPlace keeps the findings of a group apart.
	EachPlace bool
}

// RunWith is Run with options.
func RunWith(t *testing.T, r rule.Rule, opts Options, patterns ...string) {
	t.Helper()
	if err := lightenLoading(); err != nil {
		t.Fatal(err)
	}
	gopath := newGOPATH(t)
	faults, err := check(t.Context(), gopath, newAnalyzer(r, opts, gopath), !opts.NoFixes, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range faults {
		t.Error(strings.ReplaceAll(fault, gopath, "testdata"))
	}
	if testing.Short() || len(faults) > 0 {
		return
	}
	// The same again with all dependencies from source, as some drivers load them. This also keeps check honest.
	if opts.NoFixes {
		analysistest.Run(t, gopath, newAnalyzer(r, opts, gopath), patterns...)
	} else {
		analysistest.RunWithSuggestedFixes(t, gopath, newAnalyzer(r, opts, gopath), patterns...)
	}
}

func newAnalyzer(r rule.Rule, opts Options, gopath string) *analysis.Analyzer {
	reporter := engine.Reporter{EachPlace: opts.EachPlace, CanImport: func(*analysis.Pass, string) bool { return true }}
	if opts.OneFix {
		reporter.Offer = engine.OfferOne
	}
	rules := []rule.Rule{r}
	opts.Values.Enable, opts.Values.UnsafeFixes = engine.Names(rules), new(true)
	return engine.New(engine.Options{
		Rules:    rules,
		Resolver: config.NewResolver(&opts.Values, engine.Names(rules)),
		Owns: func(pass *analysis.Pass) bool {
			first, _, _ := strings.Cut(pass.Pkg.Path(), "/")
			return strings.HasPrefix(engine.Dir(pass), gopath) && !strings.Contains(first, ".")
		},
		Report: func(pass *analysis.Pass, result *engine.Result) {
			for _, diagnostic := range reporter.Diagnostics(pass, result) {
				pass.Report(diagnostic)
			}
		},
	})
}

// lightenLoading halves what analysistest spends on the standard library, which it type-checks anew for each run.
var lightenLoading = sync.OnceValue(func() error {
	debug.SetGCPercent(400)
	return os.Setenv("CGO_ENABLED", "0")
})

// newGOPATH copies testdata/src and package nulljson into one tree.
func newGOPATH(t *testing.T) string {
	t.Helper()
	workDir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	gopath, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	root, src := config.ModuleRoot(workDir), filepath.Join(gopath, "src")
	if err := os.CopyFS(src, os.DirFS(filepath.Join(root, "testdata", "src"))); err != nil {
		t.Fatal(err)
	}
	wrappers := filepath.Join(src, filepath.FromSlash(config.DefaultWrappers))
	if err := os.CopyFS(wrappers, os.DirFS(filepath.Join(root, "nulljson"))); err != nil {
		t.Fatal(err)
	}
	return gopath
}
