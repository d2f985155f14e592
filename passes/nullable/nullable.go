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
	Survey:   survey,
	Run:      run,
}

// A candidate is a field whose declaration leaves null open.
type candidate struct {
	rule.Field

	kind     jsonmodel.Kind
	question question
	// sends are the encoding sites that write its nil as null.
	sends   []*flow.Site
	decodes []*flow.Site
	// codecs are all those that may encode it.
	codecs []jsonmodel.Codec
}

func run(pass *rule.Pass) []rule.Finding {
	if pass.Survey == nil {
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
	public := code.publicFields()
	var open []candidate
	reportedNames := map[*ast.Field]int{}
	for _, c := range candidates {
		c.question.public = public[c.Var]
		if !code.servesMethod(c, public[c.Var]) && !c.question.handled(pass.Survey.Of(c.Var)) {
			open = append(open, c)
			reportedNames[c.Syntax]++
		}
	}
	fixer := fixer{pass: pass, reportedNames: reportedNames, schema: known.HasSchemaMarkers(pass.Files)}
	var findings []rule.Finding
	for _, c := range open {
		finding := rule.Finding{
			Pos:     c.Ident.Pos(),
			End:     c.Ident.End(),
			Message: fmt.Sprintf("%s %s; %s", c.Display, c.effect(), fixer.advice(c)),
			Subject: c.Display,
			Fields:  []*types.Var{c.Var},
			Related: c.related(),
			Fixes:   fixer.fixes(c),
			Unless:  c.question.silences,
		}
		if c.question.isMeant(pass.Survey.Of(c.Var)) {
			finding.Message = fmt.Sprintf("%s is meant to be %s at times, but the policy is to send no null; check what its readers need before you replace it",
				c.Display, c.null())
			for i := range finding.Fixes {
				finding.Fixes[i].Change.Review = "the null is meant"
			}
		}
		findings = append(findings, finding)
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
	// A marker that lets the member be absent does not let it be null.
	intent, optional := pass.Flow.Intent(field.Var), known.IntentOf("", field.Syntax.Doc, field.Syntax.Comment).Optional
	if intent != (known.Intent{Optional: optional}) || jsonmodel.CustomEncoding(field.Owner) {
		return c, false
	}
	c.question = question{
		pointer: c.kind == jsonmodel.Pointer, collection: c.collection(), inMain: pass.Pkg.Name() == "main",
		besideCodecs: len(pass.Flow.Encodes())+len(pass.Flow.Decodes()) > 0,
		column:       known.HasStorageTag(field.StructTag), optional: optional, explained: commentMeansNull(field),
		wantsNoNull: pass.Settings.Policy == config.PolicyZero || pass.Settings.Policy == config.PolicyBlank,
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
	case c.question.optional:
		return fmt.Sprintf("is marked +optional, but its nil is sent as %s and not left out", c.null())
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
