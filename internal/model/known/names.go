package known

import (
	"go/types"
	"slices"
	"strings"
)

// A family is a set of functions, or of methods of one package's types, that
// take their arguments alike. A path without a major version matches them all.
type family struct {
	path string
	// types and names are separated by spaces; types is empty for functions.
	types, names string
}

// An index finds what a table says about a function.
type index[V any] map[string][]indexed[V]

type indexed[V any] struct {
	path  string
	types []string
	value V
}

func (x index[V]) add(f family, value V) {
	for name := range strings.FieldsSeq(f.names) {
		x[name] = append(x[name], indexed[V]{f.path, strings.Fields(f.types), value})
	}
}

// find prefers the row for obj's exact path to one for all major versions.
func (x index[V]) find(obj types.Object) (value V, ok bool) {
	if obj == nil {
		return value, false
	}
	rows := x[obj.Name()]
	if len(rows) == 0 || obj.Pkg() == nil {
		return value, false
	}
	path := unvendored(obj.Pkg().Path())
	anyMajor := withoutMajor(path)
	for _, row := range rows {
		if row.path != path && row.path != anyMajor || !belongsToOneOf(obj, row.types) {
			continue
		}
		if row.path == path {
			return row.value, true
		}
		value, ok = row.value, true
	}
	return value, ok
}

func belongsToOneOf(obj types.Object, typeNames []string) bool {
	if len(typeNames) == 0 {
		return isTopLevel(obj)
	}
	return slices.ContainsFunc(typeNames, func(name string) bool { return belongsTo(obj, name) })
}

func isTopLevel(obj types.Object) bool {
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Signature().Recv() == nil
	case *types.Var:
		return obj.Pkg().Scope().Lookup(obj.Name()) == obj
	}
	return false
}

// belongsTo reports whether obj is a method or field of its package's type of that name.
func belongsTo(obj types.Object, typeName string) bool {
	switch member := obj.(type) {
	case *types.Func:
		recv := member.Signature().Recv()
		if recv == nil {
			return false
		}
		if named := namedBehind(recv.Type()); named != nil && named.Obj().Name() == typeName {
			return true
		}
		obj = member.Origin()
	case *types.Var:
		obj = member.Origin()
	}
	// The name may be an alias of the receiver, or embed it.
	owner, ok := obj.Pkg().Scope().Lookup(typeName).(*types.TypeName)
	if !ok {
		return false
	}
	found, _, _ := types.LookupFieldOrMethod(owner.Type(), true, obj.Pkg(), obj.Name())
	return found == obj
}

func namedBehind(t types.Type) *types.Named {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}

// libraryPath is the path of pkg as the tables spell it.
func libraryPath(pkg *types.Package) string {
	if pkg == nil {
		return ""
	}
	return withoutMajor(unvendored(pkg.Path()))
}

func unvendored(path string) string {
	if i := strings.LastIndex(path, "/vendor/"); i >= 0 {
		return path[i+len("/vendor/"):]
	}
	return strings.TrimPrefix(path, "vendor/")
}

// withoutMajor drops a module's major version: "/v5" as an element, or
// gopkg.in's ".v5" at the end of one.
func withoutMajor(path string) string {
	for i := 0; i+2 < len(path); i++ {
		if path[i+1] != 'v' || path[i] != '/' && (path[i] != '.' || !strings.HasPrefix(path, "gopkg.in/")) {
			continue
		}
		rest := strings.TrimLeft(path[i+2:], "0123456789")
		if len(rest) < len(path[i+2:]) && (rest == "" || rest[0] == '/') {
			return path[:i] + rest
		}
	}
	return path
}
