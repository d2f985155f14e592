package used

import "encoding/json"

// What a test does with a type changes no finding.
func encodeInTest(r Request) { json.Marshal(r) }
