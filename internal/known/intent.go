// Package known holds the tables of what other people's code does: codecs,
// frameworks, wrapper types, and the tags that state intent.
package known

// Intent is what a field's tags and markers say about null.
type Intent struct {
	Nullable bool // null is part of the contract
	Optional bool
	Required bool
	Default  bool
}
