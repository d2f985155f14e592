package known

import (
	"go/types"
	"slices"
	"strings"
)

var exits = map[string]bool{"os.Exit": true, "syscall.Exit": true, "runtime.Goexit": true}

var loggers = []string{
	"log", "testing", "github.com/sirupsen/logrus", "go.uber.org/zap", "github.com/rs/zerolog",
	"k8s.io/klog", "github.com/golang/glog", "github.com/go-kit/log", "github.com/go-logr/logr",
	"github.com/charmbracelet/log",
}

// Exits reports whether a call of fn ends the goroutine or the program. A
// logger's Fatal counts even where, as in zerolog, it only starts the chain
// of calls that exits.
func Exits(fn *types.Func) bool {
	name := fn.Name()
	switch {
	case strings.HasPrefix(name, "Exit") || name == "FlushAndExit":
		return exits[qualified(fn)] || declaredUnder(fn, "k8s.io/klog", "github.com/golang/glog", "github.com/sirupsen/logrus")
	case name == "Abort" || name == "CustomAbort" || name == "StopRun": // beego's panic
		return declaredUnder(fn, beegoWeb, beegoV1)
	}
	if !strings.HasPrefix(name, "Fatal") && !strings.HasPrefix(name, "Panic") && name != "FailNow" {
		return exits[qualified(fn)]
	}
	if recv := fn.Signature().Recv(); recv != nil && types.IsInterface(recv.Type()) {
		return fn.Signature().Results().Len() == 0
	}
	return declaredUnder(fn, loggers...)
}

// OnlyReads reports whether fn neither judges its arguments nor changes what
// is nil in them: it prints, logs or sorts.
func OnlyReads(fn *types.Func) bool {
	switch {
	case declaredUnder(fn, "fmt"):
		return !strings.Contains(strings.ToLower(fn.Name()), "scan")
	case declaredUnder(fn, "slices"):
		return fn.Name() == "Reverse" || Sorts(fn)
	}
	return declaredUnder(fn, "sort") || declaredUnder(fn, loggers...)
}

// NeedsReceiver reports whether fn is a method, of a type that JSON is decoded
// into by pointer, that panics on a nil receiver.
func NeedsReceiver(fn *types.Func) bool {
	return fn.Signature().Recv() != nil && declaredUnder(fn, "math/big") &&
		slices.Contains([]string{"Cmp", "Sign", "Int64", "Uint64", "IsInt64", "IsUint64", "Float64", "BitLen", "Bytes"}, fn.Name())
}

// WritesToMap reports whether fn adds entries to the map that is its first argument.
func WritesToMap(fn *types.Func) bool {
	switch qualified(fn) {
	case "maps.Copy", "maps.Insert", "net/http.Set", "net/http.Add", "net/url.Set", "net/url.Add":
		return true
	}
	return false
}

// Sorts reports whether fn calls its last argument to compare elements of its first.
func Sorts(fn *types.Func) bool {
	return declaredUnder(fn, "sort") || strings.HasPrefix(fn.Name(), "Sort") && declaredUnder(fn, "slices")
}

// CallsOnElements reports whether fn calls its second argument on the elements of its first.
func CallsOnElements(fn *types.Func) bool {
	return declaredUnder(fn, "slices") &&
		slices.Contains([]string{"IndexFunc", "ContainsFunc", "DeleteFunc", "SortFunc", "SortStableFunc"}, fn.Name())
}

// ComparesBytes reports whether fn tells if its arguments are the same bytes.
func ComparesBytes(fn *types.Func) bool { return qualified(fn) == "bytes.Equal" }

// SearchesText reports whether what fn does depends on the exact spelling of the text that it gets.
func SearchesText(fn *types.Func) bool {
	if declaredUnder(fn, "strings", "bytes") && fn.Signature().Recv() == nil {
		return slices.Contains([]string{
			"Equal", "EqualFold", "Compare", "Contains", "Count", "Index", "LastIndex", "HasPrefix", "HasSuffix", "Replace", "ReplaceAll", "Cut",
		}, fn.Name())
	}
	return declaredUnder(fn, "regexp", "crypto/subtle") || qualified(fn) == "slices.Equal"
}

// Digests reports whether fn only hashes the bytes that it gets.
func Digests(fn *types.Func) bool {
	return declaredUnder(fn, "hash") || strings.HasPrefix(fn.Name(), "Sum") && declaredUnder(fn, "crypto")
}

// IsHash reports whether a type is one of the interfaces that hash functions implement.
func IsHash(name *types.TypeName) bool { return name.Pkg() != nil && name.Pkg().Path() == "hash" }

// Reflects reports whether fn looks at a value through reflection, after
// which nothing can be said about how the code treats nil.
func Reflects(fn *types.Func) bool { return declaredUnder(fn, "reflect") }

// OnlyParses reports whether fn fails only on text that does not spell a number, a time or JSON.
func OnlyParses(fn *types.Func) bool {
	return declaredUnder(fn, "strconv", "time", "math/big", "encoding/json", "encoding/hex", "encoding/base64")
}

// MakesError reports whether fn always returns an error that is not nil.
func MakesError(fn *types.Func) bool {
	if name := fn.Name(); name == "New" || name == "Errorf" {
		return declaredUnder(fn, "errors", "fmt", "github.com/pkg/errors")
	}
	return false
}

// MatchesError reports whether fn tells if its first argument is a particular error.
func MatchesError(fn *types.Func) bool {
	switch qualified(fn) {
	case "errors.Is", "errors.As", "github.com/pkg/errors.Is", "os.IsNotExist":
		return true
	}
	return false
}

// PassesBytes reports whether fn wraps its first argument in a reader or a
// decoder, or trims it, so that the document stays the same.
func PassesBytes(fn *types.Func) bool {
	switch fn.Name() {
	case "NewReader", "NewBuffer", "NewBufferString", "TrimSpace":
		return declaredUnder(fn, "strings", "bytes", "bufio")
	case "NewDecoder":
		return declaredUnder(fn, "encoding/json")
	}
	return false
}

// MethodAfterDecode names the method that a decoding function goes on to call
// on its target, if there is one.
func MethodAfterDecode(fn *types.Func) (string, bool) {
	if qualified(fn) == goZero+".Parse" {
		return "Validate", true
	}
	return "Bind", qualified(fn) == "github.com/go-chi/render.Bind"
}

// MethodBeforeEncode names the method that an encoding function first calls on
// its value, if there is one.
func MethodBeforeEncode(fn *types.Func) (string, bool) {
	return "Render", strings.HasPrefix(qualified(fn), "github.com/go-chi/render.Render")
}

// qualified spells a function or method as path.Name, without its receiver.
func qualified(fn *types.Func) string {
	if fn.Pkg() == nil {
		return fn.Name()
	}
	return fn.Pkg().Path() + "." + fn.Name()
}

// declaredUnder reports whether obj's package is one of roots or lies below one, in any major version.
func declaredUnder(obj types.Object, roots ...string) bool {
	path := libraryPath(obj.Pkg())
	return path != "" && slices.ContainsFunc(roots, func(root string) bool {
		rest, ok := strings.CutPrefix(path, root)
		return ok && (rest == "" || rest[0] == '/')
	})
}
