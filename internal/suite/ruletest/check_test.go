package ruletest

import (
	"fmt"
	"go/ast"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
)

// renamer reports each use of the name bad, and offers good instead. For worse, it offers two names at once.
var renamer = &analysis.Analyzer{Name: "renamer", Doc: "renames", Run: func(pass *analysis.Pass) (any, error) {
	offers := map[string][]string{"bad": {"good"}, "worse": {"good", "bad"}}
	for node := range ast.Preorder(pass.Files[0]) {
		id, ok := node.(*ast.Ident)
		if !ok || pass.TypesInfo.Uses[id] == nil || offers[id.Name] == nil {
			continue
		}
		diagnostic := analysis.Diagnostic{Pos: id.Pos(), Message: "it is " + id.Name}
		for _, name := range offers[id.Name] {
			edits := []analysis.TextEdit{{Pos: id.Pos(), End: id.End(), NewText: []byte(name)}}
			diagnostic.SuggestedFixes = append(diagnostic.SuggestedFixes, analysis.SuggestedFix{Message: "use " + name, TextEdits: edits})
		}
		pass.Report(diagnostic)
	}
	return nil, nil
}}

type complaints []string

func (c *complaints) Errorf(format string, args ...any) {
	*c = append(*c, fmt.Sprintf(format, args...))
}

func TestCheckIsAsStrictAsAnalysistest(t *testing.T) {
	program := func(rest string) string {
		return "package p\n\nconst good, bad, worse = 0, 1, 2\n\nvar _ = " + rest + "\n"
	}
	const bad, fixed = `bad // want "is bad"`, `good // want "is bad"`
	tests := []struct {
		name, source, golden string
		want                 string // empty if the case is sound
	}{
		{"plain", bad, program(fixed), ""},
		{"two", "bad + bad /* want `is` \"bad\" */", program("good + good /* want `is` \"bad\" */"), ""},
		{"nested", `bad // why // want "bad"`, program(`good // why // want "bad"`), ""},
		{"offset", "0 // want +1 `bad`\nvar _ = bad", program("0 // want +1 `bad`\nvar _ = good"), ""},
		{"sections", `worse // want "is"`, "-- use good --\n" + program(`good // want "is"`) + "-- use bad --\n" + program(`bad // want "is"`), ""},
		{"unwanted", "bad", program("good"), "unexpected diagnostic"},
		{"missing", fixed, "", "no diagnostic"},
		{"other_message", `bad // want "fine"`, program(`good // want "fine"`), "unexpected diagnostic"},
		{"other_line", "bad\n// want `bad`", program("good\n// want `bad`"), "unexpected diagnostic"},
		{"one_for_two", "bad + " + bad, program("good + " + fixed), "unexpected diagnostic"},
		{"unquoted", "good // want bad", "", "not a quoted"},
		{"no_golden", bad, "", "p.go.golden"},
		{"other_text", bad, program(bad), "other text"},
		{"other_section", bad, "-- use good --\n" + program(bad), "other text"},
		{"other_title", bad, "-- use fine --\n" + program(fixed), "no edits"},
		{"preamble", bad, "text\n-- use good --\n" + program(fixed), "before its first section"},
		{"conflict", `worse // want "is"`, program(`bad // want "is"`), "overlap"},
		{"ill_typed", "undefined", "", "does not compile"},
	}
	files := map[string]string{}
	for _, test := range tests {
		files[test.name+"/p.go"] = program(test.source)
		if test.golden != "" {
			files[test.name+"/p.go.golden"] = test.golden
		}
	}
	gopath, cleanup, err := analysistest.WriteFiles(files)
	if err != nil {
		t.Fatal(err)
	}
	defer cleanup()
	if gopath, err = filepath.EvalSymlinks(gopath); err != nil {
		t.Fatal(err)
	}
	for _, test := range tests {
		faults, err := check(t.Context(), gopath, renamer, true, test.name)
		if err != nil {
			faults = append(faults, err.Error())
		}
		if got := strings.Join(faults, "\n"); (got == "") != (test.want == "") || !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
		// analysistest cannot go on to the fixes of a package that it has not analysed.
		run, theirs := analysistest.RunWithSuggestedFixes, complaints{}
		if err != nil {
			run = analysistest.Run
		}
		if run(&theirs, gopath, renamer, test.name); (len(theirs) == 0) != (test.want == "") {
			t.Errorf("%s: analysistest differs: %q", test.name, theirs)
		}
	}
	if _, err := check(t.Context(), gopath, renamer, true, "absent"); err == nil {
		t.Error("a package that does not exist passes")
	}
}
