package marshaler

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// siblings lists the members of t that a promoted method knows nothing about.
func siblings(codec jsonmodel.Codec, t types.Type, promoted jsonmodel.Method) []jsonmodel.Member {
	var lost []jsonmodel.Member
	for _, member := range codec.Members(t) {
		path := append(slices.Clip(member.Via), member.Var)
		if shared := min(len(path), len(promoted.Via)); !slices.Equal(path[:shared], promoted.Via[:shared]) {
			lost = append(lost, member)
		}
	}
	return lost
}

// checkEmbedding looks at a value whose method is promoted from an embedded
// field, and says whether v is one.
func (c *checker) checkEmbedding(v value) bool {
	promoted, ok := v.method()
	if !ok || len(promoted.Via) == 0 {
		return false
	}
	// The decoder does not take the address of a member whose type has no name.
	if _, named := types.Unalias(v.Type).(*types.Named); v.direction == known.Decode && !named && !v.isRoot() && promoted.PointerOnly {
		return true
	}
	lost := siblings(v.site.Codec, v.Type, promoted)
	switch {
	case len(lost) == 0:
		c.checkNilEmbedded(v, promoted)
	case v.direction == known.Decode && c.decodesInSteps(v.site):
	case c.reportedWhereDeclared(v.Type, promoted):
	default:
		c.reportTakeover(v.Type, promoted, lost, v.site)
	}
	return true
}

// decodesInSteps reports whether a site is one of several in an UnmarshalJSON,
// of which another may read the remaining members.
func (c *checker) decodesInSteps(site *flow.Site) bool {
	return len(c.code.Running(site)) > 0 && c.code.IsOneOfSeveral(site)
}

// brokenBothWays reports whether a struct with tagged members loses them in
// both directions, so that it is at fault whatever it is used for.
func brokenBothWays(codec jsonmodel.Codec, t types.Type) (jsonmodel.Method, bool) {
	encoder, _ := jsonmodel.EncodingMethod(t)
	decoder, _ := jsonmodel.DecodingMethod(t)
	if len(encoder.Via) == 0 || len(decoder.Via) == 0 || encoder.Via[0] != decoder.Via[0] || encoder.PointerOnly {
		return encoder, false
	}
	return encoder, slices.ContainsFunc(siblings(codec, t, encoder), func(m jsonmodel.Member) bool {
		return m.Tag.Present && len(m.Via) == 0
	})
}

func (c *checker) checkTaggedEmbedding(field rule.Field) {
	if !field.Var.Embedded() || !c.Flow.Handwritten(field.Var) {
		return
	}
	if promoted, ok := brokenBothWays(field.Codec, field.Owner); ok && promoted.Via[0].Origin() == field.Var {
		c.reportTakeover(field.Owner, promoted, siblings(field.Codec, field.Owner, promoted), nil)
	}
}

// reportedWhereDeclared reports whether the package that declares t has the finding.
func (c *checker) reportedWhereDeclared(t types.Type, promoted jsonmodel.Method) bool {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == c.Pkg || named.Obj().Pkg() != promoted.Via[0].Pkg() || !c.Flow.Handwritten(named.Obj()) {
		return false
	}
	_, broken := brokenBothWays(jsonmodel.Codec{}, t)
	return broken
}

func (c *checker) reportTakeover(t types.Type, promoted jsonmodel.Method, lost []jsonmodel.Member, site *flow.Site) {
	// The fault lies in the innermost struct that has something to lose.
	for len(promoted.Via) > 1 {
		inner, rest := jsonmodel.Deref(promoted.Via[0].Type()), jsonmodel.Method{Func: promoted.Func, Via: promoted.Via[1:]}
		innerLost := siblings(jsonmodel.Codec{}, inner, rest)
		if len(innerLost) == 0 {
			break
		}
		if c.reportedWhereDeclared(inner, rest) {
			return
		}
		t, promoted, lost = inner, rest, innerLost
	}
	embedded, owner := promoted.Via[0], c.typeName(t)
	finding := c.atField(embedded, site)
	advice := "name the field, or give " + owner + " its own " + promoted.Func.Name()
	if field, ok := c.editable(embedded); ok && site != nil && !sameOrigin(field.Owner, t) {
		// t is defined from a struct that has its own method, and inherits only the embedded one.
		finding.Pos, finding.End = span(site)
		finding.Related, advice = nil, "name the field"
	}
	finding.Subject = owner + "." + embedded.Name()
	if _, named := types.Unalias(t).(*types.Named); !named {
		owner, advice = "the struct", "name the field, or embed a type without methods"
	}
	effect := "sent"
	if strings.HasPrefix(promoted.Func.Name(), "Unmarshal") {
		effect = "read"
	}
	finding.Message = fmt.Sprintf("%s takes %s from the embedded %s, so %s never %s; %s",
		owner, promoted.Func.Name(), c.typeName(embedded.Type()), listKeys(lost), effect, advice)
	c.blame(embedded.Origin(), finding)
}

func sameOrigin(declared, t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	_, declaredIsNamed := declared.(*types.Named)
	return !ok || !declaredIsNamed || named.Origin() == declared
}

// listKeys returns the keys and the verb that agrees with them.
func listKeys(members []jsonmodel.Member) string {
	first := strconv.Quote(members[0].Name)
	switch len(members) {
	case 1:
		return first + " is"
	case 2:
		return fmt.Sprintf("%s and %q are", first, members[1].Name)
	}
	return fmt.Sprintf("%s and %d other members are", first, len(members)-1)
}

// checkNilEmbedded reports a promoted method that is called on an embedded pointer that is nil.
func (c *checker) checkNilEmbedded(v value, promoted jsonmodel.Method) {
	embedded := promoted.Via[0]
	if !jsonmodel.IsPointer(embedded.Type()) || c.blamed[embedded.Origin()] || !c.needsReceiver(promoted, v.direction) {
		return
	}
	owner := c.typeName(v.Type)
	finding := c.atField(embedded, v.site)
	finding.Subject = owner + "." + embedded.Name()
	when := "decoding into it"
	// A decoder makes the elements of lists and maps, and what pointer members point to.
	if v.direction == known.Encode || v.isRoot() || v.member() != nil && !jsonmodel.IsPointer(v.member().Var.Type()) {
		build, ok := c.leftNil(v, embedded)
		if !ok {
			return
		}
		finding.Related = append(finding.Related, related(build.At.Node().Pos(), embedded.Name()+" is left nil here")...)
	}
	if v.direction == known.Encode {
		when = "encoding it"
	}
	finding.Message = fmt.Sprintf("%s takes %s from the embedded *%s, which is left nil, so %s panics; name the field, or embed a value",
		owner, promoted.Func.Name(), c.typeName(embedded.Type()), when)
	c.blame(embedded.Origin(), finding)
}

// needsReceiver reports whether a promoted method panics when the embedded pointer is nil.
func (c *checker) needsReceiver(promoted jsonmodel.Method, direction known.Direction) bool {
	if len(promoted.Via) > 1 || !jsonmodel.IsPointer(promoted.Func.Signature().Recv().Type()) {
		return true
	}
	if own, ok := c.methods[promoted.Func.Origin()]; ok {
		return own.NeedsReceiver()
	}
	return direction == known.Decode // there is nowhere to put the result
}

// leftNil finds a place that builds the value at v without the embedded pointer, and may not set it later.
func (c *checker) leftNil(v value, embedded *types.Var) (fielduse.Build, bool) {
	index := c.Index()
	st, ok := jsonmodel.Underlying(v.Type).(*types.Struct)
	omitted := v.member() != nil && v.member().Tag.OmitZero
	if !ok || omitted || slices.ContainsFunc(index.Uses(embedded), func(use fielduse.Use) bool {
		return v.direction == known.Encode && use.Kind == fielduse.Test && use.Func != nil && use.Func.Recv == nil
	}) {
		return fielduse.Build{}, false
	}
	for _, build := range index.Builds(st) {
		given := index.ValueIn(build.Literal, embedded)
		if (given == nil || index.IsNil(given)) && c.mayReach(build, v) && !c.setLater(build, embedded, v) {
			return build, true
		}
	}
	return fielduse.Build{}, false
}

// mayReach reports whether a value that is built may be the one at v.
func (c *checker) mayReach(build fielduse.Build, v value) bool {
	if v.direction == known.Decode {
		return v.site.Arg != nil && build.Holder != nil && c.Index().RootVar(v.site.Arg) == build.Holder
	}
	if len(build.Parts) > 0 && len(c.Flow.Use(build.Parts[0]).Encodes) == 0 || build.Holder != nil && build.Holder.Name() == "_" {
		return false
	}
	switch parent := fielduse.Outermost(build.At).Parent().Node().(type) {
	case *ast.ReturnStmt:
		// A zero value that goes with an error is not used.
		return len(parent.Results) == 1 || c.Index().IsNil(parent.Results[len(parent.Results)-1])
	case *ast.BinaryExpr:
		return false
	}
	return true
}

// setLater reports whether the embedded pointer, or something that holds it, is sure to be set after the build.
func (c *checker) setLater(build fielduse.Build, embedded *types.Var, v value) bool {
	index, start := c.Index(), build.At.Node().Pos()
	conditional := 0
	for _, variable := range append([]*types.Var{embedded, build.Holder}, build.Parts...) {
		if variable == nil {
			continue
		}
		for _, use := range index.Uses(variable) {
			pos := use.At.Node().Pos()
			tooLate := astquery.Within(v.site.Syntax, pos) || v.direction == known.Decode && pos > v.site.Syntax.Pos()
			if _, inLiteral := use.Literal(); inLiteral || pos <= start || tooLate {
				continue
			}
			switch sameFunc := use.Func == fielduse.FuncOf(build.At); {
			case use.Kind != fielduse.Set && use.Kind != fielduse.Address:
			case sameFunc && use.Kind == fielduse.Set && fielduse.Conditional(use.At, start):
				conditional++
			default:
				return true
			}
		}
	}
	// Two conditional assignments may be the two arms of one branch.
	return conditional > 1
}
