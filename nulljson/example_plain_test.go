package nulljson_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

// A tag leaves out a nil member. Map entries have no tag, so delete them.
func Example_omitNulls() {
	type user struct {
		Nick  *string        `json:"nick,omitempty"`
		Roles []string       `json:"roles,omitzero"`
		Extra map[string]any `json:"extra,omitzero"`
	}
	extra := map[string]any{"plan": "free", "coupon": nil}
	maps.DeleteFunc(extra, func(_ string, v any) bool { return v == nil })
	show(user{Extra: extra})
	// Output: {"extra":{"plan":"free"}}
}

type serverID int

func (*serverID) UnmarshalJSON([]byte) error { return nil }

// A member whose UnmarshalJSON does nothing is written, but ignored on reading.
func Example_writeOnly() {
	type ticket struct {
		ID    serverID `json:"id"`
		Title string   `json:"title"`
	}
	t := ticket{ID: 7}
	if err := json.Unmarshal([]byte(`{"id":999,"title":"hello"}`), &t); err != nil {
		fmt.Println(err)
	}
	show(t)
	// Output: {"id":7,"title":"hello"}
}

// encoding/json never converts between strings, numbers and booleans. Required
// rejects null as well, and DisallowUnknownFields a member that has no field.
func Example_strict() {
	type line struct {
		Count nulljson.Required[int] `json:"count"`
	}
	for _, text := range []string{`{"count":2}`, `{"count":"2"}`, `{"count":2.5}`, `{"count":null}`, `{"total":2}`} {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		fmt.Println(text, decoder.Decode(new(line)) == nil)
	}
	// Output:
	// {"count":2} true
	// {"count":"2"} false
	// {"count":2.5} false
	// {"count":null} false
	// {"total":2} false
}

// inString is a T whose JSON travels inside a string.
type inString[T any] struct{ Value T }

func (s inString[T]) MarshalText() ([]byte, error)     { return json.Marshal(s.Value) }
func (s *inString[T]) UnmarshalText(text []byte) error { return json.Unmarshal(text, &s.Value) }

// The text methods deal in a string's contents, and are not called for null.
func Example_nestedInString() {
	type event struct {
		Payload inString[map[string]int] `json:"payload"`
	}
	e := parse[event](`{"payload":"{\"seats\":2}"}`)
	fmt.Println(e.Payload.Value["seats"])
	show(e)
	parse[event](`{"payload":null}`)
	// Output:
	// 2
	// {"payload":"{\"seats\":2}"}
}

// price is read in some currency and kept in the shop's own.
type price struct {
	rate   float64
	amount float64
}

func (p *price) UnmarshalJSON(data []byte) error {
	var amount *float64
	if err := json.Unmarshal(data, &amount); err != nil || amount == nil {
		return err
	}
	p.amount = *amount * p.rate
	return nil
}

// UnmarshalJSON runs on the value that is already there, which can carry what it needs.
func Example_context() {
	offer := struct {
		Price price `json:"price"`
	}{Price: price{rate: 1.5}}
	if err := json.Unmarshal([]byte(`{"price":10}`), &offer); err != nil {
		fmt.Println(err)
	}
	fmt.Println(offer.Price.amount)
	// Output: 15
}

// author was once sent as a bare name.
type author struct {
	Name  string `json:"name"`
	Email string `json:"email"`
}

func (a *author) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		*a = author{}
		return json.Unmarshal(data, &a.Name)
	}
	type plain author // the same fields, without this method
	return json.Unmarshal(data, (*plain)(a))
}

func Example_legacyShape() {
	show(parse[[]author](`["docs team", {"name":"api team","email":"api@example.com"}]`))
	// Output: [{"name":"docs team","email":""},{"name":"api team","email":"api@example.com"}]
}

type folder struct {
	Name     string    `json:"name"`
	Parent   *folder   `json:"-"`
	Children []*folder `json:"children,omitzero"`
}

func (f *folder) UnmarshalJSON(data []byte) error {
	type plain folder
	if err := json.Unmarshal(data, (*plain)(f)); err != nil {
		return err
	}
	for _, child := range f.Children {
		if child != nil {
			child.Parent = f
		}
	}
	return nil
}

// Leave the link that closes the cycle out of the JSON, and restore it on reading.
func Example_circular() {
	root := parse[*folder](`{"name":"root","children":[{"name":"docs"}]}`)
	fmt.Println(root.Children[0].Parent == root)
	show(root)
	// Output:
	// true
	// {"name":"root","children":[{"name":"docs"}]}
}

type progress int

const (
	notStarted progress = iota
	inReview
)

var progressNames = []string{notStarted: "notStarted", inReview: "inReview"}

func (p progress) MarshalText() ([]byte, error) {
	if p < 0 || int(p) >= len(progressNames) {
		return nil, fmt.Errorf("unknown progress %d", p)
	}
	return []byte(progressNames[p]), nil
}

func (p *progress) UnmarshalText(text []byte) error {
	i := slices.Index(progressNames, string(text))
	if i < 0 {
		return fmt.Errorf("unknown progress %q", text)
	}
	*p = progress(i)
	return nil
}

// The text methods serve for values and for map keys.
func Example_enum() {
	show(map[progress]progress{notStarted: inReview})
	fmt.Println(parse[progress](`"inReview"`) == inReview)
	parse[progress](`"lost"`)
	// Output:
	// {"notStarted":"inReview"}
	// true
	// rejected "lost"
}
