package access

import (
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Operand restates a part of v as a part of the value that v was selected,
// loaded or converted from. It fails if v makes a value of its own.
func Operand(v ssa.Value, path Path) (ssa.Value, Path, bool) {
	switch v := v.(type) {
	case *ssa.FieldAddr:
		rest, ok := path.Cut(Deref)
		return v.X, Deref + fieldStep(jsonmodel.Deref(v.X.Type()), v.Field) + rest, ok
	case *ssa.IndexAddr:
		rest, ok := path.Cut(Deref)
		return v.X, arrayStep(v.X) + Elem + rest, ok
	case *ssa.UnOp:
		return v.X, Deref + path, v.Op == token.MUL
	case *ssa.Field:
		return v.X, fieldStep(v.X.Type(), v.Field) + path, true
	case *ssa.Index:
		return v.X, Elem + path, true
	case *ssa.Slice:
		return v.X, arrayStep(v.X) + path, true
	case *ssa.Extract:
		return v.Tuple, Result(v.Index) + path, true
	case *ssa.Lookup:
		rest, ok := firstOf(v.CommaOk, path)
		return v.X, KeyStep(v.Index) + rest, ok
	case *ssa.TypeAssert:
		rest, ok := firstOf(v.CommaOk, path)
		return v.X, rest, ok
	case *ssa.Next:
		const mapValue = 2
		if loop, ok := v.Iter.(*ssa.Range); ok {
			rest, ok := path.Cut(Result(mapValue))
			return loop.X, Entry + rest, ok
		}
	case *ssa.Call:
		if container, held, ok := Loaded(v.Common()); ok {
			rest, ok := firstOf(v.Call.Signature().Results().Len() > 1, path)
			return container, held + rest, ok
		}
	case *ssa.ChangeType:
		return v.X, path, true
	case *ssa.ChangeInterface:
		return v.X, path, true
	case *ssa.MakeInterface:
		return v.X, path, true
	}
	return nil, "", false
}

// Unbox returns the value that v was converted to an interface from, or v.
func Unbox(v ssa.Value) ssa.Value {
	for Opaque(v.Type()) {
		switch conversion := v.(type) {
		case *ssa.MakeInterface:
			v = conversion.X
		case *ssa.ChangeInterface:
			v = conversion.X
		case *ssa.ChangeType:
			v = conversion.X
		default:
			return v
		}
	}
	return v
}

// KeyStep is the step to a map's value under key.
func KeyStep(key ssa.Value) Path {
	if c, ok := Unbox(key).(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.String {
		return Key(constant.StringVal(c.Value))
	}
	return Entry
}

func firstOf(commaOk bool, path Path) (Path, bool) {
	if commaOk {
		return path.Cut(Result(0))
	}
	return path, true
}

func fieldStep(t types.Type, index int) Path {
	if st, ok := jsonmodel.Underlying(t).(*types.Struct); ok {
		return Field(st.Field(index).Name())
	}
	return Result(index)
}

// arrayStep leads from a pointer to an array to the array.
func arrayStep(v ssa.Value) Path {
	if jsonmodel.KindOf(v.Type()) == jsonmodel.Pointer {
		return Deref
	}
	return ""
}
