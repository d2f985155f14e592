package trace

import (
	"encoding/json"
	"go/constant"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/flow/access"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/known"
)

// inputAllows reports whether the document that a decoder's call reads can
// leave the nil. It cannot if the program wrote the document itself.
func (t *Tracer) inputAllows(call *Call, decoded Decoded) bool {
	if len(call.Codecs) == 0 || len(call.Args) < 2 {
		return true
	}
	switch source := t.bytesSource(call.Args[0].Value).(type) {
	case *ssa.Const:
		if source.Value != nil && source.Value.Kind() == constant.String {
			return decoded.Spot.IsNilIn(constant.StringVal(source.Value), decoded.Absent)
		}
	case *ssa.Global:
		// Text in a package-level variable is embedded or written out in the source.
		kind := jsonmodel.KindOf(jsonmodel.Deref(source.Type()))
		return kind != jsonmodel.Bytes && kind != jsonmodel.String
	case *ssa.Call:
		return !slices.ContainsFunc(t.Call(source).Codecs, func(codec known.Call) bool { return !isDecoder(codec) })
	}
	return true
}

// bytesSource looks through the conversions and readers around a document.
func (t *Tracer) bytesSource(v ssa.Value) ssa.Value {
	for {
		place := t.places.Ref(v, "").Source
		switch root := place.Root.(type) {
		case *ssa.Convert:
			v = root.X
			continue
		case *ssa.Call:
			if call := t.Call(root); call.Func != nil && known.PassesBytes(call.Func) {
				v = call.Args[0].Value
				continue
			}
		case *ssa.Global:
			if place.Path != access.Deref {
				return nil
			}
		}
		return place.Root
	}
}

func unquote(literal string) (string, bool) {
	var text string
	err := json.Unmarshal([]byte(literal), &text)
	return text, err == nil
}
