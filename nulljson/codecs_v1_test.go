//go:build !go1.27 || !goexperiment.jsonv2

package nulljson_test

var codecs = []codec{v1}
