package app

import (
	"io"

	"nilderef/peers/client"
)

func BehindAnInterface() {
	var t ticket
	if client.NewAPI("").Get("/ticket", &t) == nil {
		println(t.Author.Name)   // want `^a reply with .* \(unlikely: it takes an odd reply`
		println(t.Assignee.Name) // want `^a reply with .* first$`
	}
}

func BehindEither(from io.Reader) {
	var t ticket
	if client.NewSource("", from).Load("/ticket", &t) == nil {
		println(t.Author.Name) // want `^the JSON .* first$`
	}
}
