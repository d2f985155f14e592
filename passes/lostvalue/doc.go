// Package lostvalue reports values and defaults that are lost on their way through JSON.
package lostvalue

const doc = "`omitempty` drops `false`, `0` and empty lists, and `omitzero` drops `false` and `0`. That\n" +
	"loses something when the reader takes an absent member to mean anything else.\n" +
	"\n" +
	"```go\n" +
	"type UpdateOpts struct {\n" +
	"\tPaused bool `json:\"paused,omitempty\"`\n" +
	"}\n" +
	"\n" +
	"update(UpdateOpts{Paused: false}) // sends {}, and the pump stays paused\n" +
	"```\n" +
	"\n" +
	"An omit option is no fault by itself. The rule reports a field when:\n" +
	"\n" +
	"- **An update sets it to zero.** The evidence for an update is a PATCH or PUT request, or the name\n" +
	"  of the type or function: a helper or a library often hides the method, and a name such as `Update`,\n" +
	"  `Disable` or `Unpin` is then the only sign that an absent member keeps its old value.\n" +
	"  There `\"\"` and an empty map count too, and so do a toggle and a\n" +
	"  parameter for which a caller passes zero.\n" +
	"- **Another message sets it to zero and is sent**, the zero is the only one in its literal, and\n" +
	"  the package does not read the type back. A call such as `WithSeed(0)` counts, and so does an\n" +
	"  enum's first constant, unless its name says unknown, default, none or the like.\n" +
	"- **Only a library's callers fill it, in a PATCH body.** It is a plain bool in a parameter of an\n" +
	"  exported function, and another struct that the package decodes has a bool with the same key, so\n" +
	"  that it is a state and not an order such as `force`.\n" +
	"- **protojson writes a message in which it is the only false**, with options that leave zeros out.\n" +
	"- **A pointer is set to `\"\"` or an empty list under json/v2**, whose `omitempty` drops that too.\n" +
	"- **A wrapper is given a zero** that its `IsZero` takes for unset, as with `mo.Some(false)`.\n" +
	"- **Its default is not zero.** The package encodes the type, and decodes it into a target that a\n" +
	"  literal or a constructor has filled, or a `default:` tag that is applied before decoding.\n" +
	"- **Nothing applies its `default:` tag.** The package decodes the type, and encoding/json does\n" +
	"  not read that tag.\n" +
	"\n" +
	"It is silent for a literal that spells out several zeros, for a `false` beside an error that says the same, for the start of a count or a list, for\n" +
	"a zero that the code replaces, rejects or puts in a map under the member's name, and for a\n" +
	"struct with its own `MarshalJSON`.\n" +
	"\n" +
	"A `default:` tag is left alone if a library or the package's own reflection applies it, if the\n" +
	"target is handed to code that might, or if the code sets or tests the field itself. Empty lists\n" +
	"are reported only where `omitzero` is available. The rule examines 500 uses of a field.\n" +
	"\n" +
	"The fix for a list, map or pointer is `omitzero`, which leaves out only nil. For other fields it removes\n" +
	"the option, but only if every value sets the field; otherwise make the field a pointer.\n"
