// Package spec has what another package's handlers call.
package spec

import "encoding/json"

type Owner struct{ Name string }

type Body struct {
	Owner *Owner `json:"owner"`
}

func (b *Body) FillFor(batch bool) {
	if batch && b.Owner == nil {
		b.Owner = &Owner{}
	}
}

func (b *Body) Fill() {
	if b.Owner == nil {
		b.Owner = &Owner{}
	}
}

func Subscribe[T any](raw []byte, handle func(*T)) {
	v := new(T)
	if json.Unmarshal(raw, v) == nil {
		handle(v)
	}
}
