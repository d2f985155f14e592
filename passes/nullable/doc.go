// Package nullable reports JSON-tagged fields that can be null and that nothing handles.
package nullable

const doc = "A pointer, slice, map or interface field is written as `null` when it is nil, and is nil\n" +
	"after `null` or an absent member is read. The rule reports such a field when it has a\n" +
	"`json` tag and neither its declaration nor its package says what that null means.\n" +
	"\n" +
	"```go\n" +
	"type User struct {\n" +
	"\tNick *string  `json:\"nick\"` // \"nick\":null\n" +
	"\tTags []string `json:\"tags\"` // \"tags\":null\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"The message says \"sent\" or \"decoded\" only if the package is seen to do so. A field of an\n" +
	"exported type that its package never touches is reported. Where another rule reports the\n" +
	"field, this one gives way.\n" +
	"\n" +
	"The rule is silent when any of these holds:\n" +
	"\n" +
	"- The field has an omit option that works, or is `-`.\n" +
	"- Its type is a wrapper, a `json.RawMessage` or a collection with its own JSON method; or its\n" +
	"  struct has such a method, or is declared inside one, or is unexported and only encoded by one.\n" +
	"- The codec writes a nil slice or map as `[]` or `{}`, as encoding/json/v2 does.\n" +
	"- A tag or marker says that it is nullable, optional or required, or gives a default.\n" +
	"- Every value that the package builds fills it, in the literal or before the value is handed\n" +
	"  on. A value that only accompanies an error does not count, nor does a blank one that only\n" +
	"  tells a library of the type, as in `db.Migrate(&User{})`.\n" +
	"- The package puts a value in place of nil, rejects nil in a function that only returns an\n" +
	"  error, or tests or assigns the field before each encoding call.\n" +
	"- The package does not encode the type, and every path to a use that would panic on nil tests\n" +
	"  or assigns that field of that value.\n" +
	"- A framework such as huma rejects the request before the field can be nil.\n" +
	"- The package only decodes the type, and only reads the slice or map or hands the value on.\n" +
	"  A type in a table from which the package makes values with `reflect.New` counts as decoded.\n" +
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
