package flow

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Written is what the source of an encoding method spells out for it to write.
// The zero value claims nothing.
type Written struct {
	// Empty is null, "", [] or {}, if the method may write one of them.
	Empty string
	// Content says that it may write some text or an object of its own.
	Content bool
}

type writtenFact Written

func (*writtenFact) AFact() {}

func (*writtenFact) String() string { return "written" }

// Writes describes one of the user's MarshalJSON, MarshalJSONTo or MarshalText methods.
func (in *Info) Writes(method *types.Func) Written {
	if method = method.Origin(); method.Pkg() != in.pass.Pkg {
		var fact writtenFact
		if method.Pkg() != nil {
			in.pass.ImportObjectFact(method, &fact)
		}
		return Written(fact)
	}
	fn := in.Func(method)
	if fn == nil {
		return Written{}
	}
	r := writtenReader{Typed: astquery.Typed{Info: in.pass.TypesInfo}, info: in, isText: method.Name() == string(jsonmodel.MarshalText)}
	ast.Inspect(fn.Syntax(), func(n ast.Node) bool {
		if ret, ok := n.(*ast.ReturnStmt); ok && (len(ret.Results) == 1 || len(ret.Results) == 2 && r.IsNil(ret.Results[1])) {
			r.result(ret.Results[0])
		}
		_, isOtherFunc := n.(*ast.FuncLit)
		return !isOtherFunc
	})
	return r.found
}

type writtenReader struct {
	astquery.Typed

	info   *Info
	isText bool
	found  Written
}

func (r *writtenReader) note(json string) {
	if json = strings.TrimSpace(json); slices.Contains([]string{"null", `""`, "[]", "{}"}, json) {
		r.found.Empty = cmp.Or(r.found.Empty, json)
	} else if json != "" {
		r.found.Content = true
	}
}

// result reads an expression that is the method's output, or a call that writes it.
func (r *writtenReader) result(e ast.Expr) {
	e = ast.Unparen(e)
	if text, ok := r.text(e); ok && r.isText {
		r.note(strconv.Quote(text))
	} else if ok {
		r.note(text)
	} else if r.isText && (r.IsNil(e) || r.IsEmpty(e)) {
		r.note(`""`)
	}
	switch e := e.(type) {
	case *ast.Ident:
		if initial := r.initial(r.Var(e)); initial != nil {
			if text, ok := r.text(initial); ok && !r.isText {
				r.note(text)
			}
		}
	case *ast.CallExpr:
		for _, arg := range e.Args {
			if token, ok := arg.(*ast.SelectorExpr); ok && token.Sel.Name == "Null" && jsonmodel.IsJSONText(r.Info.TypeOf(token), "Token") {
				r.note("null")
			}
		}
		if r.info.IsEncoding(e) || r.encodesNil(e) {
			r.encoded(e)
		}
	}
}

// encodesNil recognises json.Marshal(nil), which has no site since nil has no type.
func (r *writtenReader) encodesNil(call *ast.CallExpr) bool {
	fn := r.Callee(call)
	return fn != nil && len(r.info.tracer.Codecs.Lookup(fn)) > 0 && slices.ContainsFunc(call.Args, r.IsNil)
}

func (r *writtenReader) encoded(call *ast.CallExpr) {
	for _, arg := range call.Args {
		literal, isLiteral := astquery.Pointee(arg).(*ast.CompositeLit)
		switch value := r.Info.Types[arg].Value; {
		case r.IsNil(arg):
			r.note("null")
		case value != nil:
			r.note(value.ExactString())
		case isLiteral && len(literal.Elts) == 0:
			r.note(jsonmodel.EmptyAs(r.Info.TypeOf(literal)))
		case isLiteral:
			r.found.Content = true
		}
	}
}

// text returns the string constant that e is, or is converted from.
func (r *writtenReader) text(e ast.Expr) (string, bool) {
	if call, ok := e.(*ast.CallExpr); ok && r.IsConversion(call) {
		e = call.Args[0]
	}
	if value := r.Info.Types[e].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	return "", false
}

// initial returns the expression that one of the package's own variables starts with, or nil.
func (r *writtenReader) initial(v *types.Var) ast.Expr {
	for _, init := range r.Info.InitOrder {
		if len(init.Lhs) == 1 && init.Lhs[0] == v {
			return init.Rhs
		}
	}
	return nil
}

func (in *Info) exportWrittenFacts() {
	for _, fn := range in.funcs {
		method, ok := fn.Object().(*types.Func)
		if !ok || method.Signature().Recv() == nil || !strings.HasPrefix(method.Name(), "Marshal") {
			continue
		}
		if _, fits := jsonmodel.MethodOf(method.Signature().Recv().Type(), jsonmodel.MethodName(method.Name())); fits {
			if written := in.Writes(method); written != (Written{}) {
				in.pass.ExportObjectFact(method, new(writtenFact(written)))
			}
		}
	}
}
