package nulljson

import (
	"bytes"
	"encoding"
	"encoding/json"
	"reflect"
)

const null = "null"

func isNull(data []byte) bool { return string(trimSpace(data)) == null }

// trimSpace removes what JSON counts as white space.
func trimSpace(data []byte) []byte {
	for len(data) > 0 && isSpace(data[0]) {
		data = data[1:]
	}
	for len(data) > 0 && isSpace(data[len(data)-1]) {
		data = data[:len(data)-1]
	}
	return data
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\t' || c == '\r' || c == '\n') }

func decode[T any](data []byte, p *T) error { return json.Unmarshal(data, p) }

// encode leaves HTML escaping to the outer encoder, which cannot undo it.
func encode[T any](p *T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(p); err != nil {
		return nil, err
	}
	return trimSpace(out.Bytes()), nil
}

// encodeNilAsEmpty is encode, with a nil slice or map written as an empty one.
func encodeNilAsEmpty[T any](p *T) ([]byte, error) {
	data, err := encode(p)
	t := reflect.TypeFor[T]()
	if string(data) != null || encodesItself(t) {
		return data, err
	}
	switch {
	case t.Kind() == reflect.Map:
		return []byte("{}"), nil
	case t.Kind() != reflect.Slice:
		return data, nil
	case t.Elem().Kind() == reflect.Uint8 && !encodesItself(t.Elem()):
		return []byte(`""`), nil
	}
	return []byte("[]"), nil
}

func encodesItself(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	return p.Implements(reflect.TypeFor[json.Marshaler]()) || p.Implements(reflect.TypeFor[encoding.TextMarshaler]())
}
