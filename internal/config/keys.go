package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"golang.org/x/mod/module"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A reach says how much of a run one value of a key governs.
type reach int

const (
	perPackage reach = iota // may be overridden by package
	perProject
	perCommand // only the standalone command acts on it
)

// A shape is the kind of value that a key takes.
type shape int

const (
	text shape = iota
	boolean
	list
)

// A key is one setting. Flags, the file, the plugin and the JSON Schema all
// come from the table of keys, so they cannot drift apart.
type key struct {
	name  string
	reach reach
	// usage marks the name of the flag's argument with back quotes.
	usage string
	field
	// choices, if any, are the only valid values.
	choices []string
	// ofRules says that the choices are the names of the rules.
	ofRules bool
	valid   func(string) error
}

// A field reads and writes a key's place in Values as a list of strings,
// which is nil while the key is not set.
type field struct {
	shape shape
	get   func(*Values) []string
	set   func(*Values, []string)
}

const (
	overridesKey = "overrides"
	packagesKey  = "packages"
)

var keys = []key{
	{
		name: "preset", usage: "the `set` of rules to run: none, bugs, default or strict",
		field: textField(func(v *Values) *Preset { return &v.Preset }), choices: convert[string](presets),
	},
	{
		name: "enable", usage: "`rules` to run besides those of the preset, or all",
		field: listField(func(v *Values) *[]RuleName { return &v.Enable }), ofRules: true,
	},
	{
		name: "disable", usage: "`rules` not to run, or all",
		field: listField(func(v *Values) *[]RuleName { return &v.Disable }), ofRules: true,
	},
	{
		name: "unlikely", usage: "report faults that are true but unlikely too, as the strict preset does",
		field: boolField(func(v *Values) **bool { return &v.Unlikely }),
	},
	{
		name: "policy", usage: "the `policy` that picks among fixes: omit (the default), null, zero or blank",
		field: textField(func(v *Values) *Policy { return &v.Policy }), choices: convert[string](policies),
	},
	{
		name: "unsafe-fixes", usage: "apply the fixes that need review too",
		field: boolField(func(v *Values) **bool { return &v.UnsafeFixes }),
	},
	{
		name: "dialect", usage: "the `dialect` assumed where no call shows the codec: v1 (the default), v2 or no-omitzero",
		field: textField(func(v *Values) *jsonmodel.Dialect { return &v.Dialect }), choices: convert[string](dialects),
	},
	{
		name: "wrappers", usage: "the import `path` of the wrapper types that fixes insert",
		field: textField(func(v *Values) *string { return &v.Wrappers }), valid: module.CheckImportPath,
	},
	{
		name: "test", usage: "report findings in test files too",
		field: boolField(func(v *Values) **bool { return &v.Test }),
	},
	{
		name: "encoders", usage: "further `functions` that encode JSON, as import/path.Func or import/path.Type.Method, with :N for the argument",
		field: listField(func(v *Values) *[]string { return &v.Encoders }), valid: validFunction,
	},
	{
		name: "decoders", usage: "further `functions` that decode JSON, as import/path.Func or import/path.Type.Method, with :N for the argument",
		field: listField(func(v *Values) *[]string { return &v.Decoders }), valid: validFunction,
	},
	{
		name: "exclude", reach: perProject, usage: "`patterns` of files and directories that draw no finding",
		field: listField(func(v *Values) *[]string { return &v.Exclude }), valid: validExclusion,
	},
	{
		name: "tags", reach: perCommand, usage: "build `tags` to satisfy",
		field: listField(func(v *Values) *[]string { return &v.Tags }),
	},
	{
		name: "format", reach: perCommand, usage: "the output `format`: text (the default), json, sarif or github",
		field: textField(func(v *Values) *Format { return &v.Format }), choices: convert[string](formats),
	},
	{
		name: "baseline", reach: perCommand, usage: "report only the findings that are not in this `file`",
		field: textField(func(v *Values) *string { return &v.Baseline }),
	},
	{
		name: "write-baseline", reach: perCommand, usage: "record the findings in this `file` instead of reporting them",
		field: textField(func(v *Values) *string { return &v.WriteBaseline }),
	},
	{
		name: "prune-baseline", reach: perCommand, usage: "remove from the baseline what no longer matches a finding",
		field: boolField(func(v *Values) **bool { return &v.PruneBaseline }),
	},
	{
		name: "fix", reach: perCommand, usage: "apply the fixes",
		field: boolField(func(v *Values) **bool { return &v.Fix }),
	},
	{
		name: "diff", reach: perCommand, usage: "print the fixes as a unified diff and change nothing",
		field: boolField(func(v *Values) **bool { return &v.Diff }),
	},
}

func keyNamed(name string) *key {
	return &keys[slices.IndexFunc(keys, func(k key) bool { return k.name == name })]
}

func validFunction(entry string) error {
	_, err := known.NewCodecs([]string{entry}, nil)
	return errors.Unwrap(err) // without the name of the key, which callers add
}

func textField[T ~string](at func(*Values) *T) field {
	return field{
		shape: text,
		get: func(v *Values) []string {
			if *at(v) == "" {
				return nil
			}
			return []string{string(*at(v))}
		},
		set: func(v *Values, items []string) { *at(v) = T(items[0]) },
	}
}

func boolField(at func(*Values) **bool) field {
	return field{
		shape: boolean,
		get: func(v *Values) []string {
			if *at(v) == nil {
				return nil
			}
			return []string{strconv.FormatBool(**at(v))}
		},
		set: func(v *Values, items []string) { *at(v) = new(items[0] == "true") },
	}
}

func listField[T ~string](at func(*Values) *[]T) field {
	return field{
		shape: list,
		get:   func(v *Values) []string { return convert[string](*at(v)) },
		set:   func(v *Values, items []string) { *at(v) = convert[T](items) },
	}
}

// convert keeps a nil list apart from an empty one, which is set.
func convert[To, From ~string](from []From) []To {
	if from == nil {
		return nil
	}
	to := make([]To, len(from))
	for i, item := range from {
		to[i] = To(item)
	}
	return to
}

// check returns what is wrong with a key's value, or with one item of its list.
func (k *key) check(item string, rules []RuleName) error {
	switch {
	case k.ofRules && RuleName(item) != AllRules && !slices.Contains(rules, RuleName(item)):
		return Unknown("rule", RuleName(item), rules)
	case k.choices != nil && !slices.Contains(k.choices, item):
		return Unknown("value", item, k.choices)
	case item == "":
		return errors.New("the value is empty")
	case k.valid != nil:
		return k.valid(item)
	}
	return nil
}

// Check returns the first thing wrong with the values, under the name of its key.
func (v *Values) Check(rules []RuleName) error {
	for _, k := range keys {
		for _, item := range k.get(v) {
			if err := k.check(item, rules); err != nil {
				return fmt.Errorf("%s: %w", k.name, err)
			}
		}
	}
	if err := v.checkContradiction(); err != nil {
		return err
	}
	for i, override := range v.Overrides {
		if err := override.check(rules); err != nil {
			return fmt.Errorf("%s[%d].%w", overridesKey, i, err)
		}
	}
	return nil
}

func (v *Values) checkContradiction() error {
	for _, name := range v.Disable {
		if slices.Contains(v.Enable, name) {
			return fmt.Errorf("disable: rule %q is enabled as well", name)
		}
	}
	return nil
}

func (o Override) check(rules []RuleName) error {
	if len(o.Packages) == 0 {
		return fmt.Errorf("%s: an override needs at least one pattern", packagesKey)
	}
	for _, pattern := range o.Packages {
		if err := validPackagePattern(pattern); err != nil {
			return fmt.Errorf("%s: %w", packagesKey, err)
		}
	}
	return o.Values.Check(rules)
}
