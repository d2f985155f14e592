package client

import (
	"bytes"
	"encoding/json"
	"net/http"
)

type Client struct{}

func (c *Client) do(method, path string, body, reply any) error {
	data, err := json.Marshal(body)
	if err != nil {
		return err
	}
	req, _ := http.NewRequest(method, path, bytes.NewReader(data))
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return err
	}
	return json.NewDecoder(resp.Body).Decode(reply)
}

type Pump struct {
	Locked  bool  `json:"locked"`
	Muted   *bool `json:"muted"`
	Primary bool  `json:"primary,omitempty"`
}

type Alarm struct {
	Muted bool `json:"muted,omitempty"` // want `Alarm.Muted can never be switched off by the callers of Adjust`
}

type Valve struct {
	Locked bool `json:"locked,omitempty"`
}

type Settings struct {
	Locked bool    `json:"locked,omitempty"` // want `^Settings.Locked can never be switched off by the callers of Adjust, since omitempty drops "locked":false from the PATCH body; make the field a pointer$`
	Muted  *bool   `json:"muted,omitempty"`
	Force  bool    `json:"force,omitempty"`
	Always bool    `json:"primary"`
	Alarm  *Alarm  `json:"alarm,omitempty"`
	Valves []Valve `json:"valves,omitempty"`
}

func (c *Client) Adjust(s *Settings) (p Pump, err error) {
	return p, c.do(http.MethodPatch, "/pump", s, &p)
}

// The reply's own type has members that cannot be written at all.
func (c *Client) Save(p *Pump) error { return c.do("PATCH", "/pump", p, p) }

type Wrapped struct {
	Locked bool `json:"locked,omitzero"` // want `Wrapped.Locked can never be switched off by the callers of InEnvelope, since omitzero`
}

func (c *Client) InEnvelope(w Wrapped) (*http.Request, error) {
	data, _ := json.Marshal(map[string]any{"pump": w})
	return http.NewRequest("PATCH", "/pump", bytes.NewReader(data))
}

type (
	Created struct {
		Locked bool `json:"locked,omitempty"`
	}
	Replaced struct {
		Locked bool `json:"locked,omitempty"`
	}
	Hidden struct {
		Locked bool `json:"locked,omitempty"`
	}
	Handled struct {
		Locked bool `json:"locked,omitempty"`
	}
	Own struct {
		Locked bool `json:"locked,omitempty"`
	}
	Second struct {
		Locked bool `json:"locked,omitempty"` // want `Second.Locked can never be switched off`
	}
)

func (c *Client) Replace(r Replaced) error { return c.do("PUT", "/pump", r, nil) }
func (c *Client) adjust(h Hidden) error    { return c.do("PATCH", "/pump", h, nil) }
func (c *Client) Touch() error             { return c.do("PATCH", "/pump", new(Own), nil) }

func (c *Client) CreateThenAdjust(first Created, second Second) error {
	c.do("POST", "/pump", first, nil)
	return c.do("PATCH", "/pump", second, nil)
}

func (c *Client) Lock(h Handled) error {
	if !h.Locked {
		return c.do("DELETE", "/pump/lock", nil, nil)
	}
	return c.do("PATCH", "/pump", h, nil)
}
