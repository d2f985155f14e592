package flow

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// The ends of a package are what linking needs of it.
type ends struct {
	link.Summary

	Path string
	// Harms has an entry for each sink.
	Harms []harm
	// Reported has the causes that the package reports.
	Reported []string
	// Generated has the names of the files that draw no finding.
	Generated []string

	// What follows is not kept in a fact.

	// decodedAt places the decoding calls, by ID.
	decodedAt map[string]token.Pos
	doubts    doubts
	echoes    []linked
	files     int
}

// A harm is what a sink does. It has either a Send or a Use.
type harm struct {
	Send *send
	Use  *use
	// In names the function, as "package.Type.Method".
	In string
	// Declared is the package of the field that is sent, if one is.
	Declared string
}

// addSink records harm that is done to a value of type t, which has an origin that only linking can judge.
func (s *search) addSink(fn *ssa.Function, origin trace.Origin, t types.Type, h harm) {
	sink := link.Sink{Goal: trace.FindDecoded, Type: s.tracer.LeafNode(t)}
	if h.In = s.displayName(fn); h.Send != nil {
		if h.Send.List.field != nil {
			h.Declared = h.Send.List.field.Pkg().Path()
		}
		sink.Goal, sink.If = trace.FindZero, h.Send.If
		h.Send.To = s.tracer.Peers.Close(fn, h.Send.To, known.Encode)
		sink.Reader = h.Send.To.Parties
		h.Send.Precondition, h.Send.List.field = Precondition{}, nil
	} else {
		if !h.Use.at.IsValid() {
			return
		}
		h.Use.Argument = s.spellArgument(*h.Use)
		h.Use.Precondition, h.Use.handedBy = Precondition{}, nil
	}
	if origin.IsInput() && origin.Slot < len(fn.Params) && (origin.Slot > 0 || fn.Signature.Recv() == nil) {
		sink.Template = s.tracer.Template(fn.Params[origin.Slot].Type(), origin.Path)
	}
	if from := s.portable(fn, []trace.Origin{origin}); len(from) > 0 {
		sink.From = from[0]
		s.ends.Sinks, s.ends.Harms = append(s.ends.Sinks, sink), append(s.ends.Harms, h)
	}
}

// addInputSinks exports the contract of a function that can be called by code which does not check it.
func (s *search) addInputSinks(fn *ssa.Function) {
	if !s.isCalledUnseen(fn) {
		return
	}
	add := func(c Precondition, h harm) {
		t := access.TypeAt(ssaquery.Input(fn, c.Slot).Type(), c.Path)
		if c.Path != "" || c.Slot > 0 || fn.Signature.Recv() == nil {
			s.addSink(fn, trace.Origin{Slot: c.Slot, Path: c.Path, Needs: c.Needs, Sanitizers: c.Sanitizers}, t, h)
		}
	}
	c := s.contracts[fn]
	for _, sent := range c.Sends {
		add(sent.Precondition, harm{Send: &sent})
	}
	for _, used := range c.Uses {
		add(used.Precondition, harm{Use: &used})
	}
	for _, h := range c.Handoffs {
		if !h.TypeArg && h.Path == "" && h.Slot < len(fn.Params) {
			if h.Direction == known.Decode {
				h.Sanitizers = h.Sanitizers.With(s.tracer.ChecksAfterDecode(&calls.Call{Local: fn}, trace.Exit{Index: h.Slot}))
			}
			s.addEndHandoff(trace.End{Kind: trace.AtInput, Node: s.tracer.FuncNode(fn), Index: h.Slot}, h)
		}
	}
}

func (s *search) addEndHandoff(end trace.End, h handoff) {
	if (end.Path == "" || end.Kind == trace.AtChannel) && !h.Sanitizers.Inspected && s.writesNull(h) {
		s.ends.Handoffs = append(s.ends.Handoffs, link.Handoff{
			From: end, Direction: h.Direction, If: h.If, Checks: h.Sanitizers, Party: h.Peer.OverHTTP(),
		})
	}
}

// portable restates origins in fn for linking, and notes the inputs and variables that must now be described.
func (s *search) portable(fn *ssa.Function, origins []trace.Origin) []trace.Origin {
	for _, origin := range origins {
		if origin.Decoded != nil && origin.Decoded.Pos().IsValid() && !s.ends.decodedAt[origin.Decoded.ID].IsValid() {
			s.ends.decodedAt[origin.Decoded.ID] = origin.Decoded.Pos()
		}
	}
	origins = s.tracer.Portable(origins, nil)
	for i := range origins {
		origin := &origins[i]
		if !origin.IsInput() {
			continue
		}
		input := ssaquery.Input(fn, origin.Slot)
		end := s.tracer.EndAtInput(s.tracer.FuncNode(fn), input.Type(), *origin)
		if variable, ok := ssaquery.Captured(input).(*ssa.Alloc); ok {
			end.Kind, end.Node, end.Index = trace.AtVariable, s.tracer.VariableNode(variable), 0
			end.Path, _ = end.Path.Cut(access.Deref)
			s.shared[variable] = true
		}
		*origin = trace.Origin{End: end, Sanitizers: origin.Sanitizers, SawNil: origin.SawNil}
	}
	return origins
}

func (s *search) displayName(fn *ssa.Function) string {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	name := fn.Name()
	if recv := fn.Signature.Recv(); recv != nil {
		if named, ok := types.Unalias(jsonmodel.Deref(recv.Type())).(*types.Named); ok {
			name = named.Obj().Name() + "." + name
		}
	}
	return s.pass.Pkg.Name() + "." + name
}

// closeEnds describes all that leaves the package's functions unseen.
func (s *search) closeEnds() {
	for _, fn := range s.funcs {
		s.addInputSinks(fn)
	}
	for _, callable := range s.tracer.Wiring().Funcs {
		s.describeCallable(callable)
	}
	for _, fn := range append(slices.Clip(s.funcs), s.tracer.Pkg.Func("init")) {
		s.relaysOf(fn)
	}
	s.countInstances()
	s.ends.Wiring = s.tracer.Wiring().Graph
	for _, file := range s.pass.Files {
		if s.isGenerated(file.FileStart) {
			s.ends.Generated = append(s.ends.Generated, s.tracer.FileID(file.Package))
		}
	}
}
