package nulljson

import "encoding/json"

// decode is json.Unmarshal into *p, which must be zero, and is zero again after an error.
func decode[T any](data []byte, p *T) error {
	if decodeScalar(data, p) {
		return nil
	}
	var zero T
	*p = zero
	err := json.Unmarshal(data, p)
	if err != nil {
		*p = zero
	}
	return err
}
