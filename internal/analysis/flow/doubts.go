package flow

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
)

// The doubts of a package are its findings that rest on not knowing the callers, and what it can say of those of others.
type doubts struct {
	returned []returnedNil
	// sent has the IDs of the nils from other packages that this one sends or loses sight of.
	sent []string
	// mended has the fields that it assigns under a test of them.
	mended []fieldID
	isMain bool
	// inlets are where text of an unknown writer comes in, if the package has a finding that may rest on one.
	inlets  []peer.Inlet
	outlets []peer.Outlet
}

// A returnedNil is reported only because an exported function returns it in tagged fields.
type returnedNil struct {
	id     string
	by     []wiring.Node
	fields []fieldID
	// leftOut says that a literal leaves the fields out, and that callers can follow the value by its type.
	leftOut bool
}

// A fieldID is the same for a field in every package's view of it.
type fieldID struct{ pkg, name, typ string }

func idOf(field *types.Var) fieldID {
	return fieldID{field.Pkg().Path(), field.Name(), types.TypeString(field.Type(), nil)}
}

func (s *search) noteDoubts() {
	d := &s.ends.doubts
	d.isMain, d.sent = s.pass.Pkg.Name() == "main", s.nils.passedOn
	if len(s.derefs) > 0 {
		d.inlets = slices.Clip(s.tracer.Peers.Inlets())
	}
	d.outlets = s.tracer.Peers.Outlets()
	for field, when := range s.assignedWhen {
		if when == trace.FoundEmpty && field.Pkg() != nil {
			d.mended = append(d.mended, idOf(field))
		}
	}
	for _, id := range s.nils.order {
		if doubt, ok := s.doubtAbout(id); ok && s.nils.reported[id] {
			d.returned = append(d.returned, doubt)
		} else if s.nils.causes[id][0].zero.Where().Value == nil {
			d.sent = append(d.sent, id)
		}
	}
}

func (s *search) doubtAbout(id string) (returnedNil, bool) {
	doubt := returnedNil{id: id, leftOut: true}
	for _, n := range s.nils.causes[id] {
		if n.sent.returnedBy == nil || n.sent.List.field == nil {
			return doubt, false
		}
		doubt.leftOut = doubt.leftOut && n.zero.Fields != "" && !n.sent.boxed
		doubt.by, doubt.fields = append(doubt.by, s.tracer.FuncNode(n.sent.returnedBy)), append(doubt.fields, idOf(n.sent.List.field))
	}
	return doubt, true
}

// callersInSight returns a test that fails for the packages of a library, which other modules may call.
func callersInSight(all []*ends) func(*ends) bool {
	isProgram := slices.ContainsFunc(all, func(e *ends) bool { return e.doubts.isMain })
	return func(e *ends) bool { return isProgram || strings.Contains("/"+e.Path+"/", "/internal/") }
}

// replies returns, by package, the inlets through which the module hands nothing but servers' replies.
func replies(all []*ends, linker *link.Linker) map[string]map[peer.Inlet]bool {
	var outlets []peer.Outlet
	for _, e := range all {
		outlets = append(outlets, e.doubts.outlets...)
	}
	inSight := callersInSight(all)
	texts, byPackage := linker.Replies(outlets), map[string]map[peer.Inlet]bool{}
	for _, e := range all {
		for _, inlet := range e.doubts.inlets {
			if inlet.Slot != peer.NoSlot && !inSight(e) || !texts.ComeThrough(inlet) {
				continue
			}
			if byPackage[e.Path] == nil {
				byPackage[e.Path] = map[peer.Inlet]bool{}
			}
			byPackage[e.Path][inlet] = true
		}
	}
	return byPackage
}

// refuted returns, by package, the nils whose callers are all in sight and send none: they mend it, or it is what a literal leaves out.
func refuted(all []*ends, sent map[string]bool) map[string]map[string]bool {
	mended, isCalled := map[fieldID]bool{}, map[wiring.Node]bool{}
	for _, e := range all {
		for _, id := range e.doubts.sent {
			sent[id] = true
		}
		for _, field := range e.doubts.mended {
			mended[field] = true
		}
		for _, callee := range e.Called {
			isCalled[callee] = true
		}
		for _, value := range e.Wiring.Values {
			for _, target := range value.Targets {
				isCalled[target.Func] = true
			}
		}
	}
	byPackage := map[string]map[string]bool{}
	inSight := callersInSight(all)
	for _, e := range all {
		if !inSight(e) {
			continue
		}
		for _, doubt := range e.doubts.returned {
			if sent[doubt.id] || slices.ContainsFunc(doubt.by, func(fn wiring.Node) bool { return !isCalled[fn] }) ||
				!doubt.leftOut && slices.ContainsFunc(doubt.fields, func(field fieldID) bool { return !mended[field] }) {
				continue
			}
			if byPackage[e.Path] == nil {
				byPackage[e.Path] = map[string]bool{}
			}
			byPackage[e.Path][doubt.id] = true
		}
	}
	return byPackage
}
