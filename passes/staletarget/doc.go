// Package staletarget reports decode targets that carry one record's values into the next.
package staletarget

const doc = "A decoder changes only what its input mentions. If one variable receives several records,\n" +
	"a member that is absent keeps the previous record's value. So does a number, string or\n" +
	"struct that is `null`. A map keeps its old keys, and a slice's old elements are decoded\n" +
	"into again, even after `s = s[:0]`.\n" +
	"\n" +
	"```go\n" +
	"var m Meter\n" +
	"for _, record := range records {\n" +
	"\tif err := json.Unmarshal(record, &m); err != nil {\n" +
	"\t\treturn err\n" +
	"\t}\n" +
	"\ttotal += m.Backup // counts the last Backup again if this record has none\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"The rule reports a target that is:\n" +
	"\n" +
	"- declared outside a loop, and read in it;\n" +
	"- decoded into twice, and used in the same way after each time;\n" +
	"- captured by a handler or an iterator, or kept in a field or package variable that one\n" +
	"  function uses as scratch space, for each message, or reloads;\n" +
	"- taken from a `sync.Pool` that it goes back to without a reset.\n" +
	"\n" +
	"It also reports a decode over a default list of structs. Each element of the document is decoded into the default at\n" +
	"its index, and inherits the members that it leaves out. Put such defaults in after decoding.\n" +
	"\n" +
	"It is silent when:\n" +
	"\n" +
	"- what is read is reset first: by assignment, field by field, with `clear`, or in a function;\n" +
	"- layers are merged: the target is read after the loop, or the names around the call speak of\n" +
	"  merging, layers, overrides, patches or deltas;\n" +
	"- a decode is repeated only after it failed, or a loop only waits for a value to appear;\n" +
	"- the target has its own `UnmarshalJSON`.\n" +
	"\n" +
	"A member that is not optional is [unlikely](other-end.md) to be missing from a server's reply or from the program's own database.\n" +
	"\n" +
	"The message names one stale member. If a loop ends when a member is empty, as it does with\n" +
	"the cursor of a paged list, it names that one, whose old value keeps the loop going.\n" +
	"\n" +
	"The fix resets the target before the call, and needs review. It is not offered if the target starts with other\n" +
	"values, or is read after the loop.\n" +
	"\n" +
	"A decode into a caller's variable is followed two callers up.\n"
