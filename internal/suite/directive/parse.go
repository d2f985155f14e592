// Package directive reads the comments that silence findings, and applies them.
package directive

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

const (
	linter = "nulljsonlint"
	prefix = linter + ":"
	verb   = "ignore"
	usage  = "//" + prefix + verb + " RULE reason"
)

// A statement is what the text of one directive says.
type statement struct {
	// golangci-lint's own directive silences every rule and, since it may be
	// meant for other linters, is never reported.
	nolint bool
	// blanket marks a nolint that does not name this linter.
	blanket bool
	rules   []config.RuleName
	// malformed says why the directive can do nothing.
	malformed error
}

// parse reads a comment, with its slashes, and reports whether it is a directive.
func parse(comment string) (statement, bool) {
	text, ok := strings.CutPrefix(comment, "//")
	if !ok {
		return statement{}, false
	}
	if s, ok := parseNolint(text); ok {
		return s, true
	}
	trimmed := strings.TrimLeft(text, " \t")
	rest, ok := strings.CutPrefix(trimmed, prefix)
	if !ok {
		return statement{}, false
	}
	word, rest := cutWord(rest)
	if word != verb {
		if trimmed != text {
			return statement{}, false // prose that begins with our name
		}
		return statement{malformed: config.Unknown("directive", prefix+word, []string{prefix + verb})}, true
	}
	rules := ruleList(rest)
	if len(rules) == 0 {
		return statement{malformed: errors.New("directive names no rule; write " + usage)}, true
	}
	return statement{rules: rules}, true
}

// ruleList reads "a,b" or "a, b" from the start of text. What follows is the reason.
func ruleList(text string) []config.RuleName {
	var rules []config.RuleName
	text, _, _ = strings.Cut(text, "//")
	for more := true; more && text != ""; {
		var word string
		word, text = cutWord(text)
		more = strings.HasSuffix(word, ",")
		for name := range strings.SplitSeq(strings.TrimSuffix(word, ":"), ",") {
			if name != "" && !slices.Contains(rules, config.RuleName(name)) {
				rules = append(rules, config.RuleName(name))
			}
		}
	}
	return rules
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

// parseNolint reports whether golangci-lint takes a comment to silence this linter.
func parseNolint(text string) (statement, bool) {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, "/ "), "nolint")
	if !ok {
		return statement{}, false
	}
	list, hasList := strings.CutPrefix(rest, ":")
	if !hasList {
		return statement{nolint: true, blanket: true}, rest == "" || rest[0] == ' '
	}
	all := strings.HasPrefix(list, "all")
	list, _, _ = strings.Cut(list, "//")
	for name := range strings.SplitSeq(list, ",") {
		switch strings.ToLower(strings.TrimSpace(name)) {
		case linter:
			return statement{nolint: true}, true
		case "all":
			all = true
		}
	}
	return statement{nolint: true, blanket: true}, all
}
