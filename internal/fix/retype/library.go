package retype

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// This file holds what is assumed of code that is not in view. Of anything that
// it does not describe, the worst is assumed.

// databasePackages accept a driver.Valuer as an argument of a query, and scan
// into a sql.Scanner.
var databasePackages = []string{"database/sql", "github.com/jackc/pgx", "github.com/jmoiron/sqlx"}

// inPackages reports whether obj belongs to one of the paths, or to a version
// or a subpackage of one.
func inPackages(obj types.Object, paths ...string) bool {
	return obj != nil && obj.Pkg() != nil && slices.ContainsFunc(paths, func(path string) bool {
		rest, ok := strings.CutPrefix(obj.Pkg().Path(), path)
		return ok && (rest == "" || hasPrefix(rest, "/", ".v"))
	})
}

func codecCall(to destination, direction known.Direction) (known.Call, bool) {
	if callee := to.node.callee(); callee != nil {
		for _, call := range to.node.file.pkg.Codecs.Lookup(callee) {
			if call.Direction == direction && !call.TypeArg && call.Arg == to.index {
				return call, true
			}
		}
	}
	return known.Call{}, false
}

func decodesArgument(to destination) bool {
	_, ok := codecCall(to, known.Decode)
	return ok
}

// scansColumn reports whether the argument is a destination of Rows.Scan, or of
// an interface that stands for it.
func scansColumn(to destination) bool {
	fn, ok := to.node.callee().(*types.Func)
	return ok && fn.Name() == "Scan" && fn.Signature().Variadic() && (inPackages(fn, databasePackages...) || isAbstract(fn))
}

// bindsColumn reports whether the argument is a parameter of a query.
func bindsColumn(to destination) bool {
	fn, ok := to.node.callee().(*types.Func)
	return ok && fn.Signature().Variadic() && to.index == fn.Signature().Params().Len()-1 &&
		hasPrefix(fn.Name(), "Exec", "Query", "MustExec") && (inPackages(fn, databasePackages...) || isAbstract(fn))
}

func isNulljson(t types.Type) bool {
	wrapper, ok := known.WrapperOf(pointee(t))
	return ok && wrapper.Source == known.FromNulljson
}

func libraryArgument(n node, to destination, d demand) *Obstacle {
	callee := to.node.callee()
	if callee == nil {
		return at(n, "the pointer is passed to a function that is not known")
	}
	name := strings.ToLower(callee.Name())
	decoding, decodes := codecCall(to, known.Decode)
	_, encodes := codecCall(to, known.Encode)
	switch {
	case decodes && !decoding.Deferred, scansColumn(to), inPackages(callee, "fmt") && strings.Contains(name, "scan"):
		if d == readOnly {
			return at(n, callee.Name()+" writes through the pointer")
		}
		return nil
	case hasPrefix(name, "same", "notsame"):
		return at(n, "the pointer is compared with another")
	case encodes, bindsColumn(to), known.OnlyLooks(callee), inPackages(callee, "reflect") && name == "deepequal":
		return nil
	case name == "setptr", strings.HasSuffix(name, "fromptr") && isNulljson(to.node.typ()):
		return nil
	case isScalar(pointee(n.typ())) && isPointer(n.typ()) && isPackageFunction(callee) && to.index == 0 &&
		types.Identical(to.node.typ(), pointee(n.typ())) && !inPackages(callee, "sync"):
		// Such as func ToString(*string) string.
		return nil
	}
	return at(n, callee.Name()+" may keep the pointer or write through it")
}

func isPackageFunction(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Signature().Recv() == nil
}

// libraryMethod judges a method with a pointer receiver by the usual names.
func libraryMethod(selector node, method *types.Func, d demand) *Obstacle {
	name := method.Name()
	readers := []string{"String", "Error", "Equal", "Cmp", "Len", "Sign", "Int64", "Uint64", "Hostname", "Port", "Query", "Redacted", "AsTime", "AsDuration"}
	if slices.Contains(readers, name) || hasPrefix(name, "Marshal", "Is", "Has", "Match") || d == borrowed && hasPrefix(name, "Unmarshal", "Scan") {
		return nil
	}
	return at(selector, "method "+name+" may keep the pointer or write through it")
}

// libraryResult accepts the calls that by their form return a new pointer.
func libraryResult(call node) *Obstacle {
	fn, ok := call.callee().(*types.Func)
	if !ok {
		return at(call, "the pointer comes from a function that is not known")
	}
	arguments := call.arguments()
	switch recv := fn.Signature().Recv(); {
	case recv != nil:
		if fn.Name() == "Clone" || fn.Name() == "DeepCopy" || fn.Name() == "Ptr" && isNulljson(call.first().inner().first().typ()) {
			return nil
		}
	case hasPrefix(fn.Name(), "New", "Parse", "MustParse", "MustCompile"):
		return nil
	case len(arguments) == 1 && isPointer(call.typ()) && types.Identical(types.Default(arguments[0].typ()), pointee(call.typ())):
		// Such as func String(string) *string.
		return nil
	}
	return at(call, fn.Name()+" may keep the pointer that it returns")
}
