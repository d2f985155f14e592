package engine

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Dir returns the directory of a package's source, or "" if it has none.
func Dir(pass *analysis.Pass) string {
	for _, file := range pass.Files {
		if name := sourceName(pass.Fset, file); name != "" {
			return filepath.Dir(name)
		}
	}
	return ""
}

// sourceName returns the path of the file as the user keeps it. For cgo's
// rewrite of a file that is the original; the files that cgo and go test add
// to a package have none.
func sourceName(fset *token.FileSet, file *ast.File) string {
	tokenFile := fset.File(file.FileStart)
	if tokenFile == nil {
		return ""
	}
	name := tokenFile.Name()
	if flow.FromCgo(file) {
		original := fset.Position(file.Package).Filename
		if original == name {
			return ""
		}
		name = original
	}
	if !strings.HasSuffix(name, ".go") || strings.HasPrefix(filepath.Base(name), "_") {
		return ""
	}
	return name
}

func isTest(name string) bool { return strings.HasSuffix(name, "_test.go") }

// helpsTests reports whether a file starts a test server, writes specs, or declares a function that only a test can call.
func helpsTests(pass *analysis.Pass, file *ast.File) bool {
	return startsTestServer(pass, file) || writesSpecs(pass, file) || slices.ContainsFunc(file.Decls, func(decl ast.Decl) bool {
		fn, ok := decl.(*ast.FuncDecl)
		return ok && slices.ContainsFunc(fn.Type.Params.List, func(param *ast.Field) bool {
			t := pass.TypesInfo.TypeOf(param.Type)
			return t != nil && slices.ContainsFunc([]string{"T", "B", "TB"}, func(name string) bool {
				return jsonmodel.IsNamed(jsonmodel.Deref(t), "testing", name)
			})
		})
	})
}

func writesSpecs(pass *analysis.Pass, file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
		name := pass.TypesInfo.PkgNameOf(spec)
		return name != nil && known.IsSpecLibrary(name.Imported())
	})
}

var doubleName = regexp.MustCompile(`^(mock|fake|stub|test)|(mock|fake|test)s?$`)

// isTestDouble reports whether a whole package is there for tests. Its name alone would take in a speed test or a mock server that is a product.
func isTestDouble(pass *analysis.Pass) bool {
	return doubleName.MatchString(pass.Pkg.Name()) && slices.ContainsFunc(pass.Files, func(file *ast.File) bool {
		return !isTest(sourceName(pass.Fset, file)) && helpsTests(pass, file)
	})
}

// startsTestServer leaves out httptest's recorder, which programs use too.
func startsTestServer(pass *analysis.Pass, file *ast.File) bool {
	const httptest = "net/http/httptest"
	if !slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == strconv.Quote(httptest) }) {
		return false
	}
	for node := range ast.Preorder(file) {
		if call, ok := node.(*ast.CallExpr); ok {
			if t := pass.TypesInfo.TypeOf(call); t != nil && jsonmodel.IsNamed(jsonmodel.Deref(t), httptest, "Server") {
				return true
			}
		}
	}
	return false
}

// checkedFiles returns the set of files that may draw findings.
func checkedFiles(pass *analysis.Pass, settings config.Settings) map[*token.File]bool {
	files := map[*token.File]bool{}
	for _, file := range pass.Files {
		name := sourceName(pass.Fset, file)
		if name != "" && !flow.Generated(file) && !settings.Excludes(name) && (settings.Test || !isTest(name)) {
			files[pass.Fset.File(file.FileStart)] = true
		}
	}
	return files
}

// firstOf returns the package clause of the first file in a set that is not empty.
func firstOf(pass *analysis.Pass, files map[*token.File]bool) token.Pos {
	return pass.Files[slices.IndexFunc(pass.Files, func(file *ast.File) bool { return files[pass.Fset.File(file.FileStart)] })].Package
}

// visible returns the package as the analysis is to see it. Some drivers
// always add the test files. Unless those are asked for, what they encode and
// build must not change the findings in the other files.
func visible(pass *analysis.Pass, settings config.Settings) *analysis.Pass {
	inTest := func(pos token.Pos) bool {
		file := pass.Fset.File(pos)
		return file != nil && isTest(file.Name())
	}
	isTestFile := func(file *ast.File) bool { return inTest(file.FileStart) }
	if settings.Test || !slices.ContainsFunc(pass.Files, isTestFile) {
		return pass
	}
	info := *pass.TypesInfo
	info.InitOrder = slices.DeleteFunc(slices.Clone(info.InitOrder), func(i *types.Initializer) bool { return inTest(i.Rhs.Pos()) })
	// Rules range over these maps as well as looking things up in them.
	info.Types, info.Instances = outside(info.Types, inTest), outside(info.Instances, inTest)
	info.Defs, info.Uses = outside(info.Defs, inTest), outside(info.Uses, inTest)
	info.Selections = outside(info.Selections, inTest)

	view := *pass
	view.Files = slices.DeleteFunc(slices.Clone(pass.Files), isTestFile)
	view.TypesInfo = &info
	return &view
}

func outside[K interface {
	comparable
	ast.Node
}, V any](all map[K]V, hidden func(token.Pos) bool) map[K]V {
	kept := maps.Clone(all)
	maps.DeleteFunc(kept, func(node K, _ V) bool { return hidden(node.Pos()) })
	return kept
}
