package marshaler

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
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
	if slices.Contains(c.code.Running(v.site), fn) || len(meant.Via) > 0 && len(siblings(v.site.Codec, v.Type, meant)) > 0 {
		return true
	}
	if !v.InMap() && c.code.MayTakeAddress(v.site) {
		return true
	}
	name, what := c.methodName(fn), c.pathName(v.Path)+", which"
	if v.Holder() == nil {
		what = "a value that"
	}
	finding := rule.Finding{Subject: name}
	advice := "encode a pointer to it"
	if own, ok := c.methods[fn]; ok && c.Flow.Handwritten(fn) {
		finding.Pos, finding.End = own.Decl.Name.Pos(), own.Decl.Name.End()
		finding.Related = related(v.site.Syntax.Pos(), "encoded without an address here")
		advice = "give it a value receiver, or encode a pointer"
		if edits := c.toValueReceiver(own); edits != nil {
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
func (c *checker) toValueReceiver(m marshaling.Method) []analysis.TextEdit {
	recv, body := m.Decl.Recv.List[0], m.Decl.Body
	star, ok := recv.Type.(*ast.StarExpr)
	if !ok || !c.code.OnlyReadsReceiver(m) {
		return nil
	}
	// A lock must not be copied, nor a buffer that the method may print into.
	if t := c.TypesInfo.TypeOf(star.X); holdsMethod(t, "Lock") || holdsMethod(t, "Write") {
		return nil
	}
	edits := []analysis.TextEdit{replace(star.Star, star.X.Pos(), "")}
	for node := range ast.Preorder(body) {
		if deref, ok := node.(*ast.StarExpr); ok && len(recv.Names) > 0 {
			if id, ok := ast.Unparen(deref.X).(*ast.Ident); ok && c.TypesInfo.Uses[id] == c.TypesInfo.Defs[recv.Names[0]] {
				edits = append(edits, replace(deref.Star, deref.X.Pos(), ""))
			}
		}
	}
	if len(recv.Names) > 0 && c.usesPointerItself(body, c.TypesInfo.Defs[recv.Names[0]]) {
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

// holdsMethod reports whether a value, or a field or array element in it, has a method of the given name.
func holdsMethod(t types.Type, name string) bool {
	found := false
	walker := jsonmodel.Walker{Fields: func(*types.Var) bool { return true }}
	walker.Values(t, func(at jsonmodel.Path) bool {
		kind := jsonmodel.KindOf(at.Type)
		method, _, _ := types.LookupFieldOrMethod(at.Type, true, nil, name)
		found = found || method != nil && kind != jsonmodel.Pointer && !types.IsInterface(at.Type)
		return kind == jsonmodel.Struct || kind == jsonmodel.Array
	})
	return found
}

// checkValueReceiver reports a decoding method that fills its own copy of the value.
func (c *checker) checkValueReceiver(m marshaling.Method) {
	receiver := m.Func.Signature().Recv().Type()
	if !m.Decodes() || sharesMemory(receiver) {
		return
	}
	if write, ok := c.code.FillsCopy(m); ok {
		name := c.methodName(m.Func)
		c.blame(m.Func, rule.Finding{
			Pos: m.Decl.Name.Pos(), End: m.Decl.Name.End(), Subject: name,
			Message: name + " has a value receiver, so what it decodes is lost when it returns; give it a pointer receiver",
			Related: related(write, "this fills a copy"),
		})
	}
}

// sharesMemory reports whether a copy of a value can still fill the original.
func sharesMemory(t types.Type) bool {
	shares := false
	walker := jsonmodel.Walker{Fields: func(field *types.Var) bool { return !jsonmodel.IsNamed(field.Type(), "time", "Time") }}
	walker.Values(t, func(at jsonmodel.Path) bool {
		kind := jsonmodel.KindOf(at.Type)
		shares = shares || kind.Nillable() && kind != jsonmodel.Slice && kind != jsonmodel.Bytes
		return kind == jsonmodel.Struct
	})
	return shares
}
