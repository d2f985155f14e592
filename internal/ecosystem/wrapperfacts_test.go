package ecosystem_test

import (
	"database/sql"
	"encoding/json"
	"reflect"
	"testing"

	aarondl "github.com/aarondl/null/v8"
	"github.com/aarondl/opt/omit"
	"github.com/aarondl/opt/omitnull"
	"github.com/guregu/null/v6"
	"github.com/guregu/null/v6/zero"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/oapi-codegen/nullable"
	"github.com/samber/mo"
	volatiletech "github.com/volatiletech/null/v8"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

const omitted = "(omitted)"

// sent returns the JSON of v as a member with the given tag options.
func sent(t *testing.T, v any, options string) string {
	t.Helper()
	field := reflect.StructField{Name: "F", Type: reflect.TypeOf(v), Tag: reflect.StructTag(`json:"f` + options + `"`)}
	record := reflect.New(reflect.StructOf([]reflect.StructField{field}))
	record.Elem().Field(0).Set(reflect.ValueOf(v))
	data, err := json.Marshal(record.Interface())
	must(t, err)
	var members map[string]json.RawMessage
	must(t, json.Unmarshal(data, &members))
	if member, ok := members["f"]; ok {
		return string(member)
	}
	return omitted
}

func TestWhatWrappersSend(t *testing.T) {
	const sqlObject = `{"String":"","Valid":false}`
	for _, test := range []struct {
		value                      any
		plain, omitempty, omitzero string
	}{
		{null.Int{}, "null", "null", omitted},
		{null.IntFrom(0), "0", "0", "0"},
		{zero.Int{}, "0", "0", omitted},
		{zero.NewInt(0, true), "0", "0", omitted},
		{nullable.Nullable[int](nil), "0", omitted, omitted},
		{nullable.NewNullNullable[int](), "null", "null", "null"},
		{mo.None[int](), "null", "null", omitted},
		{mo.Some(0), "0", "0", omitted},
		{mo.Some(false), "false", "false", omitted},
		{omit.Val[int]{}, "null", "null", omitted},
		{omit.From(0), "0", "0", "0"},
		{omitnull.Val[int]{}, "null", "null", omitted},
		{omitnull.FromPtr[int](nil), "null", "null", "null"},
		{aarondl.Int{}, "null", "null", omitted},
		{volatiletech.Int{}, "null", "null", omitted},
		{pgtype.Text{}, "null", "null", omitted},
		{pgtype.Int8{}, "null", "null", omitted},
		{pgtype.Timestamptz{}, "null", "null", omitted},
		{sql.NullString{}, sqlObject, sqlObject, omitted},
		{nulljson.Optional[int]{}, "null", "null", omitted},
		{nulljson.OptionalNull[int](), "null", "null", "null"},
	} {
		for options, want := range map[string]string{"": test.plain, ",omitempty": test.omitempty, ",omitzero": test.omitzero} {
			if got := sent(t, test.value, options); got != want {
				t.Errorf("%#v with %q is sent as %s, want %s", test.value, options, got, want)
			}
		}
	}
}

func TestPgtypesThatGoOutAsObjects(t *testing.T) {
	for _, v := range []any{pgtype.Time{}, pgtype.Interval{}, pgtype.Range[int]{}, pgtype.Array[int]{}} {
		var members map[string]any
		must(t, json.Unmarshal([]byte(sent(t, v, "")), &members))
		if members["Valid"] != false {
			t.Errorf("%T is sent as %v", v, members)
		}
	}
}

func TestWhichWrappersTellAbsentFromNull(t *testing.T) {
	for _, test := range []struct {
		absent any
		tells  bool
	}{
		{null.Int{}, false},
		{zero.Int{}, false},
		{mo.Option[int]{}, false},
		{aarondl.Int{}, false},
		{volatiletech.Int{}, false},
		{pgtype.Int8{}, false},
		{nullable.Nullable[int](nil), true},
		{omitnull.Val[int]{}, true},
		{nulljson.Optional[int]{}, true},
	} {
		decoded := reflect.New(reflect.TypeOf(test.absent))
		must(t, json.Unmarshal([]byte("null"), decoded.Interface()))
		if tells := !reflect.DeepEqual(decoded.Elem().Interface(), test.absent); tells != test.tells {
			t.Errorf("%T: got %v, want %v", test.absent, tells, test.tells)
		}
	}
	if json.Unmarshal([]byte("null"), new(omit.Val[int])) == nil {
		t.Error("omit.Val accepts null")
	}
}
