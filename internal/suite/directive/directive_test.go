package directive

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

var (
	known = []config.RuleName{"nullable", "nilderef", "tristate"}
	ran   = known[:2]
)

// check makes a nullable finding at each identifier that begins with "kept" or
// "quiet", and expects directives to silence just the latter. A finding at the
// use of a field is about that field. It returns the faults of the directives.
func check(t *testing.T, sources ...string) []string {
	t.Helper()
	fset := token.NewFileSet()
	var files []*ast.File
	for i, source := range sources {
		file, err := parser.ParseFile(fset, fmt.Sprint(i), source, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	if _, err := new(types.Config).Check("p", fset, files, info); err != nil {
		t.Fatal(err)
	}

	set := Read(fset, files)
	expect := func(id *ast.Ident, fields ...*types.Var) {
		quiet := strings.HasPrefix(id.Name, "quiet") || strings.HasSuffix(id.Name, "QuietUse") && fields != nil
		if !quiet && !strings.HasPrefix(id.Name, "kept") && fields == nil {
			return
		}
		if got := set.Silences(rule.Finding{Rule: "nullable", Pos: id.Pos(), Fields: fields}); got != quiet {
			t.Errorf("%s: %s silenced: %v", fset.Position(id.Pos()), id.Name, got)
		}
	}
	for id := range info.Defs {
		expect(id)
	}
	for id, obj := range info.Uses {
		if field, ok := obj.(*types.Var); ok && field.IsField() {
			expect(id, field)
		}
	}
	var faults []string
	for _, f := range set.Faults(known, ran) {
		faults = append(faults, fmt.Sprintf("%d: %s", fset.Position(f.Pos).Line, f.Message))
	}
	return faults
}

func TestScopes(t *testing.T) {
	for name, sources := range map[string][]string{
		"fields": {`package p
type T struct {
	quiet1 int //nulljsonlint:ignore nullable reason
	kept1 int
	//nulljsonlint:ignore nullable
	// More about the field.
	quiet2, quiet3 int
	kept2 int
	quiet4 struct { // nulljsonlint:ignore nullable: with a space and a colon
		quiet5 int
	}
	quiet6 struct {
		a int
	} //nulljsonlint:ignore tristate, nullable a list
	kept3 int //nulljsonlint:ignore tristate nullable is only the reason
	kept4 int /* nulljsonlint:ignore nullable */
	kept5 int // see //nulljsonlint:ignore nullable
	// nulljsonlint: prose
	kept6 int
}`},
		"types": {`package p
// A has a directive where gofmt puts it.
//
//nulljsonlint:ignore nullable reason
type A struct {
	quiet1 int
}
type (
	//nulljsonlint:ignore nullable reason
	B struct {
		quiet2 int
	}
	C struct { kept1 int }
	D struct { //nulljsonlint:ignore nullable reason
		quiet3 int
	}
)`},
		"statements": {`package p
func f() {
	//nulljsonlint:ignore nullable reason
	for {
		var quiet1 int; _ = quiet1
	}
	for quiet2 := range 1 { //nulljsonlint:ignore nullable reason
		var kept1 int; _, _ = kept1, quiet2
	}
	var kept2 int; _ = kept2
}
//nulljsonlint:ignore nullable reason
func g(
	quiet3 int,
) {}`},
		"file": {
			"//nulljsonlint:ignore nullable reason\n\n// Package p.\npackage p\n\n\nvar quiet1 int\ntype T struct{ f int }",
			"package p //nulljsonlint:ignore nullable reason\nvar quiet2 int",
			"package p\nvar kept = T{}.f",
		},
		"uses of a field": {`package p
type T[X any] struct {
	aQuietUse X //nulljsonlint:ignore nullable reason
	bQuietUse X //nolint:lll,nulljsonlint // reason
	c X //nolint
	d X
}
//nulljsonlint:ignore nullable reason
type U struct {
	eQuietUse int
}`, "package p\nvar t T[int]\nvar _ = t.aQuietUse + t.bQuietUse + t.c + t.d + U{}.eQuietUse"},
		"nolint": {`package p
var quiet1 int //nolint
var quiet2 int //nolint:all
var quiet3 int // nolint: errcheck, NullJSONLint // reason
var quiet4 int //nolint:errcheck,all
var quiet5 int //nolint // reason
var kept1 int //nolint:errcheck // nulljsonlint
var kept2 int //nolintx
var kept3 int //nolint:nulljsonlint reason
//nolint:nulljsonlint
type A struct {
	quiet6 int
}
type B struct { //nolint:nulljsonlint
	kept4 int
}
//nolint:nulljsonlint

var kept5 int`,
			"//nolint:nulljsonlint\npackage p\n\nvar quiet7 int",
			"//nolint:nulljsonlint\n\npackage p\n\nvar kept6 int",
		},
		"line comments": {"package p\n//line other.go:90\nvar quiet int //nulljsonlint:ignore nullable\n//line other.go:90\nvar kept int"},
	} {
		t.Run(name, func(t *testing.T) {
			var windows []string
			for _, source := range sources {
				windows = append(windows, "\uFEFF"+strings.ReplaceAll(source, "\n", "\r\n"))
			}
			if faults := append(check(t, sources...), check(t, windows...)...); faults != nil {
				t.Errorf("unexpected faults: %q", faults)
			}
		})
	}
}

func TestFaults(t *testing.T) {
	got := check(t, `package p
var a int //nulljsonlint:ignore nullable reason
var kept1 int //nulljsonlint:ignore nulable reason
var quiet int //nulljsonlint:ignore nullable,nilderef reason
var b int //nulljsonlint:ignore tristate a rule that is off
var kept2 int //nulljsonlint:ignore // reason
var kept3 int //nulljsonlint:ingore nullable
var c int //nolint:nulljsonlint
//nulljsonlint:ignore nullable too far away

var kept4 int`)
	want := []string{
		"2: directive silences no nullable finding; remove it",
		`3: directive names an unknown rule "nulable"; did you mean "nullable"?`,
		"4: directive silences no nilderef finding; take the rule off its list",
		"6: directive names no rule; write //nulljsonlint:ignore RULE reason",
		`7: unknown directive "nulljsonlint:ingore"; did you mean "nulljsonlint:ignore"?`,
		"9: directive silences no nullable finding; remove it",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func FuzzDirectives(f *testing.F) {
	f.Add("package p\ntype T struct {\n\tF int //nulljsonlint:ignore nullable, nilderef: why\n}")
	f.Add("//nolint:a, nulljsonlint // why\npackage p\n//nulljsonlint:ignore ,\nfunc f() {")
	f.Add("package p\n//nulljsonlint:x\x1b\n//line a:1\ntype T struct { //nulljsonlint:ignore a")
	f.Fuzz(func(t *testing.T, source string) {
		fset := token.NewFileSet()
		file, _ := parser.ParseFile(fset, "p.go", source, parser.ParseComments) // editors hand over broken files
		set := Read(fset, []*ast.File{file})
		for _, d := range set.all {
			if !d.nolint && (len(d.rules) == 0) == (d.malformed == nil) {
				t.Errorf("%q has rules %q and error %v", d.comment.Text, d.rules, d.malformed)
			}
			for _, name := range d.rules {
				if !set.Silences(rule.Finding{Rule: name, Pos: d.comment.Pos()}) {
					t.Errorf("%q does not cover its own line", d.comment.Text)
				}
			}
		}
		for _, fault := range set.Faults(known, ran) {
			if strings.ContainsAny(fault.Message, "\n\r\x1b") || strings.HasPrefix(fault.Subject, "unused") {
				t.Errorf("bad fault %q", fault.Message)
			}
		}
	})
}
