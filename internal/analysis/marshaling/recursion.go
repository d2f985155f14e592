package marshaling

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Recursion is a call that runs a codec method again with no less to do.
type Recursion struct {
	Call *ast.CallExpr
	// Site is nil if the call names the method.
	Site *flow.Site
	// Via lists the embedded fields through which the site's value has the method.
	Via []*types.Var
	// InHelper says that the call is not in the method itself.
	InHelper bool
}

// Recursions lists the calls by which a method overflows the stack.
func (a *Analysis) Recursions(m Method) []Recursion { return a.recursions[m.Func] }

// subject returns what a method works on: its receiver when it encodes, and its input when it decodes.
func (m Method) subject() ssa.Value {
	if m.Decodes() {
		return m.body.Params[1]
	}
	return m.body.Params[0]
}

// An activation is a method, or a helper that it calls, with the inputs that hold the method's subject.
type activation struct {
	*Analysis

	method   Method
	fn       *ssa.Function
	subjects []ssa.Value
	// always says that every successful call of the method gets here.
	always bool
	depth  int
}

func (a activation) follow() {
	if slices.Contains(a.running[a.fn], a.method.Func) || a.depth > maxHelpers {
		return
	}
	a.running[a.fn] = append(a.running[a.fn], a.method.Func)
	for instr := range ssaquery.All[*ssa.Call](a.fn) {
		sites, decodes := a.flow.SitesOf(instr)
		if a.method.Decodes() {
			sites = decodes
		}
		for _, site := range sites {
			if a.reenters(site) && !a.mayStop(instr) {
				promoted, _ := a.dispatch(site, jsonmodel.Path{Type: site.Type})
				a.record(instr, Recursion{Site: site, Via: promoted.Via})
			}
		}
		if call := a.tracer.Call(instr); call.Local != nil {
			a.followCall(call)
		}
	}
}

func (a activation) followCall(call *calls.Call) {
	switch next := a.enter(call); {
	case len(next.subjects) == 0 || a.mayStop(call.Instr):
	case next.fn != a.method.body:
		next.follow()
	case slices.Contains(next.subjects, a.method.subject()):
		a.record(call.Instr, Recursion{})
	}
}

func (a activation) enter(call *calls.Call) activation {
	next := activation{Analysis: a.Analysis, method: a.method, fn: call.Local, always: a.always && unavoidable(call.Instr), depth: a.depth + 1}
	for slot, arg := range call.Args {
		if (arg.Path == "" || arg.Path == access.Deref) && a.isSubject(arg.Value) {
			next.subjects = append(next.subjects, ssaquery.Input(call.Local, slot))
		}
	}
	return next
}

func (a activation) record(call ssa.CallInstruction, found Recursion) {
	if found.Call, found.InHelper = a.flow.CallSyntax(call), a.fn != a.method.body; found.Call != nil {
		a.recursions[a.method.Func] = append(a.recursions[a.method.Func], found)
	}
}

// dispatch returns the method that the codec calls at a path, and whether that is the running one.
func (a activation) dispatch(site *flow.Site, at jsonmodel.Path) (found jsonmodel.Method, same bool) {
	direction := known.Encode
	if a.method.Decodes() {
		direction = known.Decode
	}
	found, ok := MethodAt(site, direction, at)
	return found, ok && found.Func.Origin() == a.method.Func
}

// reenters reports whether the codec at a site calls the method again with no less to do.
func (a activation) reenters(site *flow.Site) bool {
	root := jsonmodel.Path{Type: site.Type}
	found, same := a.dispatch(site, root)
	switch {
	case a.method.Decodes():
		return same && a.handsSubjectTo(site.Call) && (site.Direct || a.decodesAllOf(site))
	case site.Value == nil:
		return false
	case same && len(found.Via) == 0 && a.always && unavoidable(site.Call) && isFresh(site.Value):
		return true
	}
	return a.carries(site, root, site.Value, 0)
}

func (a activation) handsSubjectTo(instr ssa.CallInstruction) bool {
	return a.isSubject(instr.Common().Value) || slices.ContainsFunc(instr.Common().Args, a.isSubject)
}

// decodesAllOf reports whether the helper at a site decodes the input that it
// is given, and not some part that it picks out of it.
func (a activation) decodesAllOf(site *flow.Site) bool {
	call := a.tracer.Call(site.Call)
	if len(site.Keys) > 0 {
		return false
	}
	if call.Local == nil {
		const inputAndTarget = 2
		return len(site.Call.Common().Args) <= inputAndTarget
	}
	helper, whole := a.enter(call), false
	for inner := range ssaquery.All[*ssa.Call](call.Local) {
		// A decoder takes its target in an interface.
		if takesAny(inner.Call.Signature()) {
			if whole = helper.handsSubjectTo(inner); !whole {
				break
			}
		}
	}
	return whole
}

func takesAny(sig *types.Signature) bool {
	for param := range sig.Params().Variables() {
		if t, ok := param.Type().Underlying().(*types.Interface); ok && t.Empty() {
			return true
		}
	}
	return false
}

// carries reports whether encoding v, which lies at a path, encodes the receiver with its method.
func (a activation) carries(site *flow.Site, at jsonmodel.Path, v ssa.Value, depth int) bool {
	at = at.ThroughPointers()
	found, same := a.dispatch(site, at)
	if same && a.isSubject(v) {
		return true
	}
	if found.Func != nil && !same || depth > maxHelpers {
		return false
	}
	if addr := ssaquery.LoadedFrom(v); addr != nil {
		v = addr
	}
	if stored := ssaquery.OnlyStored(v); stored != nil && a.carries(site, at, stored, depth+1) {
		return true
	}
	isEncoded := func(field *types.Var) bool {
		if same {
			return len(found.Via) > 0 && found.Via[0].Origin() == field
		}
		return slices.ContainsFunc(site.Codec.Members(at.Type), func(m jsonmodel.Member) bool { return m.Var.Origin() == field })
	}
	return slices.ContainsFunc(ssaquery.Users(v), func(user ssa.Instruction) bool {
		addr, _ := user.(ssa.Value)
		field, ok := ssaquery.FieldAt(addr)
		return ok && isEncoded(field.Var()) && slices.ContainsFunc(ssaquery.StoresTo(addr), func(store *ssa.Store) bool {
			return a.carries(site, jsonmodel.Path{Type: store.Val.Type(), Addressable: at.Addressable}, store.Val, depth+1)
		})
	})
}

// maxCopies ends the search for a subject among variables that point to each other.
const maxCopies = 24

// isSubject reports whether v is what the method works on, or a copy, conversion or reader of it.
// A place would not tell, since it is the same for a slice and for a part that is cut from it.
func (a activation) isSubject(v ssa.Value) bool {
	for copies := 0; v != nil && copies < maxCopies; copies++ {
		switch from := ssaquery.Unconverted(access.Unbox(v)).(type) {
		case *ssa.Alloc:
			v = ssaquery.OnlyStored(from)
		case *ssa.Extract:
			read, ok := from.Tuple.(*ssa.Call)
			if !ok || from.Index != 0 || !readsValue(read) || a.mayHaveRead(read) {
				return false
			}
			v = read.Call.Args[0]
		case *ssa.Call:
			fn := from.Call.StaticCallee()
			if fn == nil || len(from.Call.Args) == 0 || !slices.Contains(keepsInput, fn.Name()) {
				return false
			}
			v = from.Call.Args[0]
		default:
			if slices.Contains(a.subjects, from) {
				return true
			}
			v = ssaquery.LoadedFrom(from)
		}
	}
	return false
}

// keepsInput names the functions whose result stands for the same JSON as their argument.
var keepsInput = []string{"NewBuffer", "NewBufferString", "NewDecoder", "NewReader", "TrimSpace"}

// isFresh reports whether v is a struct that the function builds, or its address.
func isFresh(v ssa.Value) bool {
	if addr := ssaquery.LoadedFrom(v); addr != nil && !jsonmodel.IsPointer(v.Type()) {
		v = addr
	}
	_, isVariable := v.(*ssa.Alloc)
	return isVariable && jsonmodel.KindOf(jsonmodel.Deref(v.Type())) == jsonmodel.Struct
}
