// Package marshaler reports custom JSON methods that do not do what their
// author meant, and values that cannot survive encoding.
package marshaler

const doc = `Custom JSON methods follow Go's rules for method sets and embedding, which
often differ from what their author meant. The rule reports these faults, in
json/v2's MarshalJSONTo and UnmarshalJSONFrom too:

| Fault | Effect | Fix |
|---|---|---|
| A method hands its own receiver or input back to the codec: directly, through a helper, through a struct that embeds the type, or through ` + "`type alias *T`" + ` | The stack overflows | Convert to a type without methods |
| MarshalJSON or MarshalText has a pointer receiver, and the value is encoded where it has no address: passed by value, or held in a map or an interface | The method is skipped | Use a value receiver |
| UnmarshalJSON has a value receiver and fills it | The decoded value is lost | |
| An embedded type's method is promoted to a struct that has other members | Those members are lost | |
| A method is promoted from an embedded pointer that is left nil | A panic | |
| MarshalJSON returns no bytes and no error: a literal, a buffer that nothing wrote to, or the text of a zero value | Encoding fails | Return ` + "`null`" + ` |
| A member is an ` + "`error`" + `, or a struct whose fields are all unexported | It is sent as ` + "`{}`" + `, or fails under v2 | |
| A member is a ` + "`time.Duration`" + ` under encoding/json/v2 | Encoding and decoding fail | |
| A child points back to the parent that holds it | Encoding fails | Tag the pointer ` + "`json:\"-\"`" + ` |

~~~go
type Reading struct {
	time.Time         // sent as the time alone
	Celsius float64
}

func (c *Crane) UnmarshalJSON(data []byte) error {
	return json.Unmarshal(data, c) // calls itself for ever
}
~~~

Where the declaration is generated or belongs to another package, the finding
is at the call that encodes or decodes it. Four or more that read alike, in one function or at the calls of one helper, share one finding.

It is silent where:

- **the recursion ends:** the ` + "`type plain T`" + ` idiom, recursion into children, or a field that the method changes first;
- **the method is called after all:** json/v2 and the codecs that ignore ` + "`omitzero`" + ` need no address, and a generic helper may encode a pointer to its copy;
- **nothing is lost:** the struct only wraps the embedded type or has the method itself, a method decodes the other members in a further call,
  an ` + "`error`" + ` field gets only errors with members or JSON methods, or a struct with no exported field is only sent as its zero value or lies in a library's optional list that the code never mentions;
- **the encoder never meets the case:** ` + "`return nil, nil`" + ` for a nil receiver, a value that a helper takes out of a struct, an error that a helper asks for, or a recursive type
  whose values are never seen to form a cycle.
`
