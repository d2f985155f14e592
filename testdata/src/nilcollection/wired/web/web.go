package web

import (
	"encoding/json"
	"net/http"
)

type Titles interface{ Titles(prefix string) []string }

type Authors interface{ Authors(prefix string) []string }

type Deps struct {
	Titles  Titles
	Authors Authors
}

func (d Deps) ListTitles(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(d.Titles.Titles(r.URL.Path))
}

func (d Deps) ListAuthors(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(d.Authors.Authors(r.URL.Path))
}
