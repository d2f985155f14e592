package driver

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// loadTargets loads what the job names. Files, as an editor or a Git hook
// passes them, are checked as part of their packages: the go command would take
// them for a package of their own, which seldom compiles.
func (j *job) loadTargets(ctx context.Context) (*load.Graph, error) {
	request := load.Request{Patterns: slices.Clone(j.patterns), Rest: true, Tests: func(dir, importPath string) bool {
		settings, err := j.resolver.Package(config.Package{Dir: dir, ImportPath: importPath})
		return err == nil && settings.Test
	}}
	for _, file := range j.files {
		if dir := filepath.Dir(file); !slices.Contains(request.Patterns, dir) {
			request.Patterns, j.implied[dir] = append(request.Patterns, dir), true
		}
	}
	graph, err := j.loader.Load(ctx, request)
	if err != nil {
		return nil, err
	}
	for _, err := range graph.Unmatched {
		if failed, ok := errors.AsType[*load.PatternError](err); !ok || !j.implied[failed.Pattern] {
			j.unmatched = append(j.unmatched, err)
		} else if root, isTree := strings.CutSuffix(failed.Pattern, "..."); isTree {
			name := j.asPattern(filepath.Clean(root))
			j.skip(check.OtherBuild, name, "", "the module in %s has no package for this build, and was not checked", name)
		}
	}
	j.partial = map[string]bool{}
	for _, file := range j.files {
		dir := filepath.Dir(file)
		j.partial[dir] = j.implied[dir] && !slices.ContainsFunc(graph.MatchedBy(dir), func(pattern string) bool { return pattern != dir })
	}
	return graph, nil
}

// wants reports whether the findings in a file of the named packages are asked for.
func (j *job) wants(file string) bool {
	return !j.partial[filepath.Dir(file)] || slices.Contains(j.files, file)
}

// accountForFiles notes the named files that draw no finding by design. It returns
// a job for those of each directory that are in no package of the graph, which may be nil.
func (j *job) accountForFiles(graph *load.Graph) ([]*job, error) {
	var further []*job
	for _, file := range slices.Compact(slices.Sorted(slices.Values(j.files))) {
		pkg, loaded := config.Package{Dir: filepath.Dir(file)}, false
		for _, p := range namedIn(graph, pkg.Dir) {
			pkg, loaded = packageOf(p), loaded || slices.Contains(p.Files, file)
		}
		settings, err := j.resolver.Package(pkg)
		if err != nil {
			return nil, err
		}
		switch name := source.Relative(j.dir, file); {
		case settings.Excludes(file):
			j.skip(check.Excluded, name, file, "%s is excluded, and was not checked", name)
		case strings.HasSuffix(file, "_test.go") && !settings.Test:
			j.skip(check.TestFile, name, file, "%s is a test file, and was not checked; -test checks it", name)
		case isGenerated(file):
			j.skip(check.Generated, name, file, "%s is generated, and was not checked", name)
		case !loaded:
			i := slices.IndexFunc(further, func(other *job) bool { return filepath.Dir(other.patterns[0]) == pkg.Dir })
			if i < 0 {
				i, further = len(further), append(further, j.newJob(j.loader, j.modules))
			}
			further[i].patterns, further[i].loose = append(further[i].patterns, file), true
		}
	}
	return further, nil
}

func namedIn(graph *load.Graph, dir string) []*load.Package {
	if graph == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(graph.Named), func(p *load.Package) bool { return p.Dir != dir })
}

func isGenerated(file string) bool {
	syntax, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.PackageClauseOnly|parser.ParseComments)
	return err == nil && ast.IsGenerated(syntax)
}

// accountForLoose says how files that are in no package have fared. Their errors
// would mislead by themselves, since they mostly lack only the files beside them.
func (j *job) accountForLoose(graph *load.Graph, result *check.Result) {
	names := make([]string, len(j.patterns))
	for i, file := range j.patterns {
		names[i] = source.Relative(j.dir, file)
	}
	name := strings.Join(names, ", ")
	i := slices.IndexFunc(result.Failures, func(f check.Failure) bool { return f.Broken && f.Package == graph.Named[0].Path })
	switch {
	case j.modules.Root() == "":
	case i < 0:
		j.skip(check.OtherBuild, name, j.patterns[0], "%s is in no package of this build, and was checked without the files beside it", name)
	default:
		j.unmatched = append(j.unmatched, fmt.Errorf("%s was not checked: it is in no package of this build, and does not compile alone (%s); set GOOS, GOARCH or -tags to take it in",
			name, result.Failures[i].Errors[0].Message))
		result.Failures = slices.Delete(result.Failures, i, i+1)
	}
}

func noMatch(patterns []string, reasons []error) error {
	reason := fmt.Errorf("%s matches no package that has code to check", strings.Join(patterns, " "))
	if len(reasons) > 0 {
		reason = reasons[0]
	}
	if word := patterns[0]; !strings.ContainsAny(word, `./\`) {
		if info, err := os.Stat(word); err == nil && info.IsDir() {
			return fmt.Errorf("%s is not an import path; for the directory, write ./%[1]s", word)
		}
		return fmt.Errorf("%q is neither a package nor a command; see nulljsonlint -h", word)
	}
	return reason
}
