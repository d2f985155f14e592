// Package analyzer provides nulljsonlint as a [golang.org/x/tools/go/analysis]
// analyzer, for use in any driver.
//
// The analyzer checks the packages of the main modules, and returns at once for
// dependencies and the standard library. It reads the .nulljsonlint.yaml nearest
// above each package. A diagnostic's Category is the name of its rule, and its
// first suggested fix is the one that the policy picks. Since drivers apply that
// one unseen, a diagnostic has no fixes if it needs review, unless UnsafeFixes is set.
package analyzer

import (
	"flag"
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

// Analyzer takes its settings from its flags and from settings files.
// It has no flag for Test, since drivers keep that name for themselves.
var Analyzer = build(&config.Values{})

// Config holds settings that win over those in settings files, as flags do.
// A zero field leaves the setting to the file, or to its default. Lists add to
// the file's lists.
type Config struct {
	// Preset is the set of rules to start from.
	Preset Preset
	// Enable and Disable name rules to add to the preset and to take from it.
	Enable, Disable []string
	// Policy picks among a finding's fixes.
	Policy Policy
	// UnsafeFixes says whether a diagnostic may lead with a fix that needs review.
	UnsafeFixes *bool
	// Dialect is assumed where no call shows which codec is used.
	Dialect Dialect
	// Wrappers is the import path of a copy of package nulljson, for fixes to use.
	Wrappers string
	// Test says whether test files draw findings.
	Test *bool
	// Encoders and Decoders name further functions that encode and decode JSON,
	// as "import/path.Func" or "import/path.Type.Method", with an optional
	// ":N" for the index of the argument.
	Encoders, Decoders []string
	// Exclude holds patterns, in the style of .gitignore and relative to the
	// module's root, for files that draw no finding.
	Exclude []string
}

// A Preset names a set of rules. Each includes the ones before it.
type Preset string

// The presets.
const (
	PresetNone    Preset = "none"    // only the rules in Enable
	PresetBugs    Preset = "bugs"    // the rules that show a fault
	PresetDefault Preset = "default" // adds fields that have no policy for null
	PresetStrict  Preset = "strict"  // adds advisory rules
)

// A Policy says what a fix makes of a null.
type Policy string

// The policies.
const (
	PolicyOmit  Policy = "omit"  // leave the member out; the default
	PolicyNull  Policy = "null"  // keep the null and declare it
	PolicyZero  Policy = "zero"  // send the type's zero value
	PolicyBlank Policy = "blank" // send "" for a pointer
)

// A Dialect is a family of codecs that treat nil and the omit options alike.
type Dialect string

// The dialects.
const (
	DialectV1         Dialect = "v1"          // encoding/json; the default
	DialectV2         Dialect = "v2"          // encoding/json/v2
	DialectNoOmitZero Dialect = "no-omitzero" // as v1, but omitzero is ignored
)

// New returns an analyzer with the given settings. A driver can run only one
// analyzer from this package, since they all declare the same facts.
func New(c Config) (*analysis.Analyzer, error) {
	values := c.values()
	if err := values.Check(suite.Names()); err != nil {
		return nil, fmt.Errorf("nulljsonlint: %w", err)
	}
	return build(values), nil
}

func (c Config) values() *config.Values {
	values := &config.Values{
		Preset:   config.Preset(c.Preset),
		Enable:   ruleNames(c.Enable),
		Disable:  ruleNames(c.Disable),
		Policy:   config.Policy(c.Policy),
		Dialect:  jsonmodel.Dialect(c.Dialect),
		Wrappers: c.Wrappers,
		Encoders: slices.Clone(c.Encoders),
		Decoders: slices.Clone(c.Decoders),
		Exclude:  slices.Clone(c.Exclude),
	}
	if c.Test != nil {
		values.Test = new(*c.Test)
	}
	if c.UnsafeFixes != nil {
		values.UnsafeFixes = new(*c.UnsafeFixes)
	}
	return values
}

func build(values *config.Values) *analysis.Analyzer {
	a := suite.New(suite.Options{Resolver: suite.NewResolver(values)})
	var flags flag.FlagSet
	values.Bind(&flags)
	flags.VisitAll(func(f *flag.Flag) {
		if f.Name != "test" { // singlechecker has its own, and would warn on every run
			a.Flags.Var(f.Value, f.Name, f.Usage)
		}
	})
	return a
}

func ruleNames(names []string) []config.RuleName {
	var rules []config.RuleName
	for _, name := range names {
		rules = append(rules, config.RuleName(name))
	}
	return rules
}

// A Rule describes one kind of finding.
type Rule struct {
	// Name identifies the rule in settings, directives and diagnostics.
	Name string
	// Preset is the smallest preset that includes the rule, or PresetNone if none does.
	Preset Preset
	// Summary is one line of plain text.
	Summary string
	// Doc is Markdown: the fault, an example, when the rule is silent, the fix.
	Doc string
}

// Rules lists all rules.
func Rules() []Rule {
	var rules []Rule
	for _, r := range suite.Documented() {
		rules = append(rules, Rule{Name: string(r.Name), Preset: Preset(r.Preset), Summary: r.Summary, Doc: r.Doc})
	}
	return rules
}
