package jsonmodel

import (
	"cmp"
	"go/types"
	"slices"
)

// A MethodName names a method that codecs look for.
type MethodName string

// The methods that codecs look for.
const (
	MarshalJSON       MethodName = "MarshalJSON"
	UnmarshalJSON     MethodName = "UnmarshalJSON"
	MarshalText       MethodName = "MarshalText"
	UnmarshalText     MethodName = "UnmarshalText"
	IsZero            MethodName = "IsZero"
	MarshalJSONTo     MethodName = "MarshalJSONTo"
	UnmarshalJSONFrom MethodName = "UnmarshalJSONFrom"
)

// A Method is a type's own or promoted codec method.
type Method struct {
	Func *types.Func
	// PointerOnly says that the method is not in the value's method set.
	PointerOnly bool
	// Via lists the embedded fields that promote the method, outermost first.
	Via []*types.Var
}

// MethodOf finds the method of t or *t, provided that it has the signature that codecs need.
func MethodOf(t types.Type, name MethodName) (Method, bool) {
	return firstMethod(t, name)
}

// HasIsZero reports whether omitzero asks a method of t, and not whether the value is zero.
func HasIsZero(t types.Type) bool {
	_, ok := MethodOf(t, IsZero)
	return ok
}

// EncodingMethod returns the method of t or *t that a codec prefers for encoding.
func EncodingMethod(t types.Type) (Method, bool) {
	return firstMethod(t, MarshalJSONTo, MarshalJSON, MarshalText)
}

// EncodingMethodAt returns the method that the codec calls for the value at p,
// which is no pointer. V1 passes over one that needs an address where there is none.
func (c Codec) EncodingMethodAt(p Path) (Method, bool) {
	names := []MethodName{MarshalJSONTo, MarshalJSON, MarshalText}
	if p.Step == AtMapKey {
		names = []MethodName{MarshalText}
	}
	for _, name := range names {
		method, ok := MethodOf(p.Type, name)
		if ok && (!method.PointerOnly || p.Addressable || c.Dialect == NoOmitZero || !c.Has(LegacyMethods)) {
			return method, true
		}
	}
	return Method{}, false
}

// DecodingMethod returns the method of t or *t that a codec prefers for decoding.
func DecodingMethod(t types.Type) (Method, bool) {
	return firstMethod(t, UnmarshalJSONFrom, UnmarshalJSON, UnmarshalText)
}

// CustomEncoding reports whether t or *t has a method that encodes it.
func CustomEncoding(t types.Type) bool {
	_, ok := EncodingMethod(t)
	return ok
}

// CustomDecoding reports whether t or *t has a method that decodes it.
func CustomDecoding(t types.Type) bool {
	_, ok := DecodingMethod(t)
	return ok
}

func firstMethod(t types.Type, names ...MethodName) (Method, bool) {
	if !mayHaveMethods(t) {
		return Method{}, false
	}
	if methods := Hold().methods.get(t, findMethods); methods != nil {
		for _, name := range names {
			if i := slices.Index(methodNames[:], name); i >= 0 && methods[i].Func != nil {
				return methods[i], true
			}
		}
	}
	return Method{}, false
}

// mayHaveMethods spares most types the look-up.
func mayHaveMethods(t types.Type) bool {
	t = types.Unalias(t)
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	switch t := t.(type) {
	case *types.Named:
		return t.NumMethods() > 0 || types.IsInterface(t) || embeds(t.Underlying())
	case *types.Interface:
		return t.NumMethods() > 0
	case *types.TypeParam:
		return true
	}
	return embeds(t)
}

func embeds(t types.Type) bool {
	if st, ok := t.(*types.Struct); ok {
		for field := range st.Fields() {
			if field.Embedded() {
				return true
			}
		}
	}
	return false
}

var methodNames = [...]MethodName{MarshalJSON, UnmarshalJSON, MarshalText, UnmarshalText, IsZero, MarshalJSONTo, UnmarshalJSONFrom}

// A methodSet has an entry for each of methodNames.
type methodSet [len(methodNames)]Method

// findMethods returns nil for a type that has none of them.
func findMethods(t types.Type) (methods *methodSet) {
	for i, name := range methodNames {
		if method := findMethod(t, name); method.Func != nil {
			methods = cmp.Or(methods, new(methodSet))
			methods[i] = method
		}
	}
	return methods
}

func findMethod(t types.Type, name MethodName) Method {
	obj, index, _ := types.LookupFieldOrMethod(t, true, nil, string(name))
	fn, ok := obj.(*types.Func)
	if !ok || !fitsSignature(name, fn.Signature()) {
		return Method{}
	}
	onValue, _, _ := types.LookupFieldOrMethod(t, false, nil, string(name))
	method := Method{Func: fn, PointerOnly: onValue == nil}
	holder := t
	for _, i := range index[:len(index)-1] {
		st, ok := Underlying(Deref(holder)).(*types.Struct)
		if !ok {
			return Method{}
		}
		method.Via = append(method.Via, st.Field(i))
		holder = st.Field(i).Type()
	}
	return method
}

var bytesType = types.NewSlice(types.Typ[types.Byte])

func fitsSignature(name MethodName, sig *types.Signature) bool {
	params, results := sig.Params(), sig.Results()
	if sig.Variadic() {
		return false
	}
	switch name {
	case MarshalJSON, MarshalText:
		return tupleIs(params) && tupleIs(results, bytesType, ErrorType)
	case UnmarshalJSON, UnmarshalText:
		return tupleIs(params, bytesType) && tupleIs(results, ErrorType)
	case IsZero:
		return tupleIs(params) && tupleIs(results, types.Typ[types.Bool])
	case MarshalJSONTo:
		return takesStream(params, "Encoder") && tupleIs(results, ErrorType)
	case UnmarshalJSONFrom:
		return takesStream(params, "Decoder") && tupleIs(results, ErrorType)
	}
	return false
}

func tupleIs(tuple *types.Tuple, want ...types.Type) bool {
	return slices.EqualFunc(slices.Collect(tuple.Variables()), want, func(v *types.Var, t types.Type) bool {
		return types.Identical(v.Type(), t)
	})
}

func takesStream(params *types.Tuple, name string) bool {
	if params.Len() != 1 {
		return false
	}
	pointer, ok := types.Unalias(params.At(0).Type()).(*types.Pointer)
	return ok && IsJSONText(pointer.Elem(), name)
}

// IsJSONText reports whether t is the type of that name in package jsontext.
func IsJSONText(t types.Type, name string) bool { return IsNamed(t, jsontextPath, name) }
