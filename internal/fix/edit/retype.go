// Package edit builds the text edits that fixes are made of.
package edit

import "go/types"

// A Wrapper is a nulljson type that a fix can insert.
type Wrapper string

// The wrappers that fixes insert.
const (
	WrapSlice    Wrapper = "Slice"
	WrapMap      Wrapper = "Map"
	WrapOrZero   Wrapper = "OrZero"
	WrapBlank    Wrapper = "Blank"
	WrapOptional Wrapper = "Optional"
)

// A Retype asks for a field's type to become a wrapper. It is a request and
// not a list of edits, since the edits depend on how many of the field's uses
// the driver can see.
type Retype struct {
	Field   *types.Var
	Wrapper Wrapper
}
