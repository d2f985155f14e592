// Package ssaquery answers plain questions about go/ssa's form of a function.
// It is the one place that knows how that package spells Go's constructs.
package ssaquery

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Users lists the instructions that take v. It lists none for a constant or a package-level name.
func Users(v ssa.Value) []ssa.Instruction {
	if users := v.Referrers(); users != nil {
		return *users
	}
	return nil
}

// IsNil reports whether v is the constant nil.
func IsNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}

// IsZero reports whether v is a constant that is its type's zero value.
func IsZero(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil {
		return ok
	}
	switch c.Value.Kind() {
	case constant.Bool:
		return !constant.BoolVal(c.Value)
	case constant.String:
		return constant.StringVal(c.Value) == ""
	default:
		return constant.Sign(c.Value) == 0
	}
}

// Int returns the value of an integer constant.
func Int(v ssa.Value) (int64, bool) {
	if c, ok := v.(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.Int {
		return constant.Int64Val(c.Value)
	}
	return 0, false
}

// String returns the value of a string constant.
func String(v ssa.Value) (string, bool) {
	if c, ok := v.(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.String {
		return constant.StringVal(c.Value), true
	}
	return "", false
}

// IsFunc reports whether t is a function type.
func IsFunc(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

// LoadedFrom returns the address that v is read from, or nil.
func LoadedFrom(v ssa.Value) ssa.Value {
	if load, ok := v.(*ssa.UnOp); ok && load.Op == token.MUL {
		return load.X
	}
	return nil
}

// Dereferenced returns the pointer that an instruction follows, unless that cannot be nil.
func Dereferenced(instr ssa.Instruction) (pointer ssa.Value) {
	switch instr := instr.(type) {
	case *ssa.FieldAddr:
		pointer = instr.X
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			pointer = instr.X
		}
	}
	switch pointer.(type) {
	case *ssa.Alloc, *ssa.FieldAddr, *ssa.IndexAddr:
		return nil
	}
	return pointer
}

// StoresTo lists the stores that name addr itself.
func StoresTo(addr ssa.Value) []*ssa.Store {
	var stores []*ssa.Store
	for _, user := range Users(addr) {
		if store, ok := user.(*ssa.Store); ok && store.Addr == addr {
			stores = append(stores, store)
		}
	}
	return stores
}

// Unconverted returns the value that v was converted from, or v. It does not look into interfaces.
func Unconverted(v ssa.Value) ssa.Value {
	for {
		switch conversion := v.(type) {
		case *ssa.ChangeType:
			v = conversion.X
		case *ssa.Convert:
			v = conversion.X
		default:
			return v
		}
	}
}

// A Field is a field of a struct type.
type Field struct {
	// Owner is the type that the struct is reached as.
	Owner  types.Type
	Struct *types.Struct
	Index  int
}

// Var returns the field as its struct declares it.
func (f Field) Var() *types.Var { return f.Struct.Field(f.Index).Origin() }

func fieldOf(holder ssa.Value, i int) (Field, bool) {
	owner := jsonmodel.Deref(holder.Type())
	st, ok := jsonmodel.Underlying(owner).(*types.Struct)
	return Field{owner, st, i}, ok
}

// FieldAt returns the field whose address v is.
func FieldAt(v ssa.Value) (Field, bool) {
	if addr, ok := v.(*ssa.FieldAddr); ok {
		return fieldOf(addr.X, addr.Field)
	}
	return Field{}, false
}

// FieldRead returns the field that v is read from.
func FieldRead(v ssa.Value) (Field, bool) {
	if field, ok := v.(*ssa.Field); ok {
		return fieldOf(field.X, field.Field)
	}
	return FieldAt(LoadedFrom(v))
}

// StateAt returns the package-level variable or the field whose address v is, or nil.
func StateAt(v ssa.Value) types.Object {
	if global, ok := v.(*ssa.Global); ok {
		return global.Object()
	}
	if field, ok := FieldAt(v); ok {
		return field.Var()
	}
	return nil
}

// Builtin returns the name of the built-in function that a call runs, or "".
func Builtin(call *ssa.CallCommon) string {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		return builtin.Name()
	}
	return ""
}

// IsAppend reports whether v is a call of append.
func IsAppend(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	return ok && Builtin(call.Common()) == "append"
}

// LengthOf returns the operand of len, if v is a call of it.
func LengthOf(v ssa.Value) ssa.Value {
	if call, ok := v.(*ssa.Call); ok && Builtin(call.Common()) == "len" {
		return call.Call.Args[0]
	}
	return nil
}

// Named returns the function or method that a call names, or nil.
func Named(call *ssa.CallCommon) *types.Func {
	if callee := call.StaticCallee(); callee != nil {
		fn, _ := callee.Object().(*types.Func)
		return fn
	}
	return call.Method
}

// NilTested returns the operand that a comparison tests for nil, if any.
func NilTested(comparison *ssa.BinOp) ssa.Value {
	switch {
	case comparison.Op != token.EQL && comparison.Op != token.NEQ:
	case IsNil(comparison.Y):
		return comparison.X
	case IsNil(comparison.X):
		return comparison.Y
	}
	return nil
}

// Slot returns the index of a parameter or free variable among its function's
// inputs: the receiver, the parameters, then the free variables.
func Slot(v ssa.Value) (int, bool) {
	switch v := v.(type) {
	case *ssa.Parameter:
		return slices.Index(v.Parent().Params, v), true
	case *ssa.FreeVar:
		return len(v.Parent().Params) + slices.Index(v.Parent().FreeVars, v), true
	}
	return 0, false
}

// Input is the inverse of Slot.
func Input(fn *ssa.Function, slot int) ssa.Value {
	if slot < len(fn.Params) {
		return fn.Params[slot]
	}
	return fn.FreeVars[slot-len(fn.Params)]
}

// Listed returns the values that a call lists for a variadic parameter, or that a slice literal has.
func Listed(slice ssa.Value) []ssa.Value {
	list, ok := slice.(*ssa.Slice)
	if !ok {
		return nil
	}
	var values []ssa.Value
	for _, user := range Users(list.X) {
		if element, ok := user.(*ssa.IndexAddr); ok {
			for _, store := range StoresTo(element) {
				values = append(values, store.Val)
			}
		}
	}
	return values
}
