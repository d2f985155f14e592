package purpose

import (
	"encoding/json"

	"lostvalue/chat"
)

func ThroughItsPackage() {
	chat.Send(chat.Prompt{Penalty: 0}) // want `Prompt.Penalty is set to 0`
	chat.Copy(chat.Draft{Dirty: false})
}

type Mode int

const (
	Off         Mode = 0
	ModeUnknown Mode = 0
)

type Colour int

const Red Colour = 0

func (Colour) MarshalText() ([]byte, error) { return []byte("red"), nil }

type Command struct {
	Fan     Mode   `json:"fan,omitempty"` // want `Command.Fan is set to 0`
	Pump    Mode   `json:"pump,omitempty"`
	Lamp    Colour `json:"lamp,omitempty"` // want `drops "lamp", so`
	Seed    int    `json:"seed,omitempty"` // want `Command.Seed can be set to 0 in WithSeed`
	Tries   int    `json:"tries,omitempty"`
	Armed   bool   `json:"armed,omitempty"`   // want `Command.Armed is set to false in Disable`
	Healthy bool   `json:"healthy,omitempty"` // want `Command.Healthy is set to false in Report`
}

func WithSeed(n int) func(*Command)  { return func(c *Command) { c.Seed = n } }
func WithTries(n int) func(*Command) { return func(c *Command) { c.Tries = n } }

func Commands() {
	json.Marshal(Command{Fan: Off})
	json.Marshal(Command{Pump: ModeUnknown})
	json.Marshal(Command{Lamp: Red})
	var c Command
	WithSeed(0)(&c)
	WithTries(3)(&c)
	json.Marshal(c)
}

func Disable(c Command) {
	c.Armed = false
	json.Marshal(c)
}

func Report(faults int) {
	c := Command{Healthy: true}
	if faults > 0 {
		c.Healthy = false
	}
	json.Marshal(c)
}

type PatchByMap struct {
	Open bool `json:"open,omitempty"`
	Size int  `json:"size,omitempty"`
}

func sendByMap(p PatchByMap) {
	members := map[string]any{"open": p.Open}
	members["size"] = p.Size
	json.Marshal(members)
}

func Shut() {
	sendByMap(PatchByMap{Open: false})
	sendByMap(PatchByMap{Size: 0})
}
