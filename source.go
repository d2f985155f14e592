// Package nulljsonlint carries the module's own source, from which the command
// builds gopls and copies the wrapper types, away from any checkout.
//
// The linter itself is in package analyzer, and the wrapper types are in
// package nulljson.
package nulljsonlint

import (
	"embed"
	"io/fs"
)

//go:embed go.mod go.sum nulljson/*.go
//go:embed internal/config/*.go internal/edit/*.go internal/flow/*.go internal/jsonmodel/*.go
//go:embed internal/known/*.go internal/retype/*.go internal/rule/*.go
var source embed.FS

// Source returns the source of the analyzers and of package nulljson, laid out
// as in the module. Which other files it holds may change between versions.
func Source() fs.FS { return source }
