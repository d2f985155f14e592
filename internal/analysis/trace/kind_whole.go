package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
)

// wholeKind finds where all that lies inside a value comes from, with one
// question whose path ends in Below. It notes the parts for which that answer does not hold.
type wholeKind struct{ plainKind }

// An apart is a part of a value that needs a question of its own.
type apart struct {
	path access.Path
	why  reason
}

type reason uint8

const (
	tested   reason = iota // the place is compared with nil
	changed                // it, or anything inside it, may be written
	answered               // the summary of a callee speaks of it
	made                   // it starts as a zero value here
	filled                 // a decoder or a callee may set any part of it
	judged                 // code that is not seen may refuse it
)

func (wholeKind) traits() traits { return traits{wary: true, links: true} }

func (wholeKind) visit(w *walk, cur *cursor) verdict {
	switch cur.root.(type) {
	case *ssa.Const:
		w.setApart(apart{why: made})
		return stop
	case *ssa.FieldAddr, *ssa.IndexAddr:
		// An address has no inside of its own in the value that it points into.
		if cur.path == access.Below {
			w.setApart(apart{access.Deref, changed})
			return stop
		}
	}
	return undecided
}

func (wholeKind) define(w *walk, v ssa.Value, _ *cursor) verdict {
	if _, ok := v.(*ssa.Alloc); ok {
		w.setApart(apart{why: made})
		return stop
	}
	return undecided
}

func (wholeKind) pass(w *walk, instr ssa.Instruction, cur *cursor) bool {
	if cur.root == nil {
		return true
	}
	whole := cur.ref
	whole.Direct.Path, _ = whole.Direct.Path.Last()
	whole.Source.Path, _ = whole.Source.Path.Last()
	w.Each(instr, func(place access.Ref, kind effects.Kind) {
		switch inside, ok := place.Under(whole); {
		case !ok:
		case kind == effects.Tested:
			w.setApart(apart{inside, tested})
		case inside != "":
			w.setApart(apart{inside, changed})
		}
	})
	return true
}

func (wholeKind) passArgument(w *walk, arg argument, cur *cursor) verdict {
	call := arg.call
	if _, decodes := call.Decodes(arg.slot); decodes || w.MayBeDecoder(call, arg.slot) {
		w.setApart(apart{why: filled})
		return stop
	}
	if !call.Seen() {
		if len(arg.outcome) > 0 && w.IsOpen(call) && arg.slot >= call.First {
			w.setApart(apart{why: judged})
		}
		return decodedKind{}.passArgument(w, arg, cur)
	}
	whole, _ := arg.path.Last()
	if slices.ContainsFunc(w.OfCallee(call), func(effect effects.Effect) bool {
		_, covers := whole.Cut(effect.Path)
		return covers && effect.Slot == arg.slot && effect.Kind != effects.Tested
	}) {
		w.setApart(apart{why: filled})
		return stop
	}
	return goOn
}

func (wholeKind) excludes(Predicate) bool { return false }

func (w *walk) setApart(parts ...apart) {
	for _, part := range parts {
		if !slices.Contains(w.apart, part) {
			w.apart = append(w.apart, part)
		}
	}
}

// whole answers for all that lies inside an exit, whose path ends in Below.
func (s *Summary) whole(exit Exit) []Origin {
	origins := slices.DeleteFunc(slices.Clone(s.lookUp(exit, FindDecoded)), func(o Origin) bool { return o.Decoded != nil })
	value, _ := exit.Path.Last()
	var parts []apart
	for _, answer := range s.Answers {
		if answer.Exit.Result != exit.Result || answer.Exit.Index != exit.Index {
			continue
		}
		if inside, ok := answer.Exit.Path.Cut(value); ok && inside != "" {
			parts = append(parts, apart{inside, answered})
		} else if known, step := answer.Exit.Path.Last(); step == access.Below && slices.ContainsFunc(answer.Origins, isDecoded) {
			if _, covers := value.Cut(known); covers {
				parts = append(parts, apart{why: filled})
			}
		}
	}
	if len(parts) > 0 {
		origins = append(origins, Origin{apart: parts})
	}
	return origins
}

func isDecoded(o Origin) bool { return o.Decoded != nil }
