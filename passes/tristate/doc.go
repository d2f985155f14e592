// Package tristate reports partial updates that cannot tell an absent member from null.
package tristate

const doc = "A partial update has three things to say about a member: leave it, clear it, or set it. A\n" +
	"pointer has two states, and is nil both when the member is absent and when it is `null`.\n" +
	"\n" +
	"```go\n" +
	"type shelfPatch struct {\n" +
	"\tRemark *string `json:\"remark\"`\n" +
	"}\n" +
	"\n" +
	"if req.Remark != nil { // {\"remark\":null} changes nothing\n" +
	"\tshelf.Remark = *req.Remark\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"The rule reports a decoded pointer field that an update stores when it is set and ignores when it\n" +
	"is nil. The evidence for an update is the PATCH method, or the name of the type or function. The\n" +
	"rule is advice, since an API may have chosen to treat null as \"leave it\".\n" +
	"\n" +
	"It is silent for a member that cannot be cleared: one that is required, one whose empty value is\n" +
	"rejected or passed over, or a flag or number stored in a plain variable. It is also silent if the struct has its own\n" +
	"`UnmarshalJSON`, if the function also decodes into a map to see which members are there, or if the\n" +
	"package sends the type itself and leaves nil out. Nor does it report a member that the update\n" +
	"clears in another way, such as on a flag.\n" +
	"\n" +
	"The fix changes the field to `nulljson.Optional` and keeps the code's behaviour. Then add a branch\n" +
	"for `IsNull()` that clears the value. Where a struct has four or more members that are stored in\n" +
	"plain strings, which `\"\"` can still empty, they share one finding, and it has no fix.\n"
