package trace

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A walk is the search for one answer in one function.
type walk struct {
	*Tracer

	fn   *ssa.Function
	goal Goal
	kind kind
	traits
	within string
	// start is the instruction asked about; nil if all returns are.
	start ssa.Instruction
	// beforeDecoder says that the question is what a decoder finds in its target, where an earlier one is no origin.
	beforeDecoder bool
	// scouts says that the walk heeds no condition: see isFutile.
	scouts bool
	// sanitizers hold for every path: "if v has a Validate method, call it" has a
	// path around the call that no value of the type in question takes.
	sanitizers Sanitizers

	// index, unless nil, has the mentions of each block: see skim.
	index [][]mention

	*scratch
	origins []Origin
	apart   []apart
}

// A cursor is the state of one path through the function.
type cursor struct {
	// The value sought is the part of root at path; ref is its place.
	root      ssa.Value
	path      access.Path
	ref       access.Ref
	interests interests
	// user is the instruction that takes root.
	user ssa.Instruction
	key  access.Path
	// when says why a collection is nil; a condition can set it only while explaining is on.
	when       string
	explaining bool
	// copied is where the value sought is copied into fresh memory, which makes a nil empty.
	copied token.Pos

	// conditions hold on this path, as of the point reached.
	conditions []*condition
	// found replaces root once the origin is known. The walk goes on to the
	// entry, since an earlier branch may still rule this path out.
	found *Origin

	// given has the conditions on siblings that held before a callee moved the value to another root.
	given []Sibling

	// entry is the key under which the code looks up the map entry on the path, if that is no
	// constant, and inEntry counts the steps that follow.
	entry   ssa.Value
	inEntry int

	// descents counts the trips round a loop that made the path longer, and looped is its length after the last.
	descents, looped int

	branched bool // the path has passed a branch
	sawNil   bool
	excused  bool // an error on this path is an expected one, such as "no rows"
}

// A point lies before an instruction.
type point struct {
	block *ssa.BasicBlock
	index int
	// from is the successor out of which the walk came into block.
	from *ssa.BasicBlock
}

type item struct {
	at  point
	cur cursor
}

func before(instr ssa.Instruction) point {
	return point{block: instr.Block(), index: ssaquery.Index(instr)}
}

func (t *Tracer) newWalk(fn *ssa.Function, goal Goal) *walk {
	return &walk{Tracer: t, fn: fn, goal: goal, kind: kinds[goal], traits: kinds[goal].traits(), scratch: t.borrow()}
}

func (w *walk) push(at point, cur cursor) { w.pending = append(w.pending, item{at, cur}) }

// explore follows the pending paths, as far as the budget allows.
func (w *walk) explore() {
	left := w.Spend(w.fn, 0)
	room, spent := min(budget.QuestionSteps.Size, left), 0
	w.index = w.indexFor(budget.FunctionSteps.Size - left)
	for w.current = (cursor{}); len(w.pending) > 0 && spent < room && !w.hasArrived(); {
		last := len(w.pending) - 1
		at := w.pending[last].at
		w.current, w.pending = w.pending[last].cur, w.pending[:last]
		spent += at.index + 1
		w.run(at)
		spent += w.visits.takeEffort()
	}
	if w.Spend(w.fn, spent) > 0 && spent >= room && len(w.pending) > 0 && !w.scouts {
		w.Log.Func(w.fn, budget.QuestionSteps)
	}
}

// finish follows all paths and returns what they found.
func (w *walk) finish() []Origin {
	defer w.release()
	if len(w.origins) == 0 && w.isFutile() {
		return nil
	}
	w.explore()
	if len(w.pending) > 0 && w.unsure {
		return []Origin{unguarded}
	}
	if len(w.pending) > 0 {
		return nil
	}
	for i := range w.origins {
		w.origins[i].Sanitizers = w.origins[i].Sanitizers.With(w.sanitizers)
	}
	origins := slices.DeleteFunc(w.origins, func(origin Origin) bool { return w.sanitized(origin, w.within) })
	if len(w.apart) > 0 {
		origins = append(origins, Origin{apart: w.apart})
	}
	return origins
}

// run follows the current path to the top of its block, and leaves its continuations pending.
func (w *walk) run(at point) {
	cur, next := &w.current, &w.crossing
	if w.index != nil && !w.skim(at, cur) || w.index == nil && !w.stepAll(at, cur) {
		return
	}
	if at.block.Index == 0 {
		w.reachEntry(*cur)
	}
	// Pushed last, the path into a loop is tried before the path around it: it needs less.
	for edge, pred := range slices.Backward(at.block.Preds) {
		if *next = *cur; w.cross(at, edge, next) && !w.isClosed(pred, next) && w.visits.enter(pred, at.block, next) {
			w.push(point{block: pred, index: len(pred.Instrs), from: at.block}, *next)
		}
	}
}

// stepAll passes the instructions of a block above a point, and reports whether the path goes on.
func (w *walk) stepAll(at point, cur *cursor) bool {
	for at.index > 0 {
		at.index--
		instr := at.block.Instrs[at.index]
		if _, isPhi := instr.(*ssa.Phi); isPhi {
			break
		}
		if !w.step(instr, at, cur) {
			return false
		}
	}
	return true
}

// step passes one instruction backwards, and reports whether the path goes on.
func (w *walk) step(instr ssa.Instruction, at point, cur *cursor) bool {
	if !w.kind.pass(w, instr, cur) {
		return false
	}
	goesOn := true
	switch instr := instr.(type) {
	case *ssa.Store:
		return w.passStore(instr, at, cur)
	case *ssa.MapUpdate:
		return w.passMapUpdate(instr, at, cur)
	case *ssa.Send:
		return !w.escapes(instr.X, cur)
	case *ssa.RunDefers:
		return cur.root == nil || !cur.path.Indirect() || w.ignoresAliases || !w.DeferredChange(w.fn, cur.ref)
	case *ssa.Go:
		return w.passCall(w.Call(instr), at, cur)
	case *ssa.Call:
		if place, value, stores := w.Written(instr); stores {
			return w.passWrite(write{instr, place, value}, at, cur)
		}
		if _, _, loads := access.Loaded(instr.Common()); !loads {
			return w.passCall(w.Call(instr), at, cur)
		}
	case *ssa.MakeClosure:
		goesOn = w.passClosure(instr, at, cur)
	}
	v, isValue := instr.(ssa.Value)
	if !goesOn || !isValue {
		return goesOn
	}
	if v == cur.root {
		goesOn = w.define(v, cur)
	}
	cur.forget(v)
	return goesOn
}

// cross goes from the top of a block to the bottom of one of its predecessors.
func (w *walk) cross(at point, edge int, cur *cursor) bool {
	block, pred := at.block, at.block.Preds[edge]
	isTrip := block.Dominates(pred)
	if isTrip && !cur.goesRound() {
		return false
	}
	if w.scouts {
		cur.copied, cur.entry = token.NoPos, nil
		return w.crossPhis(block, edge, cur)
	}
	if !isTrip && !w.assumeFirstTrip(cur, at, edge) {
		return false
	}
	if !w.crossPhis(block, edge, cur) {
		return false
	}
	branch, ok := pred.Instrs[len(pred.Instrs)-1].(*ssa.If)
	if !ok || pred.Succs[0] == pred.Succs[1] {
		return true
	}
	// The branch that leads straight to a "return nil" is its reason.
	cur.explaining = cur.found != nil && cur.found.Zero != nil && !cur.branched && len(block.Succs) == 0 && cur.found.Zero.where.returnsNil()
	possible := w.assume(cur, branch.Cond, "", isTrue(pred.Succs[0] == block))
	cur.branched, cur.explaining = true, false
	return possible
}

func (w *walk) crossPhis(block *ssa.BasicBlock, edge int, cur *cursor) bool {
	if _, ok := block.Instrs[0].(*ssa.Phi); !ok {
		return true
	}
	phiOf := func(v ssa.Value) *ssa.Phi {
		if phi, ok := v.(*ssa.Phi); ok && phi.Block() == block {
			return phi
		}
		return nil
	}
	moved := cur.take(func(c *condition) bool { return phiOf(c.ref.Direct.Root) != nil })
	if phi := phiOf(cur.root); phi != nil {
		if !w.move(cur, phi.Edges[edge], cur.path, phi) {
			return false
		}
	} else if w.aliasedByPhi(block, edge, cur) {
		return false
	}
	for _, c := range moved {
		if !w.assume(cur, phiOf(c.ref.Direct.Root).Edges[edge], c.ref.Direct.Path, c.Predicate) {
			return false
		}
	}
	return true
}

// aliasedByPhi reports whether the place gets a second name, under which
// later code may have changed it.
func (w *walk) aliasedByPhi(block *ssa.BasicBlock, edge int, cur *cursor) bool {
	for _, instr := range block.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		if w.escapes(phi.Edges[edge], cur) {
			return true
		}
	}
	return false
}

// move makes the part of v at path the value sought, and reports whether the path goes on.
func (w *walk) move(cur *cursor, v ssa.Value, path access.Path, user ssa.Instruction) bool {
	if path.Len() > access.MaxSteps || path.Repeats() > maxRepeats || isDeepInTree(v.Type(), path) {
		return false
	}
	cur.root, cur.path, cur.user = v, path, user
	if verdict := w.kind.visit(w, cur); verdict != undecided {
		return verdict == goOn
	}
	switch v.(type) {
	case *ssa.Const, *ssa.Function, *ssa.Builtin:
		return false
	}
	cur.ref = w.Ref(v, path)
	cur.interests = interestsIn(v, cur.ref, forValue)
	return !slices.ContainsFunc(cur.conditions, func(c *condition) bool {
		w.noteCheck(c, cur)
		return w.rulesOut(c, cur)
	})
}

func (w *walk) reachEntry(cur cursor) {
	origin := Origin{Path: cur.path, Key: cur.key, When: cur.when, SawNil: cur.sawNil, copied: cur.copied}
	if cur.found != nil {
		origin = *cur.found
	} else if slot, isInput := ssaquery.Slot(cur.root); isInput {
		origin.Slot = slot
	} else {
		if global, ok := cur.root.(*ssa.Global); ok {
			w.kind.fromGlobal(w, global, cur)
			w.leaveByGlobal(global, &cur)
		}
		return
	}
	origin.Needs = needsOf(cur.conditions)
	if origin.Zero != nil {
		zero := *origin.Zero
		zero.When = cmp.Or(cur.when, zero.When)
		origin.Zero = &zero
		if i := slices.IndexFunc(origin.Needs, isNilInput); i >= 0 {
			// "If in is nil, return nil" hands on the caller's nil and makes none of its own.
			slot := origin.Needs[i].Slot
			if kind := jsonmodel.KindOf(ssaquery.Input(w.fn, slot).Type()); kind == jsonmodel.Slice || kind == jsonmodel.Map {
				w.emit(Origin{Slot: slot})
			}
			return
		}
	}
	w.emit(origin)
}

func isNilInput(need Need) bool { return need.Path == "" && need.Test == IsNil && need.Holds }

// emit records an origin. Of two paths to one origin it keeps the less demanding.
func (w *walk) emit(origin Origin) {
	id := origin.identity()
	for i := range w.origins {
		if known := &w.origins[i]; known.identity() == id {
			if len(origin.Needs) < len(known.Needs) {
				known.Needs = origin.Needs
			}
			if origin.Decoded != nil {
				given := shared(known.Decoded.Given, origin.Decoded.Given)
				from, writers := known.Decoded.From.With(origin.Decoded.From), known.Decoded.Writers.With(origin.Decoded.Writers)
				if len(origin.Decoded.With) < len(known.Decoded.With) {
					known.Decoded = origin.Decoded
				}
				known.Decoded = new(*known.Decoded)
				known.Decoded.Given, known.Decoded.From, known.Decoded.Writers = given, from, writers
			}
			if origin.End != nil {
				known.End = new(*known.End)
				known.End.Given = shared(known.End.Given, origin.End.Given)
			}
			return
		}
	}
	if len(w.origins) < budget.Origins.Size {
		w.origins = append(w.origins, origin)
	} else {
		w.Log.Func(w.fn, budget.Origins)
	}
}

// maxRepeats bounds the recursion of a path, as in Children[i].Children[j]. What lies deeper shows at these levels too.
const maxRepeats = 2

// maxBehindInterface bounds the pointers that a path follows behind an interface with methods.
// In a syntax tree each leads to any kind of node, so that the paths multiply with every level.
const maxBehindInterface = 2

func isDeepInTree(t types.Type, path access.Path) bool {
	for t != nil && path.Pointers() > maxBehindInterface {
		if holder, ok := t.Underlying().(*types.Interface); ok {
			return holder.NumMethods() > 0
		}
		var step access.Path
		step, path = path.Next()
		t = access.TypeAfter(t, step)
	}
	return false
}
