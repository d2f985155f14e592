// Package tagtypo reports json tag options that are misspelled or out of place.
package tagtypo

const doc = "An option of a json tag is misspelled or in the wrong place. encoding/json ignores it without a word, or takes it for the key.\n" +
	"\n" +
	"| Written | Effect | Meant |\n" +
	"|---|---|---|\n" +
	"| `json:\"a, omitempty\"`, `\"a,omitEmpty\"`, `\"a,omit_empty\"`, `\"a,omitemtpy\"` | always sent | `\"a,omitempty\"` |\n" +
	"| `json:\"a,omitnil\"` | always sent | `omitempty` on a pointer, else `omitzero` |\n" +
	"| `json:\"omitempty\"` | the key is omitempty | `\",omitempty\"` |\n" +
	"| `json:\"a;omitempty\"`, `\"a omitempty\"`, `\"a ,omitempty\"` | the key is wrong | `\"a,omitempty\"` |\n" +
	"| `json:\"-,omitempty\"` | the key is a dash | `\"-\"` |\n" +
	"| `json:\"a\",omitempty`, `json: \"a,omitempty\"` | always sent | `\"a,omitempty\"` |\n" +
	"| `json:\"a,format:emitempty\"` | ignored up to Go 1.26; Marshal fails from Go 1.27 | no such option |\n" +
	"\n" +
	"The rule is silent for options of other libraries, such as `inline`, for a misspelling beside the right spelling, and for unexported fields.\n" +
	"\n" +
	"The fix writes the tag that was meant, with the omit option that works for the field's type. There is none where\n" +
	"the mended tag would still be at fault, drop a zero that the code sets, or take another field's key, or in a package with kubebuilder markers.\n"
