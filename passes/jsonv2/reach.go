package jsonv2

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// v1 is how the types are seen before the move.
var v1 = jsonmodel.Codec{Dialect: jsonmodel.V1}

// A use is a value that v1 encodes or decodes.
type use struct {
	direction known.Direction
	// site is nil for an exported type, which is taken to be encoded somewhere.
	site *flow.Site
}

// isCustom reports whether a method takes over from the codec.
func (u use) isCustom(t types.Type) bool {
	if u.direction == known.Encode {
		return jsonmodel.CustomEncoding(t)
	}
	return jsonmodel.CustomDecoding(t)
}

// A field is one of a struct that a use reaches, whether or not JSON has it.
type field struct {
	use
	jsonmodel.Member

	role  jsonmodel.Role
	owner types.Type
	// isMember says that the field has a key in the object.
	isMember bool
	// object leads to the struct whose object the field is part of.
	object jsonmodel.Path
}

// eachUse visits the package's uses of v1, and the fields that they reach.
func (c *checker) eachUse(visitRoot func(use), visit func(field)) {
	encoding, decoding := jsonmodel.Walker{Codec: v1, Opaque: jsonmodel.CustomEncoding}, jsonmodel.Walker{Codec: v1, Opaque: jsonmodel.CustomDecoding}
	type object struct {
		typ       types.Type
		direction known.Direction
	}
	seen := map[object]bool{}
	walk := func(walker *jsonmodel.Walker, u use, t types.Type) {
		walker.Values(t, func(at jsonmodel.Path) bool {
			if u.site == nil && c.isForeignPlainStruct(at.Type) {
				return false // without a call, nothing says that it is meant for JSON
			}
			if here := (object{at.Type, u.direction}); jsonmodel.KindOf(at.Type) == jsonmodel.Struct && !seen[here] && !u.isCustom(at.Type) {
				seen[here] = true
				eachField(field{use: u, object: at}, []types.Type{at.Type}, visit)
			}
			return true
		})
	}
	for _, site := range c.throughV1(c.Flow.Encodes()) {
		visitRoot(use{known.Encode, site})
		walk(&encoding, use{known.Encode, site}, site.Type)
	}
	for _, site := range c.throughV1(c.Flow.Decodes()) {
		visitRoot(use{known.Decode, site})
		walk(&decoding, use{known.Decode, site}, site.Type)
	}
	for _, t := range c.exportedTypes() {
		walk(&encoding, use{direction: known.Encode}, t)
	}
}

// eachField visits the fields of the last of owners, each of which embeds the next.
func eachField(shared field, owners []types.Type, visit func(field)) {
	shared.owner = owners[len(owners)-1]
	st, ok := jsonmodel.Underlying(shared.owner).(*types.Struct)
	if !ok {
		return
	}
	members := v1.Members(shared.object.Type)
	for i := range st.NumFields() {
		f := shared
		f.Member, f.role = v1.Field(st, i)
		f.isMember = slices.ContainsFunc(members, func(m jsonmodel.Member) bool { return m.Var == f.Var })
		visit(f)
		inner := jsonmodel.Deref(f.Var.Type())
		if f.role == jsonmodel.Inlined && !slices.ContainsFunc(owners, func(t types.Type) bool { return types.Identical(t, inner) }) {
			eachField(shared, append(slices.Clip(owners), inner), visit)
		}
	}
}

func (c *checker) isForeignPlainStruct(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && jsonmodel.KindOf(t) == jsonmodel.Struct && !jsonmodel.Tagged(t) && named.Obj().Pkg() != c.Pkg && !c.Flow.Handwritten(named.Obj())
}

func (c *checker) throughV1(sites []*flow.Site) []*flow.Site {
	return slices.DeleteFunc(c.Reportable(sites), isV2)
}

func isV2(site *flow.Site) bool { return site.Codec.Dialect == jsonmodel.V2 }

// exportedTypes lists the tagged types that other packages may encode through v1.
func (c *checker) exportedTypes() []types.Type {
	if c.Settings.Dialect == jsonmodel.V2 {
		return nil
	}
	var exported []types.Type
	for _, f := range c.Fields() {
		if _, ours := c.declared[f.Var]; ours && isExported(f.Owner) && !slices.Contains(exported, f.Owner) && !c.isAccountedFor(f.Owner) {
			exported = append(exported, f.Owner)
		}
	}
	return exported
}

func isExported(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Exported() && named.Obj().Pkg().Scope().Lookup(named.Obj().Name()) == named.Obj() &&
		jsonmodel.Tagged(t) && !jsonmodel.CustomEncoding(t)
}

// isAccountedFor reports whether the package's own calls say all that there is
// to say of a type: it has moved to v2, or nothing can import it.
func (c *checker) isAccountedFor(t types.Type) bool {
	var sites []*flow.Site
	for _, m := range v1.Members(t) {
		if len(m.Via) == 0 {
			sites = slices.Concat(c.Flow.Use(m.Var).Encodes, c.Flow.Use(m.Var).Decodes)
			break
		}
	}
	return len(sites) > 0 && (c.Pkg.Name() == "main" || !slices.ContainsFunc(sites, func(site *flow.Site) bool { return !isV2(site) }))
}

// isEditable reports whether the field is in one of the user's packages, and not generated.
func (c *checker) isEditable(f field) bool {
	for at := (&jsonmodel.Path{Type: f.owner, Parent: &f.object}); at != nil && f.Var.Pkg() != c.Pkg; at = at.Parent {
		if named, ok := types.Unalias(at.Type).(*types.Named); ok && named.Obj().Pkg() == f.Var.Pkg() && jsonmodel.KindOf(named) == jsonmodel.Struct {
			return c.Flow.Handwritten(named.Obj())
		}
	}
	_, ours := c.declared[f.Var.Origin()]
	return ours
}

// advise picks the way out: a change to the field if it is the user's, or else an option of the call.
func (c *checker) advise(f field, edit, option string) string {
	if c.isEditable(f) {
		return edit
	}
	return option
}

// judgedElsewhere reports whether another of the user's packages sees this use of the field, and reports it.
func (c *checker) judgedElsewhere(f field, k kind) bool {
	if f.Var.Pkg() == c.Pkg {
		return false
	}
	if !c.isEditable(f) {
		return f.direction == known.Encode && jsonmodel.Tagged(f.object.Type) && c.isInExported(f, func(pkg *types.Package) bool { return pkg != c.Pkg })
	}
	var encoded, decoded bool
	for _, m := range v1.Members(f.owner) {
		if declared := c.Flow.Declared(m.Var); declared.Editable {
			encoded, decoded = encoded || declared.Encoded, decoded || declared.Decoded
		}
	}
	encoded = encoded || isExported(f.owner) || c.isInExported(f, func(pkg *types.Package) bool { return pkg == f.Var.Pkg() })
	switch {
	case k == caseMatters:
		return decoded
	case k == fails, f.direction == known.Decode:
		return encoded || decoded
	}
	return encoded
}

// isInExported reports whether the path to a field enters an exported, tagged type of the user's, in a package that counts.
func (c *checker) isInExported(f field, counts func(*types.Package) bool) bool {
	for at := &f.object; at != nil; at = at.Parent {
		if named, ok := types.Unalias(at.Type).(*types.Named); ok && isExported(named) && counts(named.Obj().Pkg()) && c.Flow.Handwritten(named.Obj()) {
			return true
		}
	}
	return false
}
