package rule

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// CodecsOf lists the codecs that the package encodes f with, or else decodes it
// with, or else the one of the settings. Their Go version is that of f's file.
func (p *Pass) CodecsOf(f Field) []jsonmodel.Codec {
	use := p.Flow.Use(f.Var)
	sites := use.Encodes
	if len(sites) == 0 {
		sites = use.Decodes
	}
	if len(sites) == 0 {
		return []jsonmodel.Codec{f.Codec}
	}
	var codecs []jsonmodel.Codec
	for _, site := range sites {
		if codec := site.Codec.In(f.Codec.GoVersion); !slices.Contains(codecs, codec) {
			codecs = append(codecs, codec)
		}
	}
	return codecs
}

// TypeName spells t for a message, with packages under their names.
func (p *Pass) TypeName(t types.Type) string {
	if _, anonymous := t.(*types.Struct); anonymous {
		return "struct"
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		if pkg == p.Pkg {
			return ""
		}
		return pkg.Name()
	})
}

// PathName spells a path from the value at a site, as in "db.User.Owner.Bio".
func (p *Pass) PathName(site *flow.Site, path jsonmodel.Path) string {
	root, ok := jsonmodel.Innermost(site.Type, func(types.Type) bool { return false })
	if _, named := root.(*types.Named); !ok || !named {
		return path.String()
	}
	return p.TypeName(root) + "." + path.String()
}

// FindingAt starts a finding on the value at a site.
func FindingAt(site *flow.Site) Finding {
	if site.Arg != nil {
		return Finding{Pos: site.Arg.Pos(), End: site.Arg.End()}
	}
	return Finding{Pos: site.Syntax.Pos(), End: site.Syntax.End()}
}

// FindingOn starts a finding on the declaration of a field.
func FindingOn(f Field) Finding {
	return Finding{Pos: f.Ident.Pos(), End: f.Syntax.End(), Subject: f.Display, Fields: []*types.Var{f.Var}}
}

// AndOthers ends a message about one field that stands for n more.
func AndOthers(n int) string {
	switch n {
	case 0:
		return ""
	case 1:
		return "; the same goes for 1 more field"
	}
	return "; the same goes for " + strconv.Itoa(n) + " more fields"
}

// InTest reports whether pos is in a test file.
func (p *Pass) InTest(pos token.Pos) bool {
	return strings.HasSuffix(p.Fset.Position(pos).Filename, "_test.go")
}

// Reportable drops the sites in generated and excluded files, and puts those in
// test files last. A rule that reports a cause's first site thus picks one that shows.
func (p *Pass) Reportable(sites []*flow.Site) []*flow.Site {
	var regular, tests []*flow.Site
	var file *ast.File
	var hidden, test bool
	for _, site := range sites {
		if pos := site.Syntax.Pos(); file == nil || pos < file.FileStart || pos > file.FileEnd {
			if file = p.FileAt(pos); file == nil {
				continue
			}
			name := p.Fset.Position(file.Package).Filename
			hidden = flow.Generated(file) || p.Settings.Excludes(name)
			test = strings.HasSuffix(name, "_test.go")
		}
		switch {
		case hidden:
		case test:
			tests = append(tests, site)
		default:
			regular = append(regular, site)
		}
	}
	return append(regular, tests...)
}
