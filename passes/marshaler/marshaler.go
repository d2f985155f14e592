package marshaler

import (
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports custom JSON methods that misfire, and values that encoding destroys.
var Rule = rule.Rule{
	Name:    "marshaler",
	Preset:  config.PresetBugs,
	Summary: "a custom JSON method that misfires, or a value that cannot survive encoding",
	Doc:     doc,
	Run:     run,
}

type checker struct {
	*rule.Pass

	code     *marshaling.Analysis
	findings []rule.Finding
	// blamed holds the fields, methods and types that already have a finding.
	blamed  map[types.Object]bool
	methods map[*types.Func]marshaling.Method
	// helpers are the user's functions to which an error is handed, by the position of its finding.
	helpers  map[token.Pos]*types.Func
	declared func() map[*types.Var]rule.Field
}

func run(pass *rule.Pass) []rule.Finding {
	c := &checker{Pass: pass, code: marshaling.New(pass.Flow), blamed: map[types.Object]bool{}, methods: map[*types.Func]marshaling.Method{}}
	c.helpers = map[token.Pos]*types.Func{}
	c.declared = sync.OnceValue(func() map[*types.Var]rule.Field {
		fields := map[*types.Var]rule.Field{}
		for _, field := range pass.Fields() {
			fields[field.Var] = field
		}
		return fields
	})
	for _, m := range marshaling.Methods(pass.Flow, jsonmodel.MarshalJSON, jsonmodel.MarshalJSONTo, jsonmodel.MarshalText,
		jsonmodel.UnmarshalJSON, jsonmodel.UnmarshalJSONFrom, jsonmodel.UnmarshalText) {
		c.methods[m.Func] = m
		c.checkRecursion(m)
		c.checkEmptyResult(m)
		c.checkValueReceiver(m)
	}
	walk(slices.DeleteFunc(pass.Reportable(pass.Flow.Encodes()), c.isUnpacked), known.Encode, func(v value) {
		if !c.checkEmbedding(v) && !c.checkSkipped(v) {
			c.checkOpaque(v)
			c.checkDuration(v)
		}
	})
	walk(pass.Reportable(pass.Flow.Decodes()), known.Decode, func(v value) {
		c.checkEmbedding(v)
		c.checkDuration(v)
	})
	for _, field := range pass.Fields() {
		c.checkTaggedEmbedding(field)
		c.checkTaggedError(field)
	}
	for _, cycle := range c.code.Cycles() {
		c.checkCycle(cycle)
	}
	rule.GroupHabits(c.findings, "the same fault is here", func(i int) habit { return c.habitOf(c.findings[i]) })
	return c.findings
}

// A habit is the findings that read alike, and lie in one function or at the calls of one helper.
type habit struct {
	message, subject string
	helper           *types.Func
}

func (c *checker) habitOf(finding rule.Finding) habit {
	if helper := c.helpers[finding.Pos]; helper != nil {
		return habit{message: finding.Message, helper: helper}
	}
	return habit{message: finding.Message, subject: finding.Subject}
}

// isUnpacked reports whether a helper takes a site's value out of a struct that
// keeps it hidden. Such a struct is a union, and its tag may well keep the value from the encoder.
func (c *checker) isUnpacked(site *flow.Site) bool {
	if site.Direct || site.Arg == nil || len(site.Keys) > 0 {
		return false
	}
	given := jsonmodel.Deref(c.TypesInfo.TypeOf(site.Arg))
	return jsonmodel.KindOf(given) == jsonmodel.Struct && !types.Identical(given, jsonmodel.Deref(site.Type))
}

// blame adds a finding, unless its cause has one.
func (c *checker) blame(cause types.Object, finding rule.Finding) {
	if !c.blamed[cause] {
		c.blamed[cause] = true
		c.findings = append(c.findings, finding)
	}
}

// editable returns the declaration of a field that the package's author can change.
func (c *checker) editable(field *types.Var) (rule.Field, bool) {
	declared, ok := c.declared()[field.Origin()]
	return declared, ok && c.Flow.Handwritten(field)
}

// atField starts a finding at a field's declaration or, if that is out of reach, at the site.
func (c *checker) atField(field *types.Var, site *flow.Site) rule.Finding {
	finding := rule.Finding{Fields: []*types.Var{field.Origin()}}
	declared, ok := c.editable(field)
	if !ok {
		finding.Pos, finding.End = span(site)
		return finding
	}
	finding.Pos, finding.End = declared.Ident.Pos(), declared.Ident.End()
	if site != nil {
		finding.Related = related(site.Syntax.Pos(), "handed to the codec here")
	}
	return finding
}

func span(site *flow.Site) (pos, end token.Pos) {
	at := rule.FindingAt(site)
	return at.Pos, at.End
}

func related(pos token.Pos, message string) []analysis.RelatedInformation {
	if !pos.IsValid() {
		return nil
	}
	return []analysis.RelatedInformation{{Pos: pos, Message: message}}
}

func replace(pos, end token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
}

// typeName names a type as briefly as a message can.
func (c *checker) typeName(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return c.typeName(t.Elem())
	case *types.Named:
		if pkg := t.Obj().Pkg(); pkg != nil && pkg != c.Pkg {
			return pkg.Name() + "." + t.Obj().Name()
		}
		return t.Obj().Name()
	case *types.Struct:
		if t.NumFields() > 0 {
			if field, ok := c.declared()[t.Field(0).Origin()]; ok {
				return field.Display[:len(field.Display)-len(field.Ident.Name)-1]
			}
		}
		return "struct"
	}
	return types.TypeString(t, (*types.Package).Name)
}

func (c *checker) methodName(fn *types.Func) string {
	return c.typeName(fn.Signature().Recv().Type()) + "." + fn.Name()
}
