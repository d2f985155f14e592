package rawmessage

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A source is where bytes that may be empty come from.
type source struct {
	pos token.Pos
	// when completes "encoding fails": it is empty if the bytes always are.
	when string
}

// firstSource returns the first of the origins that is seen to be empty. The
// fields in seen have been looked into.
func (c *checker) firstSource(origins []trace.Empty, seen map[*types.Var]bool) (source, bool) {
	for _, origin := range origins {
		switch {
		case origin.Cause == trace.EmptyField:
			if found, ok := c.inField(origin.Field, seen); ok {
				return found, true
			}
		case origin.Cause == trace.EmptyCopy:
			if field := origin.Field.Var(); jsonmodel.IsRawMessage(field.Type()) && !c.Flow.Intent(field).Required {
				return source{origin.Pos, "when it is copied from a nil " + c.display(origin.Field)}, true
			}
		case origin.When == "" && !origin.Direct:
			return source{origin.Pos, "when it is given no bytes"}, true
		default:
			return source{origin.Pos, origin.When}, true
		}
	}
	return source{}, false
}

// inField follows bytes through a field that the package never tests.
func (c *checker) inField(field ssaquery.Field, seen map[*types.Var]bool) (source, bool) {
	v := field.Var()
	tested := slices.ContainsFunc(c.Index().Uses(v), func(use fielduse.Use) bool { return use.Kind == fielduse.Test })
	// A message that is sent from there has its own finding.
	if seen[v] || tested || jsonmodel.IsRawMessage(v.Type()) && c.messages.IsSent(field) {
		return source{}, false
	}
	seen[v] = true
	when := "when " + c.display(field) + " is empty"
	if stored, ok := c.firstSource(c.messages.StoredIn(v), seen); ok {
		return source{stored.pos, when}, true
	}
	if jsonmodel.KindOf(v.Type()) != jsonmodel.String {
		return source{}, false
	}
	if jsonmodel.IsNamed(field.Owner, "database/sql", "NullString") || jsonmodel.IsNamed(field.Owner, "database/sql", "Null") {
		valid := field.Struct.Field(1)
		return source{v.Pos(), "when the column is NULL"}, len(c.Index().Uses(valid)) == 0
	}
	pos, ok := c.leftZero(field)
	return source{pos, when}, ok
}

// leftZero looks for a sign that a field is left at its zero value.
func (c *checker) leftZero(field ssaquery.Field) (token.Pos, bool) {
	index, v := c.Index(), field.Var()
	if slices.ContainsFunc(index.Uses(v), func(use fielduse.Use) bool {
		_, inLiteral := use.Literal()
		return !inLiteral && (use.Kind == fielduse.Set || use.Kind == fielduse.Address)
	}) {
		return token.NoPos, false
	}
	if len(c.Flow.Use(v).Decodes) > 0 {
		return v.Pos(), !c.Flow.Intent(v).Required
	}
	for _, build := range index.Builds(field.Struct) {
		if build.Literal != nil && len(build.Literal.Elts) > 0 && index.ValueIn(build.Literal, v) == nil {
			return build.Literal.Pos(), true
		}
	}
	return token.NoPos, false
}
