package registry

import (
	"encoding/json"
	"reflect"
)

type Joined struct {
	Rooms []string `json:"rooms"`
	Host  *string  `json:"host"`
}

type Left struct {
	Rooms []string `json:"rooms"`
}

type Unlisted struct {
	Rooms []string `json:"rooms"` // want `Unlisted.Rooms`
}

var (
	samples = map[string]any{"joined": Joined{}}
	kinds   = map[string]reflect.Type{"left": reflect.TypeOf(Left{})}
)

func Parse(name string, data []byte) (any, error) {
	kind := kinds[name]
	if kind == nil {
		kind = reflect.TypeOf(samples[name])
	}
	event := reflect.New(kind).Interface()
	return event, json.Unmarshal(data, event)
}
