package fielduse

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Kind says what a use does with a value that may be nil.
type Kind int

// The kinds of use.
const (
	Pass    Kind = iota // hands the value on, nil or not
	Read                // reads a slice or map
	Test                // compares it, or its length, or gives it to something that does
	Deref               // panics on nil
	Set                 // gives it a value, in an assignment or a literal
	Address             // lets other code set it
)

// A Use is one mention of a field or variable.
type Use struct {
	Kind Kind
	// At is the expression that names it; in a literal, the key.
	At inspector.Cursor
	// Value is what a Set stores; for several results of one call, that call.
	// It is nil for x++ and x += y.
	Value ast.Expr
	// Func is the declared function around the use, or nil.
	Func *ast.FuncDecl
}

// Expr returns the expression at u.At.
func (u Use) Expr() ast.Expr {
	e, _ := u.At.Node().(ast.Expr)
	return e
}

// Literal returns the composite literal in which the use is a key.
func (u Use) Literal() (*ast.CompositeLit, bool) {
	if kind, _ := u.At.ParentEdge(); kind != edge.KeyValueExpr_Key || u.Kind != Set {
		return nil, false
	}
	lit, ok := u.At.Parent().Parent().Node().(*ast.CompositeLit)
	return lit, ok
}

// Uses lists the uses of a field or variable. Where its value is copied to a
// new local variable, the reads of that variable follow.
func (x *Index) Uses(v *types.Var) []Use {
	v = v.Origin()
	if uses, ok := x.uses[v]; ok {
		return uses
	}
	x.uses[v] = nil // copies may form a cycle
	var uses []Use
	for _, c := range x.refs[v] {
		if kind, _ := c.ParentEdge(); kind == edge.SelectorExpr_Sel {
			c = c.Parent()
		}
		use := Use{At: outside(c), Func: FuncOf(c)}
		use.Kind, use.Value = x.classify(use.At, v)
		uses = append(uses, use)
		if local := x.Holder(use.At); local != nil && v.IsField() && local.Pos() == x.holderPos(use.At) {
			for _, further := range x.Uses(local) {
				if further.Kind != Set && further.Kind != Address {
					uses = append(uses, further)
				}
			}
		}
	}
	x.uses[v] = uses
	return uses
}

// Holder returns the variable to which the expression at c is assigned, or nil.
func (x *Index) Holder(c inspector.Cursor) *types.Var {
	if id, ok := Destination(c).(*ast.Ident); ok {
		return x.Var(id)
	}
	return nil
}

func (x *Index) holderPos(c inspector.Cursor) token.Pos { return Destination(c).Pos() }

// Destination returns the left side of the assignment or declaration whose
// right side is at c, or nil.
func Destination(c inspector.Cursor) ast.Expr {
	kind, i := c.ParentEdge()
	switch parent := c.Parent().Node().(type) {
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Rhs && i < len(parent.Lhs) {
			return parent.Lhs[i]
		}
	case *ast.ValueSpec:
		if kind == edge.ValueSpec_Values && i < len(parent.Names) {
			return parent.Names[i]
		}
	}
	return nil
}

func (x *Index) classify(c inspector.Cursor, v *types.Var) (Kind, ast.Expr) {
	kind, i := c.ParentEdge()
	switch parent := c.Parent().Node().(type) {
	case *ast.KeyValueExpr:
		if _, bare := c.Node().(*ast.Ident); bare && v.IsField() && kind == edge.KeyValueExpr_Key {
			return Set, parent.Value
		}
	case *ast.AssignStmt:
		switch {
		case kind == edge.AssignStmt_Rhs:
		case parent.Tok == token.ASSIGN || parent.Tok == token.DEFINE:
			return Set, valueAt(parent.Rhs, i)
		default:
			return Set, nil
		}
	case *ast.IncDecStmt:
		return Set, nil
	case *ast.UnaryExpr:
		if parent.Op == token.AND {
			return Address, nil
		}
	}
	return x.classifyRead(c, v.Type()), nil
}

func (x *Index) classifyRead(c inspector.Cursor, t types.Type) Kind {
	kind, i := c.ParentEdge()
	switch parent := c.Parent().Node().(type) {
	case *ast.BinaryExpr:
		if isComparison(parent.Op) {
			return Test
		}
	case *ast.SwitchStmt:
		return Test
	case *ast.StarExpr:
		return Deref
	case *ast.RangeStmt, *ast.SliceExpr:
		return Read
	case *ast.IndexExpr:
		if kind == edge.IndexExpr_X && jsonmodel.KindOf(t) == jsonmodel.Map && isWritten(c.Parent()) {
			return Deref
		}
		return Read
	case *ast.TypeAssertExpr:
		if _, commaOK := x.Info.TypeOf(parent).(*types.Tuple); commaOK || parent.Type == nil {
			return Test
		}
		return Deref
	case *ast.SelectorExpr:
		return x.classifySelection(parent, t)
	case *ast.CallExpr:
		if kind == edge.CallExpr_Args {
			return x.classifyArgument(c.Parent(), i, t)
		}
	}
	return Pass
}

func isComparison(op token.Token) bool {
	return op.Precedence() == token.EQL.Precedence()
}

func isWritten(c inspector.Cursor) bool {
	kind, _ := outside(c).ParentEdge()
	return kind == edge.AssignStmt_Lhs || kind == edge.IncDecStmt_X
}

func (x *Index) classifySelection(sel *ast.SelectorExpr, t types.Type) Kind {
	kind := jsonmodel.KindOf(t)
	if kind != jsonmodel.Pointer && kind != jsonmodel.Interface {
		return Read
	}
	method, ok := x.Info.Uses[sel.Sel].(*types.Func)
	if !ok || method.Signature().Recv() == nil {
		return Deref
	}
	receiver := method.Origin().Signature().Recv()
	if jsonmodel.KindOf(receiver.Type()) != jsonmodel.Pointer {
		return Deref
	}
	return x.classifyParam(receiver)
}

func (x *Index) classifyArgument(c inspector.Cursor, i int, t types.Type) Kind {
	call, _ := c.Node().(*ast.CallExpr)
	switch x.Builtin(call) {
	case "":
	case "len":
		if parent, ok := outside(c).Parent().Node().(*ast.BinaryExpr); ok && isComparison(parent.Op) &&
			(x.Info.Types[parent.X].Value != nil || x.Info.Types[parent.Y].Value != nil) {
			return Test
		}
		return Read
	default:
		return Read
	}
	fn := x.Callee(call)
	if fn == nil {
		return Pass
	}
	if _, ours := x.decls[fn]; ours {
		if params := fn.Signature().Params(); i < params.Len() {
			return x.classifyParam(params.At(i))
		}
		return Pass
	}
	// From *T to T: the usual helper that supplies a value for nil.
	if result := x.Info.TypeOf(call); result != nil && jsonmodel.KindOf(t) == jsonmodel.Pointer &&
		types.Identical(jsonmodel.Deref(t), result) {
		return Test
	}
	return Pass
}

// classifyParam sums up what a function does with a parameter.
func (x *Index) classifyParam(param *types.Var) Kind {
	if kind, ok := x.paramKind[param]; ok {
		return kind
	}
	x.paramKind[param] = Pass
	kind := Pass
	for _, use := range x.Uses(param) {
		if use.Kind == Test || use.Kind == Deref {
			kind = use.Kind
			break
		}
	}
	x.paramKind[param] = kind
	return kind
}
