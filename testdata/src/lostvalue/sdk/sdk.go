package sdk

type UpdateServerOpts struct {
	Locked bool `json:"locked,omitempty"`
}

type ListOpts struct {
	All bool `json:"all,omitempty"`
}

func Do(any) {}
