package huma

import (
	"context"

	"github.com/danielgtaylor/huma/v2"
)

type user struct{ Name string }

func Register(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner,omitempty"`
		}
	}
	type output struct{ Body []string }
	huma.Register(api, huma.Operation{}, func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Owner.Name) // want nilderef
		return &output{}, nil       // want nilcollection
	})
}

func Get(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner,omitempty"`
		}
	}
	type output struct{ Body []string }
	huma.Get(api, "/", func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Owner.Name) // want nilderef
		return &output{}, nil       // want nilcollection
	})
}

func Post(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner,omitempty"`
		}
	}
	type output struct{ Body []string }
	huma.Post(api, "/", func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Owner.Name) // want nilderef
		return &output{}, nil       // want nilcollection
	})
}

func Put(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner,omitempty"`
		}
	}
	type output struct{ Body []string }
	huma.Put(api, "/", func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Owner.Name) // want nilderef
		return &output{}, nil       // want nilcollection
	})
}

func Patch(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner,omitempty"`
		}
	}
	type output struct{ Body []string }
	huma.Patch(api, "/", func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Owner.Name) // want nilderef
		return &output{}, nil       // want nilcollection
	})
}

func Delete(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner,omitempty"`
		}
	}
	type output struct{ Body []string }
	huma.Delete(api, "/", func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Owner.Name) // want nilderef
		return &output{}, nil       // want nilcollection
	})
}

// Only Body is JSON. huma applies its defaults, and rejects a request that
// lacks a member with no omit option.
func Correct(api huma.API) {
	type input struct {
		Body struct {
			Owner *user `json:"owner"`
			Limit int   `json:"limit,omitempty" default:"20"`
		}
	}
	type output struct {
		Links []string `header:"Link"`
		Body  []string
	}
	huma.Post(api, "/", func(_ context.Context, in *input) (*output, error) {
		println(in.Body.Limit)
		return &output{Body: []string{in.Body.Owner.Name}}, nil
	})
}
