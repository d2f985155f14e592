package jsonmodel

import "go/types"

// ErrorType is the predeclared type error.
var ErrorType = types.Universe.Lookup("error").Type()

// IsError reports whether t is the predeclared type error, or an alias of it.
func IsError(t types.Type) bool { return types.Identical(t, ErrorType) }
