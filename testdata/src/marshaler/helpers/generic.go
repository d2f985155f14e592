package helpers

import "encoding/json"

func decodeAs[T any](data []byte) (T, error) {
	var v T
	err := json.Unmarshal(data, &v)
	return v, err
}

type Gate struct{ Open bool }

func (g *Gate) UnmarshalJSON(data []byte) (err error) {
	*g, err = decodeAs[Gate](data) // want `Gate.UnmarshalJSON calls itself`
	return err
}

type Hatch struct{ Open bool }

func (h *Hatch) UnmarshalJSON(data []byte) error {
	type plain Hatch
	v, err := decodeAs[plain](data)
	*h = Hatch(v)
	return err
}
