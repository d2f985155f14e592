package nullable

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A member is a field that can be nil, with the struct that declares it.
type member struct {
	*types.Var

	owner *types.Struct
}

func survey(pass *rule.Pass) rule.Survey {
	// Code that does not compile hides the calls that would handle a field.
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	k := newCode(pass)
	found := pass.SurveyFates(k.matters)
	note := func(fields map[*types.Var]bool, e rule.Evidence) {
		for field := range fields {
			if k.matters(field) {
				found[field] |= e
			}
		}
	}
	note(k.loadedFields(), loaded)
	note(k.handedFields(), handed)
	for field, e := range found {
		if field != nil && e.Has(rule.MaybeJSON) {
			found[field] |= k.coding(field)
		}
	}
	for _, m := range k.members() {
		found[m.Var] |= k.building(m) | k.reading(m)
	}
	return found
}

func (k *code) matters(field *types.Var) bool {
	return jsonmodel.KindOf(field.Type()).Nillable() && k.pass.Flow.Declared(field).Editable
}

// members lists the tagged fields that the package names, or whose structs it builds.
func (k *code) members() []member {
	var members []member
	listed := map[*types.Var]bool{}
	add := func(st *types.Struct) {
		for i := range st.NumFields() {
			if field := st.Field(i).Origin(); !listed[field] && jsonmodel.ParseTag(st.Tag(i)).Present && k.matters(field) {
				members = append(members, member{field, st})
			}
			listed[st.Field(i).Origin()] = true
		}
	}
	for _, st := range k.index.Built() {
		add(st)
	}
	for _, field := range k.index.Fields() {
		if !listed[field] && k.matters(field) {
			if declared, ok := k.index.DeclarationOf(field, k.index.Uses(field)[0]); ok {
				add(jsonmodel.Underlying(declared.Owner).(*types.Struct))
			}
		}
	}
	return members
}

// coding says how the package's codecs meet a field.
func (k *code) coding(field *types.Var) rule.Evidence {
	use := k.pass.Flow.Use(field)
	use.Encodes = slices.DeleteFunc(slices.Clone(use.Encodes), (*flow.Site).OnlyForItself)
	sends := slices.DeleteFunc(slices.Clone(use.Encodes), func(site *flow.Site) bool { return site.Codec.NilAs(field.Type()) != "null" })
	return rule.When(len(use.Encodes) > 0, encoded) | rule.When(len(use.Decodes) > 0, decoded) |
		rule.When(len(sends) > 0, sent) | rule.When(len(sends) > 0 && !k.guardsSends(field, sends), sentUnguarded) |
		rule.When(k.hasDefault(field) && slices.ContainsFunc(sends, func(site *flow.Site) bool { return k.pass.Flow.SendsNil(site, field) }), sentNil)
}

// building says what the package puts into a field.
func (k *code) building(m member) rule.Evidence {
	some, notAll := k.pass.Fills(m.owner, m.Var)
	values := k.index.Values(m.owner, m.Var)
	return rule.When(some, rule.Filled) | rule.When(notAll || slices.ContainsFunc(values, k.isNullableColumn), rule.Unfilled) |
		rule.When(k.meansNil(m, values), meant) | rule.When(slices.ContainsFunc(k.index.Uses(m.Var), k.addsIfPresent), chosen) |
		rule.When(k.isDispatchedOn(m) || notAll && k.isLeftOutByKind(m), arm)
}

// isNullableColumn reports whether e reads a pointer that a database fills, and that the package never tests.
func (k *code) isNullableColumn(e ast.Expr) bool {
	column := k.index.Var(e)
	if column == nil || !column.IsField() || jsonmodel.KindOf(column.Type()) != jsonmodel.Pointer {
		return false
	}
	uses := k.index.Uses(column)
	declared, ok := k.index.DeclarationOf(column, uses[0])
	return ok && known.HasStorageTag(declared.StructTag) && !slices.ContainsFunc(uses, isTest)
}

// reading says how the package treats the nil that it may find in a field.
func (k *code) reading(m member) rule.Evidence {
	field, uses := m.Var, k.index.Uses(m.Var)
	return rule.When(len(uses) > 0, touched) | rule.When(slices.ContainsFunc(uses, isTest), tested) |
		rule.When(!k.guardsUses(field, uses), usedUnguarded) |
		rule.When(slices.ContainsFunc(uses, func(use fielduse.Use) bool { return k.consumes(m, use) }), consumed) |
		rule.When(k.hasDefault(field), settled)
}

// consumes reports whether a use reads the field for the module's own ends. The struct's methods may be there for importers.
func (k *code) consumes(m member, use fielduse.Use) bool {
	if use.Kind == fielduse.Set || use.Kind == fielduse.Address || use.Func == nil {
		return false
	}
	if use.Func.Recv == nil {
		return true
	}
	receiver, ok := k.index.StructOf(use.Func.Recv.List[0].Type)
	return !ok || !declares(receiver, m.Var)
}

func declares(st *types.Struct, field *types.Var) bool {
	for other := range st.Fields() {
		if other.Origin() == field {
			return true
		}
	}
	return false
}

func (k *code) hasDefault(field *types.Var) bool {
	return k.pass.Flow.Repaired(field) || slices.ContainsFunc(k.index.Uses(field), func(use fielduse.Use) bool { return k.settles(field, use) })
}
