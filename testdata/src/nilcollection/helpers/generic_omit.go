package helpers

import "encoding/json"

type dropping[T any] struct {
	Data T `json:"data,omitempty"`
}

type keeping[T any] struct {
	Data T `json:"data"`
}

func drop[T any](data T) { json.Marshal(dropping[T]{Data: data}) }
func keep[T any](data T) { json.Marshal(keeping[T]{Data: data}) }

func OmitOptionOfATypeParameter() {
	var dropped []int
	var kept []int // want `"data":null`
	var inner []int // want `"data":\{"data":null\}`
	drop(dropped)
	keep(kept)
	drop(keeping[[]int]{Data: inner})
}
