package implicit

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"net/http"
	"strings"
)

type Tags []string

func (t Tags) Value() (driver.Value, error) { return json.Marshal(t) }

func Tag(db *sql.DB, words []string) {
	var tags Tags // want `.tags. is sent as null in the record that .Tag. stores when .words. is empty`
	for _, word := range words {
		tags = append(tags, strings.ToLower(word))
	}
	db.Exec("update posts set tags = ?", tags)
}

func Scan(row *sql.Row) Tags {
	var tags Tags
	row.Scan(&tags)
	return tags
}

func TagByPointer(db *sql.DB) {
	var tags Tags // want `in the record that .TagByPointer. stores`
	db.Exec("update posts set tags = ?", &tags)
}

type Labels []string

func (l Labels) Value() (driver.Value, error) {
	if l == nil {
		return "[]", nil
	}
	return json.Marshal(l)
}

func Label(db *sql.DB, words []string) {
	var labels Labels
	for _, word := range words {
		labels = append(labels, strings.ToLower(word))
	}
	db.Exec("update posts set labels = ?", labels)
}

type reply struct{ data any }

func (r reply) MarshalJSON() ([]byte, error) {
	return json.Marshal(map[string]any{"data": r.data})
}

func Search(w http.ResponseWriter, words []string) {
	var hits []string // want `.hits. is sent as "data":null in the response of .Search. when .words. is empty`
	for _, word := range words {
		hits = append(hits, strings.ToLower(word))
	}
	json.NewEncoder(w).Encode(reply{data: hits})
}

type Post struct {
	Links []string `json:"links"`
}

func Echo(w http.ResponseWriter, r *http.Request) {
	var p Post
	if json.NewDecoder(r.Body).Decode(&p) != nil { // want `Post.Links is sent as "links":null in the response of .Echo. when the JSON that is decoded here has no "links"`
		return
	}
	json.NewEncoder(w).Encode(p)
}

func EchoWithDefault(w http.ResponseWriter, r *http.Request) {
	var p Post
	if json.NewDecoder(r.Body).Decode(&p) != nil {
		return
	}
	if p.Links == nil {
		p.Links = []string{}
	}
	json.NewEncoder(w).Encode(p)
}
