package trace

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Provenance says who wrote the document that leaves a decoded nil. The zero value says nothing.
type Provenance struct {
	// From is in the terms of the function that was asked, and Writers is the same for all its callers together.
	From, Writers peer.Peer
	// Document is the type that is decoded, and Inside leads from a value of it to the nil.
	Document wiring.Node
	Inside   access.Path
	Own      OwnWriters
}

// OwnWriters says what the program itself writes to where a document is read from.
type OwnWriters uint8

// The answers.
const (
	NoOwnWriter OwnWriters = iota // none is in sight
	NeverLeaveNil
	MayLeaveNil
)

// DocumentOf names a type without the pointers that lead to it, and returns the path through those.
func (t *Tracer) DocumentOf(root types.Type) (document wiring.Node, through access.Path) {
	for jsonmodel.IsPointer(root) && through.Len() < access.MaxSteps {
		root, through = jsonmodel.Deref(root), through+access.Deref
	}
	return t.TypeNode(root), through
}

func (t *Tracer) noteDocument(decoded *Decoded, target types.Type, path access.Path) {
	var through access.Path
	decoded.Document, through = t.DocumentOf(target)
	decoded.Inside, _ = path.Cut(through)
}

// bindWriter restates, for the function in hand, who wrote what a call decodes.
func (w *walk) bindWriter(decoded *Decoded, call *calls.Call) {
	decoded.From = w.Peers.Bind(call, decoded.From, known.Decode)
	decoded.Writers = w.Peers.Close(w.fn, decoded.From, known.Decode)
}
