package shared

import (
	jsonv1 "encoding/json"
	"encoding/json/v2"
)

var Legacy = json.JoinOptions(jsonv1.DefaultOptionsV1(), json.Deterministic(false))

func WithNulls(more json.Options) json.Options {
	return json.JoinOptions(json.FormatNilSliceAsNull(true), more)
}

func Send(v any, opts ...json.Options) { json.Marshal(v, opts...) }

func SendLegacy(v any, opts ...json.Options) { Send(v, append([]json.Options{Legacy}, opts...)...) }
