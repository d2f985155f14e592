// Package nilderef reports uses that panic on what null or an absent member leaves nil.
package nilderef

const doc = "Something that `null` or an absent member leaves nil is dereferenced, written to as a map, or type-asserted without `ok`.\n" +
	"\n" +
	"```go\n" +
	"var event struct {\n" +
	"\tOwner *User `json:\"owner\"`\n" +
	"}\n" +
	"if err := json.Unmarshal(body, &event); err != nil {\n" +
	"\treturn err\n" +
	"}\n" +
	"notify(event.Owner.Email) // panics on {} and on {\"owner\":null}\n" +
	"```\n" +
	"\n" +
	"The nil may be a pointer or map field, an element of a slice or map, an embedded pointer, a value in `map[string]any`,\n" +
	"or the target itself after the document `null`. Decoded values are followed through calls, interfaces, function values, shared state, contexts and channels.\n" +
	"The message says who sends the JSON, where that is known, and gives the smallest document that gets there, with the other members\n" +
	"that the code tests on the way. The finding is at the first use or, if that is in generated code or another package, at the call that leads to it.\n" +
	"Four or more in one function that read alike share one finding, and so do the members of a settings file that is decoded into shared state.\n" +
	"\n" +
	"The rule is silent after a nil check in any usual form: a guard that returns or exits, `&&`, a predicate or validating method,\n" +
	"a default filled in, nulls filtered out, or a validator that rejects the nil. It is also silent for nil-safe methods,\n" +
	"once the value has been handed to code that it cannot see, and under a deferred `recover`.\n" +
	"\n" +
	"A panic that takes an odd reply from a server, or a null in JSON that only the program itself writes, is [unlikely](other-end.md).\n" +
	"\n" +
	"There is a fix where one is plain: decode into `p` instead of `&p`, make a map before writing to it, or, after review, skip a null element of a loop.\n"
