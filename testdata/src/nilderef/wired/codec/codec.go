package codec

import "encoding/json"

type JSON struct{}

func (JSON) Decode(body []byte, into any) error { return json.Unmarshal(body, into) }

// Load would make JSON a loader, if anything used it as one.
func (JSON) Load(body []byte, into any) error { return json.Unmarshal(body, into) }

type Refusing struct{ Err error }

func (r Refusing) Load([]byte, any) error { return r.Err }
