package flow

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
)

// A linked is a fault that linking has found. It has a zero if its harm is a send, and else a decoded.
type linked struct {
	harm

	zero    *trace.Zero
	decoded *trace.Decoded
	// cause tells the fault from others, and source is the ID of where its nil starts.
	cause, source string
	// sink is the package of the harm, and home the one where the finding belongs.
	sink, home string
	// decodedAt and joined are valid only if the driver has the source that they lie in.
	decodedAt, joined token.Pos
	hops              int
	// passed, unless zero, says that this is no fault, but a harm whose nils were not all listed.
	passed budget.Budget
}

// An Elsewhere names the ends of a linked fault that lie outside the package. Either may be empty.
type Elsewhere struct {
	// Source is a place, as "package/file.go:12", and Harm a function.
	Source, Harm string
}

func linkerOf(all []*ends) *link.Linker {
	summaries := make([]*link.Summary, len(all))
	for i, e := range all {
		summaries[i] = &e.Summary
	}
	return link.New(summaries)
}

// linkAll returns the faults that none of the packages has reported, and the IDs of all nils that reach a send.
func linkAll(all []*ends) (faults []linked, sent map[string]bool) {
	return faultsIn(all, linkerOf(all))
}

func faultsIn(all []*ends, linker *link.Linker) (faults []linked, sent map[string]bool) {
	reported, generated, decodedAt := map[string]bool{}, map[string]bool{}, map[string]token.Pos{}
	for _, e := range all {
		for _, cause := range e.Reported {
			reported[cause] = true
		}
		for _, file := range e.Generated {
			generated[file] = true
		}
		for id, pos := range e.decodedAt {
			decodedAt[id] = cmp.Or(decodedAt[id], pos)
		}
	}
	sent, uses := map[string]bool{}, map[string]int{}
	for _, fault := range linker.Faults() {
		from := all[fault.Summary]
		if fault.Passed.Size > 0 {
			faults = append(faults, linked{harm: from.Harms[fault.Sink], sink: from.Path, home: from.Path, passed: fault.Passed})
			continue
		}
		found, ok := faultOf(fault, from.Harms[fault.Sink])
		if !ok {
			continue
		}
		if found.sink, found.home = from.Path, from.Path; found.zero != nil {
			if sent[found.source] = sent[found.source] || found.Send.vouchesFor(found.zero); found.Send.Route != encoded {
				continue
			}
			if !generated[trace.FileOf(found.source)] {
				found.home = trace.PackageOf(found.source)
			}
		}
		found.decodedAt = decodedAt[found.source]
		// One use stands for all of a cause. The best is the nearest, which panics first, and then one that does the harm itself.
		switch i, met := uses[found.cause]; {
		case reported[found.cause]:
		case !met:
			if faults = append(faults, found); found.Use != nil {
				uses[found.cause] = len(faults) - 1
			}
		case found.hops < faults[i].hops, found.hops == faults[i].hops && faults[i].Use.Callee != "" && found.Use.Callee == "":
			faults[i] = found
		}
	}
	return faults, sent
}

func faultOf(fault link.Fault, h harm) (linked, bool) {
	found := linked{harm: h, zero: fault.Zero, joined: fault.Joined, hops: fault.Hops}
	if h.Use != nil {
		found.decoded, found.source, found.cause = fault.Decoded, fault.Decoded.ID, causeOf(fault.Decoded)
		return found, h.Use.Harm.strikes(fault.Decoded.Kind)
	}
	if fault.Reader != 0 {
		sent := *h.Send
		sent.To, found.Send = peer.Of(fault.Reader), &sent
	}
	if fault.Decoded != nil {
		found.zero = fault.Decoded.AsList()
	}
	if found.zero == nil || found.zero.ID == "" || !isList(found.zero.Kind) {
		return found, false
	}
	found.source, found.cause = found.zero.ID, found.zero.ID
	return found, true
}

// adopt turns linked faults into this package's findings. Positions in other
// packages mean something only if the driver has them all in one file set.
func (s *search) adopt(faults []linked) {
	own := s.pass.Pkg.Path()
	for _, fault := range faults {
		if fault.passed.Size > 0 {
			s.tracer.Log.Add(budget.Cut{Pos: s.joinedAt(fault), Name: "func " + fault.In, Budget: fault.passed})
			continue
		}
		var elsewhere Elsewhere
		if fault.sink != own {
			elsewhere.Harm = fault.In
		}
		if fault.source != "" && trace.PackageOf(fault.source) != own {
			elsewhere.Source = trace.PlaceOf(fault.source)
		}
		if fault.Use != nil {
			s.adoptDeref(fault, elsewhere)
			continue
		}
		sent := *fault.Send
		sent.elsewhere, sent.List.field = elsewhere, s.fieldNamed(fault.Declared, sent.List.Field)
		if !sent.at.IsValid() && elsewhere.Source != "" {
			sent.at = s.joinedAt(fault)
		}
		zero := s.tracer.Reclaim(*fault.zero)
		zero.Reported = false
		s.nils.add(zero, sent)
	}
}

func (s *search) adoptDeref(fault linked, elsewhere Elsewhere) {
	used := *fault.Use
	if fault.sink != s.pass.Pkg.Path() {
		used.at, used.Callee = cmp.Or(fault.decodedAt, s.joinedAt(fault)), fault.In
		if elsewhere.Source == "" {
			fault.decodedAt = token.NoPos
		}
	}
	s.derefs = append(s.derefs, usedNil{fault.decoded, used, &fault, elsewhere})
}

// joinedAt returns the code that brings the ends of a fault together or, if they are joined by being imported, the package clause.
func (s *search) joinedAt(fault linked) token.Pos {
	if s.File(fault.joined) != nil && !s.isGenerated(fault.joined) {
		return fault.joined
	}
	for _, file := range s.pass.Files {
		if !s.isGenerated(file.FileStart) {
			return file.Name.Pos()
		}
	}
	return token.NoPos
}

// fieldNamed finds a field, given as "Type.Field", in this package or one that it imports.
func (s *search) fieldNamed(path, name string) *types.Var {
	owner, field, _ := strings.Cut(name, ".")
	packages := append([]*types.Package{s.pass.Pkg}, s.pass.Pkg.Imports()...)
	i := slices.IndexFunc(packages, func(pkg *types.Package) bool { return pkg.Path() == path })
	if i < 0 || packages[i].Scope().Lookup(owner) == nil {
		return nil
	}
	return fieldAt(packages[i].Scope().Lookup(owner).Type(), access.Field(field))
}
