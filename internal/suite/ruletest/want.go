package ruletest

import (
	"fmt"
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// A want is a finding that a comment asks for.
type want struct {
	file    string
	line    int
	message *regexp.Regexp
}

// checkWants pairs findings with "// want" comments, and describes those left over on either side.
func checkWants(fset *token.FileSet, files []*ast.File, diagnostics []analysis.Diagnostic) (faults []string) {
	var wants []want
	for _, file := range files {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				at := fset.Position(comment.Pos())
				found, err := parseWants(at, comment.Text)
				if err != nil {
					faults = append(faults, fmt.Sprintf("%v: in 'want' comment: %v", at, err))
				}
				wants = append(wants, found...)
			}
		}
	}
	for _, diagnostic := range diagnostics {
		at := fset.Position(diagnostic.Pos)
		i := slices.IndexFunc(wants, func(w want) bool {
			return w.file == at.Filename && w.line == at.Line && w.message.MatchString(diagnostic.Message)
		})
		if i < 0 {
			faults = append(faults, fmt.Sprintf("%v: unexpected diagnostic: %s", at, diagnostic.Message))
			continue
		}
		wants = slices.Delete(wants, i, i+1)
	}
	for _, w := range wants {
		faults = append(faults, fmt.Sprintf("%s:%d: no diagnostic was reported matching %#q", w.file, w.line, w.message))
	}
	return faults
}

var lineOffset = regexp.MustCompile(`^\s*\+(\d+)`)

// parseWants reads a comment as analysistest does, except that it takes no facts.
func parseWants(at token.Position, comment string) ([]want, error) {
	text, isLine := strings.CutPrefix(comment, "//")
	if !isLine {
		text = strings.TrimSuffix(strings.TrimPrefix(text, "/*"), "*/")
	}
	if i := strings.Index(text, "// want"); i >= 0 {
		text = text[i+len("//"):]
	}
	text, ok := strings.CutPrefix(strings.TrimSpace(text), "want")
	if !ok {
		return nil, nil
	}
	if offset := lineOffset.FindStringSubmatch(text); offset != nil {
		lines, _ := strconv.Atoi(offset[1])
		at.Line, text = at.Line+lines, text[len(offset[0]):]
	}
	var wants []want
	for text = strings.TrimSpace(text); text != ""; {
		quoted, err := strconv.QuotedPrefix(text)
		if err != nil {
			return nil, fmt.Errorf("%s is not a quoted regular expression", text)
		}
		pattern, _ := strconv.Unquote(quoted)
		message, err := regexp.Compile(pattern)
		if err != nil {
			return nil, err
		}
		wants = append(wants, want{at.Filename, at.Line, message})
		text = strings.TrimSpace(text[len(quoted):])
	}
	return wants, nil
}
