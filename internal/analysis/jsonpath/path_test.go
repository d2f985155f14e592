package jsonpath_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A ' stands for a back quote.
const source = `package p

type User struct {
	Boss *User 'json:"boss"'
	Name string 'json:"name"'
}
type Audit struct{ By *User 'json:"by"' }
type Stamp struct{ At *int }

func (*Stamp) UnmarshalJSON([]byte) error { return nil }

type Event struct {
	*Audit
	Owner  *User 'json:"owner"'
	Guests []*User 'json:"guests"'
	Seats  map[int]*User 'json:"seats"'
	Extra  any 'json:"extra"'
	Blob   []byte
	Stamp  Stamp
	Hidden *User 'json:"-"'
}`

func eventType(t *testing.T) types.Type {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", strings.ReplaceAll(source, "'", "`"), 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := new(types.Config).Check("p", fset, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pkg.Scope().Lookup("Event").Type()
}

func follow(event types.Type, path access.Path) jsonpath.Stop {
	return jsonpath.Path{}.Follow(jsonmodel.Codec{}, event, path)
}

var (
	owner     = access.Field("Owner")
	guest     = access.Field("Guests") + access.Elem
	guestBoss = guest + access.Deref + access.Field("Boss")
)

func TestDocumentsThatLeaveANil(t *testing.T) {
	t.Parallel()
	event := eventType(t)
	for _, tt := range []struct {
		path                 access.Path
		field, null, without string
	}{
		{owner, "Event.Owner", `{"owner":null}`, `{}`},
		{guest, "Event.Guests", `{"guests":[null]}`, ""},
		{guestBoss, "User.Boss", `{"guests":[{"boss":null}]}`, `{"guests":[{}]}`},
		{access.Field("Seats") + access.Entry, "Event.Seats", `{"seats":{"0":null}}`, ""},
		{access.Field("Extra") + access.Key("<a>"), "Event.Extra", `{"extra":{"<a>":null}}`, ""},
		{access.Field("Audit") + access.Deref + access.Field("By"), "Audit.By", `{"by":null}`, `{}`},
		{access.Field("Audit"), "Event.Audit", `null`, `{}`},
	} {
		stop := follow(event, tt.path)
		got, without := stop.JSONPath, ""
		if got.CanBeAbsent() {
			without = got.Without(nil)
		}
		if stop.Status != jsonpath.Nillable || got.Field != tt.field || got.WithNull(nil) != tt.null || without != tt.without {
			t.Errorf("%s: got status %d, %s, %s, %s; want %v", tt.path, stop.Status, got.Field, got.WithNull(nil), without, tt)
		}
	}
}

func TestWhereFollowStops(t *testing.T) {
	t.Parallel()
	event := eventType(t)
	for _, tt := range []struct {
		path, rest access.Path
		status     jsonpath.Status
	}{
		{access.Field("Hidden"), "", jsonpath.Unreachable},
		{access.Field("Guests"), "", jsonpath.Nillable},
		{access.Field("Stamp") + access.Field("At"), access.Field("At"), jsonpath.Custom},
		{access.Field("Extra") + access.Deref + owner, access.Deref + owner, jsonpath.Open},
	} {
		if stop := follow(event, tt.path); stop.Status != tt.status || stop.Rest != tt.rest {
			t.Errorf("%s: got status %d and rest %q, want %d and %q", tt.path, stop.Status, stop.Rest, tt.status, tt.rest)
		}
	}
}

func TestDerivedPaths(t *testing.T) {
	t.Parallel()
	event := eventType(t)
	boss := follow(event, guestBoss).JSONPath
	name, nameType, ok := boss.Sibling(jsonmodel.Codec{}, access.TypeAt(event, guest+access.Deref), access.Field("Boss"), access.Field("Name"))
	if !ok {
		t.Fatal("Name is no sibling of Boss")
	}
	named := []jsonpath.Member{{Keys: name.Keys, Value: jsonpath.NonEmpty(jsonmodel.Codec{}, nameType)}}
	for _, tt := range [][2]string{
		{boss.WithNull(named), `{"guests":[{"name":"x","boss":null}]}`},
		{boss.Without(named), `{"guests":[{"name":"x"}]}`},
		{boss.Twice().Without(nil), `{"guests":[{},{}]}`},
		{follow(event, owner).JSONPath.Then(boss).WithNull(nil), `{"owner":{"guests":[{"boss":null}]}}`},
	} {
		if tt[0] != tt[1] {
			t.Errorf("got %s, want %s", tt[0], tt[1])
		}
	}
	if boss.Var().Name() != "Boss" || boss.Portable().Var() != nil {
		t.Error("want the field in the path, and not in its portable form")
	}
}

func TestNonEmpty(t *testing.T) {
	t.Parallel()
	event := eventType(t)
	for field, want := range map[string]string{"Guests": `[{}]`, "Seats": `{"0":{}}`, "Blob": `"AA=="`} {
		if got := jsonpath.NonEmpty(jsonmodel.Codec{}, access.TypeAt(event, access.Field(field))); got != want {
			t.Errorf("%s: got %s, want %s", field, got, want)
		}
	}
}

func TestIsNilIn(t *testing.T) {
	t.Parallel()
	boss := follow(eventType(t), guestBoss).JSONPath
	for _, tt := range []struct {
		text               string
		null, nullOrAbsent bool
	}{
		{`{"guests":[{"boss":{}},{"BOSS": null}]}`, true, true},
		{`{"guests":[{}]}`, false, true},
		{`{"guests":[{"boss":{}}]}`, false, false},
		{`{"guests":[]}`, false, false},
		{`{"guests":[{"boss":null}`, false, false},
	} {
		if null, either := boss.IsNilIn(tt.text, false), boss.IsNilIn(tt.text, true); null != tt.null || either != tt.nullOrAbsent {
			t.Errorf("%s: got %t and %t, want %t and %t", tt.text, null, either, tt.null, tt.nullOrAbsent)
		}
	}
}
