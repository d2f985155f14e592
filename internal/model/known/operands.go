package known

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Operands says which values a function treats as JSON.
type Operands uint8

// The kinds of operand.
const (
	AnyValue Operands = iota
	// NoRawBody leaves out a reader, a string and a []byte, which are sent as they are.
	NoRawBody
	// NoForm leaves out a struct that is tagged for a form or a query, and not for JSON.
	NoForm
)

// Include reports whether a value of type t is treated as JSON.
func (o Operands) Include(t types.Type) bool {
	switch o {
	case NoRawBody:
		read, _, _ := types.LookupFieldOrMethod(t, false, nil, "Read")
		_, isReader := read.(*types.Func)
		return !isReader && !types.Identical(t, types.Typ[types.String]) && !types.Identical(t, types.NewSlice(types.Typ[types.Byte]))
	case NoForm:
		form, json := tagsIn(t, map[*types.Struct]bool{})
		return json || !form
	case AnyValue:
	}
	return true
}

// tagsIn looks at the fields of a struct, and of those that it embeds.
func tagsIn(t types.Type, seen map[*types.Struct]bool) (form, json bool) {
	st, ok := jsonmodel.Underlying(jsonmodel.Deref(t)).(*types.Struct)
	if !ok || seen[st] {
		return false, false
	}
	seen[st] = true
	for i := range st.NumFields() {
		form, json = form || isFormOnly(st.Tag(i)), json || hasKey(st.Tag(i), "json")
		if st.Field(i).Embedded() {
			innerForm, innerJSON := tagsIn(st.Field(i).Type(), seen)
			form, json = form || innerForm, json || innerJSON
		}
	}
	return form, json
}

func isFormOnly(structTag string) bool {
	return hasKey(structTag, "form", "query", "uri", "url", "param", "path", "header") && !hasKey(structTag, "json")
}

// IsBinding reports whether t is one of gin's interfaces for the format of a body.
func IsBinding(t types.Type) bool {
	named := namedBehind(t)
	return named != nil && types.IsInterface(named) && declaredUnder(named.Obj(), gin+"/binding")
}

// BindsOtherFormat reports whether obj is one of gin's bindings that is not for JSON.
func BindsOtherFormat(obj types.Object) bool {
	return obj != nil && declaredUnder(obj, gin+"/binding") && obj.Name() != "JSON"
}
