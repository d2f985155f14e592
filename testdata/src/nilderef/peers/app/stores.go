package app

import (
	"database/sql"
	"encoding/json"
	"os"
)

type cache interface {
	Get(key string) []byte
	Set(key string, value []byte)
}

type seen map[string]bool

func Remember(c cache, key string) {
	all := seen{}
	json.Unmarshal(c.Get(key), &all)
	all[key] = true // want `unlikely: the program writes this JSON itself`
	data, _ := json.Marshal(all)
	c.Set(key, data)
}

type marks map[string]bool

func ClearMarks(c cache) {
	var none marks
	data, _ := json.Marshal(none)
	c.Set("marks", data)
}

func Mark(c cache, key string) {
	all := marks{}
	json.Unmarshal(c.Get("marks"), &all)
	all[key] = true // want `if it is nil$`
}

type othersWrite map[string]bool

func ReadOnly(c cache, key string) {
	all := othersWrite{}
	json.Unmarshal(c.Get(key), &all)
	all[key] = true // want `if it is nil$`
}

type state struct {
	Always    map[string]int `json:"always"`
	LeftOut   map[string]int `json:"left_out"`
	WhenEmpty map[string]int `json:"when_empty,omitempty"`
}

func Save(path string) {
	data, _ := json.Marshal(state{Always: map[string]int{}, WhenEmpty: map[string]int{}})
	os.WriteFile(path, data, 0o600)
}

func Load(path string) {
	data, _ := os.ReadFile(path)
	var s state
	json.Unmarshal(data, &s)
	s.Always["a"]++    // want `^a file with .*unlikely`
	s.LeftOut["a"]++   // want `^a file with .* if it is nil$`
	s.WhenEmpty["a"]++ // want `^a file with .* if it is nil$`
}

func Edited(path string) {
	file, _ := os.Open(path)
	var settings struct{ Aliases map[string]string }
	json.NewDecoder(file).Decode(&settings)
	settings.Aliases["a"] = "b" // want `^a file with .* if it is nil$`
}

func Scanned(row *sql.Row) {
	var data []byte
	row.Scan(&data)
	var all []*state
	json.Unmarshal(data, &all)
	for _, s := range all {
		println(s.Always) // want `^a stored record with .*unlikely`
	}
}

type Row struct {
	Private string `db:"private"`
	Shown   string `db:"shown" json:"shown"`
}

func Columns(row Row) {
	var private, shown map[string]int
	json.Unmarshal([]byte(row.Private), &private)
	private["a"]++ // want `unlikely`
	json.Unmarshal([]byte(row.Shown), &shown)
	shown["a"]++ // want `if it is nil$`
}
