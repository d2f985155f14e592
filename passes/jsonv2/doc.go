// Package jsonv2 reports what a move from encoding/json to encoding/json/v2 would change.
package jsonv2

const doc = "encoding/json/v2 has v1's function names and other rules for null and omission. This rule is in\n" +
	"no preset: enable it to plan the move, as [the guide](jsonv2.md) describes.\n" +
	"\n" +
	"```go\n" +
	"type Update struct {\n" +
	"\tCount int     `json:\"count,omitempty\"` // v1 leaves out 0, v2 sends it\n" +
	"\tNote  *string `json:\"note,omitempty\"`  // v1 sends \"\", v2 leaves it out\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"It looks at each type that the package encodes or decodes through v1 or a codec like it, and takes\n" +
	"each exported type with json tags to be encoded. It reports:\n" +
	"\n" +
	"- `omitempty` on a bool or number, which v2 sends, and on a pointer, interface, `RawMessage` or struct\n" +
	"  whose `\"\"`, `[]`, `{}` or `null` v2 drops.\n" +
	"- A slice or map whose `null` is meant: it is marked nullable, is set to nil, or is told from an empty\n" +
	"  one after decoding. v2 writes `[]` or `{}`.\n" +
	"- A value set before decoding that `null` now erases, and a list, map or interface that merges in another way.\n" +
	"- What becomes an error, such as `time.Duration`, a malformed tag or a struct with no exported field.\n" +
	"- Byte arrays, and slices of a defined byte type, which take another form.\n" +
	"- Decoded members that no tag names, whose case v2 no longer ignores: once for each struct.\n" +
	"\n" +
	"A field has one finding, for its gravest change. A field that is declared in a dependency or in\n" +
	"generated code is reported at the field or call that brings it in.\n" +
	"\n" +
	"It is silent about calls that are on v2 already, and about a null list that nothing means: that\n" +
	"is a fault under v1, which v2 mends.\n" +
	"\n" +
	"The fix is a tag under which both versions write what v1 does today, usually `omitzero`. Where\n" +
	"another library may read `omitempty` on a bool or number, the fix keeps it and adds `omitzero`.\n" +
	"Where no tag will do, the message names the option that keeps v1's behaviour.\n"
