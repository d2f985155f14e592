package fix

import (
	"database/sql"
)

var _ sql.Scanner

type user struct {
	Nick sql.NullString `json:"nick,omitempty" db:"nick"` // want `nulljson.Optional`
}

func greet(u user) string {
	if u.Nick.Valid {
		return u.Nick.String
	}
	return "you"
}
