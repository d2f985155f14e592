//go:build !goexperiment.jsonv2

package main

import "errors"

func marshalV2(any) ([]byte, error) { return nil, errors.ErrUnsupported }
