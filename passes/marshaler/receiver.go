package marshaler

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// checkSkipped reports a pointer-receiver method that the encoder passes over,
// because the value has no address. It says whether there is one.
func (c *checker) checkSkipped(v value) bool {
	withAddress := v
	withAddress.Addressable = true
	meant, ok := withAddress.method()
	if called, _ := v.method(); !ok || called.Func == meant.Func {
		return false
	}
	fn := meant.Func.Origin()
	// A method may encode a copy of its receiver just so as not to be called again.
	if slices.Contains(c.inMethod[v.site.Call.Parent()], fn) || len(meant.Via) > 0 && len(siblings(v.site.Codec, v.Type, meant)) > 0 {
		return true
	}
	if c.mayTakeAddress(v) {
		return true
	}
	name, what := c.methodName(fn), c.pathName(v.Path)+", which"
	if v.Holder() == nil {
		what = "a value that"
	}
	finding := rule.Finding{Subject: name}
	advice := "encode a pointer to it"
	if own := c.Flow.Func(fn); own != nil && c.Flow.Handwritten(fn) {
		decl, _ := own.Syntax().(*ast.FuncDecl)
		finding.Pos, finding.End = decl.Name.Pos(), decl.Name.End()
		finding.Related = related(v.site.Syntax.Pos(), "encoded without an address here")
		advice = "give it a value receiver, or encode a pointer"
		if edits := c.toValueReceiver(own, decl); edits != nil {
			finding.Fixes = []rule.Fix{{
				Title: "Use a value receiver, so that the method's JSON is sent instead of " + bareForm(v), Edits: edits,
				Change: safety.Change{Before: bareForm(v), After: "what " + name + " writes", Effects: safety.Rewrites, Type: v.Type},
			}}
		}
	} else {
		finding.Pos, finding.End = span(v.site)
	}
	finding.Message = fmt.Sprintf("%s has a pointer receiver and is not called for %s %s, so it is sent as %s; %s",
		name, what, whyNoAddress(v), bareForm(v), advice)
	c.blame(fn, finding)
	return true
}

// mayTakeAddress reports whether the value at v goes to a generic helper that may encode a pointer to its copy.
func (c *checker) mayTakeAddress(v value) bool {
	call := v.site.Call.Common()
	instance := call.StaticCallee()
	if v.site.Direct || instance == nil || len(instance.TypeArgs()) == 0 || v.InMap() {
		return false
	}
	helper := c.callee(call)
	return helper == nil || slices.ContainsFunc(helper.Params, func(param *ssa.Parameter) bool {
		return slices.ContainsFunc(referrers(param), func(use ssa.Instruction) bool {
			_, stored := use.(*ssa.Store)
			return stored
		})
	})
}

func whyNoAddress(v value) string {
	if v.InMap() {
		return "is held in a map"
	}
	return "is encoded by value"
}

// bareForm describes the JSON of a value whose method is skipped.
func bareForm(v value) string {
	if _, ok := v.method(); ok {
		return "its text"
	}
	switch kind := jsonmodel.KindOf(v.Type); {
	case kind == jsonmodel.Struct && len(v.site.Codec.Members(v.Type)) == 0:
		return "{}"
	case kind == jsonmodel.Struct:
		return "its bare fields"
	default:
		return "a bare " + kind.String()
	}
}

// toValueReceiver returns the edits that make a method's receiver a value, if it only reads it.
func (c *checker) toValueReceiver(fn *ssa.Function, decl *ast.FuncDecl) []analysis.TextEdit {
	recv := decl.Recv.List[0]
	star, ok := recv.Type.(*ast.StarExpr)
	if !ok || holdsLock(c.TypesInfo.TypeOf(star.X), 0) || !onlyRead(fn.Params[0]) {
		return nil
	}
	edits := []analysis.TextEdit{replace(star.Star, star.X.Pos(), "")}
	for node := range ast.Preorder(decl.Body) {
		if deref, ok := node.(*ast.StarExpr); ok && len(recv.Names) > 0 {
			if id, ok := ast.Unparen(deref.X).(*ast.Ident); ok && c.TypesInfo.Uses[id] == c.TypesInfo.Defs[recv.Names[0]] {
				edits = append(edits, replace(deref.Star, deref.X.Pos(), ""))
			}
		}
	}
	if len(recv.Names) > 0 && c.usesPointerItself(decl.Body, c.TypesInfo.Defs[recv.Names[0]]) {
		return nil
	}
	return edits
}

// usesPointerItself reports whether a pointer is used other than as *p and p.f.
func (c *checker) usesPointerItself(body *ast.BlockStmt, pointer types.Object) bool {
	bare := false
	ast.PreorderStack(body, nil, func(node ast.Node, stack []ast.Node) bool {
		if id, ok := node.(*ast.Ident); ok && c.TypesInfo.Uses[id] == pointer {
			switch stack[len(stack)-1].(type) {
			case *ast.StarExpr, *ast.SelectorExpr:
			default:
				bare = true
			}
		}
		return !bare
	})
	return bare
}

// onlyRead reports whether nothing is written through an address, as far as can be seen.
func onlyRead(addr ssa.Value) bool {
	return readWithin(addr, maxHelpers)
}

func readWithin(addr ssa.Value, calls int) bool {
	return !slices.ContainsFunc(referrers(addr), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.UnOp:
			return use.Op != token.MUL
		case *ssa.FieldAddr:
			return !readWithin(use, calls)
		case *ssa.IndexAddr:
			return !readWithin(use, calls)
		case *ssa.Call:
			fn, i := use.Call.StaticCallee(), slices.Index(use.Call.Args, addr)
			return fn == nil || calls == 0 || i < 0 || i >= len(fn.Params) || len(fn.Blocks) == 0 || !readWithin(fn.Params[i], calls-1)
		}
		return true
	})
}

// holdsLock reports whether a type must not be copied.
func holdsLock(t types.Type, depth int) bool {
	if lock, _, _ := types.LookupFieldOrMethod(t, true, nil, "Lock"); lock != nil && !isPointer(t) && !types.IsInterface(t) || depth > maxDepth {
		return true
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return holdsLock(t.Elem(), depth+1)
	case *types.Struct:
		for field := range t.Fields() {
			if holdsLock(field.Type(), depth+1) {
				return true
			}
		}
	}
	return false
}

// checkValueReceiver reports a decoding method that fills its own copy of the value.
func (c *checker) checkValueReceiver(m method) {
	recv := m.fn.Params[0]
	if !m.decodes() || isPointer(recv.Type()) {
		return
	}
	for _, use := range referrers(recv) {
		spill, ok := use.(*ssa.Store)
		if !ok || spill.Addr.Pos() != recv.Pos() {
			continue
		}
		if write := c.writeTo(spill.Addr, spill); write != nil && !sharesMemory(recv.Type(), 0) {
			name := c.methodName(m.obj)
			c.blame(m.obj, rule.Finding{
				Pos: m.decl.Name.Pos(), End: m.decl.Name.End(), Subject: name,
				Message: name + " has a value receiver, so what it decodes is lost when it returns; give it a pointer receiver",
				Related: related(write.Pos(), "this fills a copy"),
			})
		}
	}
}

// writeTo returns an instruction, other than spill, that stores or decodes into a variable.
func (c *checker) writeTo(addr ssa.Value, spill *ssa.Store) ssa.Instruction {
	for _, use := range referrers(addr) {
		switch use := use.(type) {
		case *ssa.Store:
			if use != spill && use.Addr == addr {
				return use
			}
		case *ssa.Call:
			if _, decodes := c.Flow.SitesOf(use); len(decodes) > 0 {
				return use
			}
		case *ssa.FieldAddr, *ssa.ChangeType, *ssa.MakeInterface:
			derived, _ := use.(ssa.Value)
			if write := c.writeTo(derived, spill); write != nil {
				return write
			}
		}
	}
	return nil
}

// sharesMemory reports whether a copy of a value can still fill the original.
func sharesMemory(t types.Type, depth int) bool {
	if st, ok := t.Underlying().(*types.Struct); ok && depth < maxDepth {
		for field := range st.Fields() {
			if !jsonmodel.IsNamed(field.Type(), "time", "Time") && sharesMemory(field.Type(), depth+1) {
				return true
			}
		}
	}
	kind := jsonmodel.KindOf(t)
	return kind.Nillable() && kind != jsonmodel.Slice && kind != jsonmodel.Bytes
}
