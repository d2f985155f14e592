package e2e

import (
	"cmp"
	"slices"
	"strings"
)

// These are the parts of the Language Server Protocol that the tests look at.
// The fixtures are ASCII, so a character is a byte.

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type severity int

const (
	severityError severity = iota + 1
	severityWarning
	severityInformation
)

type diagnostic struct {
	Range    span     `json:"range"`
	Severity severity `json:"severity"`
	Code     string   `json:"code"`
	Source   string   `json:"source"`
	Message  string   `json:"message"`
	Related  []struct {
		Location struct {
			URI   string `json:"uri"`
			Range span   `json:"range"`
		} `json:"location"`
		Message string `json:"message"`
	} `json:"relatedInformation,omitempty"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type codeAction struct {
	Title       string       `json:"title"`
	Diagnostics []diagnostic `json:"diagnostics"`
	Edit        struct {
		DocumentChanges []struct {
			Edits []textEdit `json:"edits"`
		} `json:"documentChanges"`
	} `json:"edit"`
}

func (p position) offsetIn(text string) int {
	return len(strings.Join(strings.SplitAfter(text, "\n")[:p.Line], "")) + p.Character
}

// applyTo returns text after the action's edits.
func (a codeAction) applyTo(text string) string {
	var edits []textEdit
	for _, change := range a.Edit.DocumentChanges {
		edits = append(edits, change.Edits...)
	}
	slices.SortStableFunc(edits, func(a, b textEdit) int {
		return cmp.Compare(a.Range.Start.offsetIn(text), b.Range.Start.offsetIn(text))
	})
	var result strings.Builder
	done := 0
	for _, edit := range edits {
		result.WriteString(text[done:edit.Range.Start.offsetIn(text)] + edit.NewText)
		done = edit.Range.End.offsetIn(text)
	}
	return result.String() + text[done:]
}
