package lostvalue

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports values that an omit option drops although they mean something,
// and default tags that nothing applies.
var Rule = rule.Rule{
	Name:    "lostvalue",
	Preset:  config.PresetBugs,
	Summary: "an omit option drops a false, 0 or empty list that matters, or nothing applies a default tag",
	Doc:     doc,
	Run:     run,
}

type checker struct {
	pass  *rule.Pass
	index *fielduse.Index
	// declared holds the package's fields, except those in generated files.
	declared    map[*types.Var]rule.Field
	decodeCalls map[*ast.CallExpr]bool
	presets     map[*flow.Site]map[*types.Var]ast.Expr
}

func run(pass *rule.Pass) []rule.Finding {
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	c := &checker{
		pass:        pass,
		index:       pass.Index(),
		declared:    map[*types.Var]rule.Field{},
		decodeCalls: map[*ast.CallExpr]bool{},
		presets:     map[*flow.Site]map[*types.Var]ast.Expr{},
	}
	generated := map[*ast.File]bool{}
	for _, file := range pass.Files {
		generated[file] = flow.Generated(file)
	}
	fields := pass.Fields()
	for _, field := range fields {
		if !generated[field.File] {
			c.declared[field.Var] = field
		}
	}
	for _, site := range pass.Flow.Decodes() {
		c.decodeCalls[site.Syntax] = true
	}

	findings := c.defaultTags(fields)
	for _, v := range c.index.Fields() {
		if finding, ok := c.wrappedZero(v); ok {
			findings = append(findings, finding)
		}
		if finding, ok := c.pointedAtEmpty(v); ok {
			findings = append(findings, finding)
		}
		f, ok := c.omitting(v)
		if !ok || slices.ContainsFunc(findings, func(done rule.Finding) bool { return done.Fields[0] == v }) {
			continue
		}
		if finding, ok := c.replacedByDefault(f); ok {
			findings = append(findings, finding)
		} else if finding, ok := c.droppedByProtojson(f); ok {
			findings = append(findings, finding)
		} else if finding, ok := c.setOnPurpose(f); ok {
			findings = append(findings, finding)
		}
	}
	for _, finding := range c.flagsOfCallers() {
		if !slices.ContainsFunc(findings, func(done rule.Finding) bool { return done.Fields[0] == finding.Fields[0] }) {
			findings = append(findings, finding)
		}
	}
	return findings
}

// An omitter is a field whose omit option drops a value other than nil.
type omitter struct {
	fielduse.Declaration

	kind jsonmodel.Kind
	// option is the one that does the dropping.
	option string
	sites  flow.Use
}

// omitting describes a field that the package sets, if it is an omitter.
func (c *checker) omitting(v *types.Var) (omitter, bool) {
	if !v.Exported() || !droppable(jsonmodel.KindOf(v.Type())) {
		return omitter{}, false
	}
	uses := c.index.Uses(v)
	i := slices.IndexFunc(uses, func(use fielduse.Use) bool { return use.Kind == fielduse.Set })
	if i < 0 {
		return omitter{}, false
	}
	declaration, ok := c.index.DeclarationOf(v, uses[i])
	if !ok {
		return omitter{}, false
	}
	return c.omitterOf(declaration, c.pass.Flow.Codec(uses[i].At.Node().Pos()))
}

func droppable(kind jsonmodel.Kind) bool {
	return kind == jsonmodel.Bool || kind == jsonmodel.Number || kind == jsonmodel.String ||
		kind == jsonmodel.Slice || kind == jsonmodel.Map
}

func (c *checker) omitterOf(d fielduse.Declaration, codec jsonmodel.Codec) (omitter, bool) {
	f := omitter{Declaration: d, kind: jsonmodel.KindOf(d.Var.Type())}
	if d.Role != jsonmodel.Keyed || !d.Tag.OmitEmpty && !d.Tag.OmitZero || !droppable(f.kind) ||
		jsonmodel.CustomEncoding(d.Owner) {
		return f, false
	}
	f.sites = c.pass.Flow.Use(d.Var)
	if len(f.sites.Encodes) > 0 {
		codec = f.sites.Encodes[0].Codec
	}
	switch {
	case !codec.Knows(jsonmodel.LegacyOmitEmpty) && !d.Tag.OmitZero && !f.collection() && f.kind != jsonmodel.String:
	case f.collection():
		// Without omitzero, omitempty is the only way to leave out nil, and what nullable's fix writes.
		f.option = jsonmodel.OptionOmitEmpty
		_, wrapper := known.WrapperOf(d.Var.Type())
		return f, d.Tag.OmitEmpty && !wrapper && codec.HonoursOmitZero() && c.mayUseOmitZero(f)
	case d.Tag.OmitEmpty && codec.OmitEmptyDropsZero(d.Var.Type()):
		f.option = jsonmodel.OptionOmitEmpty
	case d.Tag.OmitZero && codec.HonoursOmitZero() && !jsonmodel.HasIsZero(d.Var.Type()):
		f.option = jsonmodel.OptionOmitZero
	}
	return f, f.option != ""
}

func (c *checker) mayUseOmitZero(f omitter) bool {
	field, ours := c.declared[f.Var.Origin()]
	return (!ours || field.Codec.HonoursOmitZero()) &&
		!slices.ContainsFunc(f.sites.Encodes, func(site *flow.Site) bool { return !site.Codec.HonoursOmitZero() })
}

func (f omitter) collection() bool { return f.kind == jsonmodel.Slice || f.kind == jsonmodel.Map }

// dropped is the member that the option leaves out.
func (f omitter) dropped() string {
	zeros := map[jsonmodel.Kind]string{
		jsonmodel.Bool: "false", jsonmodel.Number: "0", jsonmodel.String: `""`, jsonmodel.Slice: "[]", jsonmodel.Map: "{}",
	}
	if t := f.Var.Type(); droppable(jsonmodel.KindOf(t)) && jsonmodel.CustomEncoding(t) {
		return fmt.Sprintf("%q", f.Name) // its method decides how zero is spelled
	}
	zero := zeros[f.kind]
	if f.Tag.String && (f.kind == jsonmodel.Bool || f.kind == jsonmodel.Number) {
		zero = `"` + zero + `"`
	}
	return fmt.Sprintf("%q:%s", f.Name, zero)
}

// finding reports an omitter at its declaration, or at the evidence if the
// declaration is not the user's to change here.
func (c *checker) finding(f omitter, evidence ast.Node, remark string) rule.Finding {
	finding := rule.Finding{Pos: evidence.Pos(), End: evidence.End(), Subject: c.subject(f), Fields: []*types.Var{f.Var.Origin()}}
	field, ours := c.declared[f.Var.Origin()]
	if !ours {
		return finding
	}
	finding.Pos, finding.End = field.Ident.Pos(), field.Ident.End()
	finding.Related = append(finding.Related, fielduse.Note(evidence, remark))
	if fix, ok := c.keepValue(f, field); ok {
		finding.Fixes = []rule.Fix{fix}
	}
	return finding
}

func (c *checker) subject(f omitter) string {
	if field, ours := c.declared[f.Var.Origin()]; ours {
		return field.Display
	}
	return cmp.Or(fielduse.TypeName(f.Owner), "struct") + "." + f.Var.Name()
}

// keepValue makes the fix that sends the dropped value, unless values that
// leave the field unset would start to send it too.
func (c *checker) keepValue(f omitter, field rule.Field) (rule.Fix, bool) {
	fix := rule.Fix{Title: fmt.Sprintf("Remove %s: send %s", f.option, f.dropped())}
	fix.Change = safety.Change{Before: safety.Absent, After: f.dropped(), Effects: safety.Rewrites | safety.Retags, Fields: []*types.Var{field.Var}}
	change := edit.RemoveOption(f.option)
	keepsNil := f.collection() || jsonmodel.IsPointer(f.Var.Type())
	switch {
	case known.HasSchemaMarkers(c.pass.Files), jsonmodel.IsPointer(f.Var.Type()) && (jsonmodel.HasIsZero(f.Var.Type()) || !c.mayUseOmitZero(f)):
		return fix, false
	case keepsNil && !f.Tag.OmitZero:
		fix.Title = fmt.Sprintf("Use omitzero: send %s, and leave out only nil", f.dropped())
		change = edit.ReplaceOption(f.option, jsonmodel.OptionOmitZero)
	case !keepsNil && (f.Tag.OmitEmpty && f.Tag.OmitZero || !c.alwaysSet(f)):
		return fix, false
	}
	var ok bool
	fix.Edits, ok = c.pass.NameTagEdits(field, change)
	return fix, ok
}

// alwaysSet reports whether every value of the struct gives the field a value.
// Importers may build an exported update with the field left out, to leave it alone.
func (c *checker) alwaysSet(f omitter) bool {
	st, ok := f.Owner.Underlying().(*types.Struct)
	name := fielduse.TypeName(f.Owner)
	if !ok || ast.IsExported(name) && len(f.sites.Decodes) == 0 && st.NumFields() > 1 && c.pass.Pkg.Name() != "main" {
		return false
	}
	return !slices.ContainsFunc(c.index.Builds(st), func(b fielduse.Build) bool {
		return c.index.Fills(b, f.Var, func(call *ast.CallExpr) bool { return c.decodeCalls[call] }) == fielduse.Unfilled
	})
}

func (f omitter) advice() string {
	if f.collection() {
		return "tag it omitzero in place of omitempty"
	}
	return "make the field a pointer, or remove " + f.option
}
