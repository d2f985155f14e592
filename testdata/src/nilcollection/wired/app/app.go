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
		Titles:  &counted{next: shelf}, // want `is sent as null by web.Deps.ListTitles when it gets the nil from store/store.go:`
		Authors: shelf,
	}
}
