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
//go:embed internal/config/*.go internal/directive/*.go internal/edit/*.go internal/fielduse/*.go
//go:embed internal/flow/*.go internal/flow/*/*.go internal/jsonmodel/*.go internal/known/*.go internal/nulleval/*.go
//go:embed internal/retype/*.go internal/rule/*.go internal/suite/*.go internal/suite/engine/*.go
//go:embed internal/analysis/*/*.go internal/fix/*/*.go internal/textbuf/*.go internal/workspace/*.go
var source embed.FS

// Source returns the source of the analyzers and of package nulljson, laid out
// as in the module. Which other files it holds may change between versions.
func Source() fs.FS { return source }
