// Package peer follows the text of a document away from its codec, to find who wrote it or will read it.
//
// It goes by data flow alone, in any order, through conversions, buffers, readers and the user's
// functions, until it comes to a type or a call that package known has a row for. Wherever it
// loses the text the answer includes known.Anyone, so that not knowing never excuses a null.
package peer

import (
	"go/types"
	"math/bits"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Peer is who may be at the other end, as one function sees it.
type Peer struct {
	Parties known.Party
	// Stores name the places where the text is kept, so that a reader can be matched with its writers.
	Stores []wiring.Node
	// Parts name the types whose UnmarshalJSON is handed the text, which is from whoever wrote a document with such a part.
	Parts []wiring.Node
	// Inputs has a bit for each parameter that the text comes from, or is written to.
	Inputs uint64
	// Results has a bit for each result in which the function hands the text to its caller.
	Results uint64
}

// Of returns the peer that is just that party.
func Of(party known.Party) Peer {
	switch party {
	case known.File:
		return Peer{Parties: party, Stores: []wiring.Node{wiring.Named("files")}}
	case known.Database:
		return Peer{Parties: party, Stores: []wiring.Node{wiring.Named("databases")}}
	default:
		return Peer{Parties: party}
	}
}

var anyone = Of(known.Anyone)

func storeAt(place wiring.Node) Peer { return Peer{Parties: known.Store, Stores: []wiring.Node{place}} }

func input(slot int) Peer {
	if slot >= bits.UintSize {
		return anyone
	}
	return Peer{Inputs: 1 << slot}
}

func result(index int) Peer {
	p := input(index)
	return Peer{Parties: p.Parties, Results: p.Inputs}
}

// With returns the union of two peers.
func (p Peer) With(other Peer) Peer {
	p.Parties, p.Inputs, p.Results = p.Parties|other.Parties, p.Inputs|other.Inputs, p.Results|other.Results
	p.Stores, p.Parts = union(p.Stores, other.Stores), union(p.Parts, other.Parts)
	return p
}

func union(nodes, more []wiring.Node) []wiring.Node {
	for _, node := range more {
		if !slices.Contains(nodes, node) {
			nodes = append(slices.Clip(nodes), node)
		}
	}
	return nodes
}

// settled returns the part of a peer that does not depend on the caller.
func (p Peer) settled() Peer {
	p.Inputs, p.Results = 0, 0
	return p
}

// OverHTTP returns the server or client that a peer is for every caller, or else zero.
func (p Peer) OverHTTP() known.Party {
	if p.Inputs|p.Results != 0 || len(p.Parts) > 0 || p.Parties.Has(^(known.Server | known.Client)) {
		return 0
	}
	return p.Parties
}

// SharesStore reports whether what one peer keeps, the other may hand back.
func (p Peer) SharesStore(other Peer) bool {
	return slices.ContainsFunc(p.Stores, func(store wiring.Node) bool { return slices.Contains(other.Stores, store) })
}

func (p Peer) isZero() bool { return p.Parties == 0 && p.Inputs|p.Results == 0 && len(p.Parts) == 0 }

func (p Peer) orAnyone() Peer {
	if p.isZero() {
		return anyone
	}
	return p
}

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

// A search gathers the peers of some values of one function.
type search struct {
	*Analysis

	fn    *ssa.Function
	seen  map[visit]bool
	found Peer
}

type visit struct {
	value ssa.Value
	way   way
}

type way uint8

const (
	toWriter      way = iota // backwards from text or a reader
	toDestination            // backwards from a writer
	toReader                 // forwards from text
)

func (a *Analysis) newSearch(fn *ssa.Function) *search {
	return &search{Analysis: a, fn: fn, seen: map[visit]bool{}}
}

func (s *search) add(p Peer) { s.found = s.found.With(p) }

func (s *search) isNew(v ssa.Value, w way) bool {
	seen := s.seen[visit{v, w}]
	s.seen[visit{v, w}] = true
	return !seen
}

func (s *search) bind(call *calls.Call, p Peer, direction known.Direction) {
	s.add(p.settled())
	for slot, arg := range call.Args {
		if p.Inputs&input(slot).Inputs != 0 {
			s.back(arg.Value, direction)
		}
	}
	results := call.Instr.Value()
	if p.Results == 0 || results == nil {
		return
	}
	if _, several := results.Type().(*types.Tuple); !several {
		s.forward(results)
	}
	for _, user := range ssaquery.Users(results) {
		if one, ok := user.(*ssa.Extract); ok && p.Results&result(one.Index).Results != 0 {
			s.forward(one)
		}
	}
}

// partyOf returns who a library's function deals with, or zero.
func partyOf(call *calls.Call) known.Party {
	if call.Func != nil && known.Logs(call.Func) {
		return known.Program
	}
	if call.Func == nil || call.Seen() {
		return 0
	}
	if party := known.PartyOfCall(call.Func); party != 0 || call.First == 0 {
		return party
	}
	return known.PartyOfType(call.Args[0].Value.Type())
}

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

// keyedStore returns the receiver of a method as a store, if the method takes
// a key beside so many other arguments, as a cache's Get does and its Set.
func (a *Analysis) keyedStore(call *calls.Call, others int) (Peer, bool) {
	if call.First == 0 {
		return Peer{}, false
	}
	args := slices.DeleteFunc(slices.Clone(call.Args[1:]), func(arg calls.Arg) bool {
		return arg.Value == nil || jsonmodel.IsNamed(arg.Value.Type(), "context", "Context")
	})
	return storeAt(a.graph.TypeNode(jsonmodel.Deref(call.Args[0].Value.Type()))), len(args) > others && !isStream(call.Args[0].Value.Type())
}

// ofCallees unites what the user's code behind a call says, and reports whether that is more than "anyone".
func (a *Analysis) ofCallees(call *calls.Call, ask func(*calls.Call) Peer) (Peer, bool) {
	var all Peer
	for _, callee := range a.graph.Callees(call) {
		if !callee.Seen() {
			return anyone, false
		}
		all = all.With(ask(callee))
	}
	viaReceiver := call.First == 1 && all.Inputs&1 != 0 && !isStream(call.Args[0].Value.Type())
	return all, (call.Seen() || !all.isZero()) && !all.Parties.Has(known.Anyone) && !viaReceiver
}
