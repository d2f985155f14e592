// Package nilcollection reports slices and maps that can be nil when they are encoded.
package nilcollection

const doc = "A slice or map that can be nil is sent as `null`, where the reader expects `[]` or `{}`.\n" +
	"\n" +
	"```go\n" +
	"var open []Order // stays nil when nothing matches\n" +
	"for _, o := range orders {\n" +
	"\tif o.Open {\n" +
	"\t\topen = append(open, o)\n" +
	"\t}\n" +
	"}\n" +
	"writeJSON(w, Page{Orders: open}) // {\"orders\":null}\n" +
	"```\n" +
	"\n" +
	"The nil may start as a variable whose appends may not run, an early `return nil`, a literal or zero value that leaves a field out,\n" +
	"a list that a database scan or a decoder leaves untouched, a key missing from a map of groups, or the result of `slices.Collect` and its kin.\n" +
	"It is followed through calls, interfaces, function values, shared state, contexts and channels.\n" +
	"\n" +
	"The message gives the JSON path and, where it is known, who gets it. \"Is sent as\" means that the nil is seen to reach an encoder.\n" +
	"\"Encodes as\" means that it is in a tagged field of a value that leaves for code out of sight, such as an RPC layer or a library's caller.\n" +
	"Your own interfaces are not out of sight, nor, for a literal that leaves the field out, your own callers: there it must be seen to reach an encoder.\n" +
	"One cause is one finding. So are literals that leave out the same field, calls that pass nil for it, and all nils that reach it at one encoder.\n" +
	"The finding is where the nil starts or, if that\n" +
	"is in generated code or a package that the driver cannot report in, at the call that brings it in.\n" +
	"\n" +
	"The rule is silent:\n" +
	"\n" +
	"- **where the nil is dealt with:** by a guard or a helper that replaces it, an omit option, a declared null (`nullable:\"true\"`), a\n" +
	"  MarshalJSON method, or encoding/json/v2;\n" +
	"- **where the list is never empty:** it copies a table that is filled from the start, or gets its entries while its owner is set up,\n" +
	"  in `main`, `init`, a constructor, or a `Register` function, which importers call as they start;\n" +
	"- **where nobody reads it:** it comes only with an error or beside a member named for one, the module never encodes the type, or it is\n" +
	"  what a parser returns, whose package encodes nothing and decodes a twin of the field.\n" +
	"\n" +
	"A list that a literal leaves out of a request to a server, or that only the program itself reads, is [unlikely](other-end.md) to do harm.\n" +
	"\n" +
	"The fix makes the value empty where it starts. Where other code can tell that nil from an empty value, it gives the\n" +
	"encoder an empty one instead. There is none for a list of anonymous structs: name the type.\n" +
	"Under `-policy=zero` the field becomes a `nulljson.Slice` or `nulljson.Map` instead.\n"
