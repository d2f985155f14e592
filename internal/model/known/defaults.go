package known

import (
	"go/types"
	"reflect"
	"sync"
)

var defaulterIndex = sync.OnceValue(func() index[struct{}] {
	x := index[struct{}]{}
	for _, f := range []family{
		{"github.com/creasty/defaults", "", "Set MustSet"},
		{"github.com/mcuadros/go-defaults", "", "SetDefaults"},
		{"github.com/kelseyhightower/envconfig", "", "Process MustProcess"},
		{"github.com/jinzhu/configor", "", "Load"},
		{"github.com/jinzhu/configor", "Configor", "Load"},
		{"github.com/alecthomas/kong", "", "Parse New Must ApplyDefaults"},
		{"github.com/alexflint/go-arg", "", "Parse MustParse NewParser"},
		{"github.com/jessevdk/go-flags", "", "Parse ParseArgs NewParser"},
		{huma, "", "Register Get Head Post Put Patch Delete"},
	} {
		x.add(f, struct{}{})
	}
	return x
})

// AppliesDefaults reports whether fn fills in a value from its default tags.
func AppliesDefaults(fn *types.Func) bool {
	if fn == nil {
		return false
	}
	_, ok := defaulterIndex().find(fn)
	return ok
}

// DefaultTag returns the default that a struct tag states, if it states one.
func DefaultTag(structTag string) (string, bool) {
	value := reflect.StructTag(structTag).Get("default")
	if value == "" || value == "-" {
		return "", false
	}
	return value, true
}
