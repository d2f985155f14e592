package config

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

// admits applies the keywords that type schema has.
func (s *schema) admits(root *schema, value any) bool {
	if s.Ref != "" {
		return root.Definitions[strings.TrimPrefix(s.Ref, "#/definitions/")].admits(root, value)
	}
	kind, ok := "number", true
	switch value := value.(type) {
	case nil:
		kind = "null"
	case bool:
		kind = "boolean"
	case string:
		kind, ok = "string", len(value) >= s.MinLength && regexp.MustCompile(s.Pattern).MatchString(value)
	case []any:
		kind, ok = "array", len(value) >= s.MinItems
		for _, item := range value {
			ok = ok && (s.Items == nil || s.Items.admits(root, item))
		}
	case map[string]any:
		kind = "object"
		for _, name := range s.Required {
			ok = ok && value[name] != nil
		}
		for name, member := range value {
			if property := s.Properties[name]; property != nil {
				ok = ok && property.admits(root, member)
			} else {
				ok = ok && s.AdditionalProperties == nil
			}
		}
	}
	listed := slices.ContainsFunc(s.Enum, func(e *string) bool { return e == nil && value == nil || e != nil && value == *e })
	return ok && (s.Type == nil || slices.Contains(s.Type, kind)) && (s.Enum == nil || listed)
}

func TestSchemaAgreesWithParser(t *testing.T) {
	text, err := Schema(testRules)
	if err != nil {
		t.Fatal(err)
	}
	var root schema
	if err := json.Unmarshal(text, &root); err != nil {
		t.Fatal(err)
	}
	documents := []string{
		"", "[]", strings.Replace(everyKey, "test: yes", "test: true", 1), "other: 1",
		"overrides: [{}]", "overrides: [{packages: []}]", "overrides: [{packages: a, other: 1}]", "overrides: {}",
	}
	for _, k := range keys {
		values := append([]string{"", "{}", "[[a.B]]", "['']", "[a.B]", "a.B"}, k.choices...)
		if k.shape == boolean {
			values = append(values, "true", "false")
		}
		if k.ofRules {
			values = append(values, "[nullable]", "nullable, tristate", "nullable tristate", "nullables")
		}
		for _, value := range values {
			documents = append(documents, k.name+": "+value, "overrides:\n- packages: ./a\n  "+k.name+": "+value)
		}
	}
	for _, document := range documents {
		var value any
		if err := yaml.Unmarshal([]byte(document), &value); err != nil {
			t.Fatal(err)
		}
		_, err := parseFile("f.yaml", []byte(document), testRules)
		if admitted := root.admits(&root, value); admitted != (err == nil) {
			t.Errorf("%q: the schema admits it: %v; the parser says: %v", document, admitted, err)
		}
	}
}

func TestManualHasEveryKey(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "..", "docs", "settings.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range append(keyNames(perCommand), overridesKey) {
		if !strings.Contains(string(manual), "\n| `"+name+"` |") {
			t.Errorf("docs/settings.md has no row for %s", name)
		}
	}
	for _, block := range strings.Split(string(manual), "```yaml")[1:] {
		example, _, _ := strings.Cut(block, "```")
		if _, err := parseFile("docs/settings.md", []byte(example), testRules); err != nil {
			t.Error(err)
		}
	}
}
