package jsonmodel

import "go/types"

// A Kind is the shape of a type as a codec sees it, custom methods aside.
type Kind int

// The kinds.
const (
	Unsupported Kind = iota
	Bool
	Number
	String
	Pointer
	Slice
	Bytes // a slice that is written as a base64 string
	Map
	Interface
	Struct
	Array
	TypeParam // a type parameter with no single core type
)

var kindNames = [...]string{
	Unsupported: "unsupported type", Bool: "bool", Number: "number", String: "string",
	Pointer: "pointer", Slice: "slice", Bytes: "byte slice", Map: "map",
	Interface: "interface", Struct: "struct", Array: "array", TypeParam: "type parameter",
}

// String returns the kind's name as a message would use it.
func (k Kind) String() string { return kindNames[k] }

// Nillable reports whether values of the kind can be nil.
func (k Kind) Nillable() bool {
	return k == Pointer || k == Slice || k == Bytes || k == Map || k == Interface
}

// KindOf classifies t, looking through aliases, definitions and core types.
func KindOf(t types.Type) Kind {
	switch u := Underlying(t).(type) {
	case *types.Basic:
		return basicKind(u)
	case *types.Pointer:
		return Pointer
	case *types.Slice:
		if elem, ok := u.Elem().Underlying().(*types.Basic); ok && elem.Kind() == types.Uint8 && !CustomEncoding(u.Elem()) {
			return Bytes
		}
		return Slice
	case *types.Map:
		return Map
	case *types.Interface:
		return Interface
	case *types.Struct:
		return Struct
	case *types.Array:
		return Array
	case *types.TypeParam:
		return TypeParam
	}
	return Unsupported
}

func basicKind(t *types.Basic) Kind {
	switch info := t.Info(); {
	case info&types.IsBoolean != 0:
		return Bool
	case info&types.IsString != 0:
		return String
	case info&(types.IsInteger|types.IsFloat) != 0:
		return Number
	}
	return Unsupported
}

// Underlying is t.Underlying, except that a type parameter yields its core
// type, or itself if it has none. It returns nil for nil.
func Underlying(t types.Type) types.Type {
	if t == nil {
		return nil
	}
	param, ok := types.Unalias(t).(*types.TypeParam)
	if !ok {
		return t.Underlying()
	}
	if core := coreType(param.Constraint(), 0); core != nil {
		return core
	}
	return param
}

// maxDepth ends the walks that only code with errors can make endless.
const maxDepth = 32

// coreType returns the underlying type that all types in a constraint share, or nil.
func coreType(constraint types.Type, depth int) types.Type {
	if constraint == nil || depth > maxDepth {
		return nil
	}
	switch u := constraint.Underlying().(type) {
	case *types.Interface:
		for embedded := range u.EmbeddedTypes() {
			if core := coreType(embedded, depth+1); core != nil {
				return core
			}
		}
		return nil
	case *types.Union:
		var shared types.Type
		for term := range u.Terms() {
			core := coreType(term.Type(), depth+1)
			if core == nil || shared != nil && !types.Identical(core, shared) {
				return nil
			}
			shared = core
		}
		return shared
	default:
		return u
	}
}

// IsPointer reports whether t is of the kind Pointer.
func IsPointer(t types.Type) bool { return KindOf(t) == Pointer }

// Deref returns what t points to, or t if it is no pointer.
func Deref(t types.Type) types.Type {
	if pointer, ok := Underlying(t).(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// IsRawMessage reports whether t is json.RawMessage or jsontext.Value, of
// which the former is an alias from Go 1.27 on.
func IsRawMessage(t types.Type) bool {
	return IsNamed(t, "encoding/json", "RawMessage") || IsNamed(t, jsontextPath, "Value")
}

const jsontextPath = "encoding/json/jsontext"

// IsNamed reports whether t is the given defined type, or an alias or instance of it.
func IsNamed(t types.Type, pkgPath, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok {
		return false
	}
	obj := named.Obj()
	return obj.Name() == name && obj.Pkg() != nil && obj.Pkg().Path() == pkgPath
}
