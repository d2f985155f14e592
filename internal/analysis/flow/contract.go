package flow

import (
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A contract is what a function does with its inputs that only a caller can judge.
type contract struct {
	Handoffs []handoff
	Sends    []send
	Uses     []use
	// Defaults says that the function applies default tags.
	Defaults bool
	// TestsFields says that it tests the fields of a struct for nil, by reflection.
	TestsFields bool
}

// hasRoom reports whether a list of the function's contract, of length n, may grow.
func (f *frame) hasRoom(n int) bool {
	if n >= budget.Preconditions.Size {
		f.tracer.Log.Func(f.fn, budget.Preconditions)
	}
	return n < budget.Preconditions.Size
}

// A funcFact carries a function's contract and summary to other packages.
type funcFact struct {
	Contract contract
	Effects  effects.Summary
	Summary  trace.Summary
	Peers    peer.Summary
	// Relays are the slots whose values the function hands on to a port.
	Relays []int
}

func (*funcFact) AFact() {}

func (*funcFact) String() string { return "func" }

// A search goes through a package's functions, callees first.
type search struct {
	*Info

	contracts map[*ssa.Function]*contract
	imported  map[*types.Func]*funcFact
	shapes    shapes
	nils      nilIndex
	derefs    []usedNil

	ends   *ends
	below  map[string][]byte
	relays map[*ssa.Function][]int
	// shared has the variables that a closure's ends speak of.
	shared map[*ssa.Alloc]bool
	tended map[link.Tended]bool
	// partWriters is made by writersOfPart.
	partWriters map[wiring.Node]peer.Peer
}

// A frame is the search within one function.
type frame struct {
	*search

	fn       *ssa.Function
	contract *contract
	// recovers says that a deferred call has been met that turns a panic into an outcome.
	recovers bool
	// checked holds the uses already traced, by place.
	checked   map[checkedUse][]ssa.Instruction
	set       []fieldSet
	defaulted []defaulted
}

// search links the package in the module, if the driver has one, and else with what it imports.
func (in *Info) search(codecs *known.Codecs, module *Module) {
	s := &search{
		Info: in, contracts: map[*ssa.Function]*contract{}, imported: map[*types.Func]*funcFact{},
		ends:  &ends{Path: in.pass.Pkg.Path(), decodedAt: map[string]token.Pos{}, files: len(in.pass.Files)},
		below: in.endsBelow(), relays: map[*ssa.Function][]int{}, shared: map[*ssa.Alloc]bool{}, tended: map[link.Tended]bool{},
	}
	s.shapes = shapes{info: in, marshalers: map[types.Type]*calls.Call{}}
	graph := calls.New(calls.Config{
		Pkg: in.prog.Package(in.pass.Pkg), Funcs: in.funcs, Codecs: codecs,
		IsSummarised: func(fn *types.Func) bool { return s.importFact(fn) != nil },
		Imports:      func(pkg *types.Package) bool { return s.below[pkg.Path()] != nil || module != nil && module.has(pkg) },
	})
	analysis := effects.New(graph, func(fn *types.Func) *effects.Summary { return &s.importFact(fn).Effects })
	peers := peer.New(graph, func(fn *types.Func) *peer.Summary { return &s.importFact(fn).Peers })
	found, isLinked := module.outcomeOf(in.pass.Pkg)
	peers.Replies = found.replies
	in.tracer = trace.New(analysis, peers, in.dialect, func(fn *types.Func) *trace.Summary { return &s.importFact(fn).Summary })
	for _, fn := range in.funcs {
		s.contractOf(fn)
	}
	s.contractOf(in.prog.Package(in.pass.Pkg).Func("init"))
	in.sortSites()
	in.indexUses()
	s.findRepairs()
	in.findNilTests()
	in.tracer.Settle = s.settle
	in.nilCollections = s.nilCollections()
	if isLinked {
		s.findAgain(found.faults)
		s.accept(found)
	} else {
		s.summarise()
		s.link(module)
	}
	in.nilDerefs, _ = s.nilDerefs()
}

func (s *search) summarise() {
	s.closeEnds()
	s.noteReadBack()
	if s.pass.Pkg.Name() != "main" {
		s.exportFuncFacts()
	}
}

// findAgain places the linked nils that start in this package. That takes summarising, though as a rule only of their own functions.
func (s *search) findAgain(faults []linked) {
	for _, fault := range faults {
		if fault.zero == nil || trace.PackageOf(fault.source) != s.pass.Pkg.Path() || s.tracer.CanReclaim(fault.source) {
			continue
		}
		for _, fn := range s.funcs {
			if s.tracer.StartsIn(fault.source, fn) {
				s.tracer.Summarise(fn, s.nils.reported)
			}
		}
		if !s.tracer.CanReclaim(fault.source) {
			s.summarise()
			return
		}
	}
}

func (s *search) link(module *Module) {
	if s.noteReported(); module != nil {
		s.noteDoubts()
		s.noteEchoes()
		s.accept(module.add(s.ends))
		return
	}
	s.accept(outcome{faults: s.linkBelow()})
	s.noteReported()
	s.exportEnds()
}

func (s *search) accept(found outcome) {
	if len(found.faults)+len(found.refuted) > 0 {
		s.adopt(found.faults)
		s.nils.order = slices.DeleteFunc(s.nils.order, func(id string) bool { return found.refuted[id] })
		s.Info.nilCollections = s.nilCollections()
	}
}

func (s *search) noteReported() {
	_, causes := s.nilDerefs()
	s.ends.Reported = slices.Concat(slices.Sorted(maps.Keys(s.nils.reported)), slices.Sorted(maps.Keys(causes)))
}

func (s *search) contractOf(fn *ssa.Function) *contract {
	if c, ok := s.contracts[fn]; ok {
		// In a cycle of calls this is what is known so far.
		return c
	}
	f := &frame{search: s, fn: fn, contract: &contract{}}
	s.contracts[fn] = f.contract
	for _, block := range fn.DomPreorder() {
		for _, instr := range block.Instrs {
			f.visit(instr)
		}
	}
	f.checkDelivered()
	for i := range f.contract.Handoffs {
		f.contract.Handoffs[i].Defaulted = f.contract.Handoffs[i].Defaulted || f.contract.Defaults
		f.contract.Handoffs[i].FieldsTested = f.contract.Handoffs[i].FieldsTested || f.contract.TestsFields
	}
	return f.contract
}

func (f *frame) visit(instr ssa.Instruction) {
	f.checkUse(instr)
	f.checkEscape(instr)
	f.checkPossiblyEncoded(instr)
	switch instr := instr.(type) {
	case ssa.CallInstruction:
		call := f.tracer.Call(instr)
		f.recovers = f.recovers || f.tracer.Recovers(call)
		for _, h := range append(f.handoffsOfCodecs(call), f.possibleHandoffs(call)...) {
			f.followHandoff(call, h)
		}
		f.checkFramework(call)
		f.checkValuers(call)
		for _, callee := range f.tracer.Callees(call) {
			f.honour(instr, callee)
			f.checkCallbacks(callee)
		}
		f.noteDefaults(call)
		f.contract.TestsFields = f.contract.TestsFields || f.testsField(call)
	case *ssa.MakeClosure:
		if call := f.tracer.Handed(instr); call != nil && call.Local != nil {
			f.contract.Defaults = f.contract.Defaults || f.contractOf(call.Local).Defaults
			f.inheritHandoffs(instr, call)
			if taker := f.tracer.RunsAtOnce(instr); taker != nil {
				call.Compares = taker.Func != nil && known.Sorts(taker.Func)
				f.honour(instr, call)
			}
		}
	}
}

// honour checks a callee's contract against the arguments of a call.
func (f *frame) honour(at ssa.Instruction, call *calls.Call) {
	c := f.contractOfCallee(call)
	f.contract.Defaults = f.contract.Defaults || c.Defaults
	if call.Instr != nil {
		for _, h := range c.Handoffs {
			f.followHandoff(call, h)
		}
	}
	for _, sent := range c.Sends {
		if q, ok := queryFor(at, call, sent.Precondition); ok {
			sent.To = f.tracer.Peers.Bind(call, sent.To, known.Encode)
			f.traceSend(q, sent.leaving(call, q))
		}
	}
	for _, used := range c.Uses {
		if q, ok := queryFor(at, call, used.Precondition); ok {
			f.noteHarmful(q)
			f.traceUse(q, used.within(call))
		}
	}
}

func (s *search) contractOfCallee(call *calls.Call) contract {
	switch {
	case call.Local != nil:
		return *s.contractOf(call.Local)
	case call.Imported:
		return s.importFact(call.Func).Contract
	}
	return contract{}
}

// A Precondition is the part of an input that a contract speaks of, and when it
// does. It is exported because gob skips an embedded type that is not.
type Precondition struct {
	Slot       int
	Path       access.Path
	Needs      []trace.Need
	Sanitizers trace.Sanitizers
}

func preconditionOf(origin trace.Origin) Precondition {
	return Precondition{origin.Slot, origin.Path, origin.Needs, origin.Sanitizers}
}

// isState reports whether a part of an input lies in a long-lived struct that the input points to. That is
// left to linking: as a precondition it would go into the contract of every function that hands the input on.
func (f *frame) isState(origin trace.Origin) bool {
	return origin.Slot < len(f.fn.Params) && f.tracer.LeadsToLongLived(f.fn.Params[origin.Slot].Type(), origin.Path)
}

func (c Precondition) samePlace(other Precondition) bool {
	return c.Slot == other.Slot && c.Path == other.Path
}

func queryFor(at ssa.Instruction, call *calls.Call, c Precondition) (trace.Query, bool) {
	if c.Slot >= len(call.Args) || call.Args[c.Slot].Value == nil {
		return trace.Query{}, false
	}
	arg := call.Args[c.Slot]
	return trace.Query{
		At: at, Value: arg.Value, Path: arg.Path + c.Path,
		Args: call.Args, Needs: c.Needs, Sanitizers: c.Sanitizers,
	}, true
}

func (s *search) importFact(fn *types.Func) *funcFact {
	fact, ok := s.imported[fn]
	if !ok {
		if fact = new(funcFact); fn.Pkg() == nil || fn.Pkg() == s.pass.Pkg || !s.pass.ImportObjectFact(fn, fact) {
			fact = nil
		}
		s.imported[fn] = fact
	}
	return fact
}

func (s *search) exportFuncFacts() {
	facts := map[*ssa.Function]*funcFact{}
	for _, fn := range s.funcs {
		if obj, ok := fn.Object().(*types.Func); ok && obj.Exported() {
			facts[fn] = &funcFact{
				Contract: s.contracts[fn].portable(), Effects: s.tracer.Analysis.Summarise(fn), Peers: s.tracer.Peers.Summarise(fn), Relays: s.relays[fn],
			}
			if s.isWanted(fn) {
				facts[fn].Summary = s.tracer.Summarise(fn, s.nils.reported)
			}
			s.pass.ExportObjectFact(obj, facts[fn])
		}
	}
	// An interface that the package implements just once stands for that implementation.
	scope := s.pass.Pkg.Scope()
	for _, name := range scope.Names() {
		declared, ok := scope.Lookup(name).(*types.TypeName)
		if !ok || !declared.Exported() || declared.IsAlias() || s.File(declared.Pos()) == nil {
			continue
		}
		iface, ok := declared.Type().Underlying().(*types.Interface)
		implementations := s.tracer.Implementations(declared.Type())
		if !ok || len(implementations) != 1 {
			continue
		}
		for method := range iface.ExplicitMethods() {
			call := s.tracer.MethodCall(&calls.Call{}, calls.Arg{}, implementations[0], method.Name())
			if call != nil && facts[call.Local] != nil && call.Args[0].Path == "" && method.Pkg() == s.pass.Pkg {
				s.pass.ExportObjectFact(method, new(*facts[call.Local]))
			}
		}
	}
}

// portable strips a contract of what has meaning only in this package.
func (c contract) portable() contract {
	c.Sends, c.Uses = slices.Clone(c.Sends), slices.Clone(c.Uses)
	for i := range c.Sends {
		c.Sends[i].at, c.Sends[i].via, c.Sends[i].List.field, c.Sends[i].returnedBy = token.NoPos, nil, nil, nil
	}
	for i := range c.Uses {
		c.Uses[i].at, c.Uses[i].via, c.Uses[i].handedBy = token.NoPos, nil, nil
	}
	return c
}
