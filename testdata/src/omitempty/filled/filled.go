package filled

import (
	"encoding/json"
	"reflect"
	"time"

	"omitempty/model"
)

type Size struct{ W, H int }

type Card struct {
	Literal   Size      `json:"literal,omitempty"`
	Variable  Size      `json:"variable,omitempty"`
	Result    Size      `json:"result,omitempty"`
	Part      Size      `json:"part,omitempty"`
	Clock     time.Time `json:"clock,omitempty"`
	Empty     Size      `json:"empty,omitempty"`     // want `Card.Empty`
	Sometimes Size      `json:"sometimes,omitempty"` // want `Card.Sometimes`
	Perhaps   Size      `json:"perhaps,omitempty"`   // want `Card.Perhaps`
	Reset     Size      `json:"reset,omitempty"`     // want `Card.Reset`
	Copied    time.Time `json:"copied,omitempty"`    // want `Card.Copied`
}

func square(n int) Size { return Size{n, n} }

func perhaps(n int) Size {
	if n < 0 {
		return Size{}
	}
	return square(n)
}

func Send(n int, seen time.Time) ([]byte, error) {
	size := Size{W: n}
	c := Card{
		Literal: Size{H: 1}, Variable: size, Result: square(n), Clock: time.Now().UTC(),
		Empty: Size{}, Perhaps: perhaps(n), Reset: size, Copied: seen.UTC(),
	}
	c.Part.W = 1
	if n > 1 {
		c.Sometimes.W = n
		c.Reset = Size{}
	}
	return json.Marshal(c)
}

func SendForeign() ([]byte, error) { return json.Marshal(model.Decoded{At: time.Now()}) }

type Relayed struct {
	Size Size `json:"size,omitempty"` // want `Relayed.Size`
}

func Relay(data []byte) ([]byte, error) {
	var r Relayed
	json.Unmarshal(data, &r)
	return json.Marshal([]Relayed{r, {Size: square(1)}})
}

type Resized struct {
	Size Size `json:"size,omitempty"`
}

var events = map[string]any{"resized": Resized{}}

func Parse(name string, data []byte) (any, error) {
	event := reflect.New(reflect.TypeOf(events[name])).Interface()
	return event, json.Unmarshal(data, event)
}
