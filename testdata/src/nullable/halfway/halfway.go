package halfway

import (
	"encoding/json"
	"io"
)

type Profile struct {
	Name  string  `json:"name"`
	Theme *string `json:"theme"` // want `Profile.Theme is sent as "theme":null`
}

func Show(w io.Writer, p Profile) error {
	if p.Theme == nil {
		p.Theme = new(string)
	}
	return json.NewEncoder(w).Encode(p)
}

func ShowGuest(w io.Writer) error { return json.NewEncoder(w).Encode(Profile{Name: "guest"}) }

type Team struct {
	Name  string  `json:"name"`
	Motto *string `json:"motto"`
}

func ShowTeam(w io.Writer, t Team) error {
	if t.Motto == nil {
		t.Motto = new(string)
	}
	return json.NewEncoder(w).Encode(t)
}

func ShowGuests(w io.Writer) error { return ShowTeam(w, Team{Name: "guests"}) }
