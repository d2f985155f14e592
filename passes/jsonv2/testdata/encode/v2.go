//go:build goexperiment.jsonv2

package main

import "encoding/json/v2"

func marshalV2(v any) ([]byte, error) { return json.Marshal(v) }
