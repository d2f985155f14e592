package empty

import "encoding/json"

type List []int

func (l List) MarshalJSON() ([]byte, error) {
	if l == nil {
		return nil, nil // want `List.MarshalJSON returns no bytes and no error here`
	}
	if len(l) == 0 {
		return []byte(""), nil
	}
	return json.Marshal([]int(l))
}

type Either struct{ A, B *int }

func (e Either) MarshalJSON() (data []byte, err error) {
	if e.A != nil {
		data, err = json.Marshal(e.A)
	} else if e.B != nil {
		data, err = json.Marshal(e.B)
	}
	return // want `Either.MarshalJSON returns no bytes`
}

type Helped struct{ n *int }

func (h Helped) MarshalJSON() ([]byte, error) {
	return optional(h.n) // want `Helped.MarshalJSON returns no bytes`
}

func optional(n *int) ([]byte, error) {
	if n == nil {
		return []byte{}, nil
	}
	return json.Marshal(n)
}

type Mended struct{ n *int }

func (m Mended) MarshalJSON() ([]byte, error) {
	data, err := optional(m.n)
	if err == nil && len(data) == 0 {
		return []byte("null"), nil
	}
	return data, err
}

type NilSafe struct{ n int }

func (s *NilSafe) MarshalJSON() ([]byte, error) {
	if s == nil {
		return nil, nil
	}
	data, err := json.Marshal(s.n)
	if err != nil {
		return nil, err
	}
	return data, nil
}

type Side int

func (s Side) MarshalJSON() ([]byte, error) {
	var data []byte
	switch s {
	case 0:
		data = []byte(`"left"`)
	case 1:
		data = []byte(`"right"`)
	}
	return data, nil
}

// No text is the empty string.
func (Side) MarshalText() ([]byte, error) { return nil, nil }
