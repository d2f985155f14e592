package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"

	"go.yaml.in/yaml/v3"
)

// aliasLimit is how many bytes of keys and values all aliases together may stand for.
const aliasLimit = 256 << 10

// parseDocuments returns the documents before the first error.
func parseDocuments(content []byte) ([]*yaml.Node, error) {
	var documents []*yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(content)); ; {
		document := new(yaml.Node)
		if err := decoder.Decode(document); errors.Is(err, io.EOF) {
			return documents, nil
		} else if err != nil {
			return documents, err
		}
		documents = append(documents, document)
	}
}

var (
	libraryPrefix = regexp.MustCompile(`^yaml: (line \d+: )?`)
	starredWord   = regexp.MustCompile(`(?:^|[\s\[{,])(\*[^\s,\]}]*)`)
)

// explainSyntax gives an error of the YAML library its line and, for the usual slips, its cause.
// The library names no line for some errors, and for others that on which the list or mapping began.
func explainSyntax(filename string, content []byte, err error) error {
	reason := func(err error) string { return libraryPrefix.ReplaceAllString(err.Error(), "") }
	lines := slices.Collect(strings.Lines(asUTF8(content)))
	i := sort.Search(len(lines)-1, func(i int) bool {
		_, early := parseDocuments([]byte(strings.Join(lines[:i+1], "")))
		return early != nil && reason(early) == reason(err)
	})
	line, cause := "", reason(err)
	if i < len(lines) {
		line = lines[i]
	}
	aboutAlias := strings.Contains(cause, "unknown anchor") || strings.Contains(cause, "alphabetic or numeric")
	if starred := starredWord.FindStringSubmatch(line); starred != nil && aboutAlias {
		cause = fmt.Sprintf("YAML takes a leading * for an alias; write a pattern in quotes, as %q", starred[1])
	} else if strings.Contains(line[:len(line)-len(strings.TrimLeft(line, " \t-"))], "\t") {
		cause = "the line is indented with a tab; YAML allows only spaces"
	}
	return fmt.Errorf("%s:%d: not valid YAML: %s", filename, i+1, cause)
}

// costlyAlias returns the alias at which the aliases pass their limit, or nil.
func costlyAlias(root *yaml.Node) *yaml.Node {
	room := aliasLimit
	spend := func(node *yaml.Node) {
		// A stack of our own, since an alias may stand for what it is in.
		for open := []*yaml.Node{node}; len(open) > 0 && room >= 0; {
			node, open = resolve(open[len(open)-1]), open[:len(open)-1]
			room, open = room-len(node.Value)-len(node.Content), append(open, node.Content...)
		}
	}
	var find func(*yaml.Node) *yaml.Node
	find = func(node *yaml.Node) *yaml.Node {
		if node.Kind == yaml.AliasNode {
			if spend(node); room < 0 {
				return node
			}
		}
		for _, child := range node.Content {
			if costly := find(child); costly != nil {
				return costly
			}
		}
		return nil
	}
	return find(root)
}

// pairs returns the keys and values of a mapping, and then those that it takes
// from others with "<<" and does not have itself.
func (d decoder) pairs(mapping *yaml.Node, path string) ([][2]*yaml.Node, error) {
	if mapping.Kind != yaml.MappingNode {
		return nil, d.fail(mapping, path, errors.New(`want keys with values, such as "preset: bugs"`))
	}
	var pairs [][2]*yaml.Node
	var merged []*yaml.Node
	has := map[string]bool{}
	for pair := range slices.Chunk(mapping.Content, 2) {
		switch name, value := resolve(pair[0]), resolve(pair[1]); {
		case name.ShortTag() != "!!merge":
			pairs, has[name.Value] = append(pairs, [2]*yaml.Node{name, value}), true
		case value.Kind == yaml.SequenceNode:
			merged = append(merged, value.Content...)
		default:
			merged = append(merged, value)
		}
	}
	for _, other := range merged {
		more, err := d.pairs(resolve(other), strings.TrimPrefix(path+".<<", "."))
		if err != nil {
			return nil, err
		}
		for _, pair := range more {
			if !has[pair[0].Value] {
				pairs, has[pair[0].Value] = append(pairs, pair), true
			}
		}
	}
	return pairs, nil
}
