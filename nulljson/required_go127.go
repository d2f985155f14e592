//go:build go1.27 && goexperiment.jsonv2

package nulljson

import (
	"bytes"
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"strings"
)

// UnmarshalJSONFrom puts the member's path in the error for a null, which
// encoding/json no longer does from Go 1.27 on. It leaves every other value to
// UnmarshalJSON, so that a type which embeds the wrapper can still override that.
func (r *Required[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != 'n' || !losesPath(dec) {
		return errors.ErrUnsupported
	}
	return rejectNext(dec, r)
}

// UnmarshalJSONFrom is like that of [Required], for all the values that NonEmpty rejects.
func (n *NonEmpty[T]) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if !losesPath(dec) || !isAtEmpty(dec) {
		return errors.ErrUnsupported
	}
	return rejectNext(dec, n)
}

// losesPath reports whether a method's error is passed on as it is, from a place that has a path.
func losesPath(dec *jsontext.Decoder) bool {
	legacy, _ := jsonv2.GetOption(dec.Options(), json.ReportErrorsWithLegacySemantics)
	return legacy && dec.StackDepth() > 0
}

// isAtEmpty looks ahead without reading. encoding/json has the whole document in the buffer.
func isAtEmpty(dec *jsontext.Decoder) bool {
	const space = " \t\r\n"
	kind := dec.PeekKind()
	next := bytes.TrimLeft(dec.UnreadBuffer(), space+",:")
	if kind == '[' || kind == '{' {
		inside := bytes.TrimLeft(next[1:], space)
		return len(inside) > 0 && (inside[0] == ']' || inside[0] == '}')
	}
	return kind == 'n' || bytes.HasPrefix(next, []byte(`""`))
}

func rejectNext(dec *jsontext.Decoder, wrapper json.Unmarshaler) error {
	data, err := dec.ReadValue()
	if err != nil {
		return err
	}
	err = wrapper.UnmarshalJSON(data)
	rejected, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return err
	}
	if rejected.Value == null {
		// encoding/json makes an UnmarshalTypeError of this, and adds the struct's name.
		return &jsonv2.SemanticError{JSONKind: 'n', GoType: rejected.Type, JSONPointer: dec.StackPointer(), ByteOffset: dec.InputOffset()}
	}
	rejected.Field, rejected.Offset = strings.ReplaceAll(string(dec.StackPointer())[1:], "/", "."), dec.InputOffset()
	return rejected
}
