package sdk

type UpdateServerOpts struct {
	Locked bool `json:"locked,omitempty"`
}

type ListOpts struct {
	All bool `json:"all,omitempty"`
}

type Server struct {
	Public bool `json:"public,omitempty"`
}

func Do(any) {}

func EditServer(*Server) {}
