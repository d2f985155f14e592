package flow

import (
	"cmp"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// writersOfPart returns who wrote the documents in which the package decodes a type that decodes itself.
func (s *search) writersOfPart(part wiring.Node) peer.Peer {
	if s.partWriters == nil {
		s.findPartWriters()
	}
	// An UnmarshalJSON that decodes a part of its text hands on its own writers.
	var parties known.Party
	for parts, i := []wiring.Node{part}, 0; i < len(parts); i++ {
		parties |= s.partWriters[parts[i]].Parties
		for _, outer := range s.partWriters[parts[i]].Parts {
			if !slices.Contains(parts, outer) {
				parts = append(parts, outer)
			}
		}
	}
	if parties == known.Server {
		return peer.Of(known.Server)
	}
	return peer.Of(known.Anyone)
}

func (s *search) findPartWriters() {
	s.partWriters = map[wiring.Node]peer.Peer{}
	// Sites with the same parties share a walker, which enters each type once.
	walkers := map[known.Party]*jsonmodel.Walker{}
	for _, site := range s.decodes {
		if s.tracer.DecodesOwnText(s.tracer.Call(site.Call)) {
			continue // it converts a value, and brings in no writer
		}
		writers := peer.Peer{Parties: site.Peer.Parties, Parts: site.Peer.Parts}
		walker := new(jsonmodel.Walker)
		if len(writers.Parts) == 0 {
			walker = cmp.Or(walkers[writers.Parties], walker)
			walkers[writers.Parties] = walker
		}
		walker.Values(site.Type, func(at jsonmodel.Path) bool {
			if !jsonmodel.IsPointer(at.Type) && jsonmodel.CustomDecoding(at.Type) {
				node := s.tracer.TypeNode(at.Type)
				s.partWriters[node] = s.partWriters[node].With(writers)
			}
			return true
		})
	}
}
