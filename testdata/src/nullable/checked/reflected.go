package checked

import (
	"encoding/json"
	"errors"
	"reflect"
)

func decodeAll(data []byte, into any) error {
	if err := json.Unmarshal(data, into); err != nil {
		return err
	}
	v := reflect.ValueOf(into).Elem()
	for i := range v.NumField() {
		if v.Field(i).IsNil() {
			return errors.New("a member is missing")
		}
	}
	return nil
}

func decodeSome(data []byte, into any) error {
	if reflect.ValueOf(into).IsNil() {
		return errors.New("no target")
	}
	return json.Unmarshal(data, into)
}

func Sum(data []byte) int {
	var all struct {
		N *int `json:"n"`
	}
	var some struct {
		N *int `json:"n"` // want `is nil after decoding`
	}
	if decodeAll(data, &all) != nil || decodeSome(data, &some) != nil {
		return 0
	}
	return *all.N + *some.N
}
