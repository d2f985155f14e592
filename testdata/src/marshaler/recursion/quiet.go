package recursion

import "encoding/json"

type Tree struct {
	Next     *Tree
	Children []Tree
}

func (t *Tree) MarshalJSON() ([]byte, error) {
	if t.Children == nil {
		return json.Marshal(t.Next)
	}
	return json.Marshal(t.Children)
}

func (t *Tree) UnmarshalJSON(data []byte) error {
	var parts []json.RawMessage
	if err := json.Unmarshal(data, &parts); err != nil {
		return err
	}
	for _, part := range parts {
		var child Tree
		if err := json.Unmarshal(part, &child); err != nil {
			return err
		}
		t.Children = append(t.Children, child)
	}
	return nil
}

type Aliased struct{ Name string }

func (a *Aliased) UnmarshalJSON(data []byte) error {
	type alias Aliased
	return json.Unmarshal(data, &struct {
		*alias
		Kind string `json:"kind"`
	}{alias: (*alias)(a)})
}

// A copy has no address, so the encoder does not call the method on it.
func (a *Aliased) MarshalJSON() ([]byte, error) { return json.Marshal(*a) }

type Filled struct{ Tags []string }

func (f Filled) MarshalJSON() ([]byte, error) {
	if f.Tags == nil {
		f.Tags = []string{}
		return json.Marshal(f)
	}
	return json.Marshal(f.Tags)
}

type Defaulted struct{ Name string }

func (d Defaulted) MarshalJSON() ([]byte, error) {
	if d.Name == "" {
		return json.Marshal(Defaulted{Name: "none"})
	}
	return json.Marshal(d.Name)
}

// A string that holds JSON is decoded once more.
func (d *Defaulted) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) == nil {
		return d.UnmarshalJSON([]byte(text))
	}
	return nil
}

type Chain struct{ Next *Chain }

func (c *Chain) MarshalJSON() ([]byte, error) { return json.Marshal(c.Next) }
