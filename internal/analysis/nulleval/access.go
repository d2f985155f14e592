package nulleval

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// access evaluates the instructions that reach into a struct, text, list or map.
func (p *path) access(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.FieldAddr:
		return p.fieldAddr(v, p.get(v.X))
	case *ssa.Field:
		if x := p.get(v.X); x.kind == record && v.Field < len(x.cells) {
			return x.cells[v.Field].load()
		}
	case *ssa.IndexAddr:
		return p.elementAddr(p.get(v.X), p.get(v.Index))
	case *ssa.Index:
		return p.unary(token.MUL, p.elementAddr(p.get(v.X), p.get(v.Index)))
	case *ssa.Lookup:
		return lookup(v, p.get(v.X), p.get(v.Index))
	case *ssa.Slice:
		return p.slice(v, p.get(v.X))
	case *ssa.Range:
		return iterate(p.get(v.X))
	case *ssa.Next:
		return advance(p.get(v.Iter))
	case ssa.Instruction:
		p.opaque(v)
	}
	return value{}
}

func (p *path) fieldAddr(op *ssa.FieldAddr, x value) value {
	switch x.kind {
	case nothing:
		return p.misuseNil(x, nilDereference)
	case pointer:
	default:
		return value{}
	}
	whole := x.cells[0]
	if whole.value.kind != record && !whole.lost {
		// Split an unknown struct, so that what is stored in its fields is remembered.
		if t, ok := op.X.Type().Underlying().(*types.Pointer); ok {
			if st, ok := t.Elem().Underlying().(*types.Struct); ok {
				whole.value = value{kind: record}
				for range st.NumFields() {
					whole.value.cells = append(whole.value.cells, &cell{})
				}
			}
		}
	}
	if whole.lost || op.Field >= len(whole.value.cells) {
		x.lose()
		return value{}
	}
	return pointerTo(whole.value.cells[op.Field])
}

// elements returns the array that x points to, or else x.
func elements(x value) value {
	if x.kind != pointer {
		return x
	}
	if array := x.cells[0]; !array.lost && array.value.kind == record {
		return array.value
	}
	x.lose()
	return value{}
}

func describe(x value) string {
	if text, ok := x.text(); ok && x.kind != nothing {
		return fmt.Sprintf("%q", text)
	}
	return fmt.Sprintf("a list of length %d", len(x.cells))
}

func (p *path) elementAddr(x, index value) value {
	x = elements(x)
	length, sized := x.length()
	i, ok := index.integer()
	switch {
	case !ok || !sized:
		x.lose()
		return value{}
	case i < 0 || i >= length:
		return p.misuse(x.from(index.origin), fmt.Sprintf("%s is indexed at %d", describe(x), i))
	}
	if text, ok := x.text(); ok {
		return pointerTo(&cell{value: intOf(int(text[i])).from(x.origin), frozen: true})
	}
	return pointerTo(x.cells[i])
}

func (p *path) slice(op *ssa.Slice, x value) value {
	x = elements(x)
	length, ok := x.length()
	bound := func(v ssa.Value, otherwise int) int {
		if v == nil {
			return otherwise
		}
		n, known := p.get(v).integer()
		ok = ok && known
		return n
	}
	low, high := bound(op.Low, 0), bound(op.High, length)
	text, isText := x.text()
	switch hasSpareRoom := x.kind == octets || x.kind == list; {
	case !ok, high > length && low <= high && hasSpareRoom:
		x.lose()
		return value{}
	case low < 0 || low > high || high > length:
		return p.misuse(x, fmt.Sprintf("%s is sliced as [%d:%d]", describe(x), low, high))
	case x.kind == nothing:
		return x
	case isText:
		return textOf(x.kind, text[low:high]).from(x.origin)
	case isBytes(op.Type()):
		// A byte buffer is there to be written to.
		x.lose()
		return value{}
	}
	return value{kind: list, cells: x.cells[low:high:high], origin: x.origin}
}

func lookup(op *ssa.Lookup, m, key value) value {
	t, ok := op.X.Type().Underlying().(*types.Map)
	if !ok || m.kind != nothing && (m.kind != table || key.kind != scalar) {
		return value{}
	}
	source := key.origin
	if m.origin != unrelated {
		source = fromMember
	}
	element, found := zero(t.Elem()), false
	for entry := range slices.Chunk(m.parts, 2) {
		if family(entry[0]) == family(key) && constant.Compare(entry[0].constant, token.EQL, key.constant) {
			element, found = entry[1], true
		}
	}
	if op.CommaOk {
		return tupleOf(element.from(source), boolOf(found).from(source))
	}
	return element.from(source)
}

// iterate returns a pointer to the entries of a map or string that are still to come.
func iterate(x value) value {
	if text, ok := x.text(); ok {
		x = value{kind: table, origin: x.origin}
		for i, r := range text {
			x.parts = append(x.parts, intOf(i), intOf(int(r)).from(x.origin))
		}
	}
	return pointerTo(&cell{value: x})
}

func advance(iterator value) value {
	if iterator.kind != pointer || iterator.cells[0].value.kind != table {
		return value{}
	}
	rest := &iterator.cells[0].value
	if len(rest.parts) == 0 {
		return tupleOf(boolOf(false))
	}
	key, element := rest.parts[0], rest.parts[1]
	rest.parts = rest.parts[2:]
	return tupleOf(boolOf(true), key, element)
}
