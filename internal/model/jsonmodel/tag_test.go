package jsonmodel_test

import (
	"encoding/json"
	"go/types"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// typos maps a tag to its repair, or to nothing if it is fine.
var typos = map[string]string{
	`json:"a,omitempty "`:                  `json:"a,omitempty"`,
	`json:"a,OMITEMPTY"`:                   `json:"a,omitempty"`,
	`json:"a,omit-empty"`:                  `json:"a,omitempty"`,
	`json:"a,omit empty"`:                  `json:"a,omitempty"`,
	`json:"a,ommitempty"`:                  `json:"a,omitempty"`,
	`json:"a,omitempy"`:                    `json:"a,omitempty"`,
	`json:"a,emitempty"`:                   "",
	`json:"a,omitzreo"`:                    `json:"a,omitzero"`,
	`json:"a,omitempty;"`:                  `json:"a,omitempty"`,
	`json:"a, string, omitempty"`:          `json:"a,string,omitempty"`,
	`json:"a,omitempty omitzero"`:          `json:"a,omitempty,omitzero"`,
	`json:"a,string;omitempty"`:            `json:"a,string,omitempty"`,
	`json:"aomitempty"`:                    `json:"a,omitempty"`,
	`json:"a.omitempty"`:                   `json:"a,omitempty"`,
	`json:"a-omitempty"`:                   `json:"a,omitempty"`,
	`json:"a; omitempty"`:                  `json:"a,omitempty"`,
	`json:"a，omitempty"`:                   `json:"a,omitempty"`,
	`json:"a;string;omitempty"`:            `json:"a,string,omitempty"`,
	`json:"omitempty,a"`:                   `json:"a,omitempty"`,
	`json:"omitempty,string"`:              `json:",omitempty,string"`,
	`json:"omitzero"`:                      `json:",omitzero"`,
	`json:"omitemtpy"`:                     `json:",omitempty"`,
	`json:"-;omitempty"`:                   `json:"-"`,
	`json:"-, omitempty"`:                  `json:"-"`,
	`json:"-",omitempty`:                   "",
	`json:"a" omitempty`:                   `json:"a,omitempty"`,
	`json:"a,"omitempty`:                   `json:"a,omitempty"`,
	`json:"a",omitempty"`:                  `json:"a,omitempty"`,
	`json:"a","omitempty"`:                 `json:"a,omitempty"`,
	`json:"a" omitempty:"true" db:"a"`:     `json:"a,omitempty" db:"a"`,
	`json:"a" omitempty:"false"`:           "",
	`json:"a" db:"a" omitempty`:            `json:"a,omitempty" db:"a"`,
	`json:"a" db:"a",omitempty`:            "",
	`json:"a,omitempty`:                    `json:"a,omitempty"`,
	`json:a,omitempty`:                     `json:"a,omitempty"`,
	`db:"a",json:"a,omitempty"`:            `db:"a" json:"a,omitempty"`,
	`json:"a,format:'Jan 2, 2006'"`:        `json:"a"`,
	`json:"a,omitzero,format:unix"`:        `json:"a,omitzero"`,
	`json:"a,omitempty"`:                   "",
	`json:"a,,omitempty,"`:                 "",
	`json:"a,nonempty,noomitempty"`:        "",
	`json:"a,unknown,nocase,embed"`:        "",
	`json:"query_string"`:                  "",
	`json:"vomit"`:                         "",
	`yaml:"a, omitempty"`:                  "",
	`geojson:"a, omitempty"`:               "",
	`protobuf:"bytes,json=a,omitempty"`:    "",
	`doc:"use json a,omitempty in a tag"`:  "",
	`json:"a,omitempty" bson:"a;omitzero"`: "",
}

func TestFindTypo(t *testing.T) {
	for tag, want := range typos {
		if typo, ok := jsonmodel.FindTypo(tag, "Field"); typo.Repaired != want || ok != (want != "") {
			t.Errorf("%s: got %q, %t; want %q", tag, typo.Repaired, ok, want)
		}
	}
}

// FuzzTag holds the parsers to package reflect and to encoding/json.
func FuzzTag(f *testing.F) {
	for tag := range typos {
		f.Add(tag)
	}
	f.Fuzz(func(t *testing.T, structTag string) {
		tag := jsonmodel.ParseTag(structTag)
		pairs, _ := jsonmodel.SplitTag(structTag)
		i := slices.IndexFunc(pairs, func(p jsonmodel.Pair) bool { return p.Key == "json" })
		if tag.Present && (i < 0 || pairs[i].Value != tag.Value) {
			t.Errorf("SplitTag gives %+v, but reflect finds %q", pairs, tag.Value)
		}
		if typo, ok := jsonmodel.FindTypo(structTag, "F"); ok && (typo.Repaired == structTag || !jsonmodel.ParseTag(typo.Repaired).Present) {
			t.Errorf("the repair %q mends nothing", typo.Repaired)
		}
		// Go 1.27 fails on format options, and has ways of its own with quotes and bad UTF-8.
		if strings.Contains(tag.Value, "format") || strings.ContainsAny(tag.Value, "\\'\"`\ufffd") {
			return
		}
		field := types.NewField(0, nil, "F", types.NewPointer(types.Typ[types.Int]), false)
		codec := jsonmodel.Codec{GoVersion: runtime.Version()}
		member, role := codec.Field(types.NewStruct([]*types.Var{field}, []string{structTag}), 0)
		typ := reflect.StructOf([]reflect.StructField{{Name: "F", Type: reflect.TypeFor[*int](), Tag: reflect.StructTag(structTag)}})
		out, err := json.Marshal(reflect.Zero(typ).Interface())
		if err != nil {
			t.Fatal(err)
		}
		var want []string
		if role == jsonmodel.Keyed && !codec.OmitsNil(member) {
			want = []string{member.Name}
		}
		if got := keysOf(string(out)); !slices.Equal(got, want) {
			t.Errorf("%+v is encoded as %s", tag, out)
		}
	})
}
