// Package peer follows the text of a document away from its codec, to find who wrote it or will read it.
//
// It goes by data flow alone, in any order, through conversions, buffers, readers and the user's
// functions, until it comes to a type or a call that package known has a row for. Wherever it
// loses the text the answer includes known.Anyone, so that not knowing never excuses a null.
package peer

import (
	"math/bits"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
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
