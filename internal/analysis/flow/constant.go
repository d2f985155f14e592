package flow

import (
	"go/constant"

	"golang.org/x/tools/go/ssa"
)

// IsZero reports whether a constant is its type's zero value.
func IsZero(c *ssa.Const) bool {
	if c.Value == nil {
		return true
	}
	switch c.Value.Kind() {
	case constant.Bool:
		return !constant.BoolVal(c.Value)
	case constant.String:
		return constant.StringVal(c.Value) == ""
	default:
		return constant.Sign(c.Value) == 0
	}
}
