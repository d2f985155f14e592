//go:build go1.27 && goexperiment.jsonv2

package nulljson_test

import (
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

var v2 = codec{
	"v2",
	func(v any) ([]byte, error) { return jsonv2.Marshal(v, jsonv2.Deterministic(true)) },
	func(data []byte, v any) error { return jsonv2.Unmarshal(data, v) },
}

var codecs = []codec{v1, v2}

func TestV2OmitemptyLooksAtTheJSON(t *testing.T) {
	type record struct {
		Null  nulljson.Optional[int] `json:"null,omitempty"`
		Blank nulljson.Blank[int]    `json:"blank,omitempty"`
		Zero  nulljson.OrZero[int]   `json:"zero,omitempty"`
	}
	r := record{Null: nulljson.OptionalNull[int]()}
	v1.wantJSON(t, r, `{"null":null,"blank":"","zero":0}`)
	v2.wantJSON(t, r, `{"zero":0}`)
}

func TestV2KeepsV1RulesInsideAWrapper(t *testing.T) {
	type inner struct{ List []int }
	v2.wantJSON(t, inner{}, `{"List":[]}`)
	v2.wantJSON(t, nulljson.OptionalOf(inner{}), `{"List":null}`)
}

func TestV2NamesTheRejectedMember(t *testing.T) {
	var r struct {
		ID nulljson.Required[int] `json:"id"`
	}
	semantic, ok := errors.AsType[*jsonv2.SemanticError](v2.unmarshal([]byte(`{"id":null}`), &r))
	if !ok || semantic.JSONPointer != "/id" {
		t.Errorf("got %v, want an error at /id", semantic)
	}
}

// streamed has only v2's methods, and stands for one more than it holds.
type streamed int

func (s streamed) MarshalJSONTo(e *jsontext.Encoder) error {
	return e.WriteToken(jsontext.Int(int64(s) + 1))
}

func (s *streamed) UnmarshalJSONFrom(d *jsontext.Decoder) error {
	var n int
	err := jsonv2.UnmarshalDecode(d, &n)
	*s = streamed(n - 1)
	return err
}

func TestV2MethodsOfTAreCalled(t *testing.T) {
	var o nulljson.Optional[streamed]
	v2.mustRead(t, `8`, &o)
	if o.V() != 7 {
		t.Errorf("read %d, want 7", o.V())
	}
	v2.wantJSON(t, o, `8`)
}
