// Package known holds the tables of what other people's code does: codecs,
// frameworks, wrapper types, and the tags that state intent.
package known

import (
	"go/ast"
	"reflect"
	"slices"
	"strings"
)

// Intent is what a field's tags and markers say about null.
type Intent struct {
	Nullable bool // null is part of the contract
	Optional bool
	Required bool
	Default  bool
}

// The struct tag with which a fix declares a null.
const (
	NullableKey   = "nullable"
	NullableValue = "true"
)

// IntentOf reads a field's struct tag and the markers in its comments, which may be nil.
func IntentOf(structTag string, comments ...*ast.CommentGroup) Intent {
	intent := tagIntent(structTag)
	for _, group := range comments {
		if group == nil {
			continue
		}
		for _, comment := range group.List {
			for line := range strings.Lines(comment.Text) {
				intent.addMarker(markerText(line))
			}
		}
	}
	return intent
}

func tagIntent(structTag string) Intent {
	// Most tags have the json key alone.
	if strings.Count(structTag, `:"`) == 1 && strings.HasPrefix(structTag, `json:"`) || structTag == "" {
		return Intent{}
	}
	tag := reflect.StructTag(structTag)
	_, hasDefault := DefaultTag(structTag)
	intent := Intent{
		Nullable: tag.Get(NullableKey) == NullableValue,
		Optional: tag.Get("required") == "false",
		Required: tag.Get("required") == "true" || Requires(structTag, Validate, 0) || Requires(structTag, Binding, 0),
		Default:  hasDefault,
	}
	for extension := range strings.SplitSeq(tag.Get("extensions"), ",") {
		if extension = strings.TrimSpace(extension); extension == "x-nullable" || extension == "x-nullable=true" {
			intent.Nullable = true
		}
	}
	for keyword := range strings.SplitSeq(tag.Get("jsonschema"), ",") {
		switch name, value, _ := strings.Cut(strings.TrimSpace(keyword), "="); name {
		case "nullable":
			intent.Nullable = intent.Nullable || value != "false"
		case "oneof_type", "anyof_type":
			intent.Nullable = intent.Nullable || slices.Contains(strings.Split(value, ";"), "null")
		case "required":
			intent.Required = intent.Required || value != "false"
		case "default":
			intent.Default = true
		}
	}
	return intent
}

// markerText strips a line of a comment of its delimiters.
func markerText(line string) string {
	return strings.Trim(line, "/* \t\r\n")
}

func (in *Intent) addMarker(text string) {
	if !strings.HasPrefix(text, "+") {
		// go-swagger's annotations are plain lines.
		switch strings.ToLower(strings.ReplaceAll(text, " ", "")) {
		case "required:true":
			in.Required = true
		case "x-nullable:true":
			in.Nullable = true
		}
		return
	}
	name, value, _ := strings.Cut(text, "=")
	switch strings.TrimSuffix(name, ":") {
	case "+nullable":
		in.Nullable = in.Nullable || value != "false"
	case "+optional", "+k8s:optional", "+kubebuilder:validation:Optional":
		in.Optional = true
	case "+required", "+k8s:required", "+kubebuilder:validation:Required":
		in.Required = true
	case "+default", "+kubebuilder:default":
		in.Default = true
	}
}

// HasSchemaMarkers reports whether a Kubernetes schema is generated from the
// package, in which case an edit to a tag would change that schema.
func HasSchemaMarkers(files []*ast.File) bool {
	for _, file := range files {
		for _, group := range file.Comments {
			if slices.ContainsFunc(group.List, isSchemaMarker) {
				return true
			}
		}
	}
	return false
}

func isSchemaMarker(comment *ast.Comment) bool {
	text := markerText(comment.Text)
	if kind, ok := strings.CutPrefix(text, "+kubebuilder:"); ok {
		// These sit in controllers and main packages, and describe no type.
		return !strings.HasPrefix(kind, "rbac") && !strings.HasPrefix(kind, "scaffold") && !strings.HasPrefix(kind, "webhook")
	}
	return strings.HasPrefix(text, "+groupName=") || strings.HasPrefix(text, "+k8s:openapi-gen=true")
}
