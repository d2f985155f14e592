package trace

import (
	"encoding/json"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// inputAllows reports whether the document that a decoder's call reads can
// leave the nil. It cannot if the program wrote the document itself.
func (t *Tracer) inputAllows(call *calls.Call, decoded Decoded) bool {
	if len(decoded.JSONPath.Keys) == 0 && !decoded.JSONPath.Embedded && call.Instr != nil &&
		slices.ContainsFunc(call.Args, func(arg calls.Arg) bool { return arg.Value != nil && t.isExamined(arg.Value, call.Instr) }) {
		return false
	}
	if len(call.Codecs) == 0 || len(call.Args) < 2 {
		return true
	}
	place := t.Ref(t.unwrapped(call.Args[0].Value), "").Source
	switch source := place.Root.(type) {
	case *ssa.Const:
		if source.Value != nil && source.Value.Kind() == constant.String {
			return decoded.JSONPath.IsNilIn(constant.StringVal(source.Value), decoded.Absent)
		}
	case *ssa.Global:
		// Text in a package-level variable is embedded or written out in the source.
		kind := jsonmodel.KindOf(jsonmodel.Deref(source.Type()))
		return place.Path != access.Deref || kind != jsonmodel.Bytes && kind != jsonmodel.String
	case *ssa.Call:
		encoder := t.Call(source)
		if i := slices.IndexFunc(encoder.Codecs, isEncoder); i >= 0 {
			codec := encoder.Codecs[i]
			return !codec.TypeArg && t.keepsNil(encoder, encoder.Args[encoder.First+codec.Arg].Value, decoded)
		}
	}
	return true
}

// DecodesOwnText reports whether a decoder is handed what an encoder in the same function has made.
func (t *Tracer) DecodesOwnText(call *calls.Call) bool {
	if len(call.Codecs) == 0 || len(call.Args) < 2 {
		return false
	}
	source, ok := t.Ref(t.unwrapped(call.Args[0].Value), "").Source.Root.(*ssa.Call)
	return ok && slices.ContainsFunc(t.Call(source).Codecs, isEncoder)
}

// keepsNil reports whether the program's own encoding of v can leave the nil when it is
// decoded again: v is still as a sender wrote it, or its type leaves an empty list out.
func (t *Tracer) keepsNil(encoder *calls.Call, v ssa.Value, decoded Decoded) bool {
	v = access.Unbox(v)
	if inner, _ := jsonmodel.Innermost(v.Type(), func(types.Type) bool { return false }); !types.IsInterface(inner) {
		return decoded.Kind == jsonmodel.Slice && Omits(v.Type(), decoded.JSONPath.Keys)
	}
	if t.isOverBudget(encoder.Instr.Parent()) {
		return false
	}
	t.depth++
	defer func() { t.depth-- }()
	fn := encoder.Instr.Parent()
	return slices.ContainsFunc(t.Trace(Query{Goal: FindDecoded, At: encoder.Instr, Value: v}), func(origin Origin) bool {
		// A handler's input comes from outside. A helper's may be any value of the program's.
		return origin.Decoded != nil || origin.IsInput() && t.IsValue(fn) && len(t.Callers(fn)) == 0
	})
}

// Omits reports whether a value of type t can be encoded without the member that the keys lead to.
func Omits(t types.Type, keys []jsonpath.Key) bool {
	var member jsonmodel.Member
	for _, key := range keys {
		members := jsonmodel.Codec{}.Members(jsonmodel.Deref(t))
		i := slices.IndexFunc(members, func(m jsonmodel.Member) bool { return strings.EqualFold(m.Name, key.Name) })
		if i < 0 || key.Kind != jsonpath.StructMember || jsonmodel.CustomEncoding(t) {
			return false
		}
		member, t = members[i], members[i].Var.Type()
	}
	return member.Tag.OmitEmpty
}

// isExamined reports whether code before a call looks into the text that the
// call is given, and so may have turned the document null away.
func (t *Tracer) isExamined(input ssa.Value, call ssa.Instruction) bool {
	text := t.unwrapped(input)
	if kind := jsonmodel.KindOf(text.Type()); kind != jsonmodel.Bytes && kind != jsonmodel.String {
		return false
	}
	texts := []ssa.Value{text}
	if phi, ok := text.(*ssa.Phi); ok {
		texts = append(texts, phi.Edges...)
	}
	isText := func(v ssa.Value) bool {
		ref := t.Ref(t.unwrapped(v), "")
		_, isConst := ref.Direct.Root.(*ssa.Const)
		return !isConst && slices.ContainsFunc(texts, func(text ssa.Value) bool { return ref.Same(t.Ref(text, "")) })
	}
	for block := call.Block().Idom(); block != nil; block = block.Idom() {
		if slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool { return t.examines(instr, isText) }) {
			return true
		}
	}
	return false
}

func (t *Tracer) examines(instr ssa.Instruction, isText func(ssa.Value) bool) bool {
	switch instr := instr.(type) {
	case *ssa.BinOp:
		other, isConst := instr.Y.(*ssa.Const)
		return isConst && other.Value != nil && literalOf(other) != `""` && isText(instr.X)
	case *ssa.IndexAddr:
		return isText(instr.X)
	case *ssa.Index:
		return isText(instr.X)
	case *ssa.Call:
		call := t.Call(instr)
		if !call.MayPassOn() || call.Func != nil && (known.PassesBytes(call.Func) || call.Func.Name() == "Valid") {
			return false
		}
		return len(ssaquery.Users(instr)) > 0 && slices.ContainsFunc(call.Args, func(arg calls.Arg) bool { return arg.Value != nil && isText(arg.Value) })
	}
	return false
}

// unwrapped looks through the conversions and readers around a document.
func (t *Tracer) unwrapped(v ssa.Value) ssa.Value {
	for {
		source := t.Ref(v, "").Source
		if source.Path != "" {
			return v
		}
		switch root := source.Root.(type) {
		case *ssa.Convert:
			v = root.X
		case *ssa.Call:
			call := t.Call(root)
			if call.Func == nil || !known.PassesBytes(call.Func) {
				return root
			}
			v = call.Args[0].Value
		default:
			return root
		}
	}
}

func unquote(literal string) (string, bool) {
	var text string
	err := json.Unmarshal([]byte(literal), &text)
	return text, err == nil
}
