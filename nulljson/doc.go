// Package nulljson has one wrapper type for each way of treating JSON null.
//
//	Type           Reads                                  Writes
//	Slice, Map     null as empty                          nil as [] or {}
//	Optional       absent, null or a value                the same three
//	OrZero         null as unset                          unset as T's zero
//	Default        absent or null as a default            the value or the default
//	Blank          null and blank strings as unset        unset as ""
//	Lenient        a value that does not fit as unset     unset as null
//	Required       null is an error                       the value
//	NonEmpty       null, "", [] and {} are errors         the value
//	OneOrMany      null, one value or an array            an array
//	Collapse       an object of nulls as unset            unset, or such an object, as null
//
// Every zero value is ready to use, and the struct types are comparable when T
// is. Decoding replaces all that a wrapper held; after an error it holds
// nothing. A decoder does not visit an absent member, so [Verify] is what
// finds a missing [Required] one.
//
// The types work with encoding/json and encoding/json/v2. Under both, what is
// inside a wrapper follows the rules of encoding/json, and options of the outer
// decoder, such as DisallowUnknownFields, do not reach it.
package nulljson

// NulljsonVersion marks this package, and any copy of it, for nulljsonlint.
const NulljsonVersion = 1
