package link

import (
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
)

// Replies tells the inlets through which the module hands nothing but servers' replies.
type Replies struct {
	solution *wiring.Solution
	// isReply has the ports that get any text, and says whether all of it is replies.
	isReply map[wiring.Node]bool
}

// Replies weighs the outlets of all the module's packages.
func (l *Linker) Replies(outlets []peer.Outlet) Replies {
	r := Replies{l.Solution, map[wiring.Node]bool{}}
	for _, outlet := range outlets {
		isReply, met := r.isReply[outlet.Port]
		r.isReply[outlet.Port] = outlet.IsReply && (isReply || !met)
	}
	return r
}

// ComeThrough reports whether some text comes through an inlet, and servers wrote all of it.
func (r Replies) ComeThrough(inlet peer.Inlet) bool {
	ports := []wiring.Node{inlet.Port()}
	for _, caller := range r.solution.Callers(inlet.Node) {
		ports = append(ports, caller.Call.Input(inlet.Slot-caller.Bound))
	}
	some := false
	for _, port := range ports {
		isReply, getsText := r.isReply[port]
		if getsText && !isReply {
			return false
		}
		some = some || getsText
	}
	return some
}
