package peer

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Summary stands in for a function's body in other packages. What it leaves out is anyone.
type Summary struct {
	// Results say where each result comes from, and Inputs where each input goes.
	Results, Inputs ByIndex
}

// ByIndex is no map, so that a fact is encoded alike each time.
type ByIndex []Peer

func (peers ByIndex) at(i int) Peer {
	if i >= len(peers) {
		return anyone
	}
	return peers[i].orAnyone()
}

// An Analysis answers questions about one package. It is not safe for concurrent use.
type Analysis struct {
	// Replies has the inlets through which the whole module hands nothing but servers' replies.
	Replies map[Inlet]bool

	inlets   []Inlet
	graph    *calls.Graph
	imported func(*types.Func) *Summary

	answers map[question]Peer
	stores  map[*types.Var][]*ssa.Store
	// dialed is who the package's websockets lead to, once that is known.
	dialed known.Party
}

// New returns an Analysis that asks imported about the graph's imported callees.
func New(graph *calls.Graph, imported func(*types.Func) *Summary) *Analysis {
	return &Analysis{graph: graph, imported: imported, answers: map[question]Peer{}}
}

// of returns the peer that a party is to this package.
func (a *Analysis) of(party known.Party) Peer {
	if party != known.WebSocket {
		return Of(party)
	}
	if a.dialed == 0 {
		for instr := range a.graph.Instructions() {
			if call, ok := instr.(*ssa.Call); ok && a.graph.Call(call).Func != nil {
				a.dialed |= known.OpensWebSocket(a.graph.Call(call).Func)
			}
		}
		if a.dialed != known.Server {
			a.dialed = known.Anyone
		}
	}
	return Of(a.dialed)
}

type topic uint8

const (
	aboutResult  topic = iota // where a function's result comes from
	aboutInput                // where its input goes
	aboutCallers              // what its callers pass for an input
	aboutReturn               // what they do with its results
	aboutField                // what is put into a field
)

type question struct {
	topic     topic
	fn        *ssa.Function
	index     int
	field     *types.Var
	direction known.Direction
}

// remember answers a question once. One that depends on itself gains nothing from that.
func (a *Analysis) remember(q question, answer func() Peer) Peer {
	p, ok := a.answers[q]
	if !ok {
		a.answers[q] = Peer{}
		p = answer()
		a.answers[q] = p
	}
	return p
}

// Summarise describes fn.
func (a *Analysis) Summarise(fn *ssa.Function) Summary {
	var summary Summary
	note := func(list *ByIndex, i int, p Peer) {
		if p.isZero() || p.Parties.Has(known.Anyone) {
			return
		}
		*list = append(append(*list, make([]Peer, i-len(*list))...), p)
	}
	for i := range fn.Signature.Results().Len() {
		if carriesText(fn.Signature.Results().At(i).Type()) {
			note(&summary.Results, i, a.resultOf(fn, i))
		}
	}
	for slot, param := range fn.Params {
		if carriesText(param.Type()) {
			note(&summary.Inputs, slot, a.inputOf(fn, slot))
		}
	}
	return summary
}

// SendsOff reports whether some text that fn is given goes to a server or a database: such a function is no parser.
func (a *Analysis) SendsOff(fn *ssa.Function) bool {
	for slot, param := range fn.Params {
		if isText(param.Type()) && a.inputOf(fn, slot).Parties.Has(known.Server|known.Database) {
			return true
		}
	}
	return false
}

// OfCodec returns the peer of a library's codec, in the terms of the function that is called.
func (a *Analysis) OfCodec(call *calls.Call, codec known.Call) Peer {
	if call.Instr == nil {
		return anyone
	}
	if party := partyOf(call); party != 0 {
		return a.of(party)
	}
	var p Peer
	for slot, arg := range call.Args {
		switch {
		case codec.TypeArg || slot == call.First+codec.Arg:
		case known.PartyOfType(access.Unbox(arg.Value).Type()) != 0:
			return a.of(known.PartyOfType(access.Unbox(arg.Value).Type()))
		case codec.Direction == known.Decode && carriesText(arg.Value.Type()), isStream(arg.Value.Type()):
			p = p.With(input(slot))
		}
	}
	results := call.Instr.Common().Signature().Results()
	if codec.Direction == known.Encode && results.Len() > 0 && carriesText(results.At(0).Type()) {
		p = p.With(result(0))
	}
	return p.orAnyone()
}

// OfBytes returns the writer for a call that may turn out to be a decoder, in the callee's terms: whoever wrote the bytes that it is given.
func OfBytes(call *calls.Call) Peer {
	var p Peer
	for slot, arg := range call.Args {
		if arg.Value != nil && jsonmodel.KindOf(arg.Value.Type()) == jsonmodel.Bytes {
			p = p.With(input(slot))
		}
	}
	return p
}

// Bind restates a callee's peer in the terms of the function that makes the call.
func (a *Analysis) Bind(call *calls.Call, p Peer, direction known.Direction) Peer {
	if p.Inputs|p.Results == 0 {
		return p
	}
	if call.Instr == nil {
		return anyone
	}
	s := a.newSearch(call.Instr.Parent())
	s.bind(call, p, direction)
	return s.found.orAnyone()
}

// Close says who the peer of a function is for all its callers together.
func (a *Analysis) Close(fn *ssa.Function, p Peer, direction known.Direction) Peer {
	return a.close(fn, p, direction).orAnyone()
}

func (a *Analysis) close(fn *ssa.Function, p Peer, direction known.Direction) Peer {
	closed := p.settled()
	for slot := range fn.Params {
		if p.Inputs&input(slot).Inputs != 0 {
			closed = closed.With(a.inCallers(question{topic: aboutCallers, fn: fn, index: slot, direction: direction}, input(slot)))
		}
	}
	for index := range fn.Signature.Results().Len() {
		if p.Results&result(index).Results != 0 {
			closed = closed.With(a.inCallers(question{topic: aboutReturn, fn: fn, index: index, direction: direction}, result(index)))
		}
	}
	return closed
}

func (a *Analysis) inCallers(q question, open Peer) Peer {
	return a.remember(q, func() Peer {
		if recv := q.fn.Signature.Recv(); recv != nil && q.fn.Name() == string(jsonmodel.UnmarshalJSON) {
			return Peer{Parts: []wiring.Node{a.graph.TypeNode(jsonmodel.Deref(recv.Type()))}}
		}
		callers := a.graph.Callers(q.fn)
		isExported := q.fn.Object() != nil && q.fn.Object().Exported() && a.graph.Pkg.Pkg.Name() != "main"
		if a.graph.IsValue(q.fn) {
			return anyone // a library may call it
		}
		if len(callers) == 0 || isExported || a.graph.IsWired(q.fn) {
			if q.topic == aboutReturn || q.direction != known.Decode {
				return anyone
			}
			writer, _ := a.behind(Inlet{a.graph.FuncNode(q.fn), q.index}, q.fn.Params[q.index].Type())
			return writer
		}
		var all Peer
		for _, call := range callers {
			all = all.With(a.close(call.Instr.Parent(), a.Bind(call, open, q.direction), q.direction))
		}
		return all
	})
}
