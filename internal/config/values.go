package config

import "github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"

// Values are what one source says: the flags, a settings file or the plugin's
// settings. A zero field says nothing.
type Values struct {
	Preset      Preset
	Enable      []RuleName
	Disable     []RuleName
	Policy      Policy
	UnsafeFixes *bool
	Unlikely    *bool
	Dialect     jsonmodel.Dialect
	Wrappers    string
	Test        *bool
	Encoders    []string
	Decoders    []string

	Exclude   []string
	Overrides []Override

	// Only the standalone command acts on the rest.
	Tags          []string
	Format        Format
	Baseline      string
	WriteBaseline string
	PruneBaseline *bool
	Fix           *bool
	Diff          *bool

	// cleared names the flags that were given as empty, to undo a file's value.
	cleared []string
}

// An Override holds for some packages only.
type Override struct {
	// Packages are patterns as the go command reads them: import paths, or
	// directories that start with "./", with "..." as the wildcard.
	Packages []string
	Values   Values
}
