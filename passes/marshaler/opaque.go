package marshaler

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// isOpaque reports whether t is a struct that holds data, none of which is encoded.
func isOpaque(t types.Type) bool {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	if !ok || jsonmodel.CustomEncoding(t) || len((jsonmodel.Codec{}).Members(t)) > 0 {
		return false
	}
	hidden := false
	for i := range st.NumFields() {
		member, role := (jsonmodel.Codec{}).Field(st, i)
		if member.Tag.Skip {
			return false // its author knows how it is encoded
		}
		hidden = hidden || role == jsonmodel.Ignored && member.Var.Name() != "_" || role == jsonmodel.Inlined && isOpaqueAbove(member.Var.Type())
	}
	return hidden
}

// isOpaqueAbove reports whether an embedded struct has fields of its own.
func isOpaqueAbove(t types.Type) bool {
	st, ok := jsonmodel.Underlying(jsonmodel.Deref(t)).(*types.Struct)
	return ok && st.NumFields() > 0
}

// checkOpaque reports an encoded value of which nothing arrives.
func (c *checker) checkOpaque(v value) {
	holder := v.Holder()
	switch {
	case jsonmodel.IsError(v.Type) && holder != nil:
		c.checkErrorField(holder, v.site)
	case jsonmodel.IsError(v.Type):
		c.checkErrorValue(v)
	case isOpaque(v.Type) && !c.isBlank(v):
		c.checkOpaqueStruct(v, holder)
	}
}

// isBlank reports whether the struct at v has nothing to lose: it is a zero
// value, or an optional pointer to one whose presence is the message.
func (c *checker) isBlank(v value) bool {
	if v.isRoot() {
		return marshaling.IsZeroValue(v.site)
	}
	if holder := v.Holder(); holder != nil && c.isUnfilledList(holder) {
		return true
	}
	if v.member() == nil || !jsonmodel.IsPointer(v.member().Var.Type()) || !v.site.Codec.OmitsNil(*v.member()) {
		return false
	}
	index, blank := c.Index(), false
	for _, use := range index.Uses(v.member().Var) {
		if use.Kind != fielduse.Set {
			continue
		}
		given := use.Value
		if address, ok := given.(*ast.UnaryExpr); ok {
			given = address.X
		}
		literal, isLiteral := given.(*ast.CompositeLit)
		if blank = isLiteral && len(literal.Elts) == 0 || given != nil && index.Builtin(given) == "new"; !blank {
			return false
		}
	}
	return blank
}

// isUnfilledList recognises an optional list in a library's struct that the package never mentions.
func (c *checker) isUnfilledList(holder *jsonmodel.Path) bool {
	field := holder.Member.Var
	return jsonmodel.KindOf(field.Type()) == jsonmodel.Slice && (holder.Member.Tag.OmitEmpty || holder.Member.Tag.OmitZero) &&
		!c.Flow.Tracer().IsUsers(field.Pkg()) && len(c.Index().Uses(field)) == 0
}

func (c *checker) checkOpaqueStruct(v value, holder *jsonmodel.Path) {
	named, isNamed := types.Unalias(v.Type).(*types.Named)
	st, _ := jsonmodel.Underlying(v.Type).(*types.Struct)
	var cause types.Object = st.Field(0).Origin()
	if isNamed {
		cause = named.Obj()
	}
	var finding rule.Finding
	name, effect := c.typeName(v.Type), "{}"
	if holder == nil {
		finding.Pos, finding.End = span(v.site)
		finding.Subject = name
	} else {
		// Without a tag, a client, a lock or a logger is just along for the ride.
		member := holder.Member
		isData := member.Tag.Present || cause.Pkg() == member.Var.Pkg() && !holdsMethod(v.Type, "Lock") || isTime(st)
		if !isData || c.Flow.EncodedWhereDeclared(member.Var) || member.Var.Pkg() != c.Pkg && !c.isOurs(holder) {
			return
		}
		finding = c.atField(member.Var, v.site)
		finding.Subject = c.pathName(v.Path)
		if v.member() != nil {
			effect = fmt.Sprintf("%q:{}", member.Name)
		}
	}
	why, advice := "has no exported field", "export its fields or give it a MarshalJSON"
	if isTime(st) {
		why, advice = "does not inherit the methods of time.Time", "give it a MarshalJSON, or embed time.Time in a struct"
	} else if cause.Pkg() != c.Pkg {
		advice = "encode something else in its place"
	}
	if jsonmodel.ExportsNothing(v.Type) {
		effect = emptyObjectEffect(v.site.Codec, effect)
	} else {
		effect = "is sent as " + effect
	}
	finding.Message = fmt.Sprintf("%s %s, since %s %s; %s", c.pathName(v.Path), effect, name, why, advice)
	if holder == nil {
		finding.Message = fmt.Sprintf("%s %s, since it %s; %s", name, effect, why, advice)
	}
	c.blame(cause, finding)
}

// isOurs reports whether a member of another package's struct was meant to be encoded, or is the user's own.
func (c *checker) isOurs(holder *jsonmodel.Path) bool {
	named, ok := types.Unalias(holder.Parent.Type).(*types.Named)
	return holder.Member.Tag.Present || ok && c.Flow.Handwritten(named.Obj())
}

func isTime(st *types.Struct) bool {
	pkg := st.Field(0).Pkg()
	if pkg == nil || pkg.Path() != "time" {
		return false
	}
	clock := pkg.Scope().Lookup("Time")
	return clock != nil && types.Identical(clock.Type().Underlying(), st)
}

// emptyObjectEffect says what becomes of a struct with no members, which v1 sends as sent.
func emptyObjectEffect(codec jsonmodel.Codec, sent string) string {
	if !codec.Has(jsonmodel.LenientTypes) {
		return "makes encoding fail"
	}
	return "is sent as " + sent
}

const errorAdvice = "since errors.New and fmt.Errorf make values with no exported field; send the text from Error() instead"

// checkErrorValue reports an error that is handed to an encoder by itself, or in a list or map.
func (c *checker) checkErrorValue(v value) {
	if v.isRoot() && c.code.ErrorMayBe(v.site, func(t types.Type) bool { return !isOpaque(jsonmodel.Deref(t)) }) {
		return
	}
	sent, name := "{}", "the error"
	if keys := v.site.Keys; len(keys) > 0 && v.isRoot() {
		sent = fmt.Sprintf("%q:{}", keys[len(keys)-1])
	}
	if !v.isRoot() {
		name = "each error"
	}
	finding := rule.Finding{Subject: c.Flow.FuncName(v.site.Syntax.Pos()) + ":error"}
	finding.Pos, finding.End = span(v.site)
	finding.Message = fmt.Sprintf("%s %s, %s", name, emptyObjectEffect(v.site.Codec, sent), errorAdvice)
	if !slices.ContainsFunc(c.findings, func(other rule.Finding) bool { return other.Pos == finding.Pos }) {
		c.findings = append(c.findings, finding)
	}
	if !v.site.Direct {
		c.helpers[finding.Pos] = c.Index().Callee(v.site.Syntax)
	}
}

func (c *checker) checkErrorField(holder *jsonmodel.Path, site *flow.Site) {
	member := *holder.Member
	if c.blamed[member.Var.Origin()] || c.Flow.EncodedWhereDeclared(member.Var) {
		return
	}
	// The user's other package has judged its tagged fields by what it puts in them.
	trusted := member.Var.Pkg() != c.Pkg && !member.Tag.Present && c.isOurs(holder)
	if source := c.opaqueErrorIn(member.Var); source != nil || trusted {
		c.reportErrorField(member, c.pathName(*holder), site, source)
	}
}

// checkTaggedError reports a tagged error field that the package fills, wherever it is encoded.
func (c *checker) checkTaggedError(field rule.Field) {
	if field.Role != jsonmodel.Keyed || !field.Tag.Present || !jsonmodel.IsError(field.Var.Type()) || c.blamed[field.Var] {
		return
	}
	if jsonmodel.CustomEncoding(field.Owner) || len(c.Flow.Use(field.Var).Decodes) > 0 || !c.Flow.Handwritten(field.Var) {
		return
	}
	if source := c.opaqueErrorIn(field.Var); source != nil {
		c.reportErrorField(field.Member, field.Display, nil, source)
	}
}

func (c *checker) reportErrorField(member jsonmodel.Member, name string, site *flow.Site, source ast.Node) {
	finding := c.atField(member.Var, site)
	codec, sent := c.Flow.Codec(finding.Pos), "{}"
	if site != nil {
		codec = site.Codec
	}
	if jsonmodel.IsError(member.Var.Type()) {
		sent = fmt.Sprintf("%q:{}", member.Name)
	}
	finding.Subject = name
	finding.Message = fmt.Sprintf("%s %s, %s", name, emptyObjectEffect(codec, sent), errorAdvice)
	if source != nil {
		finding.Related = append(finding.Related, related(source.Pos(), "the error is put in here")...)
	}
	c.blame(member.Var.Origin(), finding)
}

// opaqueErrorIn returns a place that may give a field an error with no members, or nil.
func (c *checker) opaqueErrorIn(field *types.Var) ast.Node {
	index := c.Index()
	for _, use := range index.Uses(field) {
		if use.Kind == fielduse.Set && use.Value != nil && c.mayBeOpaque(use.Value, 0) ||
			use.Kind == fielduse.Deref && jsonmodel.KindOf(field.Type()) == jsonmodel.Map {
			return use.At.Node()
		}
	}
	if declared, ok := c.declared()[field.Origin()]; ok {
		st, _ := declared.Owner.Underlying().(*types.Struct)
		for _, build := range index.Builds(st) {
			if given := index.ValueIn(build.Literal, field); given != nil && c.mayBeOpaque(given, 0) {
				return given
			}
		}
	}
	return nil
}

// mayBeOpaque reports whether an expression may yield errors that have no members.
func (c *checker) mayBeOpaque(expr ast.Expr, depth int) bool {
	index, t := c.Index(), c.TypesInfo.TypeOf(expr)
	if t == nil || index.IsNil(expr) || index.IsEmpty(expr) {
		return false
	}
	if kind := jsonmodel.KindOf(t); kind == jsonmodel.Pointer || kind == jsonmodel.Struct || kind == jsonmodel.String || kind == jsonmodel.Number {
		return isOpaque(jsonmodel.Deref(t))
	}
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok || index.Callee(call) == nil {
		return !jsonmodel.CustomEncoding(t)
	}
	decl, ok := index.Decl(index.Callee(call))
	if !ok {
		return true
	}
	for cursor := range decl.Preorder((*ast.ReturnStmt)(nil)) {
		ret, _ := cursor.Node().(*ast.ReturnStmt)
		if len(ret.Results) == 0 || depth > 0 || c.mayBeOpaque(ret.Results[len(ret.Results)-1], depth+1) {
			return true
		}
	}
	return false
}
