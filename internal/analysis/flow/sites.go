package flow

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/codecopts"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A handoff says that a function gives a codec a value whose type only the
// caller knows. It is what makes a function one of the user's helpers.
type handoff struct {
	Precondition

	// TypeArg says that Slot counts type arguments, not inputs.
	TypeArg   bool
	Direction known.Direction
	// Envelope is where the value lies in the document.
	Envelope part
	Dialect  jsonmodel.Dialect
	Options  codecopts.Recipe
	// Defaulted says that default tags are applied, and DefaultedFirst that this is done before decoding.
	Defaulted, DefaultedFirst bool
	// FieldsTested says that reflection tests the target's fields for nil.
	FieldsTested bool
	// Member, if set, is the only field of the type argument that counts.
	Member string
	// Validator is the one whose rules a framework checks before it calls a handler.
	Validator known.Validator
	Operands  known.Operands
	// If, unless zero, is a port. The value goes to a codec only if that leads to one.
	If wiring.Node
	// Peer is who reads or wrote the JSON.
	Peer peer.Peer
}

func (in *Info) handoffsOfCodecs(call *calls.Call) []handoff {
	handoffs := make([]handoff, len(call.Codecs))
	for i, codec := range call.Codecs {
		handoffs[i] = handoff{
			Precondition: Precondition{Slot: codec.Arg}, TypeArg: codec.TypeArg, Direction: codec.Direction,
			Dialect: codec.Dialect, Defaulted: codec.Defaulted, DefaultedFirst: codec.Defaulted, Member: codec.Member, Validator: codec.Validator,
			Options: codecopts.Inputs(call), Operands: codec.Operands, Peer: in.tracer.Peers.OfCodec(call, codec),
		}
		if !codec.TypeArg {
			handoffs[i].Slot += call.First
		}
	}
	return handoffs
}

// followHandoff finds the types that a call hands to a codec.
func (f *frame) followHandoff(call *calls.Call, h handoff) {
	h.Options, h.Peer = f.options().Bind(call, h.Options), f.tracer.Peers.Bind(call, h.Peer, h.Direction)
	if h.TypeArg {
		if h.Slot < len(call.TypeArgs) {
			f.followTypeArg(call, h, call.TypeArgs[h.Slot])
		}
		return
	}
	q, ok := queryFor(call.Instr, call, h.Precondition)
	if !ok {
		return
	}
	h.DefaultedFirst = h.DefaultedFirst || h.Direction == known.Decode && f.hasDefaults(q)
	if reflection, path, ok := f.reflectedField(q.Value); ok && q.Path == "" && h.Direction == known.Encode {
		holder := access.Unbox(reflection.Call.Args[0])
		if param, isGeneric := types.Unalias(jsonmodel.Deref(holder.Type())).(*types.TypeParam); isGeneric {
			h.Member, _ = lastStep(path).FieldName()
			f.followTypeArg(call, h, param)
			return
		}
		q.At, q.Value, q.Path = reflection, holder, path
	}
	f.open(call, h, q, access.TypeAt(access.Unbox(q.Value).Type(), q.Path), nil)
}

// open finds what stands behind the place that q asks about, which is declared as type t and lies inside the outer values.
func (f *frame) open(call *calls.Call, h handoff, q trace.Query, t types.Type, outer []trace.Boxed) (handedOn bool) {
	q.Goal = trace.FindBoxed
	origins := f.tracer.Trace(q)
	for _, origin := range origins {
		inner, at := h, q
		inner.Envelope = h.Envelope.under(origin.Key)
		at.Path, at.Sanitizers = part{Path: q.Path}.under(origin.Key).Path, origin.Sanitizers
		if boxed := origin.Boxed(); boxed != nil {
			// What a recursive function builds is the same at every level, but for the keys that it spells.
			if origin.Key != "" || !slices.ContainsFunc(outer, boxed.Same) {
				f.foundValue(call, inner, at, *boxed, outer)
			}
		} else if origin.End != nil {
			inner.Sanitizers = origin.Sanitizers
			f.addEndHandoff(*origin.End, inner)
		} else {
			inner.Precondition, handedOn = preconditionOf(origin), true
			// Which branch a caller's error takes mostly hangs on a status, which the walk does not know.
			inner.Sanitizers.ErrorTested = inner.Sanitizers.ErrorTested || q.Path == "" && trace.IsAskedForError(q.Value)
			f.addHandoff(inner)
		}
	}
	found := slices.ContainsFunc(origins, func(origin trace.Origin) bool { return origin.End == nil })
	if param, ok := types.Unalias(t).(*types.TypeParam); ok && !found {
		f.followTypeArg(call, h, param)
		return true
	}
	return handedOn
}

func (f *frame) foundValue(call *calls.Call, h handoff, q trace.Query, boxed trace.Boxed, outer []trace.Boxed) {
	if !h.Operands.Include(boxed.Type) || slices.Contains(q.Sanitizers.Diverted, f.tracer.TypeNode(boxed.Type)) {
		return
	}
	h.Operands = known.AnyValue // what lies inside is JSON
	if h.Direction == known.Decode && len(outer) > 0 && jsonmodel.KindOf(boxed.Type) != jsonmodel.Pointer {
		// A decoder replaces whatever else an interface holds.
		return
	}
	if h.Direction == known.Encode && q.Sanitizers.ErrorTested && jsonmodel.ImplementsError(boxed.Type) {
		// The helper sends errors in a way of its own.
		return
	}
	isShell := false
	if len(outer) >= budget.Envelopes.Size {
		f.tracer.Log.Func(f.fn, budget.Envelopes)
	} else {
		for _, opening := range f.openingsOf(boxed.Type, h.Direction) {
			inner, at := h, q
			at.Path += opening.Path
			inner.Envelope = h.Envelope.below(opening)
			inner.Envelope.Path = ""
			isShell = f.open(call, inner, at, access.TypeAt(boxed.Type, opening.Path), append(slices.Clip(outer), boxed)) && opening.Path == access.Deref || isShell
		}
	}
	if isShell {
		// A pointer to a value of the caller's type is no type of this function's.
		return
	}
	f.addSite(call, h, boxed)
	if h.Direction == known.Encode {
		f.checkEncoded(call, h, q, boxed.Type)
	} else if h.If == 0 {
		f.checkMethodsAfterDecode(call, h, q, boxed.Type)
	}
}

func (f *frame) followTypeArg(call *calls.Call, h handoff, t types.Type) {
	if param, ok := types.Unalias(t).(*types.TypeParam); ok {
		h.Precondition, h.TypeArg = Precondition{Slot: param.Index()}, true
		f.addHandoff(h)
		return
	}
	if h.If != 0 {
		f.notePossible(h, t)
		return
	}
	var member access.Path
	if h.Member != "" {
		member = access.Field(h.Member)
		if t = access.TypeAfter(t, member); t == nil {
			return
		}
		h.Member = ""
	}
	for _, opening := range f.shapes.of(t).open {
		if param, ok := types.Unalias(access.TypeAt(t, opening.Path)).(*types.TypeParam); ok {
			inner := h
			inner.Envelope = h.Envelope.below(opening)
			f.followTypeArg(call, inner, param)
		}
	}
	if access.Opaque(t) {
		return
	}
	if h.Direction == known.Encode {
		f.addSite(call, h, trace.Boxed{Type: t})
		f.checkHandlerResult(call, h, member, t)
		return
	}
	f.addSite(call, h, trace.Boxed{Type: types.NewPointer(t)})
	f.checkMethodsOnResult(call, t)
	f.checkHandlerInput(call, h, member)
}

func (f *frame) addHandoff(h handoff) {
	h.Envelope.field = nil
	list := f.contract.Handoffs
	if i := slices.IndexFunc(list, func(other handoff) bool {
		return other.samePlace(h.Precondition) && other.TypeArg == h.TypeArg && other.Direction == h.Direction && other.Dialect == h.Dialect &&
			slices.Equal(other.Options, h.Options) && other.If == h.If
	}); i >= 0 {
		list[i].Peer = list[i].Peer.With(h.Peer)
	} else if f.hasRoom(len(list)) {
		f.contract.Handoffs = append(f.contract.Handoffs, h)
	}
}

// GenericDecodes lists the calls that decode into a variable of a type
// parameter's type. Decodes has their sites at the callers, which know the type.
func (in *Info) GenericDecodes() []*Site {
	var sites []*Site
	for _, fn := range in.funcs {
		if fn.TypeParams().Len() == 0 {
			continue
		}
		for instr := range ssaquery.All[ssa.CallInstruction](fn) {
			call := in.tracer.Call(instr)
			for _, h := range in.handoffsOfCodecs(call) {
				if h.Direction != known.Decode || h.TypeArg || h.Slot >= len(call.Args) {
					continue
				}
				target := access.Unbox(call.Args[h.Slot].Value)
				pointer, ok := target.Type().(*types.Pointer)
				if !ok || jsonmodel.KindOf(pointer.Elem()) != jsonmodel.TypeParam {
					continue
				}
				h.Options = in.options().Bind(call, h.Options)
				if site := in.newSite(call, h, trace.Boxed{Value: target, Type: pointer}); site != nil {
					sites = append(sites, site)
				}
			}
		}
	}
	return sites
}

// newSite returns nil for a call that the source does not spell.
func (in *Info) newSite(call *calls.Call, h handoff, boxed trace.Boxed) *Site {
	syntax := in.CallSyntax(call.Instr)
	if syntax == nil {
		return nil
	}
	site := &Site{
		Call: call.Instr, Syntax: syntax, Value: boxed.Value, Type: boxed.Type, Keys: h.Envelope.names(),
		Codec: in.codecOf(call, h).In(in.Codec(syntax.Pos()).GoVersion), Direct: len(call.Codecs) > 0, Defaulted: h.Defaulted,
		DefaultedFirst: h.DefaultedFirst, FieldsTested: h.FieldsTested, Validator: h.Validator,
	}
	if !h.TypeArg {
		site.Arg = in.ArgumentSyntax(call, h.Slot)
	}
	return site
}

// ArgumentSyntax returns the expression that fills a slot of a call, or nil.
func (in *Info) ArgumentSyntax(call *calls.Call, slot int) ast.Expr {
	syntax := in.CallSyntax(call.Instr)
	if syntax == nil || slot < 0 {
		return nil
	}
	method, selects := ast.Unparen(syntax.Fun).(*ast.SelectorExpr)
	index := slot - call.First
	if selects && in.pass.TypesInfo.Types[method.X].IsType() {
		index = slot // a method expression lists the receiver with the rest
	}
	switch {
	case index < 0 && selects:
		return method.X
	case index < 0 || index >= len(syntax.Args):
		return nil
	}
	return syntax.Args[index]
}

func (f *frame) addSite(call *calls.Call, h handoff, boxed trace.Boxed) {
	if h.If != 0 {
		f.notePossible(h, boxed.Type)
		return
	}
	site := f.newSite(call, h, boxed)
	if site == nil {
		return
	}
	site.Peer = f.tracer.Peers.Close(f.fn, h.Peer, h.Direction)
	sites := &f.encodes
	if h.Direction == known.Decode {
		sites = &f.decodes
	}
	for _, other := range slices.Backward(*sites) {
		if other.Call != site.Call {
			break
		}
		if other.Codec == site.Codec && types.Identical(other.Type, site.Type) && slices.Equal(other.Keys, site.Keys) {
			return
		}
	}
	*sites = append(*sites, site)
}
