package nulljson_test

import (
	"encoding/json"
	"testing"
)

type codec struct {
	name      string
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
}

var v1 = codec{"v1", json.Marshal, json.Unmarshal}

// eachCodec runs a test under every version of encoding/json that this Go has.
func eachCodec(t *testing.T, test func(*testing.T, codec)) {
	t.Helper()
	for _, c := range codecs {
		t.Run(c.name, func(t *testing.T) { test(t, c) })
	}
}

func (c codec) wantJSON(t *testing.T, v any, want string) {
	t.Helper()
	if got, err := c.marshal(v); err != nil || string(got) != want {
		t.Errorf("%T is written as %s, %v; want %s", v, got, err, want)
	}
}

func (c codec) mustRead(t *testing.T, text string, target any) {
	t.Helper()
	if err := c.unmarshal([]byte(text), target); err != nil {
		t.Fatalf("reading %s into %T: %v", text, target, err)
	}
}
