package known_test

import (
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

func newCodecs(tb testing.TB, encoders, decoders []string) *known.Codecs {
	tb.Helper()
	codecs, err := known.NewCodecs(encoders, decoders)
	if err != nil {
		tb.Fatal(err)
	}
	return codecs
}

func TestLookupMatchesPathsAndReceivers(t *testing.T) {
	const marshal = "func Marshal(v any)"
	encodes := func(arg int, dialect jsonmodel.Dialect) []known.Call {
		return []known.Call{{Arg: arg, Dialect: dialect}}
	}
	tests := []struct {
		path, source, name string
		want               []known.Call
	}{
		{"encoding/json", marshal, "Marshal", encodes(0, jsonmodel.V1)},
		{"encoding/json/v2", marshal, "Marshal", encodes(0, jsonmodel.V2)},
		{"encoding/xml", marshal, "Marshal", nil},
		{"example.com/encoding/json", marshal, "Marshal", nil},
		{"example.com/app/vendor/github.com/json-iterator/go", marshal, "Marshal", encodes(0, jsonmodel.NoOmitZero)},
		{"github.com/json-iterator/go", "type API interface{ Marshal(any) }", "API.Marshal", encodes(0, jsonmodel.NoOmitZero)},
		{"github.com/json-iterator/go", "type Other interface{ Marshal(any) }", "Other.Marshal", nil},
		{"github.com/goccy/go-json", marshal, "Marshal", encodes(0, jsonmodel.NoOmitZero)},
		{"github.com/goccy/go-json", marshal + "; func MarshalOf(any)", "Marshal", encodes(0, jsonmodel.V1)},
		{"github.com/goccy/go-json/v2", marshal, "Marshal", encodes(0, jsonmodel.V2)},
		{"github.com/labstack/echo/v4", "type Context interface{ JSON(int, any) }", "Context.JSON", encodes(1, "")},
		{"github.com/labstack/echo/v15", "type Context struct{}; func (*Context) JSON(int, any)", "Context.JSON", encodes(1, "")},
		{"github.com/labstack/echo/v4x", "type Context interface{ JSON(int, any) }", "Context.JSON", nil},
		{"github.com/labstack/echo/v4", "type Context interface{ JSON(any) }", "Context.JSON", nil},
		{"github.com/labstack/echo/v4", "func JSON(int, any)", "JSON", nil},
		{"github.com/go-chi/render", "var Respond func(w, r int, v any)", "Respond", encodes(2, jsonmodel.V1)},
		{"github.com/go-chi/render", "type T struct{ Respond func(w, r int, v any) }", "T.Respond", nil},
	}
	codecs := newCodecs(t, nil, nil)
	for _, test := range tests {
		if got := codecs.Lookup(object(t, check(t, test.path, test.source), test.name)); !slices.Equal(got, test.want) {
			t.Errorf("%s.%s in %q: got %+v, want %+v", test.path, test.name, test.source, got, test.want)
		}
	}
}

func TestSettingsNameFunctions(t *testing.T) {
	pkg := check(t, "example.com/rpc.v2", `
func Send(id int, v any, options ...any)
func Typed(id int, v *Client)
func Fetch[T any](url string) T { panic(0) }
type Client struct{ Hook func(v any) }
func (*Client) Call(method string, in, out any)
type Queue[T any] struct{}
func (Queue[T]) Push(v T, priority int) {}
var Jobs Queue[int]`)
	tests := []struct {
		entry, name string
		want        []known.Call
	}{
		{"example.com/rpc.v2.Send", "Send", []known.Call{{Arg: 1}}},
		{"example.com/rpc.v2.Send:0", "Send", []known.Call{{Arg: 0}}},
		{"example.com/rpc.v2.Send:3", "Send", nil},
		{"example.com/rpc.Send", "Send", nil},
		{"example.com/rpc.v2.Typed", "Typed", []known.Call{{Arg: 1}}},
		{"example.com/rpc.v2.Fetch", "Fetch", []known.Call{{TypeArg: true}}},
		{"example.com/rpc.v2.Call", "Client.Call", nil},
		{"example.com/rpc.v2.Client.Call:1", "Client.Call", []known.Call{{Arg: 1}}},
		{"(*example.com/rpc.v2.Client).Call", "Client.Call", []known.Call{{Arg: 2}}},
		{"example.com/rpc.v2.(*Client).Call", "Client.Call", []known.Call{{Arg: 2}}},
		{"example.com/rpc.v2.Client.Hook", "Client.Hook", []known.Call{{Arg: 0}}},
		{"example.com/rpc.v2.Queue.Push", "Jobs.Push", []known.Call{{Arg: 0}}},
	}
	for _, test := range tests {
		codecs, obj := newCodecs(t, []string{test.entry}, nil), object(t, pkg, test.name)
		if got := codecs.Lookup(obj); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %+v, want %+v", test.entry, got, test.want)
		}
		if got := codecs.Configured(obj); slices.Contains(got, test.entry) != (test.want != nil) {
			t.Errorf("%s: Configured gives %q", test.entry, got)
		}
	}

	both := newCodecs(t, []string{"example.com/rpc.v2.Client.Call:1"}, []string{"example.com/rpc.v2.Client.Call:2"})
	want := []known.Call{{Direction: known.Encode, Arg: 1}, {Direction: known.Decode, Arg: 2}}
	if got := both.Lookup(object(t, pkg, "Client.Call")); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestMalformedEntryIsNamed(t *testing.T) {
	for _, entry := range []string{"", "Send", ".Send", "example.com/rpc", "rpc.", "rpc.Send()", "rpc.Send:", "rpc.Send:-1", "rpc.Send:x", "(*rpc.T.Send", "a.B c.D"} {
		if _, err := known.NewCodecs(nil, []string{entry}); err == nil || !strings.HasPrefix(err.Error(), `decoders: "`+entry+`"`) {
			t.Errorf("%q: got %v", entry, err)
		}
	}
}

func TestValidatorsAndDefaulters(t *testing.T) {
	function := func(path, source, name string) *types.Func {
		return object(t, check(t, path, source), name).(*types.Func)
	}
	const validate = "type Validate struct{}; func (*Validate) StructCtx(ctx, s any)"
	for path, want := range map[string]bool{
		"github.com/go-playground/validator/v10": true,
		"gopkg.in/go-playground/validator.v9":    true,
		"example.com/validator":                  false,
	} {
		if arg, ok := known.ValidatorCall(function(path, validate, "Validate.StructCtx")); ok != want || ok && arg != 1 {
			t.Errorf("%s: got %d, %t", path, arg, ok)
		}
	}
	for path, want := range map[string]bool{"github.com/creasty/defaults": true, "example.com/defaults": false} {
		if got := known.AppliesDefaults(function(path, "func Set(any)", "Set")); got != want {
			t.Errorf("%s: got %t", path, got)
		}
	}
}

func BenchmarkLookup(b *testing.B) {
	codecs, pkg := newCodecs(b, nil, nil), check(b, "example.com/app", "func Println(); func Marshal(any)")
	for _, name := range []string{"Println", "Marshal"} {
		obj := object(b, pkg, name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				codecs.Lookup(obj)
			}
		})
	}
}
