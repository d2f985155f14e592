package nulljson

import (
	"encoding"
	"encoding/json"
	"reflect"
)

// decode is json.Unmarshal into *p, which must be zero, and is zero again after an error.
func decode[T any](data []byte, p *T) error {
	if decodeScalar(data, p) {
		return nil
	}
	var zero T
	*p = zero
	if l := layoutOf(reflect.TypeFor[T](), nil); l != nil {
		if r := (reader{data}); r.read(l, reflect.ValueOf(p).Elem()) && len(trimSpace(r.rest)) == 0 {
			return nil
		}
		*p = zero
	}
	err := json.Unmarshal(data, p)
	if err != nil {
		*p = zero
	}
	return err
}

// decodesItself is the counterpart of encodesItself.
func decodesItself(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	_, unmarshalsFrom := p.MethodByName("UnmarshalJSONFrom")
	return unmarshalsFrom || p.Implements(reflect.TypeFor[json.Unmarshaler]()) ||
		p.Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}
