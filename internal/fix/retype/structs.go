package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
)

// structs is what the program does with whole structs, by their fields.
type structs struct {
	ix *Index
	// compared and copied hold a place where that is done to the field's struct.
	compared, copied map[key]*Obstacle
	// converted holds the fields that a conversion pairs each field with.
	converted map[key][]twin
	// byNames holds the struct types that have the same field names.
	byNames map[string][]node
}

// A twin is a field that must keep the same type as another.
type twin struct {
	key key
	at  node
}

func (ix *Index) structUse() *structs {
	if ix.structs != nil {
		return ix.structs
	}
	s := &structs{ix: ix, compared: map[key]*Obstacle{}, copied: map[key]*Obstacle{}, converted: map[key][]twin{}, byNames: map[string][]node{}}
	ix.structs = s
	for _, f := range ix.files {
		for c := range f.root.Preorder(
			(*ast.BinaryExpr)(nil), (*ast.SwitchStmt)(nil), (*ast.MapType)(nil), (*ast.StructType)(nil), (*ast.CallExpr)(nil),
			(*ast.Ident)(nil), (*ast.SelectorExpr)(nil), (*ast.StarExpr)(nil), (*ast.IndexExpr)(nil), (*ast.TypeAssertExpr)(nil),
		) {
			s.visit(node{c, f})
		}
	}
	return s
}

func (s *structs) mark(marks map[key]*Obstacle, t types.Type, n node, reason string) {
	heldFields(t, func(v *types.Var) {
		if k := s.ix.key(v); marks[k] == nil {
			marks[k] = at(n, reason)
		}
	})
}

func (s *structs) visit(n node) {
	const compared = "the struct is compared, and wrappers compare differently"
	switch syntax := n.Node().(type) {
	case *ast.BinaryExpr:
		if syntax.Op == token.EQL || syntax.Op == token.NEQ {
			s.mark(s.compared, n.first().typ(), n, compared)
			s.mark(s.compared, n.child(syntax.Y).typ(), n, compared)
		}
	case *ast.SwitchStmt:
		if syntax.Tag != nil {
			s.mark(s.compared, n.child(syntax.Tag).typ(), n, compared)
		}
	case *ast.MapType:
		s.mark(s.compared, n.first().typ(), n, "the struct is a map key, and wrappers compare differently")
	case *ast.StructType:
		s.addStruct(n)
	case *ast.CallExpr:
		s.addCall(n, syntax)
	case *ast.Ident:
		if instance, ok := n.info().Instances[syntax]; ok {
			for i, param := range typeParams(n.info().Uses[syntax]) {
				if i < instance.TypeArgs.Len() && types.Comparable(param) {
					s.mark(s.compared, instance.TypeArgs.At(i), n, compared)
				}
			}
		}
		s.addPlace(n)
	default:
		s.addPlace(n)
	}
}

func typeParams(obj types.Object) []*types.TypeParam {
	if obj == nil {
		return nil
	}
	if generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList }); ok {
		return slices.Collect(generic.TypeParams().TypeParams())
	}
	return nil
}

func (s *structs) addStruct(n node) {
	st, ok := n.typ().(*types.Struct)
	if !ok {
		return
	}
	names := fieldNames(st)
	s.byNames[names] = append(s.byNames[names], n)
	for field := range st.Fields() {
		if _, isStruct := field.Type().Underlying().(*types.Struct); isStruct && isNulljson(field.Type()) {
			s.mark(s.copied, field.Type(), n, "a wrapper holds a copy")
		}
	}
}

func fieldNames(st *types.Struct) string {
	var names strings.Builder
	for field := range st.Fields() {
		names.WriteString(field.Name() + " ")
	}
	return names.String()
}

func (s *structs) addCall(n node, call *ast.CallExpr) {
	if n.isConversion() {
		s.pair(n.typ(), n.child(call.Args[0]).typ(), n, true)
		return
	}
	callee := n.callee()
	if callee == nil || len(call.Args) == 0 {
		return
	}
	name := n.builtin()
	if name == "copy" || name == "append" && call.Ellipsis.IsValid() || inPackages(callee, "slices", "maps") && hasPrefix(callee.Name(), "Clone", "Copy", "Concat") {
		if collection, ok := underlying(n.child(call.Args[0]).typ()).(interface{ Elem() types.Type }); ok {
			s.mark(s.copied, collection.Elem(), n, "it is copied")
		}
	}
}

// pair notes the fields that a conversion between a and b needs to be alike.
// Below the top, named types are the same type on both sides.
func (s *structs) pair(a, b types.Type, conversion node, top bool) {
	if !top && isNamed(a) {
		return
	}
	switch x := a.Underlying().(type) {
	case *types.Struct:
		y, ok := b.Underlying().(*types.Struct)
		if !ok || x == y || x.NumFields() != y.NumFields() {
			return
		}
		for i := range x.NumFields() {
			p, q := s.ix.key(x.Field(i)), s.ix.key(y.Field(i))
			s.converted[p] = append(s.converted[p], twin{q, conversion})
			s.converted[q] = append(s.converted[q], twin{p, conversion})
			s.pair(x.Field(i).Type(), y.Field(i).Type(), conversion, false)
		}
	case interface{ Elem() types.Type }:
		if y, ok := b.Underlying().(interface{ Elem() types.Type }); ok {
			s.pair(x.Elem(), y.Elem(), conversion, top && isPointer(a))
		}
	}
}

// addPlace notes a struct that is copied out of n, if the copy may last.
func (s *structs) addPlace(n node) {
	if kind, _ := n.ParentEdge(); kind == edge.SelectorExpr_Sel {
		return
	}
	tv := n.info().Types[n.Node().(ast.Expr)]
	if !tv.IsValue() {
		return
	}
	t := tv.Type
	if commaOK, ok := t.(*types.Tuple); ok {
		t = commaOK.At(0).Type()
	}
	if _, isStruct := t.Underlying().(*types.Struct); !isStruct && !isArray(t) {
		return
	}
	v := n.variable()
	to := destinationOf(n)
	switch {
	case to.kind == toOperand:
		// A copy made for a call or a loop counts once something can write to it.
		if kind := accessOf(n).kind; kind != addresses && kind != callsOn || !isLocal(v) || !s.ix.isImplicitCopy(v) {
			return
		}
	case to.kind == toNothing, to.kind == toArgument && to.node.builtin() != "append" && to.node.builtin() != "new":
		return
	case isLocal(v) && !s.ix.isImplicitCopy(v) && s.isLastUse(n, v):
		return
	}
	s.mark(s.copied, t, n, "it is copied")
}

// isLastUse reports whether copying v at n only moves it.
func (s *structs) isLastUse(n node, v *types.Var) bool {
	t := s.ix.tracer
	return !slices.ContainsFunc(s.ix.uses[s.ix.key(v)], func(use node) bool {
		return t.after(use, n, v) || t.access(accessOf(use), borrowed) != nil
	})
}

// isImplicitCopy reports whether v is filled by a call, a range loop or a type switch.
func (ix *Index) isImplicitCopy(v *types.Var) bool {
	declared, ok := ix.declaration(v)
	return isParameter(v) || ok && (is[*ast.RangeStmt](declared.parent()) || is[*ast.TypeSwitchStmt](declared.parent().parent()))
}

// twinsOf returns the fields whose struct f's is converted to or from, or is
// assignable to since one of the two has no name.
func (s *structs) twinsOf(f *field) []twin {
	twins := slices.Clone(s.converted[f.key])
	st, ok := f.owner.typ().(*types.Struct)
	if !ok {
		return twins
	}
	alone := s.keepsToItself(f.owner)
	for _, other := range s.byNames[fieldNames(st)] {
		if other == f.owner || s.keepsToItself(other) && alone || apartInBodies(other, f.owner) {
			continue
		}
		// Test variants have types of their own, which only their spelling shows to be the same.
		if candidate := other.typ().(*types.Struct); types.Identical(st, candidate) || st.String() == candidate.String() {
			for field := range candidate.Fields() {
				if field.Name() == f.variable.Name() {
					twins = append(twins, twin{s.ix.key(field), other})
				}
			}
		}
	}
	return twins
}

// keepsToItself reports whether values of a struct type cannot be assigned to
// another that does the same: it has a name, or is the type of a field that is
// only ever selected from.
func (s *structs) keepsToItself(structType node) bool {
	n := structType.outer()
	if spec, ok := n.parent().Node().(*ast.TypeSpec); ok {
		return !spec.Assign.IsValid()
	}
	for is[*ast.ArrayType](n.parent()) || is[*ast.StarExpr](n.parent()) {
		n = n.parent()
	}
	holder, ok := n.parent().Node().(*ast.Field)
	if !ok || !is[*ast.StructType](n.parent().parent().parent()) {
		return false
	}
	usedWhole := func(use node) bool {
		if is[*ast.IndexExpr](use.parent()) {
			use = use.parent()
		}
		return use.parent().selection() == nil && use.parent().builtin() != "len"
	}
	for _, name := range holder.Names {
		if k := key(name.Pos()); len(s.ix.unkeyed[k]) > 0 || slices.ContainsFunc(s.ix.uses[k], usedWhole) {
			return false
		}
	}
	return s.keepsToItself(n.parent().parent().parent())
}

// apartInBodies reports whether a and b are local to different declarations.
func apartInBodies(a, b node) bool {
	body := func(n node) (outermost ast.Node) {
		for c := range n.Enclosing((*ast.BlockStmt)(nil)) {
			outermost = c.Node()
		}
		return outermost
	}
	return body(a) != nil && body(b) != nil && body(a) != body(b)
}
