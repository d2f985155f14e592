package trace

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// Most instructions have nothing to do with the value sought or with the path's conditions. In a function
// that is asked about often, each instruction is therefore indexed by what it mentions, and a walk
// skims: it steps through only those that share a topic with its cursor. Topics are hashed, so a
// collision costs one needless step and never changes an answer.

// skimmedSteps is the work in one function from which its index saves more than it costs.
const skimmedSteps = 1500

// A topic is the hash of something that an instruction mentions.
type topic uint16

const topicBits = 12

// The topics that belong to no value.
const (
	everyPath topic = iota
	// seenCall is a call whose effects may lie deeper than its arguments show.
	seenCall
)

// An aspect is a way of mentioning a root, other than by one of its fields.
type aspect uint64

const (
	definition aspect = iota + 1
	anyPart
	allParts
)

// An audience tells the topics of the value sought from those of conditions, which only a write concerns.
type audience uint64

const (
	forValue      audience = 0
	forConditions audience = 0x5bd1e995
)

func topicOf(root ssa.Value, to audience, of aspect) topic {
	const golden = 0x9e3779b97f4a7c15
	return topic((uint64(reflect.ValueOf(root).Pointer())*golden + uint64(to) + uint64(of)*0x85ebca6b) * golden >> (64 - topicBits))
}

// firstField hashes the first step of a path that is to a field. Places that overlap agree on it, if both have one.
func firstField(path access.Path) (_ aspect, ok bool) {
	for path != "" {
		var step access.Path
		step, path = path.Next()
		if name, isField := step.FieldName(); isField {
			hash := allParts
			for i := range len(name) {
				hash = hash*31 + aspect(name[i])
			}
			return hash, true
		}
	}
	return 0, false
}

// A mention says that the instruction at an index has a topic.
type mention struct {
	index int32
	topic topic
}

// An indexer lists the mentions of a block, in the order of its instructions.
type indexer struct {
	*Tracer
	mentions []mention
	index    int32
}

func (t *Tracer) mentionsIn(block *ssa.BasicBlock) []mention {
	x := indexer{Tracer: t, mentions: make([]mention, 0, 3*len(block.Instrs))}
	for _, instr := range block.Instrs {
		if _, isPhi := instr.(*ssa.Phi); !isPhi {
			x.visit(instr)
		}
		x.index++
	}
	return x.mentions
}

// visit must name every place that step, or the pass of a kind that skims, compares with a cursor's.
func (x *indexer) visit(instr ssa.Instruction) {
	if v, ok := instr.(ssa.Value); ok {
		x.add(topicOf(v, forValue, definition))
	}
	if place, value, ok := x.Written(instr); ok {
		x.covers(place, forValue)
		x.covers(place, forConditions)
		x.handsOn(value)
	}
	switch instr := instr.(type) {
	case *ssa.MapUpdate:
		x.covers(x.Ref(instr.Map, ""), forValue)
		x.covers(x.Ref(instr.Map, ""), forConditions)
	case *ssa.Send:
		x.handsOn(instr.X)
	case *ssa.RunDefers:
		x.add(everyPath)
	case ssa.CallInstruction:
		if x.call(x.Call(instr)); x.Exits(x.Call(instr)) {
			x.add(everyPath)
		}
	case *ssa.MakeClosure:
		if call := x.Handed(instr); call != nil {
			x.call(call)
		}
	case *ssa.BinOp:
		if tested := ssaquery.NilTested(instr); tested != nil {
			x.names(x.Ref(tested, ""), forValue)
		}
	case *ssa.Lookup:
		x.names(x.Ref(instr.X, ""), forValue)
	case *ssa.TypeAssert:
		x.names(x.Ref(instr.X, ""), forValue)
	default:
		if pointer := ssaquery.Dereferenced(instr); pointer != nil {
			x.names(x.Ref(pointer, ""), forValue)
		}
	}
}

func (x *indexer) call(call *calls.Call) {
	if call.Seen() {
		x.add(seenCall)
	}
	for _, arg := range call.Args {
		if arg.Value == nil {
			continue
		}
		x.handsOn(arg.Value)
		if variable, ok := access.Unbox(arg.Value).(*ssa.Alloc); ok {
			x.covers(x.Ref(variable, ""), forConditions)
		}
	}
}

// handsOn notes all that a value holds or points to.
func (x *indexer) handsOn(v ssa.Value) {
	if _, isConst := v.(*ssa.Const); !isConst {
		x.covers(x.Ref(v, ""), forValue)
		x.covers(x.Ref(v, access.Deref), forValue)
	}
}

// names notes a place for the cursors that seek it, or a value that it lies in.
func (x *indexer) names(ref access.Ref, to audience) {
	for _, place := range [...]access.Place{ref.Direct, ref.Source} {
		x.add(topicOf(place.Root, to, anyPart))
		if field, ok := firstField(place.Path); ok {
			x.add(topicOf(place.Root, to, field))
		}
	}
}

// covers notes a place also for the cursors that seek something inside it.
func (x *indexer) covers(ref access.Ref, to audience) {
	x.names(ref, to)
	for _, place := range [...]access.Place{ref.Direct, ref.Source} {
		if _, ok := firstField(place.Path); !ok {
			x.add(topicOf(place.Root, to, allParts))
		}
	}
}

func (x *indexer) add(t topic) {
	for i := len(x.mentions) - 1; i >= 0 && x.mentions[i].index == x.index; i-- {
		if x.mentions[i].topic == t {
			return
		}
	}
	x.mentions = append(x.mentions, mention{x.index, t})
}

// interests are the topics that concern one place: its definition, and two for each of its names.
type interests [5]topic

func interestsIn(defined ssa.Value, ref access.Ref, to audience) interests {
	all := interests{topicOf(defined, forValue, definition)}
	for i, place := range [...]access.Place{ref.Direct, ref.Source} {
		if field, ok := firstField(place.Path); ok {
			all[1+2*i], all[2+2*i] = topicOf(place.Root, to, field), topicOf(place.Root, to, allParts)
		} else {
			all[1+2*i] = topicOf(place.Root, to, anyPart)
		}
	}
	return all
}

// An agenda is the set of topics that concern a cursor.
type agenda [1 << topicBits / 64]uint64

func (a *agenda) has(t topic) bool { return a[t/64%topic(len(a))]&(1<<(t%64)) != 0 }

func (a *agenda) add(topics ...topic) {
	for _, t := range topics {
		a[t/64%topic(len(a))] |= 1 << (t % 64)
	}
}

func (w *walk) drawUp(a *agenda, cur *cursor) {
	*a = agenda{}
	a.add(everyPath)
	if cur.root != nil {
		a.add(cur.interests[:]...)
	}
	if w.goal == FindWhole {
		a.add(seenCall)
	}
	for _, c := range cur.conditions {
		a.add(c.interests[:]...)
		if cur.found != nil && c.ref.Direct.Path != "" && c.isBool() {
			a.add(seenCall) // it may set that flag
		}
	}
}

// skim is the stepping through a block's instructions above a point, for a function with an index.
func (w *walk) skim(at point, cur *cursor) bool {
	mentions := &w.index[at.block.Index]
	if *mentions == nil {
		*mentions = w.mentionsIn(at.block)
	}
	var a agenda
	w.drawUp(&a, cur)
	for _, m := range slices.Backward(*mentions) {
		if a.has(m.topic) && int(m.index) < at.index {
			at.index = int(m.index)
			if !w.step(at.block.Instrs[at.index], at, cur) {
				return false
			}
			w.drawUp(&a, cur)
		}
	}
	return true
}

// indexFor returns the mentions by block, to be filled in as they are needed, or nil if the walk should not skim.
func (w *walk) indexFor(spent int) [][]mention {
	if spent < skimmedSteps || w.goal == FindEmpty {
		return nil
	}
	index, ok := w.indexes[w.fn]
	if !ok {
		index = make([][]mention, len(w.fn.Blocks))
		w.indexes[w.fn] = index
	}
	return index
}
