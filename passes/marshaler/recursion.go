package marshaler

import (
	"fmt"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// maxHelpers is how many calls deep a method's helpers are followed.
const maxHelpers = 4

// An activation is a method, or a helper that it calls, with the parameters
// that hold what the method works on: its receiver when it encodes, and its
// input when it decodes.
type activation struct {
	method method
	fn     *ssa.Function
	same   []ssa.Value
	// always says that every successful call of the method gets here.
	always bool
	depth  int
}

func (c *checker) checkRecursion(m method) {
	if m.name == jsonmodel.UnmarshalText {
		return
	}
	subject := m.fn.Params[len(m.fn.Params)-1]
	c.follow(activation{method: m, fn: m.fn, same: []ssa.Value{subject}, always: true})
}

func (c *checker) follow(a activation) {
	if slices.Contains(c.inMethod[a.fn], a.method.obj) || a.depth > maxHelpers {
		return
	}
	c.inMethod[a.fn] = append(c.inMethod[a.fn], a.method.obj)
	for instr := range instructions(a.fn) {
		call, ok := instr.(*ssa.Call)
		if !ok {
			continue
		}
		sites, decodes := c.Flow.SitesOf(call)
		if a.method.decodes() {
			sites = decodes
		}
		for _, site := range sites {
			if a.reenters(site) && !a.mayStop(call) && (site.Direct || !a.method.decodes() || c.decodesAllOf(a, site)) {
				c.reportRecursion(a, call, site)
			}
		}
		if helper := c.callee(&call.Call); helper != nil {
			c.followCall(a, call, helper)
		}
	}
}

func (a activation) enter(call *ssa.CallCommon, helper *ssa.Function) activation {
	next := activation{method: a.method, fn: helper, depth: a.depth + 1}
	for i, arg := range call.Args {
		if a.isSame(arg, 0) {
			next.same = append(next.same, helper.Params[i])
		}
	}
	return next
}

func (a activation) handsInputTo(call *ssa.CallCommon) bool {
	return slices.ContainsFunc(append(slices.Clip(call.Args), call.Value), func(v ssa.Value) bool { return a.isSame(v, 0) })
}

// decodesAllOf reports whether the helper at a site decodes the input that it
// is given, and not some part that it picks out of it.
func (c *checker) decodesAllOf(a activation, site *flow.Site) bool {
	call := site.Call.Common()
	helper := c.callee(call)
	if helper == nil {
		const inputAndTarget = 2
		return len(site.Keys) == 0 && len(call.Args) <= inputAndTarget
	}
	inner, whole := a.enter(call, helper), false
	for instr := range instructions(helper) {
		// A decoder takes its target in an interface.
		if call, ok := instr.(*ssa.Call); ok && takesInterface(call.Call.Signature()) {
			if !inner.handsInputTo(&call.Call) {
				return false
			}
			whole = true
		}
	}
	return whole && len(site.Keys) == 0
}

func takesInterface(sig *types.Signature) bool {
	for param := range sig.Params().Variables() {
		if t, ok := param.Type().Underlying().(*types.Interface); ok && t.Empty() {
			return true
		}
	}
	return false
}

func (c *checker) followCall(a activation, call *ssa.Call, helper *ssa.Function) {
	next := a.enter(&call.Call, helper)
	if len(next.same) == 0 || a.mayStop(call) {
		return
	}
	if helper != a.method.fn {
		next.always = a.always && unavoidable(call)
		c.follow(next)
	} else if slices.Contains(next.same, ssa.Value(helper.Params[len(helper.Params)-1])) {
		c.reportRecursion(a, call, nil)
	}
}

// reenters reports whether the codec at a site calls the method again with no less to do.
func (a activation) reenters(site *flow.Site) bool {
	top := topOf(a.method, site)
	if a.method.decodes() {
		return a.handsInputTo(site.Call.Common()) && a.dispatches(top)
	}
	if site.Value == nil {
		return false
	}
	if a.dispatches(top) && a.always && isFresh(site.Value) && unavoidable(site.Call) && len(promotion(top)) == 0 {
		return true
	}
	return a.carries(top, site.Value, 0)
}

func throughPointers(s value) value {
	s.Path = s.ThroughPointers()
	return s
}

func (a activation) dispatches(s value) bool {
	s = throughPointers(s)
	found, ok := s.method()
	return ok && found.Func.Origin() == a.method.obj
}

// promotion lists the embedded fields through which the value at s has its method.
func promotion(s value) []*types.Var {
	s = throughPointers(s)
	found, _ := s.method()
	return found.Via
}

func topOf(m method, site *flow.Site) value {
	if m.decodes() {
		return value{jsonmodel.Path{Type: site.Type}, site, known.Decode}
	}
	return value{jsonmodel.Path{Type: site.Type}, site, known.Encode}
}

// carries reports whether encoding v, which lies at s, encodes the receiver with its method.
func (a activation) carries(s value, v ssa.Value, depth int) bool {
	if a.dispatches(s) && a.isSame(v, 0) {
		return true
	}
	s = throughPointers(s)
	found, custom := s.method()
	if custom && !a.dispatches(s) || depth > maxHelpers {
		return false
	}
	if addr := loaded(v); addr != nil {
		v = addr
	}
	if stores := storesTo(v); len(stores) == 1 && a.carries(s, stores[0].Val, depth+1) {
		return true
	}
	for _, use := range referrers(v) {
		addr, ok := use.(*ssa.FieldAddr)
		if !ok {
			continue
		}
		field := fieldOf(addr)
		encoded := custom && len(found.Via) > 0 && found.Via[0].Origin() == field ||
			!custom && slices.ContainsFunc(s.site.Codec.Members(s.Type), func(m jsonmodel.Member) bool { return m.Var.Origin() == field })
		inner := value{jsonmodel.Path{Type: jsonmodel.Deref(addr.Type()), Addressable: s.Addressable}, s.site, known.Encode}
		for _, store := range storesTo(addr) {
			if encoded && a.carries(inner, store.Val, depth+1) {
				return true
			}
		}
	}
	return false
}

// isSame reports whether v is what the method works on, or a copy, conversion or reader of it.
func (a activation) isSame(v ssa.Value, depth int) bool {
	if slices.Contains(a.same, v) {
		return true
	}
	if depth++; depth > maxDepth {
		return false
	}
	switch v := v.(type) {
	case *ssa.UnOp:
		return loaded(v) != nil && a.isSame(v.X, depth)
	case *ssa.ChangeType:
		return a.isSame(v.X, depth)
	case *ssa.Convert:
		return a.isSame(v.X, depth)
	case *ssa.MakeInterface:
		return a.isSame(v.X, depth)
	case *ssa.Alloc:
		stores := storesTo(v)
		return len(stores) == 1 && a.isSame(stores[0].Val, depth)
	case *ssa.Call:
		fn := v.Call.StaticCallee()
		return fn != nil && len(v.Call.Args) > 0 && slices.Contains(keepsInput, fn.Name()) && a.isSame(v.Call.Args[0], depth)
	}
	return false
}

// keepsInput names the functions whose result stands for the same JSON as their argument.
var keepsInput = []string{"NewBuffer", "NewBufferString", "NewDecoder", "NewReader", "TrimSpace"}

// isFresh reports whether v is a value that the function builds, or its address.
func isFresh(v ssa.Value) bool {
	if addr := loaded(v); addr != nil && !isPointer(v.Type()) {
		v = addr
	}
	alloc, ok := v.(*ssa.Alloc)
	return ok && jsonmodel.KindOf(jsonmodel.Deref(alloc.Type())) == jsonmodel.Struct
}

// unavoidable reports whether no call of the function returns without passing instr.
func unavoidable(instr ssa.Instruction) bool {
	for _, block := range instr.Parent().Blocks {
		if _, returns := block.Instrs[len(block.Instrs)-1].(*ssa.Return); returns && !instr.Block().Dominates(block) {
			return false
		}
	}
	return true
}

// mayStop reports whether a second round may go another way than the first:
// the call is conditional, and the function reads something that it also sets.
func (a activation) mayStop(call *ssa.Call) bool {
	if unavoidable(call) {
		return false
	}
	written := map[*types.Var]bool{}
	var tested []*types.Var
	for instr := range instructions(a.fn) {
		switch instr := instr.(type) {
		case *ssa.Store:
			if addr, ok := instr.Addr.(*ssa.FieldAddr); ok {
				written[fieldOf(addr)] = true
			} else if _, global := instr.Addr.(*ssa.Global); global || a.isSame(instr.Addr, 0) && !a.isSame(instr.Val, 0) {
				return true
			}
		case *ssa.If:
			if !instr.Block().Dominates(call.Block()) || instr.Block() == call.Block() {
				continue
			}
			fields, opaque := a.inputs(instr.Cond, 0)
			if opaque {
				return true
			}
			tested = append(tested, fields...)
		}
	}
	return slices.ContainsFunc(tested, func(field *types.Var) bool { return written[field] })
}

// inputs lists the fields that a condition reads. It is opaque if it also
// depends on a helper's own arguments, or on what a call makes of the receiver.
func (a activation) inputs(v ssa.Value, depth int) (fields []*types.Var, opaque bool) {
	switch v := v.(type) {
	case *ssa.FieldAddr:
		return []*types.Var{fieldOf(v)}, false
	case *ssa.Parameter:
		return nil, a.depth > 0 && !slices.Contains(a.same, ssa.Value(v))
	case *ssa.Call:
		_, builtin := v.Call.Value.(*ssa.Builtin)
		if !builtin && !a.method.decodes() && jsonmodel.KindOf(v.Type()) == jsonmodel.Bool {
			return nil, true
		}
	}
	instr, ok := v.(ssa.Instruction)
	if !ok || depth > maxHelpers {
		return nil, false
	}
	for _, operand := range instr.Operands(nil) {
		more, hidden := a.inputs(*operand, depth+1)
		fields, opaque = append(fields, more...), opaque || hidden
	}
	return fields, opaque
}

// reportRecursion reports a call that runs the method again; site is nil if it does so by name.
func (c *checker) reportRecursion(a activation, call *ssa.Call, site *flow.Site) {
	syntax := c.Flow.CallSyntax(call)
	if syntax == nil {
		return
	}
	name, owner := c.methodName(a.method.obj), c.typeName(a.method.obj.Signature().Recv().Type())
	how := ""
	finding := rule.Finding{Pos: syntax.Pos(), End: syntax.End(), Subject: name}
	if site != nil {
		how = c.explainRecursion(a.method, site, owner)
		finding.Fixes = c.plainFix(a, site)
		// That the embedded type takes over is part of this fault.
		if via := promotion(topOf(a.method, site)); len(via) > 0 {
			c.blamed[via[0].Origin()] = true
		}
	}
	finding.Message = fmt.Sprintf("%s calls itself here until the stack overflows%s; convert to a type without methods, declared as `type plain %s`",
		name, how, owner)
	if a.fn != a.method.fn {
		finding.Related = related(a.method.decl.Name.Pos(), "called from this method")
	}
	c.blame(a.method.obj, finding)
}

func (c *checker) explainRecursion(m method, site *flow.Site, owner string) string {
	if len(promotion(topOf(m, site))) > 0 {
		return ", since a struct that embeds " + owner + " has the method too"
	}
	for t, depth := site.Type, 0; isPointer(t) && depth < maxHelpers; t, depth = jsonmodel.Deref(t), depth+1 {
		if _, named := types.Unalias(t).(*types.Named); !named {
			continue
		}
		how := fmt.Sprintf(", since %s still points to a %s", c.typeName(t), owner)
		if m.decodes() && site.Codec.Dialect != jsonmodel.V2 {
			return " from Go 1.27 on" + how
		}
		return how
	}
	return ""
}
