package main

import (
	"encoding/json"
	"os"
	"text/template"
)

type Page struct {
	Links []string `json:"links"`
}

type Both struct {
	Links []string `json:"links"` // want `Both.Links`
}

type NeverBuilt struct {
	Links []string `json:"links"`
}

func render(data any) { template.New("page").Execute(os.Stdout, data) }

func main() {
	render(Page{})
	render(Both{})
	json.NewEncoder(os.Stdout).Encode(Both{})
}

type Themed struct {
	Links []string `json:"links"`
}

type Kept struct {
	Links []string `json:"links"` // want `Kept.Links`
}

func keep(store func(any)) {
	render(Themed{})
	store(Themed{})
	store(Kept{})
}
