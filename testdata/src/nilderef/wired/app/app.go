package app

import (
	"nilderef/wired/api"
	"nilderef/wired/codec"
)

func New() (*api.Server, *api.Console) {
	server := &api.Server{Codec: codec.JSON{}} // want `the JSON \{\} or \{"plan":null\}, decoded at api/api.go:19, panics in api.Server.PlanOf: Account.Plan is nil`
	return server, &api.Console{Loader: codec.Refusing{}}
}
