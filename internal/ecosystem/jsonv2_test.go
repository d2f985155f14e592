package ecosystem_test

import (
	"path/filepath"
	"strings"
	"testing"
)

// TestMoveToV2KeepsOmitEmptyForOtherReaders fixes tags whose package cannot see who else reads them.
func TestMoveToV2KeepsOmitEmptyForOtherReaders(t *testing.T) {
	const fields = " struct {\n\tCount int `json:\"count,omitempty\"`\n\tNote *string `json:\"note,omitempty\"`\n}\n\n"
	dir := writeModule(t, fixtures{
		"models/models.go": "package models\n\ntype Plain" + fields + "type Fast" + fields + "type Described" + fields,
		"app/app.go": `package app

import (
	"encoding/json"

	"example.com/fixtures/models"
	jsoniter "github.com/json-iterator/go"
	"github.com/modern-go/reflect2"
)

func Send(plain models.Plain, fast models.Fast, described models.Described) {
	json.Marshal(plain)
	jsoniter.Marshal(fast)
	reflect2.TypeOf(described)
}
`,
	})
	run(t, dir, nil, buildCommand(t), "-disable=all", "-enable=jsonv2", "-fix", "./...")
	got := strings.Join(strings.Fields(readFile(t, filepath.Join(dir, "models", "models.go"))), " ")
	for name, tags := range map[string][2]string{
		"Plain":     {"omitzero", "omitzero"},
		"Fast":      {"omitempty,omitzero", "omitempty"},
		"Described": {"omitempty,omitzero", "omitempty"},
	} {
		want := "type " + name + " struct { Count int `json:\"count," + tags[0] + "\"` Note *string `json:\"note," + tags[1] + "\"` }"
		if !strings.Contains(got, want) {
			t.Errorf("got %s\nwant it to have %s", got, want)
		}
	}
}

var withV2 = []string{"GOEXPERIMENT=jsonv2"}

// TestCodeOnV2 lints programs that use v2, and runs them before and after their fixes.
func TestCodeOnV2(t *testing.T) {
	command, files := buildCommand(t), fixturesIn(t, "testdata/onv2")
	check(t, command, files, withV2)

	files["main.go"] = `package main

import (
	"fmt"

	"example.com/fixtures/methods"
	"example.com/fixtures/values"
)

func read(member string) (failed bool) {
	defer func() { failed = failed || recover() != nil }()
	_, err := methods.Read([]byte("{\"" + member + "\":null}"))
	return err != nil
}

func main() {
	for _, member := range []string{"day", "count", "flag", "name", "peeked", "tested", "strict"} {
		if read(member) {
			fmt.Print(member, " ")
		}
	}
	data, _ := values.Clear()
	fmt.Print(string(data))
}
`
	dir := writeModule(t, files)
	const rest = `"kept":"","set":"s","filled":"f","count":0}`
	if got, want := string(run(t, dir, withV2, "go", "run", ".")), "day count flag name strict {"+rest; got != want {
		t.Errorf("before the fixes, got %s, want %s", got, want)
	}
	run(t, dir, withV2, command, "-preset=bugs", "-unlikely", "-fix", "-unsafe-fixes", "./...")
	if got, want := string(run(t, dir, withV2, "go", "run", ".")), `strict {"note":"","tags":[],"title":"","owner":"",`+rest; got != want {
		t.Errorf("after the fixes, got %s, want %s", got, want)
	}
}
