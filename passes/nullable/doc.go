// Package nullable reports JSON-tagged fields that can be null and that nothing handles.
package nullable

const doc = "A pointer, slice, map or interface field is written as `null` when it is nil, and is nil\n" +
	"after `null` or an absent member is read. The rule reports such a field when it has a\n" +
	"`json` tag and neither its declaration nor the code says what that null means.\n" +
	"\n" +
	"```go\n" +
	"type User struct {\n" +
	"\tNick *string  `json:\"nick\"` // \"nick\":null\n" +
	"\tTags []string `json:\"tags\"` // \"tags\":null\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"The message says \"sent\" or \"decoded\" only if the code is seen to do so. Where another rule reports the field, this one gives way.\n" +
	"It is silent when:\n" +
	"\n" +
	"- **The declaration decides.** The field has an omit option that works, or is `-`. Its type or its struct has its own JSON method, or it\n" +
	"  is a wrapper or a `json.RawMessage`. The codec writes its nil as `[]` or `{}`. A tag or marker says that it is nullable or required, or gives a default.\n" +
	"- **The null is meant.** The code writes `nil` to the field, or a comment on it or its type says what null means. Or it is a pointer that is sent and\n" +
	"  whose nil the code tells apart, there or in the field that it is made from, or a pointer or interface that only a branch of the code sets.\n" +
	"- **It is an arm of a union.** One switch or chain of ifs asks which of several pointers is there, or the literals that leave it out are marked as\n" +
	"  another kind of value, as a failure is by its flag, code or error. A list or map is no arm, since it has an empty value.\n" +
	"- **The struct never becomes JSON.** It is seen to serve only YAML, settings or a template, or the module builds or reads it and lets it near no codec. A log does not count as sending.\n" +
	"- **Every value fills it,** in the literal or before the value is handed on. A value that only accompanies an error does not count,\n" +
	"  nor does a blank one that only tells a library of the type, as in `db.Migrate(&User{})`.\n" +
	"- **The code handles the nil.** It replaces or rejects it, by reflection too, or tests it before each encoding call and each use that would panic.\n" +
	"- **It is only decoded,** and is a slice or map that is only read, or a pointer that is handed to a library's callers. A blank value that a factory\n" +
	"  or a table of types hands out counts as decoded.\n" +
	"\n" +
	"Under `-policy=zero` or `blank`, which want no null on the wire, a null that is meant and an arm are listed all the same, with a fix that needs review.\n" +
	"\n" +
	"It does report a field of an exported type that nothing touches, unless that is a leftover: the module has a command outside `examples`,\n" +
	"and the type's package calls codecs on other types. It reports a nullable database column, which says nothing about the JSON, and a field marked `+optional` with no omit option, since an API server refuses that null.\n" +
	"\n" +
	"The standalone command weighs the whole module. [Other drivers](ci.md#what-each-driver-sees) weigh the field's own package.\n" +
	"\n" +
	"`-policy` picks the fix:\n" +
	"\n" +
	"| Policy | Pointer | Slice, map | Interface |\n" +
	"|---|---|---|---|\n" +
	"| `omit` | `omitempty` | `omitzero`, so that `[]` is still sent | `omitempty` |\n" +
	"| `null` | `nullable:\"true\"` | the same | the same |\n" +
	"| `zero` | `nulljson.OrZero` | `nulljson.Slice`, `nulljson.Map` | none |\n" +
	"| `blank` | `nulljson.Blank` | as `zero` | none |\n" +
	"\n" +
	"Before Go 1.24, or under a codec that ignores `omitzero`, a slice or map gets `omitempty`,\n" +
	"which also drops `[]` and `{}` and so needs review. Under json/v2 a pointer or interface gets `omitzero`.\n" +
	"A type that is only decoded gets no omit option, which would do nothing there. In a package with kubebuilder markers no tag is edited, since\n" +
	"that would change the generated schema.\n"
