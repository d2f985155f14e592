package presets

import (
	"encoding/json"
	"errors"
)

type Config struct {
	Colour  bool     `json:"colour,omitempty"`  // want `^Config.Colour comes back as its default, true, after omitempty drops "colour":false; remove omitempty`
	Retries int      `json:"retries,omitempty"` // want `its default, 3,`
	Paths   []string `json:"paths,omitempty"`   // want `Config.Paths .*omitzero`
	Log     Log      `json:"log"`
	Quiet   bool     `json:"quiet,omitempty"`
	Name    string   `json:"name,omitempty"`
	Port    int      `json:"port,omitempty"`
	Workers int      `json:"workers,omitempty"`
	Always  bool     `json:"always"`
	Loaded  bool     `json:"loaded,omitempty"`
}

type Log struct {
	Keep int `json:"keep,omitempty"` // want `Log.Keep`
}

func defaults() *Config {
	c := &Config{Colour: true, Paths: []string{"."}, Log: Log{Keep: 7}, Quiet: false, Name: "x", Port: 80, Workers: 2, Always: true}
	c.Retries = 3
	return c
}

func Load(data []byte) (*Config, error) {
	c := defaults()
	json.Unmarshal(data, c)
	c.Loaded = true
	if c.Port == 0 {
		c.Port = 80
	}
	if c.Workers < 1 {
		return nil, errors.New("no workers")
	}
	return c, nil
}

type Hook struct {
	Enabled bool `json:"enabled,omitempty"` // want `Hook.Enabled`
}

var defaultHook = Hook{Enabled: true}

func (h *Hook) UnmarshalJSON(data []byte) error {
	*h = defaultHook
	type plain Hook
	return json.Unmarshal(data, (*plain)(h))
}

func Save(c *Config, h Hook) { json.Marshal(c); json.Marshal(h) }

type OnlyRead struct {
	Enabled bool `json:"enabled,omitempty"`
}

func Read(data []byte) OnlyRead {
	v := OnlyRead{Enabled: true}
	json.Unmarshal(data, &v)
	return v
}

type ByCaller struct {
	Enabled bool `json:"enabled,omitempty"` // want `ByCaller.Enabled`
}

func readInto(data []byte, v *ByCaller) { json.Unmarshal(data, v) }

func Rewrite(data []byte) {
	v := ByCaller{Enabled: true}
	readInto(data, &v)
	json.Marshal(v)
}
