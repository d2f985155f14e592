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

//go:embed go.mod go.sum nulljson/*.go passes/*/*.go
//go:embed internal/analysis/*/*.go internal/config/*.go internal/config/*/*.go internal/model/*/*.go
//go:embed internal/fix/edit/*.go internal/fix/retype/*.go internal/fix/safety/*.go
//go:embed internal/suite/*.go internal/suite/directive/*.go internal/suite/engine/*.go internal/suite/rule/*.go
var source embed.FS

// Source returns the source of the analyzers and of package nulljson, laid out
// as in the module. Which other files it holds may change between versions.
func Source() fs.FS { return source }
