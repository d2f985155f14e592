package known_test

import (
	"go/ast"
	"go/token"
	"go/types"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

func TestRequires(t *testing.T) {
	// Each value says whether nil is rejected at depths 0, 1 and 2.
	for rules, want := range map[string][3]bool{
		"required":                            {true, false, false},
		"dive,required":                       {false, true, false},
		"required,dive,dive,required":         {true, false, true},
		"omitempty,min=1,dive,required":       {false, true, false},
		"min=1":                               {true, false, false},
		"min=0,max=3":                         {},
		"required_if=Kind a":                  {},
		"dive,keys,required,endkeys":          {},
		"dive,keys,required,endkeys,required": {false, true, false},
	} {
		for depth, want := range want {
			tag := `validate:"` + rules + `"`
			if known.Requires(tag, known.Validate, depth) != want || known.Requires(tag, known.Binding, depth) {
				t.Errorf("%s at depth %d: want %t, and only for its own validator", tag, depth, want)
			}
		}
	}
}

func TestSchemaRequiresWhatHasNoOmitOption(t *testing.T) {
	for tag, want := range map[string]bool{
		`json:"a"`:                           true,
		`json:"a,omitempty"`:                 false,
		`json:"a,omitempty" required:"true"`: true,
		`json:"a" required:"false"`:          false,
		`json:"a" nullable:"true"`:           false,
	} {
		if got := known.Requires(tag, known.Schema, 0); got != want {
			t.Errorf("%s: got %t", tag, got)
		}
	}
}

func TestIntentOfTags(t *testing.T) {
	for tag, want := range map[string]known.Intent{
		`json:"nullable"`:                     {},
		`json:"a" nullable:"true"`:            {Nullable: true},
		`nullable:"false"`:                    {},
		`extensions:"x-order=1,x-nullable"`:   {Nullable: true},
		`extensions:"!x-nullable"`:            {},
		`jsonschema:"nullable,default=1"`:     {Nullable: true, Default: true},
		`jsonschema:"oneof_type=string;null"`: {Nullable: true},
		`binding:"required"`:                  {Required: true},
		`validate:"dive,required"`:            {},
		`default:"7"`:                         {Default: true},
		`default:"-"`:                         {},
	} {
		if got := known.IntentOf(tag, nil); got != want {
			t.Errorf("%s: got %+v, want %+v", tag, got, want)
		}
	}
}

func TestMarkers(t *testing.T) {
	tests := []struct {
		comment string
		intent  known.Intent
		schema  bool
	}{
		{"// Size is a size.\r\n// +nullable\r\n//+optional", known.Intent{Nullable: true, Optional: true}, false},
		{"/*\n * +required\n */", known.Intent{Required: true}, false},
		{"// +kubebuilder:default:=3", known.Intent{Default: true}, true},
		{"// +groupName=apps.example.com", known.Intent{}, true},
		{"// +kubebuilder:rbac:groups=apps", known.Intent{}, false},
		{"// The owner.\n//\n// Required: true\n// Extensions:\n//   x-nullable: true", known.Intent{Required: true, Nullable: true}, false},
		{"// required: false", known.Intent{}, false},
		{"// not +nullable, nor +kubebuilder:default=1", known.Intent{}, false},
	}
	for _, test := range tests {
		file := parse(t, token.NewFileSet(), test.comment)
		if got := known.IntentOf("", file.Comments...); got != test.intent {
			t.Errorf("%q: got %+v, want %+v", test.comment, got, test.intent)
		}
		if got := known.HasSchemaMarkers([]*ast.File{file}); got != test.schema {
			t.Errorf("%q: HasSchemaMarkers is %t", test.comment, got)
		}
	}
}

func TestEntitiesOfEnt(t *testing.T) {
	dialect := check(t, "entgo.io/ent/dialect/sql", "type SelectValues map[string]any")
	pkg := check(t, "example.com/ent", `
import sql "entgo.io/ent/dialect/sql"
type Task struct { State string; selectValues sql.SelectValues }
type Reply struct { State string; Values sql.SelectValues }`, dialect)
	for name, want := range map[string]bool{"Task": true, "Reply": false} {
		if got := known.IsEntity(object(t, pkg, name).Type().Underlying().(*types.Struct)); got != want {
			t.Errorf("IsEntity(%s) = %v", name, got)
		}
	}
}
