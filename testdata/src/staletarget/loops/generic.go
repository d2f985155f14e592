package loops

import "encoding/json"

func All[T any](dec *json.Decoder) (all []T) {
	var v T
	for dec.Decode(&v) == nil { // want `v is reused`
		all = append(all, v)
	}
	return all
}

func AllFresh[T any](dec *json.Decoder) (all []T) {
	for dec.More() {
		var v T
		dec.Decode(&v)
		all = append(all, v)
	}
	return all
}

func Folded[T any](documents [][]byte) (v T) {
	for _, document := range documents {
		json.Unmarshal(document, &v)
	}
	return v
}
