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
	"a list that a database scan leaves untouched, a key missing from a map of groups, or the result of `slices.Collect`, `slices.Sorted` and their kin.\n" +
	"A typed nil that slips past a `== nil` test on an interface counts too.\n" +
	"\n" +
	"The message says \"is sent as\" when the nil is seen to reach an encoder. It says \"encodes as\" when the nil is in a tagged field\n" +
	"of a value that leaves for code out of sight, such as an RPC layer or a library's caller; a type that is only ever decoded does not count.\n" +
	"The finding is where the nil starts or, if that is in generated code or another package, at the call that returns it.\n" +
	"\n" +
	"The rule is silent:\n" +
	"\n" +
	"- where the nil is dealt with: after a guard or a helper that replaces it, by an omit option, a declared null (`nullable:\"true\"`) or a\n" +
	"  MarshalJSON method, and under encoding/json/v2;\n" +
	"- where no reader looks at the list: the nil comes only with an error, a literal fills a member named for an error, or the JSON is only\n" +
	"  hashed or measured;\n" +
	"- for a list that gets its entries while its owner is set up, and so has them before anything is sent: in `main` or `init`, in a\n" +
	"  constructor, or in a `Register` function, which importers call as they start;\n" +
	"- for what a parser returns: its package encodes nothing, and decodes a twin of the field, so the tags serve reading.\n" +
	"\n" +
	"Literals that leave out the same field are one finding.\n" +
	"\n" +
	"The fix makes the value empty where it starts. Where other code can tell that nil from an empty value, it gives the\n" +
	"encoder an empty one instead. There is none for a list of anonymous structs: name the type.\n" +
	"Under `-policy=zero` the field becomes a `nulljson.Slice` or `nulljson.Map` instead.\n"
