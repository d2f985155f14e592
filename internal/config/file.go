package config

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

// The byte-order marks of UTF-16.
var utf16BE, utf16LE = []byte{0xFE, 0xFF}, []byte{0xFF, 0xFE}

// parseFile reads a settings file. The YAML library takes care of byte-order
// marks, CRLF and UTF-16.
func parseFile(filename string, content []byte, rules []RuleName) (Values, error) {
	content = marked(content)
	if line := undecodableLine(content); line > 0 {
		return Values{}, fmt.Errorf("%s:%d: the text is not UTF-8; save the file as UTF-8", filename, line)
	}
	documents, err := parseDocuments(content)
	if err != nil {
		return Values{}, explainSyntax(filename, content, err)
	}
	var root *yaml.Node
	for _, document := range documents {
		if isNull(document.Content[0]) {
			continue
		}
		if root != nil {
			return Values{}, fmt.Errorf("%s:%d: a second YAML document; want all settings in one", filename, document.Line)
		}
		root = document.Content[0]
	}
	if root == nil {
		return Values{}, nil
	}
	if alias := costlyAlias(root); alias != nil {
		return Values{}, fmt.Errorf("%s:%d: the aliases stand for more than %d KB of settings, which is the limit", filename, alias.Line, aliasLimit>>10)
	}
	return decoder{filename, rules}.values(root)
}

// marked adds the byte-order mark without which the library would not know UTF-16.
func marked(content []byte) []byte {
	switch bytes.IndexByte(content[:min(len(content), 2)], 0) {
	case 0:
		return slices.Concat(utf16BE, content)
	case 1:
		return slices.Concat(utf16LE, content)
	}
	return content
}

// asUTF8 returns marked content as UTF-8 with LF line ends.
func asUTF8(content []byte) string {
	text := string(content)
	for mark, order := range map[string]binary.ByteOrder{string(utf16BE): binary.BigEndian, string(utf16LE): binary.LittleEndian} {
		if rest, ok := bytes.CutPrefix(content, []byte(mark)); ok {
			units := make([]uint16, len(rest)/2)
			for i := range units {
				units[i] = order.Uint16(rest[2*i:])
			}
			text = string(utf16.Decode(units))
		}
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
}

// undecodableLine returns the first line that is in a legacy encoding, or 0.
func undecodableLine(content []byte) int {
	if bytes.HasPrefix(content, utf16BE) || bytes.HasPrefix(content, utf16LE) {
		return 0
	}
	return 1 + slices.IndexFunc(bytes.Split(content, []byte("\n")), func(line []byte) bool { return !utf8.Valid(line) })
}

// Decode reads settings that another program has parsed into maps and slices.
// Errors call them by the name in source.
func Decode(source string, parsed any, rules []RuleName) (Values, error) {
	var root yaml.Node
	if err := root.Encode(parsed); err != nil {
		return Values{}, fmt.Errorf("%s: %w", source, err)
	}
	if isNull(&root) {
		return Values{}, nil
	}
	return decoder{source, rules}.values(&root)
}

type decoder struct {
	source string
	rules  []RuleName
}

// An entry is one key of a YAML mapping with its value.
type entry struct {
	// path names the key from the top, such as "overrides[0].preset".
	path        string
	name, value *yaml.Node
}

func (d decoder) fail(at *yaml.Node, path string, err error) error {
	place := d.source
	if at.Line > 0 {
		place += ":" + strconv.Itoa(at.Line)
	}
	if path == "" {
		return fmt.Errorf("%s: %w", place, err)
	}
	return fmt.Errorf("%s: %s: %w", place, path, err)
}

func (d decoder) values(root *yaml.Node) (Values, error) {
	entries, err := d.entries(root, "", append(keyNames(perCommand), overridesKey))
	if err != nil {
		return Values{}, err
	}
	var v Values
	for _, e := range entries {
		if e.name.Value == overridesKey {
			v.Overrides, err = d.overrides(e)
		} else {
			err = d.set(&v, e)
		}
		if err != nil {
			return Values{}, err
		}
	}
	if err := v.Check(d.rules); err != nil {
		return Values{}, fmt.Errorf("%s: %w", d.source, err)
	}
	return v, nil
}

func (d decoder) overrides(all entry) ([]Override, error) {
	if all.value.Kind != yaml.SequenceNode {
		return nil, d.fail(all.value, all.path, errors.New(`want a list, each item with "packages" and the settings for them`))
	}
	overrides := make([]Override, len(all.value.Content))
	for i, item := range all.value.Content {
		entries, err := d.entries(resolve(item), fmt.Sprintf("%s[%d]", all.path, i), append(keyNames(perPackage), packagesKey))
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			if e.name.Value == packagesKey {
				overrides[i].Packages, err = d.items(&key{field: field{shape: list}, valid: validPackagePattern}, e)
			} else {
				err = d.set(&overrides[i].Values, e)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return overrides, nil
}

// entries lists the keys of a mapping that have a value.
func (d decoder) entries(mapping *yaml.Node, path string, valid []string) ([]entry, error) {
	pairs, err := d.pairs(mapping, path)
	if err != nil {
		return nil, err
	}
	var entries []entry
	seen := map[string]bool{}
	for _, pair := range pairs {
		name, value := pair[0], pair[1]
		switch {
		case seen[name.Value]:
			return nil, d.fail(name, path, fmt.Errorf("key %q is given twice", name.Value))
		case slices.Contains(valid, name.Value):
		case slices.Contains(keyNames(perCommand), name.Value):
			return nil, d.fail(name, path, fmt.Errorf("key %q cannot differ by package; move it to the top level", name.Value))
		default:
			return nil, d.fail(name, path, Unknown("key", name.Value, valid))
		}
		seen[name.Value] = true
		if !isNull(value) || name.Value == "policy" && spellsNull(value) {
			entries = append(entries, entry{strings.TrimPrefix(path+"."+name.Value, "."), name, value})
		}
	}
	return entries, nil
}

func (d decoder) set(v *Values, e entry) error {
	k := keyNamed(e.name.Value)
	items, err := d.items(k, e)
	if err != nil {
		return err
	}
	// A file that comes with a checkout must not be able to overwrite files outside it.
	if k.name == "write-baseline" && !filepath.IsLocal(items[0]) {
		return d.fail(e.value, e.path, fmt.Errorf("%q is not below the directory of the settings", items[0]))
	}
	k.set(v, items)
	return nil
}

func (d decoder) items(k *key, e entry) ([]string, error) {
	if k.shape == boolean {
		var on bool
		if e.value.Kind != yaml.ScalarNode {
			return nil, d.fail(e.value, e.path, errors.New("want true or false"))
		}
		if e.value.Decode(&on) != nil {
			return nil, d.fail(e.value, e.path, Unknown("value", e.value.Value, []string{"true", "false"}))
		}
		return []string{strconv.FormatBool(on)}, nil
	}
	nodes, isList := []*yaml.Node{e.value}, k.shape == list && e.value.Kind == yaml.SequenceNode
	if isList {
		nodes = e.value.Content
	}
	items := []string{}
	for _, node := range nodes {
		if node = resolve(node); node.Kind != yaml.ScalarNode {
			want := "want one value"
			if k.shape == list {
				want = "want a list of strings"
			}
			return nil, d.fail(node, e.path, errors.New(want))
		}
		words := []string{node.Value}
		if k.shape == list && !isList {
			words = k.split(node.Value)
		}
		for _, word := range words {
			if err := k.check(word, d.rules); err != nil {
				return nil, d.fail(node, e.path, err)
			}
		}
		items = append(items, words...)
	}
	return items, nil
}

// keyNames lists the keys that reach no further than widest.
func keyNames(widest reach) []string {
	var names []string
	for _, k := range keys {
		if k.reach <= widest {
			names = append(names, k.name)
		}
	}
	return names
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }

// spellsNull tells "policy: null", which names a policy, from a key with no value.
func spellsNull(node *yaml.Node) bool { return node.Value == string(PolicyNull) }
