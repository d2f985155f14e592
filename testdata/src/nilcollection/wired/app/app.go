package app

import (
	"nilcollection/wired/store"
	"nilcollection/wired/web"
)

type counted struct {
	next  web.Titles
	calls int
}

func (c *counted) Titles(prefix string) []string {
	c.calls++
	return c.next.Titles(prefix)
}

func New() web.Deps {
	shelf := &store.Shelf{}
	return web.Deps{
		Titles:  &counted{next: shelf}, // want `this nil slice is sent as null in the response of web.Deps.ListTitles because of the nil that is made at store/store.go:8`
		Authors: shelf,
	}
}
