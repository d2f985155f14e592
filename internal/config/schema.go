package config

import (
	"encoding/json"
	"strings"
)

// schema is the part of JSON Schema (draft 7) that the settings need.
type schema struct {
	Schema               string             `json:"$schema,omitempty"`
	Ref                  string             `json:"$ref,omitempty"`
	Title                string             `json:"title,omitempty"`
	Description          string             `json:"description,omitempty"`
	Type                 []string           `json:"type,omitempty"`
	Enum                 []*string          `json:"enum,omitempty"`
	Pattern              string             `json:"pattern,omitempty"`
	MinLength            int                `json:"minLength,omitempty"`
	MinItems             int                `json:"minItems,omitempty"`
	Items                *schema            `json:"items,omitempty"`
	Required             []string           `json:"required,omitempty"`
	Properties           map[string]*schema `json:"properties,omitempty"`
	AdditionalProperties *bool              `json:"additionalProperties,omitempty"`
	Definitions          map[string]*schema `json:"definitions,omitempty"`
}

// Schema returns the JSON Schema of the settings file.
func Schema(rules []RuleName) ([]byte, error) {
	word := &schema{Type: []string{"string"}, MinLength: 1}
	override := &schema{
		Type:     []string{"object"},
		Required: []string{packagesKey},
		Properties: map[string]*schema{packagesKey: {
			Description: `Import paths, or directories that start with "./", with "..." as the wildcard.`,
			Type:        []string{"array", "string"}, Items: word, MinItems: 1, MinLength: 1,
		}},
		AdditionalProperties: new(false),
	}
	root := &schema{
		Schema: "http://json-schema.org/draft-07/schema#",
		Title:  "Settings for nulljsonlint (" + FileName + ")",
		Type:   []string{"object", "null"},
		Properties: map[string]*schema{overridesKey: {
			Description: "Settings for some packages only. A later override wins.",
			Type:        []string{"array", "null"}, Items: override,
		}},
		AdditionalProperties: new(false),
		Definitions:          map[string]*schema{},
	}
	for _, k := range keys {
		root.Definitions[k.name] = k.schema(rules)
		root.Properties[k.name] = &schema{Ref: "#/definitions/" + k.name}
		if k.reach == perPackage {
			override.Properties[k.name] = root.Properties[k.name]
		}
	}
	text, err := json.MarshalIndent(root, "", "  ")
	return append(text, '\n'), err
}

// schema allows null throughout: it is what YAML makes of a key with no value.
func (k *key) schema(rules []RuleName) *schema {
	usage := strings.ReplaceAll(k.usage, "`", "")
	s := &schema{Description: strings.ToUpper(usage[:1]) + usage[1:] + "."}
	switch {
	case k.shape == boolean:
		s.Type = []string{"boolean", "null"}
	case k.ofRules:
		names := append(convert[string](rules), string(AllRules))
		s.Type, s.Items = []string{"array", "string", "null"}, &schema{Enum: pointers(names)}
		s.Pattern = `^[\s,]*((` + strings.Join(names, "|") + `)\s*(,[\s,]*|$))*$`
	case k.shape == list:
		s.Type, s.Items = []string{"array", "string", "null"}, &schema{Type: []string{"string"}, MinLength: 1}
	case k.choices != nil:
		s.Enum = append(pointers(k.choices), nil)
	default:
		s.Type, s.MinLength = []string{"string", "null"}, 1
	}
	return s
}

func pointers(words []string) []*string {
	all := make([]*string, len(words))
	for i, word := range words {
		all[i] = new(word)
	}
	return all
}
