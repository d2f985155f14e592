package api

type Account struct {
	Plan *Plan `json:"plan"`
}

type Plan struct {
	Name string `json:"name"`
}

type Codec interface {
	Decode(body []byte, into any) error
}

type Server struct{ Codec Codec }

func (s *Server) PlanOf(body []byte) string {
	var a Account
	if s.Codec.Decode(body, &a) != nil {
		return ""
	}
	return a.Plan.Name
}

type Loader interface {
	Load(body []byte, into any) error
}

// Console has the same code, and is wired to something that is no decoder.
type Console struct{ Loader Loader }

func (c *Console) PlanOf(body []byte) string {
	var a Account
	if c.Loader.Load(body, &a) != nil {
		return ""
	}
	return a.Plan.Name
}
