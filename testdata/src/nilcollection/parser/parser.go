package parser

import "encoding/json"

type Options struct {
	Name  string   `json:"name"`
	Paths []string `json:"paths"`
}

func Parse(text []byte) Options {
	var raw struct {
		Name  string   `json:"name"`
		Paths []string `json:"paths"`
	}
	json.Unmarshal(text, &raw)
	if raw.Name == "" {
		return Options{Name: "default"}
	}
	return Options{Name: raw.Name, Paths: raw.Paths}
}
