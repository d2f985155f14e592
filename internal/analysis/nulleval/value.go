package nulleval

import (
	"go/constant"
	"go/types"
	"regexp"

	"golang.org/x/tools/go/ssa"
)

const null = "null"

type kind uint8

const (
	unknown   kind = iota
	scalar         // a bool, number or string: constant
	octets         // a byte slice that is not nil: constant, as a string
	nothing        // nil, of any type
	pointer        // cells[0]
	record         // a struct or array: cells
	list           // a slice: cells
	table          // a map with constant keys: parts holds keys and values in turn
	boxed          // an interface: dynamic, parts[0]
	failure        // an error of unknown type
	tuple          // parts
	closure        // fn, and its bindings in parts
	stream         // a reader or decoder of a known text: constant
	pattern        // re
	decoder        // a jsontext.Decoder: see decoderAtNull
	nullToken      // a jsontext.Token: constant
)

// An origin says what a value has to do with the input.
type origin uint8

const (
	unrelated  origin = iota
	fromMember        // a member of a struct that the input was decoded into
	fromInput         // the input, or what decoding it left in a variable
)

// A value is what is known of an SSA value on one path. The zero value is unknown.
type value struct {
	kind     kind
	origin   origin
	constant constant.Value
	cells    []*cell
	parts    []value
	dynamic  types.Type
	fn       *ssa.Function
	re       *regexp.Regexp
}

// A cell is a variable, field or element.
type cell struct {
	value value
	// lost says that code we do not see may write to it at any time.
	lost bool
	// frozen marks a copy of something that we cannot write back to.
	frozen bool
}

func scalarOf(c constant.Value) value { return value{kind: scalar, constant: c} }
func boolOf(b bool) value             { return scalarOf(constant.MakeBool(b)) }
func intOf(n int) value               { return scalarOf(constant.MakeInt64(int64(n))) }
func pointerTo(c *cell) value         { return value{kind: pointer, cells: []*cell{c}} }
func tupleOf(parts ...value) value    { return value{kind: tuple, parts: parts} }

func textOf(k kind, text string) value {
	if len(text) > maxText {
		return value{}
	}
	return value{kind: k, constant: constant.MakeString(text)}
}

// textAs returns the text as a value of a string, byte slice or decoder type.
func textAs(t types.Type, text string) value {
	if isDecoder(t) {
		if text != null {
			return value{}
		}
		return decoderAtNull(unrelated)
	}
	if isString(t) {
		return textOf(scalar, text)
	}
	return textOf(octets, text)
}

func (v value) from(o origin) value {
	v.origin = max(v.origin, o)
	return v
}

// text returns the content of a string, byte slice or stream.
func (v value) text() (string, bool) {
	if v.kind == decoder && v.cells[0].lost {
		return "", false
	}
	if v.constant != nil && v.constant.Kind() == constant.String {
		return constant.StringVal(v.constant), true
	}
	return "", v.kind == nothing
}

func (v value) integer() (int, bool) {
	if v.kind != scalar || v.constant.Kind() != constant.Int {
		return 0, false
	}
	n, exact := constant.Int64Val(v.constant)
	return int(n), exact && int64(int(n)) == n
}

func (v value) length() (int, bool) {
	if text, ok := v.text(); ok {
		return len(text), true
	}
	if v.kind == table {
		return len(v.parts) / 2, true
	}
	return len(v.cells), v.kind == list || v.kind == record
}

// isBlank reports whether v is a form that null takes: nil, zero, "" or the word itself.
func (v value) isBlank() bool {
	if text, ok := v.text(); ok {
		return text == "" || text == null
	}
	return v.kind == scalar && v.constant.Kind() != constant.Bool && constant.Sign(v.constant) == 0
}

func zero(t types.Type) value {
	budget := maxCells
	return zeroWithin(t, &budget)
}

func zeroWithin(t types.Type, budget *int) value {
	if _, generic := types.Unalias(t).(*types.TypeParam); generic || *budget <= 0 {
		return value{}
	}
	*budget--
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return zeroBasic(t)
	case *types.Struct:
		v := value{kind: record}
		for field := range t.Fields() {
			v.cells = append(v.cells, &cell{value: zeroWithin(field.Type(), budget)})
		}
		return v
	case *types.Array:
		if t.Len() > int64(*budget) || isByte(t.Elem()) && t.Len() > int64(len(null)) {
			return value{}
		}
		v := value{kind: record}
		for range t.Len() {
			v.cells = append(v.cells, &cell{value: zeroWithin(t.Elem(), budget)})
		}
		return v
	}
	return value{kind: nothing}
}

func zeroBasic(t *types.Basic) value {
	switch info := t.Info(); {
	case info&types.IsBoolean != 0:
		return boolOf(false)
	case info&types.IsString != 0:
		return textOf(scalar, "")
	case info&(types.IsInteger|types.IsFloat) != 0:
		return intOf(0)
	case t.Kind() == types.UntypedNil:
		return value{kind: nothing}
	}
	return value{}
}

// load reads a cell. A struct or array is copied.
func (c *cell) load() value {
	if c.lost {
		return value{}
	}
	v := c.value
	if v.kind == record {
		v.cells = make([]*cell, len(c.value.cells))
		for i, part := range c.value.cells {
			v.cells[i] = &cell{value: part.load()}
		}
	}
	return v
}

// store writes a cell, keeping pointers to its fields valid.
func (c *cell) store(v value) {
	switch {
	case c.lost:
		v.lose()
	case c.value.kind == record && v.kind == record && len(v.cells) == len(c.value.cells):
		for i, part := range c.value.cells {
			part.store(v.cells[i].load())
		}
	case c.value.kind == record:
		for _, part := range c.value.cells {
			part.store(value{})
		}
	default:
		c.value = (&cell{value: v}).load()
	}
}

// lose gives up on all the memory that v refers to. It follows the cells of one
// run, aliases included, and must miss none: a failure is claimed as certain.
// Package effects names places by how the code spells them, and may guess.
func (v value) lose() {
	for _, c := range v.cells {
		if !c.lost {
			c.lost = true
			c.value.lose()
		}
	}
	for _, part := range v.parts {
		part.lose()
	}
}

func hasInfo(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isString(t types.Type) bool { return hasInfo(t, types.IsString) }
func isByte(t types.Type) bool   { return types.Identical(t.Underlying(), types.Typ[types.Byte]) }

func isBytes(t types.Type) bool {
	slice, ok := t.Underlying().(*types.Slice)
	return ok && isByte(slice.Elem())
}
