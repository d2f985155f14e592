package rule

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Field is a struct field declared in the package. A declaration with
// several names gives one Field for each.
type Field struct {
	// Member describes the field within its own struct, whatever its Role.
	jsonmodel.Member

	// Role is Ignored also for a field that loses its key to a sibling.
	Role   jsonmodel.Role
	Syntax *ast.Field
	// Ident is the field's name, or the name of the type that it embeds.
	Ident  *ast.Ident
	Struct *ast.StructType
	File   *ast.File
	// Owner is the type that the struct defines, or else the struct type itself.
	Owner types.Type
	// Display names the field for messages and subjects, such as "Order.Items",
	// or "Order.Meta.Tags" in a nested struct.
	Display string
	// Codec has the settings' dialect and the file's Go version.
	Codec jsonmodel.Codec
}

// Fields lists every struct field declared in the package, in source order.
// Callers must not change the result.
func (p *Pass) Fields() []Field {
	if p.fields == nil {
		p.fields = p.collectFields()
	}
	return p.fields
}

// TagEdits returns the edits that apply a change to the tag of f's
// declaration, which all its names share, and false if it does not apply.
func (p *Pass) TagEdits(f Field, change edit.TagChange) ([]analysis.TextEdit, bool) {
	return edit.FieldTag(f.Syntax, change)
}

// NameTagEdits is TagEdits for f alone: it splits a declaration with several names.
func (p *Pass) NameTagEdits(f Field, change edit.TagChange) ([]analysis.TextEdit, bool) {
	return edit.NameTag(p.Fset, f.Syntax, slices.Index(f.Syntax.Names, f.Ident), change)
}

func (p *Pass) collectFields() []Field {
	fields := []Field{}
	for _, file := range p.Files {
		codec := jsonmodel.Codec{
			Dialect:   p.Settings.Dialect,
			GoVersion: cmp.Or(p.TypesInfo.FileVersions[file], p.Pkg.GoVersion()),
		}
		start := len(fields)
		ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
			if syntax, ok := node.(*ast.StructType); ok && syntax.Fields.NumFields() > 0 {
				fields = p.appendFields(fields, Field{Struct: syntax, File: file, Codec: codec}, stack)
			}
			return true
		})
		slices.SortStableFunc(fields[start:], func(a, b Field) int { return cmp.Compare(a.Ident.Pos(), b.Ident.Pos()) })
	}
	return fields
}

// appendFields adds the fields of shared.Struct, which the nodes of stack enclose.
func (p *Pass) appendFields(fields []Field, shared Field, stack []ast.Node) []Field {
	st, ok := p.TypesInfo.TypeOf(shared.Struct).(*types.Struct)
	if !ok {
		return fields
	}
	shared.Owner = st
	if spec, ok := stack[len(stack)-1].(*ast.TypeSpec); ok && !spec.Assign.IsValid() {
		if defined := p.TypesInfo.Defs[spec.Name]; defined != nil {
			shared.Owner = defined.Type()
		}
	}
	members := make(map[*types.Var]bool, st.NumFields())
	for _, member := range shared.Codec.Members(st) {
		members[member.Var] = true
	}
	prefix, next := structName(shared.Struct, stack), 0
	for _, syntax := range shared.Struct.Fields.List {
		for _, ident := range flow.FieldNames(syntax) {
			// The type checker drops a field whose name is declared twice.
			if next == st.NumFields() || st.Field(next).Name() != ident.Name {
				continue
			}
			field := shared
			field.Syntax, field.Ident, field.Display = syntax, ident, prefix+"."+ident.Name
			field.Member, field.Role = shared.Codec.Field(st, next)
			if field.Role == jsonmodel.Keyed && !members[field.Var] {
				field.Role = jsonmodel.Ignored
			}
			fields = append(fields, field)
			next++
		}
	}
	return fields
}

// structName names a struct after its type, or else after the field, variable
// or function that holds it.
func structName(inner ast.Node, stack []ast.Node) string {
	suffix := ""
	for _, node := range slices.Backward(stack) {
		switch node := node.(type) {
		case *ast.TypeSpec:
			return node.Name.Name + suffix
		case *ast.FuncDecl:
			return node.Name.Name + suffix
		case *ast.Field:
			if len(node.Names) > 0 {
				suffix = "." + node.Names[0].Name + suffix
			}
		case *ast.ValueSpec:
			if len(node.Names) == 1 && node.Names[0].Name != "_" && !isCall(inner) {
				return node.Names[0].Name + suffix
			}
		case *ast.AssignStmt:
			if ident, ok := node.Lhs[0].(*ast.Ident); ok && len(node.Lhs) == 1 && ident.Name != "_" && !isCall(inner) {
				return ident.Name + suffix
			}
		}
		inner = node
	}
	return "struct" + suffix
}

func isCall(node ast.Node) bool {
	_, ok := node.(*ast.CallExpr)
	return ok
}
