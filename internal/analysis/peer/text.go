package peer

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// carriesText reports whether a document can be in a value of type t, or pass through it.
func carriesText(t types.Type) bool {
	if list, ok := jsonmodel.Underlying(t).(*types.Slice); ok && isText(list.Elem()) {
		return true
	}
	return isText(jsonmodel.Deref(t)) || isStream(t)
}

func isText(t types.Type) bool {
	return jsonmodel.KindOf(t) == jsonmodel.String || jsonmodel.KindOf(t) == jsonmodel.Bytes
}

func isStream(t types.Type) bool {
	named, ok := types.Unalias(jsonmodel.Deref(t)).(*types.Named)
	if !ok {
		return false
	}
	return slices.Contains([]string{"Decoder", "Encoder", "Scanner", "Reader", "Writer"}, named.Obj().Name()) || hasMethod(t, "Read") || hasMethod(t, "Write")
}

func hasMethod(t types.Type, name string) bool {
	obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	_, ok := obj.(*types.Func)
	return ok
}
