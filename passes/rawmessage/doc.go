// Package rawmessage reports code that mixes up the three ways in which a
// json.RawMessage can hold nothing: nil, no bytes, and the literal null.
package rawmessage

const doc = `A ` + "`json.RawMessage`" + ` can hold nothing in three ways: it is nil, it has no bytes,
or it has the four bytes ` + "`null`" + `. The rule reports two mix-ups.

**An empty message is encoded.** A nil message is sent as ` + "`null`" + `, but one that is
empty and not nil makes the whole encoding fail. The rule follows bytes from an
empty literal, a body that is read to its end, a form value, a nullable database
column, a string or builder that the package leaves empty, or a copy of a nil
message, into an encoder or an encoded field.

~~~go
body, err := io.ReadAll(resp.Body)
relay.Payload = body // encoding fails when the body is empty
~~~

It is silent when a test of the bytes keeps empty ones away, when the code tests
them or the field afterwards, and when the field has ` + "`omitempty`" + `. A body is
taken to have content where the code has found its status to be a success from
200 to 203, or not to be 204, or its ` + "`ContentLength`" + ` not to be zero: that is how
HTTP says whether there is a body. The body of an error reply has no such
promise. The fix makes an empty message nil.

**A length test is taken to cover null.** Decoding ` + "`{\"data\":null}`" + ` gives a
message of length 4, which passes ` + "`len(m) == 0`" + ` and ` + "`m == nil`" + ` as if it held a
value. The rule reports a test that decides something: it refuses a missing
member, gives a default or "not found" for it, takes a member's presence for
an error, makes a new struct for it, or is the answer of a predicate. A
handler has no result to refuse with, so there a status from 400 to 499 counts
as the refusal.

~~~go
if len(reply.Data) == 0 { // false for {"data":null}
	return ErrNoData
}
~~~

It is silent when the package compares the field with ` + "`null`" + ` anywhere, when the
test only skips decoding, which null would not disturb, and when what is decoded
is then checked, so that null is caught there. The fix adds the test for null, and needs review.
`
