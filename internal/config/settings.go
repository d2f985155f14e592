// Package config defines the settings and finds the ones that hold for a package.
package config

import "github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"

// A Preset names a set of rules. Each includes the ones before it.
type Preset string

// The presets, smallest first.
const (
	PresetBugs    Preset = "bugs"
	PresetDefault Preset = "default"
	PresetStrict  Preset = "strict"
)

// A Policy says what null should become when a finding has several fixes.
type Policy string

// The policies.
const (
	PolicyOmit  Policy = "omit"
	PolicyNull  Policy = "null"
	PolicyZero  Policy = "zero"
	PolicyBlank Policy = "blank"
)

// A RuleName identifies a rule in flags, settings, directives and output.
type RuleName string

// Settings are the values in force for one package, after flags, the settings
// file and its overrides have been merged and checked.
type Settings struct {
	Preset  Preset
	Enable  []RuleName
	Disable []RuleName
	Policy  Policy
	// Dialect is assumed for a type that no call is seen to encode or decode.
	Dialect jsonmodel.Dialect
	// Wrappers is the import path that fixes use for the wrapper types; empty if not set.
	Wrappers string
	// Test says whether test files draw findings.
	Test     bool
	Encoders []string
	Decoders []string
}
