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
	"The finding is on the field, and four or more of one type share one if they are in one struct, or have one name and no encoder in their package.\n" +
	"So do the structs that one struct holds, as the arms of a union. It is on the call when only the caller's package can see the fault: it encodes\n" +
	"a type that its own package only decodes, or picks a codec under which the option stops working.\n" +
	"\n" +
	"The fix swaps the option for the one that works, or adds the one that is missing. There is none where no option\n" +
	"works, where it would also drop a value that was set, or in a package with kubebuilder markers.\n" +
	"\n" +
	"The rule is silent when:\n" +
	"\n" +
	"- **Something else leaves the field out:** the struct's own MarshalJSON, a second option, or json/v2, which drops what encodes as null or empty.\n" +
	"- **The type is not encoded.** It never becomes JSON, or is only decoded, in its package or, for the command, in the whole module: by a codec, as a blank value that a call is given to fill, or from a\n" +
	"  table for `reflect.New`. nulljson.Optional is reported all the same.\n" +
	"- **The field is never unset.** Every value that the code builds sets it and none is decoded, or gorm or xorm stamps it.\n" +
	"- **The option is for a schema generator,** as with `+optional` or kubebuilder markers, or a wrapper is marked as required.\n" +
	"\n" +
	"A `{}` that is not seen in a response is [unlikely](other-end.md) to do harm, and so is a field that a validating method looks at. Where tagtypo or sqlnull\n" +
	"reports the field, this rule gives way.\n"
