package nodefaults

import "encoding/json"

type config struct {
	Retries int `json:"retries" default:"3"` // want lostvalue
}

func Retries(data []byte) (int, error) {
	var c config
	err := json.Unmarshal(data, &c)
	return c.Retries, err
}
