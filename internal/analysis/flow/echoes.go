package flow

import (
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
)

// An echo is a finding about a nil that starts in a package below. A driver with the whole
// module has that package report the cause, and shows its finding in place of all the echoes.

// echoOf returns the ID of the cause, if a collection is an echo.
func (s *search) echoOf(first startedNil) string {
	if first.start.expr != nil || first.sent.Route != encoded || first.sent.elsewhere != (Elsewhere{}) ||
		trace.PackageOf(first.zero.ID) == s.pass.Pkg.Path() {
		return ""
	}
	return first.zero.ID
}

// noteEchoes hands the sends of other packages' nils to the module.
func (s *search) noteEchoes() {
	for _, id := range s.nils.order {
		for _, n := range s.nils.causes[id] {
			started := startedNil{sentNil: n}
			if s.echoOf(started) == "" {
				continue
			}
			h, zero := harm{Send: new(n.sent), In: s.pass.Pkg.Name() + "." + s.FuncName(n.sent.at)}, *n.zero
			if field := n.sent.List.field; field != nil {
				h.Declared = field.Pkg().Path()
			}
			h.Send.List.field, h.Send.returnedBy = nil, nil
			h.Send.echo, h.Send.unlikely = true, s.unlikelySent(started)
			s.ends.echoes = append(s.ends.echoes, linked{
				harm: h, zero: zero.Portable(), cause: id, source: id, sink: s.pass.Pkg.Path(), home: trace.PackageOf(id),
			})
		}
	}
}
