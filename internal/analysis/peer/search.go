package peer

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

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
