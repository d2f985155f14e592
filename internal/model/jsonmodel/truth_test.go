package jsonmodel_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// observer prints what a real codec does with the zero value of each type.
const observer = `package main

import (
	std "encoding/json"
	"os"
	"reflect"

	json %q
)

func encode(v any) (out string) {
	defer func() { _ = recover() }()
	data, err := json.Marshal(v)
	if err != nil {
		return ""
	}
	return string(data)
}

func decodes(sample string, v any) (ok bool) {
	defer func() { _ = recover() }()
	return json.Unmarshal([]byte(sample), v) == nil
}

func main() {
	out := std.NewEncoder(os.Stdout)
	for _, c := range cases {
		target := reflect.New(reflect.TypeOf(c.pointer).Elem())
		out.Encode(map[string]any{
			"ByValue":   encode(target.Elem().Interface()),
			"ByPointer": encode(c.pointer),
			"Decodes":   decodes(c.sample, target.Interface()),
		})
	}
}

var cases = []struct {
	pointer any
	sample  string
}{
%s}
`

// An observation has the JSON of a zero value, or nothing if the codec refused it.
type observation struct {
	ByValue, ByPointer string
	Decodes            bool
}

func check(tb testing.TB, source string) *types.Package {
	tb.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", "package main\n"+source, 0)
	if err != nil {
		tb.Fatal(err)
	}
	pkg, err := new(types.Config).Check("main", fset, []*ast.File{file}, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return pkg
}

func typeOf(tb testing.TB, pkg *types.Package, expr string) types.Type {
	tb.Helper()
	value, err := types.Eval(token.NewFileSet(), pkg, token.NoPos, expr)
	if err != nil {
		tb.Fatal(err)
	}
	return value.Type
}

func observe(t *testing.T, codec jsonmodel.Codec, source string, pkg *types.Package, exprs []string) []observation {
	t.Helper()
	var cases strings.Builder
	for _, expr := range exprs {
		fmt.Fprintf(&cases, "\t{new(%s), %q},\n", expr, codec.Sample(typeOf(t, pkg, expr)))
	}
	dir, library := t.TempDir(), "encoding/json"
	cmd := exec.CommandContext(t.Context(), "go", "run", "main.go")
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	if codec.Dialect == jsonmodel.V2 {
		library += "/v2"
		if strings.HasPrefix(runtime.Version(), "go1.26") {
			if testing.Short() {
				t.Skip("the experiment recompiles the runtime")
			}
			cmd.Env = append(os.Environ(), "GOEXPERIMENT=jsonv2")
		}
	}
	if err := os.WriteFile(filepath.Join(dir, "main.go"), []byte(fmt.Sprintf(observer, library, &cases)+source), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	observations := make([]observation, len(exprs))
	decoder := json.NewDecoder(bytes.NewReader(out))
	for i := range observations {
		if err := decoder.Decode(&observations[i]); err != nil {
			t.Fatal(err)
		}
	}
	return observations
}

func TestModelAgreesWithEncodingJSON(t *testing.T) {
	source, structs := generate(1, 600)
	pkg := check(t, source)
	exprs := slices.Concat(fieldTypes, structs)
	for _, dialect := range []jsonmodel.Dialect{jsonmodel.V1, jsonmodel.V2} {
		t.Run(string(dialect), func(t *testing.T) {
			codec, compared := jsonmodel.Codec{Dialect: dialect, GoVersion: runtime.Version()}, 0
			for i, seen := range observe(t, codec, source, pkg, exprs) {
				typ := typeOf(t, pkg, exprs[i])
				// v1 fails only on a method behind a nil embedded pointer. v2 also refuses odd structs.
				if seen.ByPointer == "" && (dialect == jsonmodel.V2 || jsonmodel.CustomEncoding(typ)) {
					continue
				}
				compared++
				if err := compare(codec, typ, seen); err != nil {
					t.Errorf("%s = %s: %v", exprs[i], typ.Underlying(), err)
				}
			}
			if compared < len(exprs)/3 {
				t.Errorf("the codec accepted only %d of %d types", compared, len(exprs))
			}
			t.Logf("compared %d types", compared)
		})
	}
}

func compare(codec jsonmodel.Codec, typ types.Type, seen observation) error {
	const custom = `"custom"`
	// A method that encodes a struct hides that v2 would refuse its fields.
	refused := codec.Dialect == jsonmodel.V2 && seen.ByPointer == custom
	if !seen.Decodes && !refused && !jsonmodel.CustomDecoding(typ) && typ.String() != "error" {
		return fmt.Errorf("the sample %s does not decode", codec.Sample(typ))
	}
	if zero := codec.ZeroAs(typ); zero != "" && zero != seen.ByPointer {
		return fmt.Errorf("the zero value is %s, but the model says %s", seen.ByPointer, zero)
	}
	if jsonmodel.KindOf(typ) == jsonmodel.Pointer {
		return nil
	}
	method, hasMethod := jsonmodel.EncodingMethod(typ)
	if hasMethod != (seen.ByPointer == custom) {
		return fmt.Errorf("it is encoded as %s, but CustomEncoding is %t", seen.ByPointer, hasMethod)
	}
	if hasMethod {
		_, hasText := jsonmodel.MethodOf(typ, jsonmodel.MarshalText)
		if codec.Dialect == jsonmodel.V1 && !hasText && method.PointerOnly == (seen.ByValue == custom) {
			return fmt.Errorf("by value it is encoded as %s, but PointerOnly is %t", seen.ByValue, method.PointerOnly)
		}
		return nil
	}
	if jsonmodel.KindOf(typ) != jsonmodel.Struct {
		return nil
	}
	var want []string
	for _, member := range codec.Members(typ) {
		// Only running the method can tell whether v2 finds its output empty.
		if codec.Dialect == jsonmodel.V2 && member.Tag.OmitEmpty && jsonmodel.KindOf(member.Var.Type()) != jsonmodel.Pointer && codec.ZeroAs(member.Var.Type()) == "" {
			return nil
		}
		if !member.BehindPointer() && !codec.OmitsNil(member) {
			want = append(want, member.Name)
		}
	}
	if got := keysOf(seen.ByPointer); !slices.Equal(got, want) {
		return fmt.Errorf("it is encoded as %s, but the model has the keys %q", seen.ByPointer, want)
	}
	return nil
}

func keysOf(object string) []string {
	decoder := json.NewDecoder(strings.NewReader(object))
	var keys []string
	for _, err := decoder.Token(); err == nil && decoder.More(); err = decoder.Decode(new(json.RawMessage)) {
		key, _ := decoder.Token()
		keys = append(keys, fmt.Sprint(key))
	}
	return keys
}
