package built

import (
	"database/sql"
	"encoding/json"
	"time"
)

type Account struct {
	Name  string    `json:"name"`
	Since time.Time `json:"since"`
	Roles []int     `json:"roles"`
}

func (a *Account) rename(name string) { a.Name = name }

func SendAccount(name string, row *sql.Row) ([]byte, error) {
	a := &Account{}
	row.Scan(&a.Since)
	a.rename(name)
	a.Roles = []int{}
	return json.Marshal(a)
}

type Progress struct {
	Steps []int `json:"steps"` // want `Progress.Steps`
}

func (p *Progress) publish() { json.Marshal(p) }

func SendProgress() {
	p := &Progress{}
	p.publish()
	p.Steps = []int{1}
	p.publish()
}
