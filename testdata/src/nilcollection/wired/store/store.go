package store

import "strings"

type Shelf struct{ Names []string }

func (s *Shelf) Titles(prefix string) []string {
	var found []string
	for _, name := range s.Names {
		if strings.HasPrefix(name, prefix) {
			found = append(found, name)
		}
	}
	return found
}

func (s *Shelf) Authors(string) []string { return []string{} }

// Fake is never wired in.
type Fake struct{}

func (Fake) Authors(string) []string { return nil }
