package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A shape is the kind of type that a field has before the fix.
type shape int

const (
	collectionShape shape = iota
	pointerShape
	sqlNullShape
)

// A field is a request, resolved to the field's declaration.
type field struct {
	key      key
	variable *types.Var
	name     node
	syntax   *ast.Field
	// owner is the struct type's syntax.
	owner    node
	tag      string
	wrapper  edit.Wrapper
	shape    shape
	obstacle *Obstacle
	// firstWrite is a use that writes through the pointer, if there is one.
	firstWrite *node
}

// arguments returns the wrapper's type arguments for a field of type t.
func (f *field) arguments(t types.Type) []types.Type {
	switch u := t.Underlying().(type) {
	case *types.Map:
		return []types.Type{u.Key(), u.Elem()}
	case *types.Struct:
		return []types.Type{u.Field(0).Type()}
	case interface{ Elem() types.Type }:
		return []types.Type{u.Elem()}
	}
	return nil
}

// content returns the type of the value or the elements that the wrapper holds.
func (f *field) content() types.Type {
	arguments := f.arguments(f.variable.Type())
	return arguments[len(arguments)-1]
}

// tagChange keeps an unset wrapper out of the JSON wherever nil was left out.
// It is nil if the tag can stay.
func (f *field) tagChange() edit.TagChange {
	switch tag := jsonmodel.ParseTag(f.tag); {
	case f.shape == collectionShape:
	case tag.OmitEmpty:
		return edit.ReplaceOption(jsonmodel.OptionOmitEmpty, jsonmodel.OptionOmitZero)
	case f.wrapper == edit.WrapOptional && !tag.OmitZero && !tag.Skip:
		return edit.AddOption(jsonmodel.OptionOmitZero)
	}
	return nil
}

func (ix *Index) resolve(request edit.Retype) (*field, *Obstacle) {
	if request.Field == nil {
		return nil, &Obstacle{Reason: "there is no field to change"}
	}
	name, ok := ix.declaration(request.Field)
	if !ok {
		return nil, &Obstacle{request.Field.Pos(), "it is declared outside the packages being fixed"}
	}
	syntax, ok := name.parent().Node().(*ast.Field)
	if !ok || request.Field.Embedded() || !request.Field.IsField() {
		return nil, at(name, "it is embedded, and what it promotes would be lost")
	}
	f := &field{
		key: ix.key(request.Field), variable: name.variable(), name: name, syntax: syntax,
		owner: name.parent().parent().parent(), wrapper: request.Wrapper,
	}
	if syntax.Tag != nil {
		f.tag, _ = strconv.Unquote(syntax.Tag.Value)
	}
	t := f.variable.Type()
	single := f.wrapper == edit.WrapOrZero || f.wrapper == edit.WrapBlank || f.wrapper == edit.WrapOptional
	switch t.Underlying().(type) {
	case *types.Slice:
		ok = f.wrapper == edit.WrapSlice
	case *types.Map:
		ok = f.wrapper == edit.WrapMap
	case *types.Pointer:
		f.shape, ok = pointerShape, single
	default:
		column, _ := known.SQLNullOf(t)
		f.shape, ok = sqlNullShape, column.Standard && column.Value != nil && f.wrapper == edit.WrapOptional
	}
	if !ok {
		return nil, at(name, string(f.wrapper)+" cannot stand in for "+shortType(t))
	}
	return f, nil
}

func shortType(t types.Type) string {
	return types.TypeString(t, (*types.Package).Name)
}

// screen finds the obstacles that lie in the declaration, or in what is done
// with the struct as a whole.
func (ix *Index) screen(f *field, wrappersPath string) *Obstacle {
	if reason := f.unfit(wrappersPath); reason != "" {
		return at(f.name, reason)
	}
	if obstacle := ix.inIgnoredFile(f); obstacle != nil {
		return obstacle
	}
	if obstacle := ix.codecUse().against(f); obstacle != nil {
		return obstacle
	}
	if f.shape == collectionShape {
		return nil
	}
	return ix.structUse().compared[f.key]
}

func (f *field) unfit(wrappersPath string) string {
	t := f.variable.Type()
	switch {
	case f.name.file.pkg.Types.Path() == wrappersPath:
		return "it is part of the wrappers"
	case strings.Contains(t.String(), "invalid type"):
		return "its type has errors"
	case f.tagChange() != nil && f.name.file.before("go1.24"):
		return "the wrapper needs omitzero, which needs Go 1.24"
	}
	if f.shape != pointerShape {
		if method := reflectedMethod(t, f.shape); method != "" {
			return "the wrapper lacks " + shortType(t) + "'s method " + method
		}
	}
	if f.shape == collectionShape {
		return ""
	}
	if jsonmodel.ParseTag(f.tag).String {
		return "the string option does not reach into a wrapper"
	}
	if key := foreignTag(f.tag, f.wrapper); key != "" {
		return "what reads its " + key + " tag would not understand the wrapper"
	}
	if holdsLock(f.content()) {
		return shortType(f.content()) + " must not be copied"
	}
	return ""
}

// reflectedMethod returns a method of t that libraries look for at run time.
func reflectedMethod(t types.Type, s shape) string {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || s == sqlNullShape && named.Obj().Pkg().Path() == "database/sql" {
		return ""
	}
	for method := range named.Methods() {
		name := method.Name()
		if hasPrefix(name, "Marshal", "Unmarshal", "Gob") || slices.Contains([]string{"String", "Error", "Format", "Scan", "Value", "IsZero", "Validate"}, name) {
			return name
		}
	}
	return ""
}

// foreignTag returns a key of the tag whose reader may depend on the field's type.
func foreignTag(tag string, wrapper edit.Wrapper) string {
	pairs, _ := jsonmodel.SplitTag(tag)
	for _, pair := range pairs {
		switch pair.Key {
		case "json", "nullable", "description", "desc", "doc", "comment", "title", "example", "deprecated", "extensions", "swaggertype":
		default:
			// Optional is a sql.Scanner and a driver.Valuer.
			if pair.Value != "-" && (pair.Key != "db" || wrapper != edit.WrapOptional) {
				return pair.Key
			}
		}
	}
	return ""
}

// holdsLock applies the test of vet's copylocks, and knows the types that
// detect being copied.
func holdsLock(t types.Type) bool {
	isLock := func(t types.Type) bool {
		lock, _, _ := types.LookupFieldOrMethod(t, true, nil, "Lock")
		unlock, _, _ := types.LookupFieldOrMethod(t, true, nil, "Unlock")
		return lock != nil && unlock != nil && !isPointer(t) && !types.IsInterface(t) || jsonmodel.IsNamed(t, "strings", "Builder")
	}
	found := isLock(t)
	heldFields(t, func(v *types.Var) { found = found || isLock(v.Type()) })
	return found
}

func hasPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}

// declaration changes the type and the tag. Names that share them are split
// unless they all change alike.
func (r *rewriter) declaration(f *field) {
	decl := f.name.parent()
	names := f.syntax.Names
	changing := make([]*field, len(names))
	alike := true
	for i, name := range names {
		changing[i] = r.changing[key(name.Pos())]
		alike = alike && changing[i] != nil && changing[i].wrapper == f.wrapper
	}
	i := slices.Index(changing, f)
	last := i == len(names)-1
	if last {
		r.wrapType(f, decl.child(f.syntax.Type).inner())
		if change := f.tagChange(); change != nil {
			edits, ok := edit.FieldTag(f.syntax, change)
			if !ok {
				r.fail(decl, "its tag cannot be given omitzero")
			}
			for _, e := range edits {
				r.add(decl, textChange{pos: e.Pos, end: e.End, text: string(e.NewText)})
			}
		}
	}
	if alike {
		return
	}
	oldTag := ""
	if f.syntax.Tag != nil {
		oldTag = " " + f.syntax.Tag.Value
	}
	if i > 0 && changing[i-1] == nil {
		r.replace(decl, names[i-1].End(), names[i].Pos(), " "+r.spell(decl, f.variable.Type())+oldTag+"\n\t")
	}
	if !last {
		newTag := oldTag
		if change := f.tagChange(); change != nil {
			edits, ok := edit.FieldTag(f.syntax, change)
			if !ok {
				r.fail(decl, "its tag cannot be given omitzero")
				return
			}
			newTag = " " + strings.TrimSpace(string(edits[0].NewText))
		}
		r.replace(decl, names[i].End(), names[i+1].Pos(), " "+r.instance(decl, f, "", f.variable.Type())+newTag+"\n\t")
	}
}

// wrapType keeps the element types as they are written, where they are.
func (r *rewriter) wrapType(f *field, typ node) {
	opening := r.wrappers(typ) + string(f.wrapper) + "["
	switch syntax := typ.Node().(type) {
	case *ast.StarExpr:
		r.replace(typ, typ.pos(), syntax.X.Pos(), opening)
	case *ast.ArrayType:
		r.replace(typ, typ.pos(), syntax.Elt.Pos(), opening)
	case *ast.MapType:
		r.replace(typ, typ.pos(), syntax.Key.Pos(), opening)
		r.replace(typ, syntax.Key.End(), syntax.Value.Pos(), ", ")
	default:
		if index, ok := syntax.(*ast.IndexExpr); ok && jsonmodel.IsNamed(typ.typ(), "database/sql", "Null") && types.Unalias(typ.typ()) == typ.typ() {
			r.replace(typ, typ.pos(), index.Lbrack+token.Pos(len("[")), opening)
		} else {
			r.replace(typ, typ.pos(), typ.end(), r.instance(typ, f, "", f.variable.Type()))
		}
		return
	}
	r.surround(typ, asRead, "", "]")
}
