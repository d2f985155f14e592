package trace

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An EmptyCause is the way in which a program comes by a text without bytes.
type EmptyCause uint8

// The causes.
const (
	EmptyLiteral EmptyCause = iota // a constant, an empty literal, or make with no length
	EmptyUnset                     // a variable that no branch has set
	EmptyBuffer                    // a buffer that nothing has written to
	EmptyStream                    // all that a reader has
	EmptyInput                     // other data from outside, such as a form value
	EmptyField                     // a field: whether it may be empty is for the asker to say
	EmptyCopy                      // a copy of a field into fresh memory, if the field may be nil
)

// An Empty is where a text or a list of bytes that may have none starts.
type Empty struct {
	Cause EmptyCause
	// Pos is not valid for a constant.
	Pos token.Pos
	// When completes "the value is empty …", if the cause says.
	When string
	// Nil says that the value is also nil.
	Nil bool
	// Direct says that the value asked about is this one on every path.
	Direct bool
	// Field is set for EmptyField and EmptyCopy.
	Field ssaquery.Field

	value ssa.Value
}

// Empties lists the origins of v, just before at runs, that may have no bytes.
// It follows a parameter to what the package's calls pass for it.
func (t *Tracer) Empties(at ssa.Instruction, v ssa.Value) []Empty {
	found := t.emptiesFor(Query{Goal: FindEmpty, At: at, Value: v}, map[*calls.Arg]bool{}, 0)
	for i := range found {
		found[i].Direct = found[i].value == t.contentOf(v)
	}
	return found
}

func (t *Tracer) emptiesFor(q Query, asked map[*calls.Arg]bool, depth int) []Empty {
	var found []Empty
	for _, origin := range t.Trace(q) {
		if origin.empty != nil {
			found = append(found, *origin.empty)
			continue
		}
		for _, call := range t.Callers(q.At.Parent()) {
			if arg := &call.Args[origin.Slot]; origin.Path == "" && !asked[arg] && depth < budget.CallDepth.Size {
				asked[arg] = true
				outer := Query{Goal: FindEmpty, At: call.Instr, Value: arg.Value, Path: arg.Path, Args: call.Args, Needs: origin.Needs, copied: origin.copied}
				found = append(found, t.emptiesFor(outer, asked, depth+1)...)
			}
		}
	}
	return found
}

// EmptyReturns lists the returns at which a method gives no bytes and no error,
// whatever comes from outside. A method that does nothing but hand out the text in its
// receiver is among them if leftZero says that a receiver may be a zero value.
// The receiver is taken not to be a nil pointer.
func (t *Tracer) EmptyReturns(method *ssa.Function, leftZero func() bool) []token.Pos {
	receiver := method.Params[0]
	q := Query{Goal: FindEmpty, Args: []calls.Arg{{Value: receiver}}}
	if jsonmodel.KindOf(receiver.Type()) == jsonmodel.Pointer {
		q.Needs = []Need{{Predicate: isNil(receiver, false)}}
	}
	isFault := func(origin Origin) bool {
		if origin.empty != nil && slices.Contains([]EmptyCause{EmptyLiteral, EmptyUnset, EmptyBuffer}, origin.empty.Cause) {
			return true
		}
		return len(method.Blocks) == 1 && t.isKeptIn(receiver, origin) && leftZero()
	}
	var positions []token.Pos
	for _, ret := range ssaquery.Returns(method) {
		if q.At, q.Value = ret, ret.Results[0]; slices.ContainsFunc(t.Trace(q), isFault) {
			positions = append(positions, ret.Pos())
		}
	}
	return positions
}

// isKeptIn reports whether an origin is the receiver or one of its fields.
func (t *Tracer) isKeptIn(receiver ssa.Value, origin Origin) bool {
	if origin.IsInput() {
		return origin.Slot == 0
	}
	place := t.Ref(origin.empty.value, "").Source
	fields := place.Path
	if behindPointer, ok := fields.Cut(access.Deref); ok {
		fields = behindPointer
	}
	return origin.empty.Cause == EmptyField && place.Root == receiver && !fields.Indirect()
}
