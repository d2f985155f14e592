package nulljson_test

import (
	"encoding/json"
	"errors"
	"maps"
	"net/netip"
	"reflect"
	"slices"
	"testing"

	. "github.com/nulljsonlint/nulljsonlint/nulljson"
)

type item struct {
	ID Required[int] `json:"id"`
}

func missing(t *testing.T, v any) []string {
	t.Helper()
	err := Verify(v)
	if err == nil {
		return nil
	}
	missingErr, ok := errors.AsType[*MissingError](err)
	if !ok {
		t.Fatalf("got %v, want a *MissingError", err)
	}
	return missingErr.Paths
}

func TestVerifyAfterDecoding(t *testing.T) {
	type order struct {
		Name   NonEmpty[string] `json:"name"`
		Items  []item           `json:"items"`
		Main   Required[item]   `json:"main"`
		Gift   Optional[item]   `json:"gift"`
		Extra  *item            `json:"extra"`
		ByName Map[string, *item]
	}
	eachCodec(t, func(t *testing.T, c codec) {
		for input, want := range map[string][]string{
			`{}`:                           {"name", "main"},
			`{"name":"a","main":{"id":0}}`: nil,
			`{"name":"a","main":{},"gift":null,"extra":null}`:                    {"main.id"},
			`{"main":{"id":1},"items":[{"id":1},{"id":2},{}],"gift":{}}`:         {"name", "items[2].id", "gift.id"},
			`{"extra":{},"ByName":{"b":{},"a.b":{},"":{},"nil":null,"é-1_":{}}}`: {"name", "main", "extra.id", `ByName[""].id`, `ByName["a.b"].id`, "ByName.b.id", "ByName.é-1_.id"},
		} {
			var o order
			c.mustRead(t, input, &o)
			for _, v := range []any{o, &o} {
				if got := missing(t, v); !slices.Equal(got, want) {
					t.Errorf("%s: got %q, want %q", input, got, want)
				}
			}
		}
	})
}

func TestVerifyShapes(t *testing.T) {
	type userID struct{ Required[int] }
	type indirectID struct{ *Required[int] }
	type pair struct {
		Required[int] `json:"a"`
		Optional[int] `json:"b"`
	}
	for _, test := range []struct {
		value any
		want  []string
	}{
		{nil, nil},
		{7, nil},
		{(*item)(nil), nil},
		{Required[int]{}, []string{"$"}},
		{[2]item{1: {RequiredOf(1)}}, []string{"[0].id"}},
		{OneOrMany[[]item]{nil, {{}}}, []string{"[1][0].id"}},
		{map[int]item{10: {}, 2: {}}, []string{"10.id", "2.id"}},
		{map[uint8]item{1: {}}, []string{"1.id"}},
		{map[netip.Addr]item{netip.IPv6Loopback(): {}}, []string{`["::1"].id`}},
		{box[any]{map[string]any{"k": &item{}}}, []string{"f.k.id"}},
		{box[*Required[int]]{}, []string{"f"}},
		{box[Optional[Required[item]]]{}, nil},
		{box[Lenient[Collapse[item]]]{LenientOf(CollapseOf(item{}))}, []string{"f.id"}},
		{box[Required[Blank[int]]]{RequiredOf(Blank[int]{})}, nil},
		{box[userID]{}, []string{"f"}},
		{box[userID]{userID{RequiredOf(1)}}, nil},
		{box[indirectID]{}, []string{"f"}},
		{box[pair]{}, []string{"f.a"}},
		{box[*pair]{}, nil},
		{struct{ *item }{}, []string{"id"}},
		{struct {
			item `json:"inner"`
		}{}, []string{"inner.id"}},
	} {
		if got := missing(t, test.value); !slices.Equal(got, test.want) {
			t.Errorf("%T: got %q, want %q", test.value, got, test.want)
		}
	}
}

func TestVerifyNamesMembersAsEncodingJSONDoes(t *testing.T) {
	type must = Required[int]
	type Deep struct{ Shadowed, Promoted must }
	type Left struct {
		Deep
		Tied, Beaten must
	}
	type Right struct {
		Tied   must
		Winner must `json:"Beaten"`
		Twice  must
	}
	type Loop struct {
		*Loop
		Looped must
	}
	type outer struct {
		Left
		*Right
		Loop
		Shadowed   int
		Skipped    must `json:"-"`
		Dash       must `json:"-,"`                 //nolint:staticcheck // the name "-" is the point
		OptionOnly must `json:",omitempty"`         //nolint:modernize // an option that omits nothing here
		Renamed    must `json:"new_name,omitempty"` //nolint:modernize // an option that omits nothing here
		private    must
	}
	v := outer{Right: new(Right), private: must{}}
	data, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	var members map[string]int
	v1.mustRead(t, string(data), &members)
	delete(members, "Shadowed")
	want := slices.Sorted(maps.Keys(members))
	if got := slices.Sorted(slices.Values(missing(t, v))); !slices.Equal(got, want) || len(got) != 7 {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestVerifySurvivesCycles(t *testing.T) {
	type link struct {
		ID   Required[int]   `json:"id"`
		Next Optional[*link] `json:"next"`
		Any  any             `json:"any"`
	}
	first := new(link)
	first.Next.Set(&link{Next: OptionalOf(first), Any: first})
	list := []any{nil, item{}}
	list[0] = list
	entries := map[string]any{"item": item{}}
	entries["self"] = entries
	var self any
	self = &self

	got := [][]string{missing(t, first), missing(t, list), missing(t, entries), missing(t, self)}
	if want := [][]string{{"id", "next.id"}, {"[1].id"}, {"item.id"}, nil}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestVerifyMessage(t *testing.T) {
	for want, v := range map[string]any{
		"nulljson: missing required member id":              item{},
		"nulljson: missing required members [0].id, [1].id": []item{{}, {}},
	} {
		if err := Verify(v); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
