// Package config defines the settings and finds the ones that hold for a package.
package config

import (
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Preset names a set of rules. Each includes the ones before it.
type Preset string

// The presets, smallest first.
const (
	// PresetNone has no rule. A rule that names it runs only if it is enabled.
	PresetNone    Preset = "none"
	PresetBugs    Preset = "bugs"
	PresetDefault Preset = "default"
	PresetStrict  Preset = "strict"
)

// Includes reports whether p has all the rules of other.
func (p Preset) Includes(other Preset) bool {
	return other != PresetNone && slices.Index(presets, p) >= slices.Index(presets, other)
}

// A Policy says what null should become when a finding has several fixes.
type Policy string

// The policies.
const (
	PolicyOmit  Policy = "omit"
	PolicyNull  Policy = "null"
	PolicyZero  Policy = "zero"
	PolicyBlank Policy = "blank"
)

// A Format is a way for the standalone command to print findings.
type Format string

// The formats.
const (
	FormatText   Format = "text"
	FormatJSON   Format = "json"
	FormatSARIF  Format = "sarif"
	FormatGitHub Format = "github"
)

var (
	presets  = []Preset{PresetNone, PresetBugs, PresetDefault, PresetStrict}
	policies = []Policy{PolicyOmit, PolicyNull, PolicyZero, PolicyBlank}
	formats  = []Format{FormatText, FormatJSON, FormatSARIF, FormatGitHub}
	dialects = []jsonmodel.Dialect{jsonmodel.V1, jsonmodel.V2, jsonmodel.NoOmitZero}
)

// DefaultWrappers is the import path of the wrapper types when no copy is named.
const DefaultWrappers = "github.com/nulljsonlint/nulljsonlint/nulljson"

// A RuleName identifies a rule in flags, settings, directives and output.
type RuleName string

// AllRules stands for every rule in the lists of rules to enable and disable.
const AllRules RuleName = "all"

// Settings are the values in force for one package, after flags, the settings
// file and its overrides have been merged and checked.
type Settings struct {
	Preset Preset
	// No rule is in both Enable and Disable.
	Enable  []RuleName
	Disable []RuleName
	Policy  Policy
	// UnsafeFixes lets tools that apply fixes unseen apply those that need review.
	UnsafeFixes bool
	// Unlikely, unless nil, overrules the preset: see ReportsUnlikely.
	Unlikely *bool
	// Dialect is assumed for a type that no call is seen to encode or decode.
	Dialect jsonmodel.Dialect
	// Wrappers is the import path that fixes use for the wrapper types; empty if not set.
	Wrappers string
	// Test says whether test files draw findings.
	Test     bool
	Encoders []string
	Decoders []string
	// File is the path of the settings file that was read; empty if there is none.
	File string

	exclusions []exclusion
}

// Enabled reports whether a rule runs, given the smallest preset that includes it.
func (s Settings) Enabled(name RuleName, preset Preset) bool {
	if slices.Contains(s.Disable, name) {
		return false
	}
	return slices.Contains(s.Enable, name) || s.Preset.Includes(preset)
}

// ReportsUnlikely says whether faults are shown that the other end of the JSON will hardly bring about.
func (s Settings) ReportsUnlikely() bool {
	if s.Unlikely != nil {
		return *s.Unlikely
	}
	return s.Preset == PresetStrict
}

// Codecs returns the table of codecs with the settings' encoders and decoders.
func (s Settings) Codecs() *known.Codecs {
	codecs, _ := known.NewCodecs(s.Encoders, s.Decoders) // a Resolver has checked the entries
	return codecs
}

// Excludes reports whether the file at an absolute path must draw no finding.
func (s Settings) Excludes(filename string) bool {
	return slices.ContainsFunc(s.exclusions, func(e exclusion) bool { return e.matches(filename) })
}

// WrappersPath is the import path that fixes use for the wrapper types.
func (s Settings) WrappersPath() string {
	if s.Wrappers == "" {
		return DefaultWrappers
	}
	return s.Wrappers
}

// NeedsWrappers reports whether fixing is an error where the wrapper types cannot be imported.
func (s Settings) NeedsWrappers() bool {
	return s.Wrappers != "" || s.Policy == PolicyZero || s.Policy == PolicyBlank
}

// Command holds the settings that concern a whole run of the standalone command.
type Command struct {
	Tags   []string
	Format Format
	// Baseline and WriteBaseline are absolute if they come from the settings file.
	Baseline      string
	WriteBaseline string
	PruneBaseline bool
	Fix           bool
	Diff          bool
	// Test says whether any package may want its test files checked.
	Test bool
}
