package known

import (
	"go/types"
	"reflect"
	"strings"
	"sync"
)

const lambda = "github.com/aws/aws-lambda-go"

var handlerIndex = sync.OnceValue(func() index[int] {
	x := index[int]{}
	x.add(family{lambda + "/lambda", "", "Start StartWithOptions StartHandlerFunc NewHandler NewHandlerWithOptions"}, 0)
	x.add(family{lambda + "/lambda", "", "StartWithContext"}, 1)
	return x
})

// TakesHandler reports whether fn decodes the last parameter of a function that
// it is given, and encodes the first of its two results. It returns that argument.
func TakesHandler(fn *types.Func) (arg int, ok bool) {
	if fn == nil {
		return 0, false
	}
	arg, ok = handlerIndex().find(fn)
	return arg, ok && arg < fn.Signature().Params().Len()
}

// IsPlatformMessage reports whether a handler's platform defines type t, and so
// both fills in what it promises and accepts the nulls of its own type.
func IsPlatformMessage(t types.Type) bool {
	named := namedBehind(t)
	return named != nil && declaredUnder(named.Obj(), lambda)
}

var servedIndex = sync.OnceValue(func() index[string] {
	x := index[string]{}
	for _, path := range []string{beegoWeb, beegoV1} {
		x.add(family{path, "Controller", "ServeJSON"}, "json")
		x.add(family{path, "Controller", "ServeJSONP"}, "jsonp")
	}
	return x
})

// EncodesEntry reports whether fn encodes an entry of a map in a field of its receiver.
func EncodesEntry(fn *types.Func) (field, key string, ok bool) {
	if fn == nil {
		return "", "", false
	}
	key, ok = servedIndex().find(fn)
	return "Data", key, ok
}

// IsProtoEncoder reports whether fn writes a message as protojson, with the default
// options unless it is a method of MarshalOptions.
func IsProtoEncoder(fn *types.Func) bool {
	return fn != nil && declaredUnder(fn, "google.golang.org/protobuf/encoding/protojson") && (fn.Name() == "Marshal" || fn.Name() == "Format")
}

// KeepsProtoZeros reports whether a field of protojson's options makes it write zero values.
func KeepsProtoZeros(option string) bool {
	return option == "EmitUnpopulated" || option == "EmitDefaultValues"
}

// ProtoKey returns the key that protojson gives a generated field by default.
func ProtoKey(structTag string) (key string, ok bool) {
	for option := range strings.SplitSeq(reflect.StructTag(structTag).Get("protobuf"), ",") {
		if label, value, _ := strings.Cut(option, "="); label == "json" || label == "name" && key == "" {
			key = value
		}
	}
	return key, key != ""
}
