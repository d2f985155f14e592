// Package omitempty reports omit options that do nothing.
package omitempty

const doc = "An omit option does nothing, so a field that should be left out is always sent.\n" +
	"\n" +
	"```go\n" +
	"type Usage struct {\n" +
	"\tFirstScan time.Time `json:\"first_scan,omitempty\"`\n" +
	"}\n" +
	"```\n" +
	"\n" +
	"An unset FirstScan goes out as `\"first_scan\":\"0001-01-01T00:00:00Z\"`. The rule reports:\n" +
	"\n" +
	"- `omitempty` on a struct, a time.Time, an array or a struct wrapper. Under json/v2, also on a bool or a number.\n" +
	"- `omitzero` in a file whose Go version is below 1.24, or under a codec that ignores it.\n" +
	"- A wrapper with an absent state, such as nulljson.Optional, without the option that leaves it out.\n" +
	"\n" +
	"The finding is on the field, and four or more of one type in a struct share one. It is on the call when only the caller's package can see the fault: it encodes\n" +
	"a type that its own package only decodes, or picks a codec under which the option stops working.\n" +
	"\n" +
	"The rule is silent when:\n" +
	"\n" +
	"- the struct has its own MarshalJSON, or the field has a second omit option that works;\n" +
	"- the package never encodes the type, and decodes it or hands it on only as a pointer to a blank value (nulljson.Optional is reported all the same);\n" +
	"- the package lists the type in a table from which it makes values with `reflect.New`, and never encodes it;\n" +
	"- the code never decodes the type, and every value that it builds sets the struct or array, from a literal that is not empty or from `time.Now`;\n" +
	"- the field is a time that gorm or xorm stamps on each row, or its struct never becomes JSON;\n" +
	"- json/v2 may drop the value, because it can encode as null or as an empty string, array or object;\n" +
	"- a schema generator reads `omitempty` on a plain struct as optional: the field is marked `+optional`, or the package has kubebuilder markers;\n" +
	"- a wrapper is marked as required;\n" +
	"- tagtypo or sqlnull reports the field.\n" +
	"\n" +
	"A `{}` that no one but a server is seen to get is [unlikely](other-end.md) to do harm.\n" +
	"\n" +
	"The fix swaps the option for the one that works, or adds the one that is missing. There is none where no option\n" +
	"works, where it would also drop a value that was set, or in a package with kubebuilder markers.\n"
