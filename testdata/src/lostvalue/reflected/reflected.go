package reflected

import (
	"encoding/json"
	"reflect"
)

type options struct {
	Retries int  `json:"retries" default:"3"`
	Colour  bool `json:"colour,omitempty" default:"true"` // want `options.Colour comes back as its default`
}

func fill(v any) {
	for field := range reflect.TypeOf(v).Elem().Fields() {
		println(field.Tag.Get("default"))
	}
}

func Copy(from options) (to options) {
	data, _ := json.Marshal(from)
	fill(&to)
	json.Unmarshal(data, &to)
	return to
}
