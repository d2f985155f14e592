package unwritten

import (
	"encoding/json"

	"example.org/session"
)

// Keys stays empty, and so is left out.
func SendSettings(seals []session.Seal) ([]byte, error) {
	return json.Marshal(session.Settings{Name: "a", Seals: seals}) // want `Seals is sent as \{\}`
}
