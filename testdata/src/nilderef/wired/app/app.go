package app

import (
	"nilderef/wired/api"
	"nilderef/wired/codec"
)

func New() (*api.Server, *api.Console) {
	server := &api.Server{Codec: codec.JSON{}} // want `Account.Plan is nil after decoding .* at api/api.go:19, and is dereferenced in api.Server.PlanOf`
	return server, &api.Console{Loader: codec.Refusing{}}
}
