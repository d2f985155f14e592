package ruletest

import (
	"go/ast"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// renameBad claims that each use of the name bad prints null on {}, and offers good instead.
var renameBad = rule.Rule{Name: "renamebad", Run: func(pass *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	for node := range ast.Preorder(pass.Files[0]) {
		if id, ok := node.(*ast.Ident); ok && id.Name == "bad" && pass.TypesInfo.Uses[id] != nil {
			edits := []analysis.TextEdit{{Pos: id.Pos(), End: id.End(), NewText: []byte("good")}}
			findings = append(findings, rule.Finding{Pos: id.Pos(), Message: "prints null on {}", Fixes: []rule.Fix{{Edits: edits}}})
		}
	}
	return findings
}}

func programReturning(result string) string {
	return `package p

const bad, good = "null", "[]"

func crash(s string) string {
	for s == "null" {
		panic("boom")
	}
	return s
}

func descend(s string) string {
	if s == "null" {
		return descend(s) + s
	}
	return s
}

func Run(input []byte) (string, error) { return ` + result + `, nil }
`
}

func TestProofsHoldOnlyWhenTrue(t *testing.T) {
	plain := programReturning("bad")
	tests := []struct {
		proof Proof
		want  string // empty if the proof holds
	}{
		{Proof{Name: "output", Program: plain, Output: "null", After: "[]"}, ""},
		{Proof{Name: "input", Program: programReturning("string(input) + bad"), Input: "{}", Feed: "[{}]", Before: "[{}]null", After: "[{}][]"}, ""},
		{Proof{Name: "panic", Program: programReturning("crash(bad)"), Fault: Panics, Before: "boom", After: "[]"}, ""},
		{Proof{Name: "overflow", Program: programReturning("descend(bad)"), Fault: Overflows, After: "[]"}, ""},
		{Proof{Name: "by hand", Program: plain, Output: "null", Repair: []string{"return bad", `return "0"`}, After: "0"}, ""},
		{Proof{Name: "no claim", Program: plain, After: "[]"}, "claims no fault"},
		{Proof{Name: "no finding", Program: programReturning("good"), Output: "null"}, "draws 0 findings"},
		{Proof{Name: "two findings", Program: programReturning("bad + bad"), Output: "null"}, "draws 2 findings"},
		{Proof{Name: "not quoted", Program: plain, Input: "[1]", Output: "null"}, "does not quote [1]"},
		{Proof{Name: "not printed", Program: programReturning("bad[:1]"), Output: "null", After: "["}, "lacks null"},
		{Proof{Name: "wrong outcome", Program: plain, Fault: Fails, After: "[]"}, "says that it fails"},
		{Proof{Name: "wrong result", Program: plain, Output: "null", After: "{}"}, "want {}"},
		{Proof{Name: "fault stays", Program: programReturning(`bad + "null"`), Output: "null", After: "[]null"}, "still prints null"},
		{Proof{Name: "finding stays", Program: plain, Output: "null", Repair: []string{"return bad", "return bad[:1]"}, After: "n"}, "still draws"},
		{Proof{Name: "no such fix", Program: plain, Output: "null", Fix: 1}, "has 1 fixes"},
	}
	var proofs []Proof
	for _, test := range tests {
		proofs = append(proofs, test.proof)
	}
	verdicts, err := judge(t.Context(), t.TempDir(), renameBad, proofs)
	if err != nil {
		t.Fatal(err)
	}
	for i, test := range tests {
		got := verdicts[i]
		if (got == nil) != (test.want == "") || got != nil && !strings.Contains(got.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.proof.Name, got, test.want)
		}
	}
}
