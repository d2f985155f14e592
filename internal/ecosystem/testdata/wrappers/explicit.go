package wrappers

import (
	"encoding/json"

	"github.com/guregu/null/v6"
	"github.com/samber/mo"
)

type toggles struct {
	Lost mo.Option[bool] `json:"lost,omitzero"`
	Kept null.Bool       `json:"kept,omitzero"`
}

func SwitchOff() ([]byte, error) {
	return json.Marshal(toggles{
		Lost: mo.Some(false), // want lostvalue
		Kept: null.BoolFrom(false),
	})
}
