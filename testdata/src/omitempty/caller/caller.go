package caller

import (
	"encoding/json"

	segmentio "github.com/segmentio/encoding/json"
	"omitempty/model"
)

type Local struct {
	Next *int `json:"next,omitzero"` // want `"next":null when unset, since the codec ignores omitzero; use omitempty`
}

func Write(decoded []model.Decoded, modern *model.Modern) {
	json.Marshal(decoded) // want `^model.Decoded.At is sent as "at":"0001-`
	json.Marshal(decoded[0])
	json.Marshal(model.Reported{})
	json.Marshal(model.Generated{})
	json.Marshal(modern)
	segmentio.Marshal(modern) // want `^model.Modern.Next is sent as "next":null .*ignores omitzero.*; the same goes for 1 more field`
	segmentio.Marshal(Local{})
}
