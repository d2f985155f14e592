// Package session stands for a library whose settings have lists of opaque values.
package session

type Key struct{ secret string }

type Settings struct {
	Name  string `json:"name"`
	Keys  []Key  `json:"keys,omitempty"`
	Seals []Seal `json:"seals,omitempty"`
}

type Seal struct{ secret string }
