package registry

import "reflect"

type Bounced struct {
	Tags []string `json:"tags"`
}

type Described struct {
	Tags []string `json:"tags"` // want `Described.Tags`
}

func makerOf(blank any) func() any {
	return func() any { return reflect.New(reflect.TypeOf(blank)).Interface() }
}

func nameOf(blank any) string { return reflect.TypeOf(blank).Name() }

var (
	Makers = map[string]func() any{"bounced": makerOf(Bounced{})}
	Names  = map[string]string{"described": nameOf(Described{})}
)
