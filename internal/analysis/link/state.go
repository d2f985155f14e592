package link

import (
	"go/token"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
)

// A cell is a variable or a field, and a path into what it holds.
type cell struct {
	node wiring.Node
	path access.Path
}

// fromState finds the nils that other functions have left in the variables and fields on an end's path.
func (l *Linker) fromState(end *trace.End, goal trace.Goal, within context) answer {
	cells := l.cellsOn(end, within)
	if slices.ContainsFunc(cells, l.isTended) {
		return answer{}
	}
	var result answer
	for _, c := range cells {
		kept := l.atPort(c.node, &trace.End{Kind: trace.AtVariable, Fields: end.Fields}, c.path, goal, context{})
		kept.sources = slices.DeleteFunc(kept.sources, func(s source) bool { return s.zero != nil && isPlaceholder(s.zero, c.path) })
		result.add(answer{sources: kept.sources}, token.NoPos)
	}
	return result
}

// cellsOn lists the state that an end may be read from. A field stands for that of every struct of
// its type, so it counts only where no caller says which struct is meant, or the program makes just one.
func (l *Linker) cellsOn(end *trace.End, within context) []cell {
	var cells []cell
	if end.Kind == trace.AtVariable {
		cells = append(cells, cell{end.Node, end.Path})
	}
	for i, field := range end.Fields {
		if len(l.feeds[field.Node]) > 0 && (l.instances[field.Owner] == 1 || i == 0 && l.isUnbound(end, within)) {
			skipped, _ := end.Path.CutSteps(field.Rest)
			cells = append(cells, cell{field.Node, end.Path[len(skipped):]})
		}
	}
	return cells
}

// isUnbound reports whether an end is an input that no call in sight supplies.
func (l *Linker) isUnbound(end *trace.End, within context) bool {
	switch callers := l.Callers(end.Node); {
	case end.Kind != trace.AtInput:
		return false
	case within.entered.Call != 0:
		return end.Index < within.entered.Bound
	case len(callers) > 0:
		return slices.ContainsFunc(callers, func(caller wiring.Callee) bool { return end.Index < caller.Bound })
	}
	return l.called[end.Node] == 0
}

func (l *Linker) isTended(c cell) bool {
	return slices.ContainsFunc(l.tended[c.node], func(tended Tended) bool {
		rest, ok := c.path.Cut(tended.Path)
		return ok && (rest == "" || tended.Deep)
	})
}

// isPlaceholder recognises the nil that state starts as or is reset to, which other code is there to replace.
// What an entry of a collection leaves out is not one.
func isPlaceholder(zero *trace.Zero, path access.Path) bool {
	inCollection := false
	for path != "" && !inCollection {
		var step access.Path
		step, path = path.Next()
		inCollection = step == access.Elem || step.IsEntry()
	}
	return zero.Cause == trace.Written && (zero.Fields == "" && zero.When == "" || zero.Fields != "" && !inCollection)
}
