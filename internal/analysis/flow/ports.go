package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
)

// A porter describes the values that leave one function for a port.
type porter struct {
	*search

	fn *ssa.Function
}

// relaysOf describes a function's ports, and returns the slots whose values go on to one.
// Its callers must describe what they pass there.
func (s *search) relaysOf(fn *ssa.Function) []int {
	if slots, ok := s.relays[fn]; ok {
		return slots // in a cycle of calls, those known so far
	}
	s.relays[fn] = nil
	for _, literal := range fn.AnonFuncs {
		s.relaysOf(literal)
	}
	p := porter{s, fn}
	for instr := range ssaquery.Instructions(fn) {
		p.visit(instr)
		p.keep(instr)
		p.tend(instr)
	}
	if fn.Parent() == nil {
		p.describeShared()
	}
	return s.relays[fn]
}

func (p porter) visit(instr ssa.Instruction) {
	eachSent(instr, func(channel, v ssa.Value) {
		if holder := p.tracer.Holder(channel); holder != 0 {
			p.describe(link.Sent(holder), trace.Query{At: instr, Value: v})
			if !slices.Contains(p.ends.Senders, holder) {
				p.ends.Senders = append(p.ends.Senders, holder)
			}
		}
	})
	site, ok := instr.(ssa.CallInstruction)
	if !ok {
		return
	}
	switch call := p.tracer.Call(site); {
	case call.Seen():
		p.ends.Called = append(p.ends.Called, p.tracer.CalleeNode(call))
		p.relay(call)
	case p.tracer.IsOpen(call):
		for slot := call.First; slot < len(call.Args); slot++ {
			if arg := call.Args[slot].Value; !isListed(arg) {
				p.describe(p.tracer.Port(call, slot), trace.Query{At: instr, Value: arg})
			}
		}
	}
}

// isListed recognises the arguments of a printing function, such as a logger's.
func isListed(arg ssa.Value) bool {
	list, ok := arg.Type().(*types.Slice)
	return ok && types.IsInterface(list.Elem()) && (ssaquery.IsNil(arg) || len(ssaquery.Listed(arg)) > 0)
}

func eachSent(instr ssa.Instruction, visit func(channel, v ssa.Value)) {
	switch instr := instr.(type) {
	case *ssa.Send:
		visit(instr.Chan, instr.X)
	case *ssa.Select:
		for _, state := range instr.States {
			if state.Dir == types.SendOnly {
				visit(state.Chan, state.Send)
			}
		}
	}
}

// relay describes the arguments that a callee hands on.
func (p porter) relay(call *calls.Call) {
	var slots []int
	if call.Local != nil {
		slots = p.relaysOf(call.Local)
	} else {
		slots = p.importFact(call.Func).Relays
	}
	if len(slots) == 0 {
		return
	}
	id, feeds := p.tracer.InstrNode(call.Instr), len(p.ends.Feeds)
	for _, slot := range slots {
		if q, ok := queryFor(call.Instr, call, Precondition{Slot: slot}); ok && !isListed(q.Value) {
			p.describe(id.Input(slot), q)
		}
	}
	if len(p.ends.Feeds) == feeds {
		return
	}
	p.ends.Relays = append(p.ends.Relays, link.Relay{Call: id, Func: p.tracer.CalleeNode(call)})
	for slot, arg := range call.Args {
		p.tracer.Wiring().Connect(p.tracer.Holder(arg.Value), id.Input(slot), call.Instr.Pos())
	}
}

func (p porter) describe(port wiring.Node, q trace.Query) {
	p.feed(port, "", p.tracer.Contents(q, false))
}

// feed puts contents into the part of a port at prefix.
func (p porter) feed(port wiring.Node, prefix access.Path, contents []trace.Content) {
	for _, content := range contents {
		for _, origin := range content.Origins {
			if origin.IsInput() && origin.Slot < len(p.fn.Params) && !slices.Contains(p.relays[p.fn], origin.Slot) {
				p.relays[p.fn] = append(p.relays[p.fn], origin.Slot)
			}
		}
		content.Path, content.Origins = prefix+content.Path, p.portable(p.fn, content.Origins)
		p.ends.Feeds = append(p.ends.Feeds, link.Feed{Content: content, Port: port})
	}
}

// describeCallable describes the results of a function that the package wires in, wherever it is declared.
func (s *search) describeCallable(call *calls.Call) {
	node := s.tracer.CalleeNode(call)
	if len(call.Codecs) > 0 {
		for _, h := range s.handoffsOfCodecs(call) {
			if !h.TypeArg {
				s.addEndHandoff(trace.End{Kind: trace.AtInput, Node: node, Index: h.Slot}, h)
			}
		}
		return
	}
	var summary trace.Summary
	if call.Local != nil {
		summary = s.tracer.Summarise(call.Local, s.nils.reported)
	} else {
		summary = s.importFact(call.Func).Summary
	}
	for _, answer := range summary.Answers {
		if !answer.Exit.Result || answer.Goal != trace.FindZero && answer.Goal != trace.FindDecoded {
			continue
		}
		content := trace.Content{Path: answer.Exit.Path, Goal: answer.Goal}
		if call.Local != nil {
			content.Origins = s.portable(call.Local, answer.Origins)
		} else {
			content.Origins = s.inputsAsEnds(call.Func, node, answer.Origins)
		}
		s.ends.Feeds = append(s.ends.Feeds, link.Feed{Content: content, Port: node.Result(answer.Exit.Index)})
	}
}

func (s *search) inputsAsEnds(fn *types.Func, node wiring.Node, origins []trace.Origin) []trace.Origin {
	inputs := slices.Collect(fn.Signature().Params().Variables())
	if recv := fn.Signature().Recv(); recv != nil {
		inputs = slices.Insert(inputs, 0, recv)
	}
	origins = slices.Clone(origins)
	for i, origin := range origins {
		if origin.IsInput() {
			origins[i] = trace.Origin{End: s.tracer.EndAtInput(node, inputs[origin.Slot].Type(), origin), Sanitizers: origin.Sanitizers, SawNil: origin.SawNil}
		}
	}
	return origins
}
