package load

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/types"
	"go/version"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A Unit is a type-checked package.
type Unit struct {
	*Package

	Syntax []*ast.File
	Types  *types.Package
	Info   *types.Info
	Sizes  types.Sizes
	// Errors is empty if, and only if, the types are complete enough to analyse.
	Errors []Error

	brokenBy string
}

// An Error is a reason why a package does not compile. It may have no place.
type Error struct {
	At      source.Span
	Message string
}

// builtWith is the newest language version that this binary's go/types knows.
func builtWith() string {
	return build.Default.ReleaseTags[len(build.Default.ReleaseTags)-1]
}

// languageVersion is the version to type-check p as. Most code of a newer
// version is valid in the older one too, so that is worth a try.
func languageVersion(p *Package) string {
	if p.Module == nil {
		return ""
	}
	declared := "go" + cmp.Or(p.Module.GoVersion, "1.16") // the go command's default
	if version.Compare(version.Lang(declared), builtWith()) > 0 {
		return builtWith()
	}
	return declared
}

// VersionGap explains that the go command is newer than this binary, and
// returns "" if it is not.
func (g *Graph) VersionGap() string {
	toolchain := version.Lang(g.env.GOVERSION)
	if version.Compare(toolchain, builtWith()) <= 0 {
		return ""
	}
	return fmt.Sprintf("this binary was built with %s; if the code uses what is new in %s, build nulljsonlint with that", builtWith(), toolchain)
}

func (g *Graph) typeCheck(p *Package, outcomes map[*Package]*outcome) *Unit {
	u := &Unit{
		Package: p,
		Types:   types.NewPackage(p.Path, p.listing.Name),
		Sizes:   g.sizes,
	}
	if p.Users {
		u.Info = NewInfo()
	}
	u.Syntax, u.Errors = g.parse(p, outcomes[p].bases)
	if listErr := p.listing.Error; listErr != nil && len(u.Errors) == 0 {
		u.Errors = []Error{{Message: strings.TrimPrefix(listErr.Pos+": "+oneLine(listErr.Err), ": ")}}
	}
	// Importers can use even partial types, but type errors would only echo the errors so far.
	if typeErrors := g.checkTypes(u, outcomes); len(u.Errors) == 0 {
		u.Errors = typeErrors
	}
	for _, dep := range p.Imports {
		u.brokenBy = cmp.Or(u.brokenBy, outcomes[dep].brokenBy)
	}
	switch {
	case len(u.Errors) > 0:
		u.brokenBy = p.Path
	case u.brokenBy != "" && p.Users && hasInvalidTypes(u.Info):
		u.Errors = []Error{{Message: "it uses a broken part of " + u.brokenBy}}
	}
	return u
}

// NewInfo returns an Info that records all that analyzers may ask for.
func NewInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
}

func (g *Graph) checkTypes(u *Unit, outcomes map[*Package]*outcome) (found []Error) {
	defer func() {
		if cause := recover(); cause != nil {
			found = append(found, Error{Message: fmt.Sprint("the type checker failed: ", cause)})
		}
	}()
	conf := types.Config{
		GoVersion:        languageVersion(u.Package),
		Sizes:            u.Sizes,
		IgnoreFuncBodies: !u.Users,
		Importer:         importerFunc(func(path string) (*types.Package, error) { return g.imported(u.Package, path, outcomes) }),
		Error: func(err error) {
			typeErr, _ := errors.AsType[types.Error](err)
			// A line that starts with a tab continues the error before it.
			if !strings.HasPrefix(typeErr.Msg, "\t") && !strings.HasPrefix(typeErr.Msg, "file requires newer Go version") {
				found = append(found, Error{At: g.Locate(typeErr.Pos, typeErr.Pos), Message: oneLine(typeErr.Msg)})
			}
		},
	}
	_ = types.NewChecker(&conf, g.Fset(), u.Types, u.Info).Files(u.Syntax) // conf.Error has seen it
	slices.SortStableFunc(found, func(a, b Error) int { return a.At.Compare(b.At) })
	// What follows from a missing import would only bury it.
	if imports := slices.DeleteFunc(slices.Clone(found), func(e Error) bool { return !strings.HasPrefix(e.Message, "could not import ") }); len(imports) > 0 {
		return imports
	}
	return found
}

// hasInvalidTypes finds the holes that go/types leaves, without an error,
// where a package uses a broken declaration of another.
func hasInvalidTypes(info *types.Info) bool {
	for _, obj := range info.Uses {
		switch obj.(type) {
		case *types.PkgName, *types.Builtin, *types.Label:
		default:
			if t := obj.Type(); t == nil || t.Underlying() == types.Typ[types.Invalid] || strings.Contains(t.String(), "invalid type") {
				return true
			}
		}
	}
	return false
}

// imported returns the package that an import in from refers to.
func (g *Graph) imported(from *Package, path string, outcomes map[*Package]*outcome) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	id := cmp.Or(from.listing.ImportMap[path], path)
	if dep := g.byID[id]; dep != nil {
		if !slices.Contains(from.Imports, dep) {
			return nil, errors.New("import cycle")
		}
		return outcomes[dep].types, nil
	}
	if listing := g.listings[id]; listing != nil && listing.Error != nil {
		return nil, errors.New(oneLine(listing.Error.Err))
	}
	err, asked := g.compiled.wanted[id]
	switch {
	case !asked:
		return nil, errors.New("the build system does not list it")
	case err != nil:
		return nil, err
	}
	return g.compiled.types[id], nil
}
