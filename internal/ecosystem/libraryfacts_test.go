package ecosystem_test

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"

	"github.com/aws/aws-lambda-go/lambda"
	"github.com/go-gorp/gorp/v3"
	"github.com/go-playground/validator/v10"
	"github.com/go-resty/resty/v2"
	"github.com/samber/lo"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/sqlitedialect"
	"github.com/zeromicro/go-zero/rest/httpx"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/types/known/apipb"
	"gorm.io/gorm"
	gormtests "gorm.io/gorm/utils/tests"
	resty3 "resty.dev/v3"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// The table's verdict on a nil is held against the real validator's, for tags on the field and on its parent.
func TestValidatorAgreesWithTheTable(t *testing.T) {
	tagged := func(name string, of reflect.Type, rules string) (reflect.Type, known.Field) {
		tag := `validate:"` + rules + `"`
		return reflect.StructOf([]reflect.StructField{{Name: name, Type: of, Tag: reflect.StructTag(tag)}, {Name: "Other", Type: reflect.TypeFor[int]()}}),
			known.Field{Name: name, Tag: tag}
	}
	agree := func(whole reflect.Type, input string, kind jsonmodel.Kind, fields ...known.Field) {
		t.Helper()
		v := reflect.New(whole).Interface()
		must(t, json.Unmarshal([]byte(input), v))
		if err := validator.New().Struct(v); (err != nil) != known.Validate.Rejects(fields, kind) {
			t.Errorf("%v: the validator says %v", whole, err)
		}
	}
	for _, rules := range []string{
		"", "-", "required", "gte=0", "min=1", "max=3", "omitempty,required", "omitnil,min=1", "omitzero,min=1", "isdefault",
		"required_with=Other", "excluded_with=Other", "required_with=Other,min=1", "required_with=Other,omitempty,min=1", "dive,required",
	} {
		for kind, of := range map[jsonmodel.Kind]reflect.Type{jsonmodel.Pointer: reflect.TypeFor[*[]int](), jsonmodel.Map: reflect.TypeFor[map[string]int]()} {
			if whole, field := tagged("F", of, rules); kind == jsonmodel.Map || rules != "required_with=Other,min=1" { // min panics on that nil
				agree(whole, `{}`, kind, field)
			}
		}
	}
	inner, field := tagged("F", reflect.TypeFor[*int](), "required")
	for _, rules := range []string{"", "-", "required", "structonly", "nostructlevel"} {
		whole, parent := tagged("P", reflect.PointerTo(inner), rules)
		agree(whole, `{"P":{"Other":1}}`, jsonmodel.Pointer, parent, field)
	}
	for _, rules := range []string{"", "required", "dive", "omitempty,dive", "dive,structonly"} {
		whole, parent := tagged("P", reflect.SliceOf(inner), rules)
		parent.Depth = 1
		agree(whole, `{"P":[{}]}`, jsonmodel.Pointer, parent, field)
	}
}

func TestGoZeroLeavesOnlyOptionalMembersNil(t *testing.T) {
	var optional struct {
		N *int `json:"n,optional"` //nolint:staticcheck // go-zero's option
	}
	var plain struct {
		N *int `json:"n,omitempty"`
	}
	for _, input := range []string{`{}`, `{"n":null}`} {
		if err := httpx.Parse(post(input), &optional); err != nil || optional.N != nil {
			t.Errorf("%s gives an optional member %v, %v", input, optional.N, err)
		}
		if httpx.Parse(post(input), &plain) == nil {
			t.Errorf("%s is accepted", input)
		}
	}
}

// A keeper is a transport that keeps the bodies, and sends nothing.
type keeper struct{ strings.Builder }

func (k *keeper) RoundTrip(r *http.Request) (*http.Response, error) {
	_, err := io.Copy(k, r.Body)
	return httptest.NewRecorder().Result(), errors.Join(err, r.Body.Close())
}

func TestRestySendsRawBodiesAsTheyAre(t *testing.T) {
	var v2, v3 keeper
	for _, body := range []func() any{
		func() any { return strings.NewReader("a") }, func() any { return "b" }, func() any { return []byte("c") },
		func() any { return struct{ L []int }{} },
	} {
		_, err2 := resty.New().SetTransport(&v2).R().SetBody(body()).Post("/")
		_, err3 := resty3.New().SetTransport(&v3).R().SetBody(body()).Post("/")
		must(t, errors.Join(err2, err3))
	}
	for _, sent := range []string{v2.String(), v3.String()} {
		if strings.TrimSpace(sent) != `abc{"L":null}` {
			t.Errorf("sent %s", sent)
		}
	}
}

func TestLambdaDecodesTheEventAndEncodesTheResult(t *testing.T) {
	handler := lambda.NewHandler(func(e struct{ Owner *owner }) ([]int, error) {
		if e.Owner != nil {
			t.Error("an absent member is not nil")
		}
		return nil, nil
	})
	if out, err := handler.Invoke(t.Context(), []byte(`{}`)); string(out) != "null" || err != nil {
		t.Errorf("got %s, %v", out, err)
	}
}

func TestWhichResultsOfLoAreNil(t *testing.T) {
	var none []int
	cutPrefix, _ := lo.CutPrefix(none, []int{1})
	cutSuffix, _ := lo.CutSuffix(none, []int{1})
	for i, result := range [][]int{
		lo.Clone(none), lo.Reverse(none), lo.Shuffle(none), lo.Subset(none, 0, 1), //nolint:staticcheck // deprecated, but in use
		lo.TrimPrefix(none, []int{1}), lo.TrimSuffix(none, []int{1}), cutPrefix, cutSuffix,
	} {
		if result != nil {
			t.Errorf("result %d is not nil", i)
		}
	}
	for i, result := range [][]int{
		lo.Map(none, func(n, _ int) int { return n }), lo.Filter(none, func(int, int) bool { return true }),
		lo.FlatMap(none, func(int, int) []int { return nil }), lo.Uniq(none), lo.Compact(none), lo.Without(none, 1),
		lo.Flatten([][]int(nil)), lo.Keys(map[int]int(nil)), lo.Values(map[int]int(nil)), lo.Intersect(none, none), lo.Drop(none, 0),
	} {
		if result == nil {
			t.Errorf("result %d is nil", i)
		}
	}
}

func TestProtojsonDropsFalse(t *testing.T) {
	for want, options := range map[bool][]protojson.MarshalOptions{false: {{}}, true: {{EmitUnpopulated: true}, {EmitDefaultValues: true}}} {
		for _, o := range options {
			if out := o.Format(&apipb.Method{RequestStreaming: false}); strings.Contains(out, `"requestStreaming"`) != want {
				t.Errorf("%+v writes %s", o, out)
			}
		}
	}
}

// noRows is a database in which every query finds nothing.
type noRows struct{ driver.Conn }

func (d noRows) Connect(context.Context) (driver.Conn, error) { return d, nil }
func (noRows) Driver() driver.Driver                          { return nil }
func (noRows) Close() error                                   { return nil }
func (noRows) Columns() []string                              { return []string{"id"} }
func (noRows) Next([]driver.Value) error                      { return io.EOF }
func (d noRows) QueryContext(context.Context, string, []driver.NamedValue) (driver.Rows, error) {
	return d, nil
}

func TestWhichQueriesLeaveNil(t *testing.T) {
	type row struct{ ID int }
	db := sql.OpenDB(noRows{})
	viaGorm, err := gorm.Open(gormtests.DummyDialector{}, &gorm.Config{ConnPool: db})
	if err != nil {
		t.Fatal(err)
	}
	viaBun := bun.NewDB(db, sqlitedialect.New())
	var gormFind, gormScan, bunModel, bunScan, gorpSelect []row
	var gormMaps []map[string]any
	_, err = (&gorp.DbMap{Db: db, Dialect: gorp.SqliteDialect{}}).Select(&gorpSelect, "q")
	must(t, errors.Join(err, viaGorm.Find(&gormFind).Error, viaGorm.Table("t").Scan(&gormScan).Error, viaGorm.Table("t").Find(&gormMaps).Error,
		viaBun.NewSelect().Model(&bunModel).Scan(t.Context()), viaBun.NewRaw("q").Scan(t.Context(), &bunScan)))
	got, _ := json.Marshal([]any{gormFind, gorpSelect, gormScan, gormMaps, bunModel, bunScan})
	if want := `[[],[],null,null,null,null]`; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
