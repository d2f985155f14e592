package nullable

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports fields that can be null and have no null policy.
var Rule = rule.Rule{
	Name:     "nullable",
	Preset:   config.PresetDefault,
	Summary:  "a tagged pointer, slice, map or interface field with no null policy",
	Doc:      doc,
	Fallback: true,
	Run:      run,
}

// A candidate is a field whose declaration leaves null open.
type candidate struct {
	rule.Field

	kind jsonmodel.Kind
	// sends are the encoding sites that write its nil as null.
	sends   []*flow.Site
	decodes []*flow.Site
	// codecs are all those that may encode it.
	codecs []jsonmodel.Codec
}

func run(pass *rule.Pass) []rule.Finding {
	// Code that does not compile hides the calls that would handle a field.
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	var candidates []candidate
	for _, field := range pass.Fields() {
		if c, ok := newCandidate(pass, field); ok {
			candidates = append(candidates, c)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	code := newCode(pass)
	var open []candidate
	reportedNames := map[*ast.Field]int{}
	for _, c := range candidates {
		if !code.handles(c) {
			open = append(open, c)
			reportedNames[c.Syntax]++
		}
	}
	fixer := fixer{pass: pass, reportedNames: reportedNames, schema: known.HasSchemaMarkers(pass.Files)}
	var findings []rule.Finding
	for _, c := range open {
		findings = append(findings, rule.Finding{
			Pos:     c.Ident.Pos(),
			End:     c.Ident.End(),
			Message: fmt.Sprintf("%s %s; %s", c.Display, c.effect(), fixer.advice(c)),
			Subject: c.Display,
			Fields:  []*types.Var{c.Var},
			Related: c.related(),
			Fixes:   fixer.fixes(c),
		})
	}
	return findings
}

// newCandidate reports false if the field's tag, type or struct settles what null means.
func newCandidate(pass *rule.Pass, field rule.Field) (candidate, bool) {
	t := field.Var.Type()
	c := candidate{Field: field, kind: jsonmodel.KindOf(t)}
	if !field.Tag.Present || field.Role != jsonmodel.Keyed || !c.kind.Nillable() {
		return c, false
	}
	if _, wrapper := known.WrapperOf(t); wrapper && c.kind != jsonmodel.Pointer || jsonmodel.IsRawMessage(t) {
		return c, false
	}
	if pass.Flow.Intent(field.Var) != (known.Intent{}) || jsonmodel.CustomEncoding(field.Owner) {
		return c, false
	}
	use := pass.Flow.Use(field.Var)
	c.decodes, c.codecs = use.Decodes, pass.CodecsOf(field)
	for _, site := range use.Encodes {
		if c.writesNull(site.Codec) {
			c.sends = append(c.sends, site)
		}
	}
	if len(use.Encodes) > 0 {
		return c, len(c.sends) > 0
	}
	if c.validated() {
		return c, false
	}
	// A framework that derives a schema from the type requires a member with no omit option.
	if len(use.Decodes) > 0 && !slices.ContainsFunc(use.Decodes, func(site *flow.Site) bool { return !site.Defaulted || site.Arg != nil }) {
		return c, false
	}
	decodesItself := jsonmodel.CustomDecoding(field.Owner) || c.collection() && jsonmodel.CustomDecoding(t)
	return c, !decodesItself && c.writesNull(field.Codec)
}

func (c candidate) writesNull(codec jsonmodel.Codec) bool {
	return !codec.OmitsNil(c.Member) && codec.NilAs(c.Var.Type()) == "null"
}

func (c candidate) collection() bool {
	return c.kind != jsonmodel.Pointer && c.kind != jsonmodel.Interface
}

func (c candidate) null() string { return fmt.Sprintf("%q:null", c.Name) }

func (c candidate) effect() string {
	switch {
	case len(c.sends) > 0:
		return fmt.Sprintf("is sent as %s when it is nil", c.null())
	case len(c.decodes) > 0:
		return fmt.Sprintf("is nil after decoding {%s}, and has no null policy", c.null())
	default:
		return fmt.Sprintf("has no null policy: its nil is %s in JSON", c.null())
	}
}

func (c candidate) related() []analysis.RelatedInformation {
	switch {
	case len(c.sends) > 0:
		return []analysis.RelatedInformation{fielduse.Note(c.sends[0].Syntax, "encoded here")}
	case len(c.decodes) > 0:
		return []analysis.RelatedInformation{fielduse.Note(c.decodes[0].Syntax, "decoded here")}
	default:
		return nil
	}
}
