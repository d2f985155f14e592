package db

import "database/sql"

type Tagged struct {
	Note sql.NullString `json:"note"` // want `^Tagged.Note looks like`
}

type Untagged struct {
	Note sql.NullString
}

type Embeds struct {
	ID int
	sql.NullInt64
}
