package known_test

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

func withMethods(name string) string {
	return "\nfunc (" + name + ") MarshalJSON() ([]byte, error)\nfunc (*" + name + ") UnmarshalJSON([]byte) error\n"
}

func TestWrapperOf(t *testing.T) {
	const app = "example.com/app"
	twoStates := known.Wrapper{Source: known.HomeMade}
	threeStates := known.Wrapper{Source: known.HomeMade, ThreeState: true, Needs: "omitzero"}
	tests := []struct {
		path, name, rest string
		want             known.Wrapper
		ok               bool
	}{
		{"github.com/guregu/null/v6", "String", "struct{}", known.Wrapper{Unset: "null"}, true},
		{"gopkg.in/guregu/null.v4/zero", "String", "struct{}", known.Wrapper{}, true},
		{"github.com/oapi-codegen/nullable", "Nullable", "map[bool]int", known.Wrapper{ThreeState: true, Needs: "omitempty"}, true},
		{"github.com/samber/mo", "Option", "struct{}", known.Wrapper{Unset: "null", OmitsExplicitZero: true}, true},
		{"github.com/samber/mo", "Result", "struct{}", known.Wrapper{}, false},
		{app, "Slice", "[]int; const NulljsonVersion = 1", known.Wrapper{Source: known.FromNulljson, Unset: "[]"}, true},
		{app, "Slice", "[]int", known.Wrapper{}, false},
		{app, "W", "struct{ V int; Valid bool }", twoStates, true},
		{app, "W", "struct{ V bool; Set bool }", twoStates, true},
		{app, "W", "struct{ v *int }", twoStates, true},
		{app, "W", "struct{ v int; ok bool }; func (W) IsSet() bool; func (W) IsNull() bool", twoStates, true},
		{app, "W", "struct{ V int; Valid, Present bool }", threeStates, true},
		{app, "W", "struct{ v *int; isSet bool }", threeStates, true},
		{app, "W", "struct{ v int; state uint8 }; func (W) IsAbsent() bool; func (W) IsNull() bool", threeStates, true},
		{app, "W", "struct{ v int; state uint8 }; func (W) IsZero() bool; func (W) IsNull() bool", threeStates, true},
		{app, "Money", "struct{ Amount int; Currency *string }", known.Wrapper{}, false},
		{app, "Token", "struct{ Text string; Expiry int }; func (Token) Valid() bool", known.Wrapper{}, false},
		{app, "Lease", "struct{ Owner *int; Text string; Exists bool }", known.Wrapper{}, false},
	}
	for _, test := range tests {
		pkg := check(t, test.path, "type "+test.name+" "+test.rest+withMethods(test.name))
		if test.ok {
			test.want.Name = test.name
		}
		if got, ok := known.WrapperOf(object(t, pkg, test.name).Type()); got != test.want || ok != test.ok {
			t.Errorf("%s.%s %s: got %+v, %t; want %+v, %t", test.path, test.name, test.rest, got, ok, test.want, test.ok)
		}
	}
}

func TestNullTypesAreNoWrappers(t *testing.T) {
	sql := check(t, "database/sql", "type NullString struct{ String string; Valid bool }")
	pkg := check(t, "example.com/app", `
import sql "database/sql"
type Alias = sql.NullString
type Defined sql.NullString
type Embeds struct{ Defined }
type Record struct{ ID int; sql.NullString }
type Lookalike struct{ String string; Valid bool }`, sql)
	for name, want := range map[string]bool{"Alias": true, "Defined": true, "Embeds": true, "Record": false, "Lookalike": false} {
		typ := object(t, pkg, name).Type()
		if _, wrapper := known.WrapperOf(typ); wrapper || known.LeaksSQLNull(typ) != want {
			t.Errorf("%s: want no wrapper, and LeaksSQLNull to be %t", name, want)
		}
	}
}
