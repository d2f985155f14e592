package safety

import (
	"bytes"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
)

// A sample is the start of a member's value as a test or its data spells it.
type sample struct {
	value string
	at    token.Position
}

// maxSample is how much of a key or a value is looked at.
const maxSample = 64

// A Reader returns the content of a file.
type Reader func(path string) ([]byte, error)

// AddSamples takes note of the JSON in test files and files of test data.
func (g *Graph) AddSamples(paths []string, read Reader) {
	for _, path := range paths {
		if content, err := read(path); err == nil { // a test could not read it either
			g.addSamples(path, content)
		}
	}
}

func (g *Graph) addSamples(path string, content []byte) {
	for _, bare := range []string{`"null"`, `"null\n"`, "`null`"} {
		if i := bytes.Index(content, []byte(bare)); i >= 0 && strings.HasSuffix(path, ".go") {
			g.bareNulls[filepath.Dir(path)] = positionIn(path, content, i)
		}
	}
	for end := 0; ; end++ {
		next := bytes.Index(content[end:], []byte(`":`))
		if next < 0 {
			return
		}
		end += next
		start := bytes.LastIndexByte(content[max(0, end-maxSample):end], '"')
		if start < 0 {
			continue
		}
		start += max(0, end-maxSample)
		key := strings.TrimSuffix(string(content[start+1:end]), `\`)
		value := zeroStart(content[end+len(`":`) : min(len(content), end+maxSample)])
		if !slices.ContainsFunc(g.samples[key], func(s sample) bool { return s.value == value }) {
			g.samples[key] = append(g.samples[key], sample{value, positionIn(path, content, start)})
		}
	}
}

// zeroStart returns the start of a value if that may be a zero one, and else "".
func zeroStart(json []byte) string {
	json = bytes.TrimSpace(json)
	for _, zero := range []string{"null", "false", "0", `""`, `"0001-01-01`, "{", "["} {
		if bytes.HasPrefix(json, []byte(zero)) || bytes.HasPrefix(json, []byte(strings.ReplaceAll(zero, `"`, `\"`))) {
			return zero
		}
	}
	return ""
}

func positionIn(path string, content []byte, offset int) token.Position {
	lineStart := bytes.LastIndexByte(content[:offset], '\n') + 1
	return token.Position{Filename: path, Offset: offset, Line: bytes.Count(content[:lineStart], []byte("\n")) + 1, Column: offset - lineStart + 1}
}

// pinned finds a test that spells out the JSON that a fix takes away.
func (j *Judge) pinned(q Query) Verdict {
	reason := "a test spells out " + q.before
	if at, ok := j.bareNulls[q.dir]; ok && q.before == "null" {
		return Verdict{Reason: reason, At: at}
	}
	key, value, isMember := strings.Cut(strings.TrimPrefix(q.before, `"`), `":`)
	if isMember {
		for _, s := range j.samples[key] {
			if value == anyValue || s.value != "" && s.value == zeroStart([]byte(value)) {
				return Verdict{Reason: reason, At: s.at}
			}
		}
	}
	return Verdict{}
}
