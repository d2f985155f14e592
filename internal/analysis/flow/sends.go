package flow

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A route is how a list gets to an encoder. On all but the first it is in a
// tagged field, and the rest of the route is out of sight.
type route uint8

const (
	encoded  route = iota
	escapes        // to code that is not followed
	returned       // from an exported function that this package calls too
	kept           // in memory that outlives the call
)

// A send says that a slice or map goes out as null if it is nil.
type send struct {
	Precondition

	List  part
	Route route
	// Slips says that the code tries to catch the nil by comparing an interface with nil.
	Slips bool
	// Wired says that it escapes through one of the user's interfaces or from a function literal, where linking goes on.
	Wired bool
	// If is as in a handoff.
	If wiring.Node
	// To is who reads the JSON, and Document the type that is encoded.
	To       peer.Peer
	Document wiring.Node
	// ReadBack says that the package which encodes it decodes that type from the same store.
	ReadBack bool

	// at is the call or statement of this package that sends it.
	at token.Pos
	// via are the calls that take the value there from the function that holds it.
	via []token.Pos
	// returnedBy is the function whose callers are out of sight, if that is the route.
	returnedBy *ssa.Function
	// boxed says that the value leaves in an interface.
	boxed     bool
	elsewhere Elsewhere
	// echo says that another package reports the send too, and has found it unlikely or not.
	echo     bool
	unlikely Unlikely
}

// vouchesFor reports whether a send keeps up the finding on a nil that another package has returned.
func (s send) vouchesFor(zero *trace.Zero) bool {
	return s.Route == encoded || s.boxed || zero.Fields == ""
}

// leaving returns the send as a caller sees it.
func (s send) leaving(call *calls.Call, q trace.Query) send {
	if s.List.field == nil && s.List.Keyed {
		if field := fieldAt(q.Value.Type(), q.Path); field != nil && strings.HasSuffix(s.List.Field, "."+field.Name()) {
			s.List.field = field
		}
	}
	if !s.at.IsValid() && call.Instr != nil {
		s.at = call.Instr.Pos()
	} else if call.Instr != nil && call.Instr.Pos() != s.at {
		s.via = slices.Concat([]token.Pos{call.Instr.Pos()}, s.via)
	}
	return s
}

// checkEncoded looks for nil collections in a value of type t that an encoder gets.
func (f *frame) checkEncoded(call *calls.Call, h handoff, q trace.Query, t types.Type) {
	codec := f.codecOf(call, h)
	if !codec.Has(jsonmodel.NilAsNull) || q.Sanitizers.Inspected || f.hasNoReader(call) {
		return
	}
	if passed := f.shapes.of(t).passed; passed.Size > 0 && h.If == 0 {
		f.tracer.Log.Type(t, call.Instr.Pos(), passed)
	}
	lists := nullUnder(codec, t, f.listsOf(t))
	if hook := f.hookBeforeEncode(call, t); hook != nil {
		lists = slices.DeleteFunc(slices.Clone(lists), func(list part) bool { return f.tracer.MethodMayAffect(hook, list.Path) })
	}
	// Only a test of the argument itself is there to catch a missing value.
	tested := q.Sanitizers.NilTested && q.Path == ""
	if tested && jsonmodel.KindOf(t) == jsonmodel.Pointer {
		lists = append([]part{{}}, lists...)
	}
	document, _ := f.tracer.DocumentOf(t)
	for _, list := range lists {
		if h.Envelope.below(list).Omitted {
			continue
		}
		at := q
		at.Path += list.Path
		slips := tested && list.Path == ""
		f.traceSend(at, send{List: h.Envelope.below(list), Slips: slips, If: h.If, To: h.Peer, Document: document, at: call.Instr.Pos()})
	}
}

// hasNoReader reports whether what an encoder returns has no reader that null
// could upset: it is only measured or hashed, it is checked first, or it describes a value to people.
func (f *frame) hasNoReader(call *calls.Call) bool {
	if f.fn.Signature.Recv() != nil && slices.Contains([]string{"String", "GoString", "LogValue"}, f.fn.Name()) {
		return true
	}
	results := call.Instr.Value()
	if results == nil || len(call.Codecs) == 0 {
		return false
	}
	for _, user := range *results.Referrers() {
		if text, ok := user.(*ssa.Extract); ok && text.Index == 0 && jsonmodel.KindOf(text.Type()) == jsonmodel.Bytes {
			users := *text.Referrers()
			return slices.ContainsFunc(users, f.compares) || len(users) > 0 && !slices.ContainsFunc(users, func(user ssa.Instruction) bool {
				reader, ok := user.(*ssa.Call)
				return !ok || !f.tracer.Call(reader).Digests()
			})
		}
	}
	return false
}

// compares recognises the start of string(text) == "null", or of the same test on bytes.
func (f *frame) compares(user ssa.Instruction) bool {
	switch user := user.(type) {
	case *ssa.Convert:
		return slices.ContainsFunc(*user.Referrers(), func(user ssa.Instruction) bool {
			comparison, ok := user.(*ssa.BinOp)
			return ok && (comparison.Op == token.EQL || comparison.Op == token.NEQ)
		})
	case *ssa.Call:
		fn := f.tracer.Call(user).Func
		return fn != nil && known.ComparesBytes(fn)
	}
	return false
}

// listsOf lists the parts of a type that encode as null when nil: those that a
// codec meets, and those that a MarshalJSON method always hands on as they are.
func (s *search) listsOf(t types.Type) []part {
	shape := s.shapes.of(t)
	lists := slices.Clip(shape.lists)
	for _, custom := range shape.custom {
		for _, sent := range s.contractOfCallee(custom.method).Sends {
			if sent.Route == encoded && sent.If == 0 && sent.Slot == 0 && len(sent.Needs) == 0 {
				list := sent.List
				list.Path = custom.method.Args[0].Path + sent.Path
				list.field = cmp.Or(list.field, fieldAt(custom.owner, list.Path))
				lists = append(lists, custom.below(list))
			}
		}
	}
	return lists
}

// fieldAt returns the field in which a path ends, or nil.
func fieldAt(t types.Type, path access.Path) *types.Var {
	parent, step := path.Last()
	if st, ok := jsonmodel.Underlying(access.TypeAt(t, parent)).(*types.Struct); ok {
		for field := range st.Fields() {
			if access.Field(field.Name()) == step {
				return field.Origin()
			}
		}
	}
	return nil
}

// hookBeforeEncode returns the method of t that a framework calls before it encodes the value.
func (s *search) hookBeforeEncode(call *calls.Call, t types.Type) *calls.Call {
	if call.Func == nil {
		return nil
	}
	name, ok := known.MethodBeforeEncode(call.Func)
	if !ok {
		return nil
	}
	return s.tracer.MethodCall(call, calls.Arg{}, t, name)
}

// neverFilled returns the origin of an input that is a list of the package's
// own which may not have had its first append, if no caller here can say more.
func (f *frame) neverFilled(origin trace.Origin, sent send) *trace.Zero {
	if sent.Route != encoded || sent.If != 0 || len(f.tracer.Callers(f.fn)) > 0 {
		return nil
	}
	field := fieldAt(ssaquery.Input(f.fn, origin.Slot).Type(), origin.Path)
	if field == nil || !f.tracer.OnlyGrows(field) {
		return nil
	}
	return f.tracer.Unfilled(field, nil)
}

func (f *frame) traceSend(q trace.Query, sent send) {
	q.Goal = trace.FindZero
	for _, origin := range f.tracer.Trace(q) {
		if !origin.IsInput() {
			f.foundSent(q, origin, sent)
			continue
		}
		if zero := f.neverFilled(origin, sent); zero != nil {
			f.foundSent(q, trace.Origin{Zero: zero}, sent)
			continue
		}
		if f.isState(origin) {
			f.addSink(f.fn, origin, access.TypeAt(access.Unbox(q.Value).Type(), q.Path), harm{Send: new(sent)})
			continue
		}
		sent.Precondition = preconditionOf(origin)
		list := f.contract.Sends
		i := slices.IndexFunc(list, func(other send) bool { return other.samePlace(sent.Precondition) && other.If == sent.If })
		switch {
		case i >= 0 && sent.Route < list[i].Route:
			list[i] = sent
		case i >= 0 && sent.Route == encoded:
			list[i].To = list[i].To.With(sent.To)
		case i < 0 && f.hasRoom(len(list)):
			f.contract.Sends = append(f.contract.Sends, sent)
		}
	}
}

// foundSent records a nil that is sent, or leaves it to linking if that has yet to say whether one is.
func (f *frame) foundSent(q trace.Query, origin trace.Origin, sent send) {
	zero := origin.Zero
	if origin.Decoded != nil {
		if zero = origin.Decoded.AsList(); zero == nil || sent.Route != encoded {
			return
		}
	}
	if origin.End != nil || sent.If != 0 || origin.Decoded != nil && origin.Decoded.If != 0 {
		sent.returnedBy = nil
		f.addSink(f.fn, origin, access.TypeAt(access.Unbox(q.Value).Type(), q.Path), harm{Send: &sent})
	} else {
		sent.To = f.tracer.Peers.Close(f.fn, sent.To, known.Encode)
		f.nils.add(zero, sent)
	}
}
