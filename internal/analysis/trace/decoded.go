package trace

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Decoded is a nil that a decoder leaves.
type Decoded struct {
	// JSONPath is where the nil lies in the document, as far as that is known.
	JSONPath jsonpath.Path
	Dialect  jsonmodel.Dialect
	// Open says that a helper decoded into a type that only its caller knows;
	// Pending is the end of the path, from that type on.
	Open    bool
	Pending access.Path
	// Absent says that leaving the member out has the same effect as null.
	Absent bool
	// With are the other members that a document needs to get as far as the use.
	With []jsonpath.Member
	// Given is what holds of the nil's siblings wherever it gets past the code that decodes it.
	Given []Sibling
	// ID names the call that chose the type to decode.
	ID string
	// Kind and Type are those of the nil, unless the origin is open.
	Kind jsonmodel.Kind
	Type wiring.Node
	// Declared is the package of the field that JSONPath names, once that is portable.
	Declared string
	// If, unless zero, is the port of an open call. The value is decoded only if that leads to a decoder.
	If wiring.Node

	Provenance
	local
}

// local is the part of a Decoded that has meaning only in this package.
type local struct {
	pos token.Pos
	// call is the one that chose the type to decode.
	call ssa.CallInstruction
	// target is the type that was decoded into, and path leads from it to the nil.
	target types.Type
	path   access.Path
}

// Pos returns the call in this package that decodes, or that returns the decoded value.
func (d *Decoded) Pos() token.Pos { return d.pos }

// Call returns the call that chose the type to decode, if this package makes it.
func (d *Decoded) Call() ssa.CallInstruction { return d.call }

func isEncoder(codec known.Call) bool { return codec.Direction == known.Encode }

func isDecoder(codec known.Call) bool { return codec.Direction == known.Decode }

// foundDecodeCall records that a decoder is handed the value sought.
func (w *walk) foundDecodeCall(call *calls.Call, codec known.Call, at point, cur *cursor) {
	path, _ := w.reach(call.Args[call.First+codec.Arg], cur)
	if codec.Validator != "" {
		w.sanitizers = w.sanitizers.With(Sanitizers{Validators: []known.Validator{codec.Validator}})
	}
	if call.Func != nil {
		if method, ok := known.MethodAfterDecode(call.Func); ok {
			w.sanitizers = w.sanitizers.With(Sanitizers{Methods: []string{method}})
		}
	}
	decoded := Decoded{Dialect: cmp.Or(codec.Dialect, w.dialect), Open: true, Pending: path, Absent: true}
	decoded.From = w.Peers.OfCodec(call, codec)
	w.foundDecoded(decoded, call, at, cur)
}

// MayBeDecoder reports whether an open call is handed a pointer as a decoder would be, and can fail.
func (t *Tracer) MayBeDecoder(call *calls.Call, slot int) bool {
	if !t.TakesAny(call, slot) || call.Args[slot].Value == nil {
		return false
	}
	target, results := access.Unbox(call.Args[slot].Value).Type(), call.Instr.Common().Signature().Results()
	return (jsonmodel.IsPointer(target) || access.Opaque(target)) && results.Len() > 0 && jsonmodel.StandsForError(results.At(results.Len()-1).Type())
}

// passDecoder reports whether a call that is handed the value sought is, or may be, a decoder, and records that.
func (w *walk) passDecoder(arg argument, cur *cursor) bool {
	if !arg.writable {
		return false
	}
	if codec, ok := arg.call.Decodes(arg.slot); ok {
		w.foundDecodeCall(arg.call, codec, arg.at, cur)
		return true
	}
	if !w.MayBeDecoder(arg.call, arg.slot) {
		return false
	}
	decoded := Decoded{Dialect: w.dialect, Open: true, Pending: arg.path, Absent: true, If: w.Port(arg.call, arg.slot)}
	decoded.From = peer.OfBytes(arg.call)
	w.foundDecoded(decoded, arg.call, arg.at, cur)
	return true
}

// foundDecoded records that call leaves the value sought as a decoder made it.
func (w *walk) foundDecoded(decoded Decoded, call *calls.Call, at point, cur *cursor) {
	given := cur.siblings()
	if w.beforeDecoder || Contradict(given, decoded.Given) || decoded.Open && !w.place(&decoded, call, at, cur) {
		return
	}
	decoded.Given = union(decoded.Given, given)
	w.bindWriter(&decoded, call)
	if !decoded.pos.IsValid() && call.Instr != nil {
		decoded.pos = call.Instr.Pos()
	}
	if !decoded.Open {
		if !w.inputAllows(call, decoded) {
			return
		}
		if w.DecodesOwnText(call) {
			decoded.Own = MayLeaveNil // or the input would not have allowed it
		}
		decoded.With = append(slices.Clip(decoded.With), w.siblings(decoded, cur)...)
	}
	w.emit(Origin{Decoded: &decoded, SawNil: cur.sawNil})
}

// place follows the pending path through the types that this caller knows.
func (w *walk) place(decoded *Decoded, call *calls.Call, at point, cur *cursor) bool {
	holder, path, isArg := w.holder(call, cur)
	known, ok := path.CutEnd(decoded.Pending)
	if !ok || holder == nil {
		return false
	}
	target := access.TypeAt(holder.Type(), known)
	if target == nil {
		return false
	}
	pending := decoded.Pending
	if !w.follow(decoded, target) {
		return false
	}
	if !decoded.Open && call.Instr != nil {
		decoded.pos, decoded.target, decoded.path = call.Instr.Pos(), target, pending
		decoded.ID, decoded.call = w.idAt(decoded.pos), call.Instr
		w.noteDocument(decoded, target, pending)
		if isArg && !w.startsNil(holder, known, pending, at) {
			decoded.Absent = false
		}
	}
	return decoded.Absent || !decoded.JSONPath.Embedded
}

// follow takes the pending path through a type, and reports whether a decoder can leave a nil at its end.
func (t *Tracer) follow(decoded *Decoded, target types.Type) bool {
	stop := decoded.JSONPath.Follow(jsonmodel.Codec{Dialect: decoded.Dialect}, target, decoded.Pending)
	decoded.JSONPath, decoded.Pending, decoded.Open = stop.JSONPath, stop.Rest, stop.Status == jsonpath.Open
	if stop.Status == jsonpath.Custom {
		return t.followMethod(decoded, stop.Type)
	}
	if stop.Status == jsonpath.Nillable {
		decoded.Kind, decoded.Type = jsonmodel.KindOf(stop.Type), t.LeafNode(stop.Type)
	}
	decoded.Absent = decoded.Absent && (decoded.Open || stop.JSONPath.CanBeAbsent())
	return stop.Status != jsonpath.Unreachable
}

// followMethod goes on into the UnmarshalJSON method of a type on the path.
func (t *Tracer) followMethod(decoded *Decoded, owner types.Type) bool {
	method := t.MethodCall(&calls.Call{}, calls.Arg{}, types.NewPointer(owner), string(jsonmodel.UnmarshalJSON))
	if method == nil || method.Args[0].Path != "" {
		return false
	}
	success := []Need{{Predicate: Predicate{Test: IsNil, Holds: true, Boxed: true}}}
	for _, origin := range t.output(method, Exit{Path: access.Deref + decoded.Pending}, FindDecoded, success) {
		if inner := origin.Decoded; inner != nil && !inner.Open && inner.If == 0 && !origin.SawNil && len(inner.With) == 0 && len(inner.JSONPath.Keys) > 0 {
			decoded.JSONPath, decoded.Pending, decoded.Absent = decoded.JSONPath.Then(inner.JSONPath), "", decoded.Absent && inner.Absent
			decoded.Kind, decoded.Type = inner.Kind, inner.Type
			return true
		}
	}
	return false
}

// Close finishes an open origin whose value, at path, is handed to a function
// as a parameter of type holder. The call at pos brings the two together.
func (t *Tracer) Close(origin Origin, holder types.Type, path access.Path, pos token.Pos) (*Decoded, bool) {
	decoded := *origin.Decoded
	if decoded.Open {
		known, ok := path.CutEnd(decoded.Pending)
		target := access.TypeAt(holder, known)
		decoded.pos, decoded.ID, decoded.target, decoded.path = pos, t.idAt(pos), target, decoded.Pending
		if !ok || target == nil || !t.follow(&decoded, target) || decoded.Open {
			return nil, false
		}
		t.noteDocument(&decoded, target, decoded.path)
	}
	origin.Decoded = &decoded
	return &decoded, !t.sanitized(origin, "")
}

// holder returns the result or argument of a call that holds the value sought, and the path from it.
func (w *walk) holder(call *calls.Call, cur *cursor) (v ssa.Value, path access.Path, isArg bool) {
	if call.Instr != nil && cur.root == ssa.Value(call.Instr.Value()) {
		return cur.root, cur.path, false
	}
	for _, arg := range call.Args {
		if path, ok := w.reach(arg, cur); ok && path.Indirect() {
			return access.Unbox(arg.Value), arg.Path + path, true
		}
	}
	return nil, "", false
}

// startsNil reports whether the value sought is nil before decoding, so that
// a document that does not mention it leaves it nil.
func (w *walk) startsNil(holder ssa.Value, known, pending access.Path, at point) bool {
	_, inside := pending.Next()
	path := known + access.Deref
	for inside != "" && !jsonmodel.KindOf(access.TypeAt(holder.Type(), path)).Nillable() {
		var step access.Path
		step, inside = inside.Next()
		path += step
	}
	if step, _ := inside.Next(); step == access.Elem || step.IsEntry() {
		return true
	}
	if access.Opaque(access.TypeAt(holder.Type(), path)) {
		_, isVariable := holder.(*ssa.Alloc)
		return isVariable
	}
	if global, ok := holder.(*ssa.Global); ok && w.Initial(global) == nil && !w.isPartlySet(global) {
		return true
	}
	earlier := w.newWalk(w.fn, FindZero)
	earlier.beforeDecoder = true
	var cur cursor
	if earlier.move(&cur, holder, path, at.block.Instrs[at.index]) {
		earlier.push(at, cur)
	}
	return slices.ContainsFunc(earlier.finish(), func(origin Origin) bool {
		// An UnmarshalJSON method is handed a fresh value, as a rule.
		return origin.Zero != nil || origin.Slot == 0 && origin.Path.Indirect() && w.fn.Name() == string(jsonmodel.UnmarshalJSON)
	})
}

// siblings turns the conditions about other parts of the decoded value into members of the document.
func (w *walk) siblings(decoded Decoded, cur *cursor) []jsonpath.Member {
	codec := jsonmodel.Codec{Dialect: decoded.Dialect}
	var members []jsonpath.Member
	for _, c := range slices.Backward(cur.conditions) {
		sought, other := cur.ref.Direct, c.ref.Direct
		if sought.Root != other.Root {
			sought, other = cur.ref.Source, c.ref.Source
		}
		if sought.Root != other.Root || c.Holds != (c.Test == Equals) && c.Literal != "0" {
			continue
		}
		common := sought.Path.Common(other.Path)
		parent := access.TypeAt(sought.Root.Type(), common)
		if parent == nil || common == other.Path {
			continue
		}
		inJSON, t, ok := decoded.JSONPath.Sibling(codec, parent, sought.Path[len(common):], other.Path[len(common):])
		if ok && (c.Literal != "0" || !c.Holds) {
			members = append(members, jsonpath.Member{Keys: inJSON.Keys, Value: satisfying(c.Predicate, codec, t)})
		}
	}
	return members
}

// satisfying returns JSON that decodes into a value of type t for which p holds.
func satisfying(p Predicate, codec jsonmodel.Codec, t types.Type) string {
	switch {
	case p.Test == Equals && p.Holds:
		return p.Literal
	case p.Test == Equals:
		return "1"
	case p.Test == IsEmpty:
		return jsonpath.NonEmpty(codec, t)
	}
	return codec.Sample(t)
}

// sanitized reports whether a check on the way, other than the method within, rejects or repairs a decoded nil.
func (t *Tracer) sanitized(origin Origin, within string) bool {
	decoded := origin.Decoded
	if decoded == nil || decoded.Open {
		return false
	}
	if slices.ContainsFunc(origin.Sanitizers.Validators, decoded.JSONPath.RequiredBy) {
		return true
	}
	return slices.ContainsFunc(origin.Sanitizers.Methods, func(name string) bool {
		return name != within && (decoded.target == nil || !t.survivesMethod(decoded.target, decoded.path, name))
	})
}

// survivesMethod reports whether the nil at path can still be there after a successful call of a method.
func (t *Tracer) survivesMethod(target types.Type, path access.Path, name string) bool {
	if obj, _, _ := types.LookupFieldOrMethod(target, true, t.Pkg.Pkg, name); obj == nil {
		return !access.Opaque(jsonmodel.Deref(target)) && jsonmodel.KindOf(jsonmodel.Deref(target)) != jsonmodel.Pointer
	}
	if jsonmodel.KindOf(target) != jsonmodel.Pointer {
		target, path = types.NewPointer(target), access.Deref+path
	}
	call := t.MethodCall(&calls.Call{}, calls.Arg{}, target, name)
	return call != nil && !t.MethodMayAffect(call, path)
}

// Admits reports whether a decoded nil that comes from another function passes these checks.
func (s Sanitizers) Admits(decoded *Decoded) bool {
	return len(s.Methods) == 0 && !slices.ContainsFunc(s.Validators, decoded.JSONPath.RequiredBy)
}

// Template returns the origin that the part at path of a value of type holder has if a document is decoded into that value.
func (t *Tracer) Template(holder types.Type, path access.Path) *Decoded {
	decoded := Decoded{Dialect: t.dialect, Pending: path, Absent: true}
	if !t.follow(&decoded, holder) || decoded.Open {
		return nil
	}
	decoded.strip()
	return &decoded
}

func (d *Decoded) strip() {
	if field := d.JSONPath.Var(); field != nil && field.Pkg() != nil {
		d.Declared = field.Pkg().Path()
	}
	d.local, d.JSONPath = local{}, d.JSONPath.Portable()
}

// ClosedBy finishes an open origin that has reached an end whose template, if it has one, is given. It returns nil if neither knows the type.
func (d *Decoded) ClosedBy(template *Decoded, end *End) *Decoded {
	closed := *d
	if template != nil && slices.Contains([]access.Path{end.Path, access.Deref + end.Path, withoutDeref(end.Path)}, d.Pending) {
		closed.JSONPath, closed.Absent = d.JSONPath.Then(template.JSONPath), d.Absent && template.Absent
		closed.Kind, closed.Type, closed.Declared = template.Kind, template.Type, template.Declared
		if closed.JSONPath.Field == "" {
			closed.JSONPath.Field, closed.JSONPath.Depth, closed.Declared = d.JSONPath.Field, d.JSONPath.Depth+template.JSONPath.Depth, d.Declared
		}
	} else if stop := d.JSONPath.Follow(jsonmodel.Codec{Dialect: d.Dialect}, access.Any, d.Pending); stop.Status == jsonpath.Nillable && d.Pending != "" {
		closed.JSONPath, closed.Absent, closed.Kind = stop.JSONPath, false, jsonmodel.Interface
	} else {
		return nil
	}
	closed.Open, closed.Pending = false, ""
	return &closed
}

func withoutDeref(path access.Path) access.Path {
	if inside, ok := path.Cut(access.Deref); ok {
		return inside
	}
	return path
}

// AsList returns a list or map that a document leaves nil as a nil of the program's, or nil if it is anything else.
func (d *Decoded) AsList() *Zero {
	if d.Open || !d.Absent || d.Kind != jsonmodel.Slice && d.Kind != jsonmodel.Map {
		return nil
	}
	zero := &Zero{Cause: Undecoded, Kind: d.Kind, ID: d.ID, Undecoded: d, When: jsonpath.Quote(d.JSONPath.Keys[len(d.JSONPath.Keys)-1].Name)}
	if _, field, ok := strings.Cut(d.JSONPath.Field, "."); ok && d.JSONPath.Depth == 0 {
		zero.Fields = access.Field(field)
	}
	if d.call != nil && d.call.Value() != nil {
		zero.where.Value = d.call.Value()
	}
	return zero
}
