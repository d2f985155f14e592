// Package records stands for a dependency with a database type in its JSON.
package records

import "database/sql"

type Card struct {
	Holder sql.NullString `json:"holder"`
}
