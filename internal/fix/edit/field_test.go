package edit_test

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

func parse(t *testing.T, source string) (*token.FileSet, *ast.File) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, parser.ParseComments)
	if err != nil {
		t.Fatalf("%v in\n%s", err, source)
	}
	return fset, file
}

func firstField(t *testing.T, source string) (*token.FileSet, *ast.Field) {
	t.Helper()
	fset, file := parse(t, source)
	return fset, file.Decls[0].(*ast.GenDecl).Specs[0].(*ast.TypeSpec).Type.(*ast.StructType).Fields.List[0]
}

func apply(fset *token.FileSet, source string, edits []analysis.TextEdit) string {
	slices.SortFunc(edits, func(a, b analysis.TextEdit) int { return cmp.Compare(b.Pos, a.Pos) })
	for _, e := range edits {
		source = source[:fset.Position(e.Pos).Offset] + string(e.NewText) + source[fset.Position(e.End).Offset:]
	}
	return source
}

// inStruct surrounds a field with what a careless edit would trip over.
func inStruct(field string) string {
	return "\ufeffpackage p // größe\r\ntype T struct {\r\n\t" + field + " // stays\r\n}\r\n"
}

func TestFieldTag(t *testing.T) {
	add := edit.AddOption("omitempty")
	tests := []struct {
		field  string
		change edit.TagChange
		want   string // empty if there is no edit
	}{
		{"Ä *int `db:\"ä\"  json:\"ä\" x:\"y\"`", add, "Ä *int `db:\"ä\"  json:\"ä,omitempty\" x:\"y\"`"},
		{`A *int "json:\"a\""`, add, `A *int "json:\"a,omitempty\""`},
		{"A, B *int", add, "A, B *int `json:\",omitempty\"`"},
		{"*Embedded ``", add, "*Embedded `json:\",omitempty\"`"},
		{"A *int /* c */ `db:\"a\"`", add, "A *int /* c */ `db:\"a\" json:\",omitempty\"`"},
		{"A *int `json:\"-,\"`", add, "A *int `json:\"-,omitempty\"`"},
		{"A *int `json:\"-\"`", add, ""},
		{"A *int `json:\"a,omitempty\"`", add, ""},
		{"A *int `db:a json:\"a\"`", add, ""},
		{"A *int `json:\"a\"\r\n db:\"a\"`", add, "A *int `json:\"a,omitempty\"\r\n db:\"a\"`"},
		{"A *int `db:\"a\"\r\n json:\"a\"`", add, ""},
		{"A *int `json:\"-,omitempty\"`", edit.RemoveOption("omitempty"), "A *int `json:\"-,\"`"},
		{"A int `json:\"a,omitempty,string\"`", edit.ReplaceOption("omitempty", "omitzero"), "A int `json:\"a,omitzero,string\"`"},
		{"A int `json:\"a,omitempty,omitzero\"`", edit.ReplaceOption("omitempty", "omitzero"), "A int `json:\"a,omitzero\"`"},
		{"A *int `json:\"a\"`", edit.SetKey("nullable", "true"), "A *int `json:\"a\" nullable:\"true\"`"},
		{"A *int `nullable:\"false\" json:\"a\"`", edit.SetKey("nullable", "true"), "A *int `nullable:\"true\" json:\"a\"`"},
	}
	for _, test := range tests {
		source := inStruct(test.field)
		fset, field := firstField(t, source)
		edits, ok := edit.FieldTag(field, test.change)
		if got := apply(fset, source, edits); ok != (test.want != "") || got != inStruct(cmp.Or(test.want, test.field)) {
			t.Errorf("%q: got %t, %q; want %q", test.field, ok, got, test.want)
		}
	}
}

func TestNameTagSplitsTheDeclaration(t *testing.T) {
	source := inStruct("A, B, C []int `x:\"y\"`")
	const old, changed = "[]int `x:\"y\"`", "[]int `x:\"y\" json:\",omitzero\"`"
	for i, want := range []string{
		"A " + changed + "; B, C " + old,
		"A " + old + "; B " + changed + "; C " + old,
		"A, B " + old + "; C " + changed,
	} {
		fset, field := firstField(t, source)
		edits, _ := edit.NameTag(fset, field, i, edit.AddOption("omitzero"))
		if got := apply(fset, source, edits); got != inStruct(want) {
			t.Errorf("name %d: got %q, want %q", i, got, want)
		}
	}
	fset, field := firstField(t, inStruct("A, /* about B */ B []int"))
	if _, ok := edit.NameTag(fset, field, 0, edit.AddOption("omitzero")); ok {
		t.Error("the split would drop a comment")
	}
}

// FuzzAddOption checks that the output parses, and differs only in the option.
func FuzzAddOption(f *testing.F) {
	for _, tag := range []string{"", `json:"a"`, `db:"é" json:"a,string," x:"\""`, "json:\"`\"", `json:"\x61"`, `json:"\q"`, "a:\"\xff\"", "json", "json:\"a\"\r\n b:\"c\""} {
		f.Add(tag, true)
		f.Add(tag, false)
	}
	f.Fuzz(func(t *testing.T, tag string, raw bool) {
		literal := strconv.Quote(tag)
		if raw && strconv.CanBackquote(strings.NewReplacer("\r", "", "\n", "").Replace(tag)) && utf8.ValidString(tag) {
			literal, tag = "`"+tag+"`", strings.ReplaceAll(tag, "\r", "")
		}
		source := inStruct("A *int " + literal)
		fset, field := firstField(t, source)
		edits, ok := edit.FieldTag(field, edit.AddOption("omitempty"))
		if !ok {
			return
		}
		edited := apply(fset, source, edits)
		_, field = firstField(t, edited)
		if strings.ReplaceAll(edited, "\r", "") != strings.ReplaceAll(inStruct("A *int "+field.Tag.Value), "\r", "") {
			t.Fatalf("more than the tag changed: %q", edited)
		}
		newTag, _ := strconv.Unquote(field.Tag.Value)
		before, after := jsonmodel.ParseTag(tag), jsonmodel.ParseTag(newTag)
		if want := strings.TrimSuffix(before.Value, ",") + ",omitempty"; after.Value != want {
			t.Errorf("the json key is %q, want %q", after.Value, want)
		}
		pairs, rest := jsonmodel.SplitTag(tag)
		for _, pair := range pairs {
			if pair.Key != "json" && reflect.StructTag(tag).Get(pair.Key) != reflect.StructTag(newTag).Get(pair.Key) {
				t.Errorf("the key %s changed in %q", pair.Key, newTag)
			}
		}
		if _, newRest := jsonmodel.SplitTag(newTag); newRest != rest {
			t.Errorf("the malformed end %q became %q", rest, newRest)
		}
	})
}
