package lostvalue

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strconv"
	"sync"
	"time"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// defaultTags reports the decoded fields whose default tag nothing applies, and
// those where it is applied and takes the place of a zero that was left out.
func (c *checker) defaultTags(fields []rule.Field) []rule.Finding {
	var findings []rule.Finding
	readsTags := sync.OnceValue(c.readsDefaultTags)
	for _, field := range fields {
		value, ok := known.DefaultTag(field.StructTag)
		if !ok || field.Role != jsonmodel.Keyed || spellsZero(value, field.Var.Type()) {
			continue
		}
		sites := c.pass.Flow.Use(field.Var)
		switch {
		case len(sites.Decodes) == 0:
		case readsTags() || slices.ContainsFunc(sites.Decodes, func(site *flow.Site) bool { return site.Defaulted }):
			if finding, ok := c.replacedByTag(field, value); ok {
				findings = append(findings, finding)
			}
		case !c.suppliedOtherwise(field, sites.Decodes):
			findings = append(findings, rule.Finding{
				Pos: field.Ident.Pos(),
				End: field.Ident.End(),
				Message: fmt.Sprintf("%s stays at its zero value after decoding {}, since nothing applies default:%q; set the default before decoding",
					field.Display, value),
				Subject: field.Display,
				Fields:  []*types.Var{field.Var},
				Related: []analysis.RelatedInformation{fielduse.Note(sites.Decodes[0].Syntax, "decoded here")},
			})
		}
	}
	return findings
}

func spellsZero(value string, t types.Type) bool {
	if kind := jsonmodel.KindOf(t); kind == jsonmodel.String || kind == jsonmodel.Pointer {
		return kind == jsonmodel.Pointer && (value == "null" || value == "nil")
	}
	if number, err := strconv.ParseFloat(value, 64); err == nil {
		return number == 0
	}
	if duration, err := time.ParseDuration(value); err == nil {
		return duration == 0
	}
	return slices.Contains([]string{"false", "null", "nil", "[]", "{}"}, value)
}

func (c *checker) replacedByTag(field rule.Field, value string) (rule.Finding, bool) {
	f, ok := c.omitterOf(fielduse.Declaration{Member: field.Member, Role: field.Role, Owner: field.Owner}, field.Codec)
	// A framework that applies defaults takes omitempty to mean that the member is optional.
	if !ok || len(f.sites.Encodes) == 0 || !c.zeroIsAValue(f) ||
		slices.ContainsFunc(f.sites.Decodes, func(site *flow.Site) bool { return site.Arg == nil }) {
		return rule.Finding{}, false
	}
	// A default that comes afterwards replaces any zero, sent or not, so omitempty is not the cause.
	i := slices.IndexFunc(f.sites.Decodes, func(site *flow.Site) bool { return site.DefaultedFirst && existsBefore(site, field.Var) })
	if i < 0 {
		return rule.Finding{}, false
	}
	finding := c.finding(f, f.sites.Decodes[i].Syntax, "decoded here")
	finding.Message = roundTripMessage(finding.Subject, f, strconv.Quote(value))
	return finding, true
}

// existsBefore reports whether a field is in a decoder's target from the start, and
// not behind a pointer, a list or a map that only decoding fills.
func existsBefore(site *flow.Site, field *types.Var) bool {
	found := false
	(&jsonmodel.Walker{Codec: site.Codec}).Values(jsonmodel.Deref(site.Type), func(at jsonmodel.Path) bool {
		found = found || at.Member != nil && at.Member.Var.Origin() == field.Origin()
		return jsonmodel.KindOf(at.Type) == jsonmodel.Struct
	})
	return found
}

// readsDefaultTags reports whether the package calls a library that applies the tags, or looks them up itself.
func (c *checker) readsDefaultTags() bool {
	for cursor := range c.index.Root().Preorder((*ast.CallExpr)(nil)) {
		call, _ := cursor.Node().(*ast.CallExpr)
		fn := c.index.Callee(call)
		if known.AppliesDefaults(fn) {
			return true
		}
		if fn == nil || fn.Signature().Recv() == nil || len(call.Args) != 1 ||
			!jsonmodel.IsNamed(fn.Signature().Recv().Type(), "reflect", "StructTag") {
			continue
		}
		if key := c.pass.TypesInfo.Types[call.Args[0]].Value; key == nil || constant.StringVal(key) == "default" {
			return true
		}
	}
	return false
}

// suppliedOtherwise reports whether code may give the field its default, so that the tag only documents it.
func (c *checker) suppliedOtherwise(field rule.Field, decodes []*flow.Site) bool {
	if jsonmodel.CustomDecoding(field.Owner) || slices.ContainsFunc(c.index.Uses(field.Var), func(use fielduse.Use) bool {
		_, tested := c.index.BranchesOf(use.At)
		_, inLiteral := use.Literal()
		isFlag := jsonmodel.KindOf(field.Var.Type()) == jsonmodel.Bool
		return use.Kind == fielduse.Address || use.Kind == fielduse.Set && !inLiteral ||
			!isFlag && (tested || c.hasFallback(use))
	}) {
		return true
	}
	return slices.ContainsFunc(decodes, func(site *flow.Site) bool { return c.filledElsewhere(field, site) })
}

// hasFallback recognises cmp.Or(x.F, 3), and a pointer given to a function that tests it.
func (c *checker) hasFallback(use fielduse.Use) bool {
	call, ok := use.At.Parent().Node().(*ast.CallExpr)
	if !ok {
		return false
	}
	fn := c.index.Callee(call)
	return use.Kind == fielduse.Test || fn != nil && fn.FullName() == "cmp.Or"
}

// filledElsewhere reports whether a decode's target starts with a value for
// the field, or passes through code that is out of sight and may fill it.
func (c *checker) filledElsewhere(field rule.Field, site *flow.Site) bool {
	if _, ok := c.presetsOf(site)[field.Var]; ok {
		return true
	}
	var target *types.Var
	if site.Arg != nil {
		target = c.index.RootVar(site.Arg)
	}
	if target == nil {
		return false
	}
	initial, known := c.index.Initial(target)
	if !known {
		return ast.IsExported(fielduse.TypeName(field.Owner)) || c.setInLiteral(field)
	}
	if call, ok := initial.(*ast.CallExpr); ok && c.index.Builtin(call) == "" {
		if _, ours := c.index.Decl(c.index.Callee(call)); !ours {
			return true
		}
	}
	if initial != nil && c.setInLiteral(field) {
		return true
	}
	return slices.ContainsFunc(c.index.Uses(target), func(use fielduse.Use) bool {
		at := use.At
		if use.Kind == fielduse.Address {
			at = at.Parent()
		} else if jsonmodel.KindOf(target.Type()) != jsonmodel.Pointer {
			return false
		}
		call, ok := at.Parent().Node().(*ast.CallExpr)
		return ok && !c.decodeCalls[call] && c.mayFill(call)
	})
}

func (c *checker) setInLiteral(field rule.Field) bool {
	return slices.ContainsFunc(c.index.Uses(field.Var), func(use fielduse.Use) bool { return use.Kind == fielduse.Set })
}

// mayFill reports whether a call that is handed a pointer could apply its tags.
func (c *checker) mayFill(call *ast.CallExpr) bool {
	fn := c.index.Callee(call)
	if fn == nil {
		return c.index.Builtin(call) == ""
	}
	if _, validates := known.ValidatorCall(fn); validates || known.OnlyReads(fn) ||
		slices.ContainsFunc(c.pass.Flow.Encodes(), func(site *flow.Site) bool { return site.Syntax == call }) {
		return false
	}
	_, ours := c.index.Decl(fn)
	return !ours || slices.ContainsFunc(slices.Collect(fn.Signature().Params().Variables()), func(param *types.Var) bool {
		return types.IsInterface(param.Type()) && types.NewMethodSet(param.Type()).Len() == 0
	})
}
