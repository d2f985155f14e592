package jsonmodel_test

import (
	"go/types"
	"slices"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

func TestOmitZeroNeedsGo124AndACodecThatKnowsIt(t *testing.T) {
	for codec, want := range map[jsonmodel.Codec]bool{
		{}:                              true,
		{GoVersion: "go1.23.9"}:         false,
		{GoVersion: "go1.9"}:            false,
		{GoVersion: "go1.24rc1"}:        true,
		{GoVersion: "go1.100"}:          true,
		{Dialect: jsonmodel.NoOmitZero}: false,
		{Dialect: jsonmodel.V2, GoVersion: "go1.23"}: true,
	} {
		if got := codec.HonoursOmitZero(); got != want {
			t.Errorf("%+v: got %t, want %t", codec, got, want)
		}
	}
}

func TestEmbedOptionNeedsGo127(t *testing.T) {
	typ := typeOf(t, check(t, ""), "struct{ In struct{ A int } `json:\",embed\"` }")
	for version, want := range map[string]string{"go1.26": "In", "go1.27": "A"} {
		if members := (jsonmodel.Codec{GoVersion: version}).Members(typ); len(members) != 1 || members[0].Name != want {
			t.Errorf("%s: got %v, want the one member %s", version, members, want)
		}
	}
}

func TestTextAfterAnOptionIsHarmlessFromGo127(t *testing.T) {
	typ := typeOf(t, check(t, ""), "struct{ A int `json:\"a,omitempty \"` }")
	for version, want := range map[string]bool{"go1.26": false, "go1.27": true} {
		codec := jsonmodel.Codec{GoVersion: version}
		if got := codec.OmitsNil(codec.Members(typ)[0]); got != want {
			t.Errorf("%s: got %t, want %t", version, got, want)
		}
	}
}

func TestKindOfTypeParameters(t *testing.T) {
	pkg := check(t, `
type List []int
type Slices interface{ ~[]int; comparable2 }
type comparable2 interface{}
func F[A any, B ~[]int, C int | string, D Slices, E *A, F List | []int, G error]() {}`)
	want := []jsonmodel.Kind{
		jsonmodel.TypeParam, jsonmodel.Slice, jsonmodel.TypeParam, jsonmodel.Slice,
		jsonmodel.Pointer, jsonmodel.Slice, jsonmodel.TypeParam,
	}
	var got []jsonmodel.Kind
	for param := range pkg.Scope().Lookup("F").(*types.Func).Signature().TypeParams().TypeParams() {
		got = append(got, jsonmodel.KindOf(param))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRawMessageAsAliasOfValue(t *testing.T) {
	value := types.NewNamed(types.NewTypeName(0, types.NewPackage("encoding/json/jsontext", "jsontext"), "Value", nil), types.NewSlice(types.Typ[types.Byte]), nil)
	raw := types.NewAlias(types.NewTypeName(0, types.NewPackage("encoding/json", "json"), "RawMessage", nil), value)
	if !jsonmodel.IsRawMessage(raw) || jsonmodel.IsRawMessage(value.Underlying()) {
		t.Error("want the alias, and no other byte slice, to be a RawMessage")
	}
	if got := (jsonmodel.Codec{Dialect: jsonmodel.V2}).NilAs(raw); got != "null" {
		t.Errorf("a nil RawMessage is %s, want null", got)
	}
}

func TestPromotedMethodNamesItsWay(t *testing.T) {
	pkg := check(t, leaves+"type Mid struct{ *ByPointer }; type Top struct{ N int; Mid }")
	method, ok := jsonmodel.MethodOf(typeOf(t, pkg, "Top"), jsonmodel.MarshalJSON)
	if !ok || method.PointerOnly || len(method.Via) != 2 || method.Via[0].Name() != "Mid" || method.Via[1].Name() != "ByPointer" {
		t.Errorf("got %+v, %t", method, ok)
	}
}

func TestWalkEndsOnRecursiveTypes(t *testing.T) {
	pkg := check(t, leaves+`
type Loop []Loop
type Self *Self
type Node struct { Next *Node; Leaves map[string][]Box[int]; Custom ByPointer; Loop Loop; Self Self }`)
	var got []string
	walker := jsonmodel.Walker{Opaque: jsonmodel.CustomEncoding}
	walker.Walk(typeOf(t, pkg, "*Node"), func(path jsonmodel.Path) bool {
		got = append(got, path.String()+"="+walker.Codec.Sample(path.Last().Var.Type()))
		return true
	})
	want := []string{"Next={}", "Leaves={}", "Leaves.Item=0", "Custom={}", "Loop=[]", "Self={}"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkMembers(b *testing.B) {
	source, names := generate(1, 100)
	pkg := check(b, source)
	typ := typeOf(b, pkg, names[len(names)-1])
	for b.Loop() {
		jsonmodel.Codec{}.Members(typ)
	}
}

func TestAMethodThatNoCodecKnowsIsNotFound(t *testing.T) {
	holder := types.NewNamed(types.NewTypeName(0, nil, "T", nil), types.Typ[types.Int], nil)
	results := types.NewTuple(types.NewParam(0, nil, "", types.Typ[types.Bool]))
	holder.AddMethod(types.NewFunc(0, nil, "IsZero", types.NewSignatureType(types.NewParam(0, nil, "", holder), nil, nil, nil, results, false)))
	if _, ok := jsonmodel.MethodOf(holder, jsonmodel.IsZero); !ok {
		t.Error("IsZero is not found")
	}
	if _, ok := jsonmodel.MethodOf(holder, "MarshalYAML"); ok {
		t.Error("MarshalYAML is found")
	}
}
