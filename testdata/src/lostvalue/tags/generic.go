package tags

import "encoding/json"

func decodeAs[T any](data []byte) (T, error) {
	var v T
	err := json.Unmarshal(data, &v)
	return v, err
}

type paging struct {
	Size int `json:"size" default:"20"` // want `paging.Size stays at its zero value`
}

func PageSize(data []byte) int {
	p, _ := decodeAs[paging](data)
	return p.Size
}
