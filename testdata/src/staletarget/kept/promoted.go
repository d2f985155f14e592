package kept

import "encoding/json"

type storeOptions struct {
	Root    string   `json:"root"`
	Origins []string `json:"origins"`
}

// A store's other methods read its options under the names that embedding promotes.
type store struct{ storeOptions }

func (s *store) Init(text []byte) (int, error) {
	err := json.Unmarshal(text, &s.storeOptions)
	return len(s.Origins), err
}

func (s *store) Path(name string) string { return s.Root + name }

type counter struct{ options storeOptions }

func (c *counter) Count(text []byte) (int, error) {
	err := json.Unmarshal(text, &c.options) // want `c.options is reused`
	return len(c.options.Origins), err
}
