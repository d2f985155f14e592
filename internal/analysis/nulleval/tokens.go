package nulleval

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

func isDecoder(t types.Type) bool {
	return jsonmodel.IsPointer(t) && jsonmodel.IsJSONText(jsonmodel.Deref(t), "Decoder")
}

// decoderAtNull returns a jsontext.Decoder whose next value is null. To read
// that value is to lose the cell, as handing the decoder to unseen code does.
func decoderAtNull(o origin) value {
	v := textOf(decoder, null).from(o)
	v.cells = []*cell{{}}
	return v
}

// handsBack reports whether g is the error with which a function that has a decoder leaves the value to the codec.
func (p *path) handsBack(g *ssa.Global) bool {
	return g.Name() == "ErrUnsupported" && g.Pkg.Pkg.Path() == "errors" && slices.ContainsFunc(p.stack, func(f *frame) bool {
		return slices.ContainsFunc(f.fn.Params, func(param *ssa.Parameter) bool { return isDecoder(param.Type()) })
	})
}

// token models the methods of package jsontext, on a receiver that is at null or holds it.
func (p *path) token(callee *types.Func, args []value) (value, bool) {
	recv := callee.Signature().Recv()
	if recv == nil || callee.Pkg().Name() != "jsontext" {
		return value{}, false
	}
	if text, _ := args[0].text(); text != null {
		return value{}, false
	}
	receiver, noError := args[0], value{kind: nothing}
	switch name := shortName(callee); name {
	case "Decoder.PeekKind", "Token.Kind", "Value.Kind":
		return intOf(int(null[0])).from(receiver.origin), true
	case "Decoder.ReadToken":
		receiver.lose()
		return tupleOf(textOf(nullToken, null).from(receiver.origin), noError), true
	case "Decoder.ReadValue":
		receiver.lose()
		return tupleOf(textOf(octets, null).from(receiver.origin), noError), true
	case "Token.String", "Value.String":
		return textOf(scalar, null).from(receiver.origin), true
	case "Token.Bool", "Token.Int", "Token.Uint", "Token.Float", "Token.Float32":
		return p.misuse(receiver, name+" is called on null"), true
	}
	return value{}, false
}
