// Package jsonmodel says how a JSON codec sees a Go type: which members it
// has, under which names, and what becomes of a nil or zero value.
package jsonmodel

// A Dialect is a family of codecs that treat nil and the omit options alike.
type Dialect string

// The dialects, spelled as in the settings.
const (
	V1         Dialect = "v1"
	V2         Dialect = "v2"
	NoOmitZero Dialect = "no-omitzero" // as V1, but the omitzero option is ignored
)

// A Codec is a dialect, with the options of a call, as seen from one source file. The zero value is
// encoding/json on a current Go.
type Codec struct {
	Dialect Dialect
	Options Options
	// GoVersion is the file's language version, such as "go1.23"; empty if unknown.
	GoVersion string
}
