package rule_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func TestFields(t *testing.T) {
	const source = `package p
type Box[T any] struct{ Item T "json:\"item\"" }
type Order struct {
	*Box[int]
	A, B  int
	Meta  []struct{ Tags []string }
	X, Y  int "json:\"same\""
	note  string
	A     int // declared twice, as while typing
	Later undefined
}
func handle() {
	type local struct{ L int }
	reply := struct{ R int }{}
	err := send(reply, struct{ S int }{})
}`
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}}
	pkg, _ := (&types.Config{GoVersion: "go1.23", Error: func(error) {}}).Check("p", fset, []*ast.File{file}, info)
	pass := rule.Pass{Pass: &analysis.Pass{Fset: fset, Files: []*ast.File{file}, Pkg: pkg, TypesInfo: info}}

	var got []string
	for _, f := range pass.Fields() {
		role := map[jsonmodel.Role]string{jsonmodel.Keyed: f.Name, jsonmodel.Inlined: "(inlined)", jsonmodel.Ignored: "(ignored)"}[f.Role]
		got = append(got, fmt.Sprintf("%s %s", f.Display, role))
		if f.Var.Pos() != f.Ident.Pos() || f.Codec.GoVersion != "go1.23" {
			t.Errorf("%s: its variable is not at its name, or its version %q is wrong", f.Display, f.Codec.GoVersion)
		}
	}
	want := []string{
		"Box.Item item", "Order.Box (inlined)", "Order.A A", "Order.B B", "Order.Meta Meta", "Order.Meta.Tags Tags",
		"Order.X (ignored)", "Order.Y (ignored)", "Order.note (ignored)", "Order.Later Later",
		"local.L L", "reply.R R", "handle.S S",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
