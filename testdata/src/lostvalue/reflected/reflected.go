package reflected

import (
	"encoding/json"
	"reflect"
)

type options struct {
	Retries int  `json:"retries" default:"3"`
	Colour  bool `json:"colour,omitempty" default:"true"` // want `options.Colour comes back as its default`
}

type late struct {
	Colour bool `json:"colour,omitempty" default:"true"`
}

// The default replaces a false whether or not that is sent.
func CopyThenFill(from late) (to late) {
	data, _ := json.Marshal(from)
	json.Unmarshal(data, &to)
	fill(&to)
	return to
}

type outer struct {
	Inner *struct {
		Colour bool `json:"colour,omitempty" default:"true"`
	} `json:"inner,omitempty"`
}

// There is nothing behind the pointer for fill to fill.
func CopyNested(from outer) (to outer) {
	data, _ := json.Marshal(from)
	fill(&to)
	json.Unmarshal(data, &to)
	return to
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
