package defaults

import "encoding/json"

type Route struct {
	Path   string `json:"path"`
	Public bool   `json:"public"`
}

type Config struct {
	Routes []Route  `json:"routes"`
	Hosts  []string `json:"hosts"`
}

func Load(body []byte) (Config, error) {
	c := Config{Routes: []Route{{Path: "/health", Public: true}}}
	err := json.Unmarshal(body, &c) // want `Routes`
	return c, err
}

// The elements of a list of scalars are replaced whole.
func LoadHosts(body []byte) (Config, error) {
	c := Config{Hosts: []string{"localhost"}}
	err := json.Unmarshal(body, &c)
	return c, err
}

func LoadThenDefault(body []byte) (Config, error) {
	var c Config
	err := json.Unmarshal(body, &c)
	if c.Routes == nil {
		c.Routes = []Route{{Path: "/health", Public: true}}
	}
	return c, err
}
