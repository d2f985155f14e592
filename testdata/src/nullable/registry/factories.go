package registry

type Typing struct {
	Rooms []string `json:"rooms"`
	Host  *string  `json:"host"` // want `Typing.Host`
}

func (t *Typing) HostName() string { return *t.Host }

// Status is returned by value, so nothing can fill it.
type Status struct {
	Rooms []string `json:"rooms"` // want `Status.Rooms`
}

type Listing struct {
	Rooms []string `json:"rooms"` // want `Listing.Rooms`
}

var Factories = map[string]func() any{
	"typing": func() any { return &Typing{} },
	"status": func() any { return Status{} },
}

func List(user string) any { return &Listing{} }
