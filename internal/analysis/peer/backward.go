package peer

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// back finds who wrote the text in v or, for encoding, who reads what is written to v.
func (s *search) back(v ssa.Value, direction known.Direction) {
	way := toWriter
	if direction == known.Encode {
		way = toDestination
	}
	if v == nil {
		s.add(anyone)
		return
	}
	if v = ssaquery.Captured(v); isNoText(v) || !s.isNew(v, way) {
		return
	}
	if party := known.PartyOfType(v.Type()); party != 0 {
		s.add(s.of(s.narrowed(party, v)))
		return
	}
	switch v := v.(type) {
	case *ssa.Parameter:
		slot, _ := ssaquery.Slot(v)
		if v.Parent() == s.fn {
			s.add(input(slot))
		} else {
			s.add(s.close(v.Parent(), input(slot), direction))
		}
	case *ssa.Phi:
		for _, edge := range v.Edges {
			s.back(edge, direction)
		}
	case *ssa.Alloc, *ssa.MakeSlice:
		s.fromVariable(v, direction)
	case *ssa.FieldAddr:
		field, _ := ssaquery.FieldAt(v)
		s.fromField(v.X, field, direction)
	case *ssa.Field:
		field, _ := ssaquery.FieldRead(v)
		s.fromField(v.X, field, direction)
	case *ssa.Call:
		s.fromCall(s.graph.Call(v), 0, direction)
	case *ssa.Extract:
		if call, ok := v.Tuple.(*ssa.Call); ok {
			s.fromCall(s.graph.Call(call), v.Index, direction)
		} else {
			s.back(v.Tuple, direction)
		}
	default:
		s.back(container(v), direction)
	}
}

func isNoText(v ssa.Value) bool {
	text, isConstant := ssaquery.String(v)
	return ssaquery.IsNil(v) || isConstant && text == ""
}

// container returns the value that v is a part or another view of, or nil.
func container(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.UnOp:
		if v.Op == token.MUL {
			return v.X
		}
	case *ssa.Convert, *ssa.ChangeType, *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.TypeAssert, *ssa.Slice,
		*ssa.IndexAddr, *ssa.Index, *ssa.Lookup, *ssa.Range, *ssa.Next:
		return *v.(ssa.Instruction).Operands(nil)[0]
	}
	return nil
}

// fromVariable looks at a variable or a buffer of the function's own.
func (s *search) fromVariable(v ssa.Value, direction known.Direction) {
	if direction == known.Encode && known.IsTextBuffer(jsonmodel.Deref(v.Type())) {
		s.forward(v)
		return
	}
	s.graph.Reaches(v, func(use calls.Use) calls.Step {
		switch instr := use.Instr.(type) {
		case *ssa.Store:
			if instr.Addr == use.Value {
				s.back(instr.Val, direction)
			} else if call := s.listedFor(instr); call != nil {
				s.filledBy(call, use.Value, direction)
			} else if _, isVariable := use.Value.(*ssa.Alloc); isVariable {
				s.add(anyone)
			}
		case *ssa.Call:
			s.filledBy(use.Call, use.Value, direction)
		case *ssa.MakeClosure:
			if free := instr.Fn.(*ssa.Function).FreeVars[slices.Index(instr.Bindings, use.Value)]; s.isNew(free, toWriter) {
				s.fromVariable(free, direction)
			}
		case *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.Slice, *ssa.IndexAddr, *ssa.Phi:
			return calls.Follow
		}
		return calls.Ignore
	})
}

// listedFor returns the call for whose variadic parameter a store lists a value, or nil.
func (s *search) listedFor(store *ssa.Store) *calls.Call {
	if array, ok := container(store.Addr).(*ssa.Alloc); ok {
		if call := ssaquery.VariadicCall(array); call != nil {
			return s.graph.Call(call)
		}
	}
	return nil
}

// filledBy finds what a call may put into a variable or a buffer that it is given.
func (s *search) filledBy(call *calls.Call, target ssa.Value, direction known.Direction) {
	if slot := slices.Index(call.Args, calls.Arg{Value: target}); len(call.Codecs) > 0 {
		if codec, ok := call.Decodes(slot); ok {
			s.bind(call, s.OfCodec(call, codec), direction)
		} else if call.Codecs[0].Direction == known.Encode {
			s.add(anyone)
		}
		return
	}
	switch party := partyOf(call); {
	case call.OnlyReads && !isStream(access.Unbox(target).Type()):
	case party != 0:
		s.add(s.of(party))
	case conveys(call):
		for _, text := range textsOf(call) {
			if text != target {
				s.back(text, direction)
			}
		}
	default:
		s.add(anyone)
	}
}

func conveys(call *calls.Call) bool {
	return call.Builtin != "" || call.Func != nil && !call.Seen() && known.Conveys(call.Func)
}

// textsOf lists the arguments that may be or carry a document, which a separator or a format does not.
func textsOf(call *calls.Call) []ssa.Value {
	var texts []ssa.Value
	for _, arg := range call.Args {
		if _, isConstant := ssaquery.Unconverted(arg.Value).(*ssa.Const); !isConstant && carriesText(access.Unbox(arg.Value).Type()) {
			texts = append(texts, arg.Value)
		}
	}
	return texts
}

// narrowed lets the call that made a database's reply say who is behind it, since one type serves a cache and a queue.
func (s *search) narrowed(party known.Party, reply ssa.Value) known.Party {
	if made, ok := s.graph.Root(reply).(*ssa.Call); ok && party == known.Database && partyOf(s.graph.Call(made)) == known.Anyone {
		return known.Anyone
	}
	return party
}

func (s *search) fromCall(call *calls.Call, index int, direction known.Direction) {
	if party := partyOf(call); party != 0 {
		if call.First > 0 {
			party = s.narrowed(party, call.Args[0].Value)
		}
		s.add(s.of(party))
		return
	}
	switch {
	case len(call.Codecs) > 0:
		s.add(anyone)
	case conveys(call):
		s.fromConduit(call, direction)
	default:
		p, isKnown := s.ofCallees(call, func(callee *calls.Call) Peer {
			if callee.Local != nil {
				return s.resultOf(callee.Local, index)
			}
			return s.imported(callee.Func).Results.at(index)
		})
		if store, isKeyed := s.keyedStore(call, 0); isKnown {
			s.bind(call, p, direction)
		} else if isKeyed && direction == known.Decode && !slices.ContainsFunc(textsOf(call), isNoKey) {
			s.add(store)
		} else {
			s.add(anyone)
		}
	}
}

func isNoKey(text ssa.Value) bool { return jsonmodel.KindOf(text.Type()) != jsonmodel.String }

func (s *search) fromConduit(call *calls.Call, direction known.Direction) {
	if result := call.Instr.Value(); known.IsTextBuffer(jsonmodel.Deref(result.Type())) {
		if s.fromVariable(result, direction); direction == known.Encode {
			return
		}
	}
	texts := textsOf(call)
	for _, text := range texts {
		// A writer that gets a copy of what is read is no source of it.
		if direction == known.Encode || hasMethod(text.Type(), "Read") || !hasMethod(text.Type(), "Write") {
			s.back(text, direction)
		}
	}
	if len(texts) == 0 && !slices.ContainsFunc(call.Args, func(arg calls.Arg) bool { return ssaquery.IsNil(arg.Value) }) {
		s.add(anyone)
	}
}

func (a *Analysis) resultOf(fn *ssa.Function, index int) Peer {
	return a.remember(question{topic: aboutResult, fn: fn, index: index}, func() Peer {
		s := a.newSearch(fn)
		for _, ret := range ssaquery.Returns(fn) {
			s.back(ret.Results[index], known.Decode)
		}
		return s.found
	})
}

func (s *search) fromField(holder ssa.Value, field ssaquery.Field, direction known.Direction) {
	if party := known.PartyOfType(field.Owner); party != 0 {
		s.add(s.of(party))
		return
	}
	if field.Struct == nil {
		s.add(anyone)
		return
	}
	if jsonmodel.IsRawMessage(field.Var().Type()) {
		// A part of a document is from whoever wrote the whole.
		if variable, ok := s.graph.Root(holder).(*ssa.Alloc); ok && !ssaquery.IsLiteral(variable) {
			whole := s.newSearch(s.fn)
			whole.seen = s.seen
			if whole.back(variable, direction); !whole.found.isZero() {
				s.add(whole.found)
				return
			}
		}
	}
	store := s.fieldAsStore(field)
	if !store.Parties.Has(known.Store) {
		s.add(store)
		return
	}
	switch filled := s.putInto(field.Var(), direction); {
	case !filled.isZero() && !filled.Parties.Has(known.Anyone):
		s.add(filled)
	case direction == known.Decode:
		if writer, isKnown := s.behind(Inlet{s.graph.FieldNode(field.Owner, field.Var().Name()), NoSlot}, field.Var().Type()); isKnown {
			store = writer
		}
		s.add(store)
	default:
		s.add(anyone)
	}
}

// fieldAsStore says what it means that text is kept in a field.
func (a *Analysis) fieldAsStore(field ssaquery.Field) Peer {
	store, tag := storeAt(a.graph.FieldNode(field.Owner, field.Var().Name())), field.Struct.Tag(field.Index)
	switch member := jsonmodel.ParseTag(tag); {
	case known.IsPrivateColumn(tag):
		store.Parties = known.Program
	case known.IsEntity(field.Struct):
		store.Parties = known.Database
	case member.Present && !member.Skip:
		return anyone // whoever sends or gets the struct
	}
	return store
}

// putInto unites all that the package assigns to a field.
func (a *Analysis) putInto(field *types.Var, direction known.Direction) Peer {
	if a.stores == nil {
		a.stores = map[*types.Var][]*ssa.Store{}
		for instr := range a.graph.Instructions() {
			if store, ok := instr.(*ssa.Store); ok {
				if to, ok := ssaquery.FieldAt(store.Addr); ok {
					a.stores[to.Var()] = append(a.stores[to.Var()], store)
				}
			}
		}
	}
	return a.remember(question{topic: aboutField, field: field, direction: direction}, func() Peer {
		var all Peer
		for _, store := range a.stores[field] {
			s := a.newSearch(store.Parent())
			s.back(store.Val, direction)
			all = all.With(a.close(s.fn, s.found, direction))
		}
		return all
	})
}
