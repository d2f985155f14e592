// Package unmarshalnull reports an UnmarshalJSON method that fails or panics
// on the literal null.
package unmarshalnull

const doc = `A decoder calls UnmarshalJSON with the four bytes ` + "`null`" + ` when a member, or an
element of a list or map, is null and its Go type is not a pointer. By
convention the method then does nothing. One that expects a number or a quoted
string fails instead, and the whole document fails with it.

~~~go
func (u *UnixStamp) UnmarshalJSON(data []byte) error {
	secs, err := strconv.Atoi(string(data)) // fails on {"ends":null}
	...
}
~~~

Decoding into a string first does not help: null leaves the string empty, and
` + "`time.Parse`" + ` refuses that. A switch on the decoded type or on the first byte
needs a case for null too.

The rule works out what the method does with null, through helpers in any of
your packages, and reports only when it is sure of an error or a panic. It does the
same for json/v2's UnmarshalJSONFrom, whose guard skips the value.

It is silent when:

- the method rejects null on purpose: it tests for null, for the nil or empty
  value that null leaves, or for a member that an object must have; or its
  comment or its error mentions null;
- the package holds the type only behind pointers, which null sets to nil
  without calling the method;
- the method refuses null along with every other value that it does not know,
  as an enum does, unless the package decodes a member of that type or marks
  one as optional;
- the outcome depends on third-party code, or takes more than 20,000 steps,
  64 paths or 12 nested calls to work out.

A method that refuses null as it does any other wrong value is mostly [unlikely](other-end.md) to do harm.

The fix adds the guard, so that null leaves the value as it is. It needs review
if the method checks more than that the text parses.

~~~go
if string(data) == "null" {
	return nil
}
~~~
`
