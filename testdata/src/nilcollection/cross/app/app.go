package app

import (
	"nilcollection/cross/store"
	"nilcollection/cross/web"
)

func serve(db *store.DB, name string) {
	rows, err := db.Named(name) // want `the result of Named is sent as "data":null`
	if err != nil {
		return
	}
	web.Write(web.Wrap(rows))
	web.List(db.Names())      // want `.Items. is sent as "items":null when .Names. leaves it nil`
	web.Write(db.Generated()) // want `the result of Generated is sent as null`

	web.Write(db.Safe())
	if page, ok := db.Page(len(name), nil); ok {
		web.Write(page)
	}
	web.Write(store.OrEmpty(rows))
	// Its own package has reported this one.
	web.Write(store.EmptyPage())
}

func signUp(save func(*store.Account), name string) { save(&store.Account{Name: name}) }
