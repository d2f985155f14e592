// This program prints what each version writes for the values that it is given to try.
package main

import (
	"encoding/json"
	"fmt"
	"reflect"
)

type trial struct {
	V1, V2 string
	// Retagged has, for each other tag of the field F, whether both versions then write V1.
	Retagged []bool
}

var trials = map[string][]trial{}

func text(data []byte, err error) string {
	if err != nil {
		return "error"
	}
	return string(data)
}

func try(name string, v any) {
	t := trial{V1: text(json.Marshal(v)), V2: text(marshalV2(v))}
	for _, options := range []string{"", ",omitempty", ",omitzero", ",omitempty,omitzero"} {
		other, ok := retagged(reflect.ValueOf(v), options)
		t.Retagged = append(t.Retagged, ok && text(json.Marshal(other)) == t.V1 && text(marshalV2(other)) == t.V1)
	}
	trials[name] = append(trials[name], t)
}

func retagged(v reflect.Value, options string) (any, bool) {
	if v.NumField() > 1 {
		return nil, false
	}
	other := reflect.New(reflect.StructOf([]reflect.StructField{
		{Name: "F", Type: v.Field(0).Type(), Tag: reflect.StructTag(`json:"f` + options + `"`)},
	})).Elem()
	other.Field(0).Set(v.Field(0))
	return other.Interface(), true
}

func main() { fmt.Println(text(json.Marshal(trials))) }
