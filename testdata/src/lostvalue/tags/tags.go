package tags

import (
	"cmp"
	"encoding/json"

	"lostvalue/sdk"
)

type options struct {
	Retries int  `json:"retries" default:"3"`   // want `^options.Retries stays at its zero value after decoding {}, since nothing applies default:"3"`
	Colour  bool `json:"colour" default:"true"` // want `options.Colour`
	Zero    int  `json:"zero" default:"0"`
	Preset  int  `json:"preset" default:"5"`
	Mended  int  `json:"mended" default:"5"`
	Chosen  int  `json:"chosen" default:"5"`
}

func Load(data []byte) int {
	o := options{Preset: 5}
	json.Unmarshal(data, &o)
	if o.Mended == 0 {
		o.Mended = 5
	}
	if o.Colour {
		return 0
	}
	return o.Retries + cmp.Or(o.Chosen, 5)
}

type NotDecoded struct {
	Retries int `json:"retries" default:"3"`
}

type handedOn struct {
	Retries int `json:"retries" default:"3"`
}

func HandOn(data []byte) {
	var v handedOn
	sdk.Do(&v)
	json.Unmarshal(data, &v)
}

type Given struct {
	Retries int `json:"retries" default:"3"`
}

func (g *Given) Read(data []byte) error { return json.Unmarshal(data, g) }

type server struct {
	TTL int `json:"ttl" default:"60"` // want `server.TTL`
}

func Slow(data []byte) bool {
	var s server
	json.Unmarshal(data, &s)
	if s.TTL > 100 {
		return true
	}
	return false
}
