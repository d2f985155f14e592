package marshaler

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A link says that a field of one struct points to another, or holds it in a list or map.
type link struct {
	from, to ssa.Value
	field    *types.Var
	pos      token.Pos
}

// checkCycles reports two encoded fields that a function makes point at each other's struct.
func (c *checker) checkCycles() {
	own := map[*ssa.Function][]link{}
	for _, fn := range c.Flow.Funcs() {
		if links := c.linksIn(fn); len(links) > 0 {
			own[fn] = links
		}
	}
	if len(own) == 0 {
		return
	}
	for _, fn := range c.Flow.Funcs() {
		links := append(slices.Clip(own[fn]), c.linksByCalls(fn, own)...)
		between := map[[2]ssa.Value]link{}
		for _, l := range links {
			between[[2]ssa.Value{l.from, l.to}] = l
		}
		for _, back := range links {
			if forth, ok := between[[2]ssa.Value{back.to, back.from}]; ok && leadsBack(back, forth) {
				c.reportCycle(back, forth.field)
			} else if owner, field := c.elementOf(back.from); owner == back.to && isPointer(back.field.Type()) {
				c.reportCycle(back, field)
			}
		}
	}
}

// leadsBack picks the link of a pair that is at fault: the single pointer, or else the field declared last.
func leadsBack(back, forth link) bool {
	if backIsOne, forthIsOne := isPointer(back.field.Type()), isPointer(forth.field.Type()); backIsOne != forthIsOne {
		return backIsOne
	}
	return back.field.Pos() >= forth.field.Pos()
}

func (c *checker) isEncoded(field *types.Var) bool {
	return field != nil && len(c.Flow.Use(field).Encodes) > 0
}

func (c *checker) linksIn(fn *ssa.Function) []link {
	var links []link
	add := func(addr, value ssa.Value, pos token.Pos) {
		field, ok := addr.(*ssa.FieldAddr)
		if !ok || !c.isEncoded(fieldOf(field)) {
			return
		}
		for _, target := range pointees(value, 0) {
			links = append(links, link{identity(field.X), target, fieldOf(field), pos})
		}
	}
	for instr := range instructions(fn) {
		switch instr := instr.(type) {
		case *ssa.Store:
			if element, ok := instr.Addr.(*ssa.IndexAddr); ok {
				add(loaded(element.X), instr.Val, instr.Pos())
			} else {
				add(instr.Addr, instr.Val, instr.Pos())
			}
		case *ssa.MapUpdate:
			add(loaded(instr.Map), instr.Value, instr.Pos())
		}
	}
	return links
}

// linksByCalls lists the links that a function's callees make between their arguments and results.
func (c *checker) linksByCalls(fn *ssa.Function, own map[*ssa.Function][]link) []link {
	var links []link
	for instr := range instructions(fn) {
		call, ok := instr.(*ssa.Call)
		if !ok {
			continue
		}
		callee := c.callee(&call.Call)
		for _, l := range own[callee] {
			l.from, l.to = inCaller(l.from, callee, call), inCaller(l.to, callee, call)
			if l.from != nil && l.to != nil {
				links = append(links, l)
			}
		}
	}
	return links
}

// inCaller returns what the caller knows a callee's value as, or nil.
func inCaller(v ssa.Value, callee *ssa.Function, call *ssa.Call) ssa.Value {
	if param, ok := v.(*ssa.Parameter); ok {
		return identity(call.Call.Args[slices.Index(callee.Params, param)])
	}
	for _, use := range referrers(v) {
		if ret, ok := use.(*ssa.Return); ok && len(ret.Results) == 1 {
			return call
		}
	}
	return nil
}

// identity looks through a variable that is set only once, and takes a literal for the variable that it is copied to.
func identity(v ssa.Value) ssa.Value {
	if literal, ok := v.(*ssa.Alloc); ok && !literal.Heap && literal.Comment == "complit" {
		for _, use := range referrers(literal) {
			if whole, ok := use.(*ssa.UnOp); ok && len(referrers(whole)) == 1 {
				if copied, ok := referrers(whole)[0].(*ssa.Store); ok {
					if variable, ok := copied.Addr.(*ssa.Alloc); ok {
						return variable
					}
				}
			}
		}
	}
	if variable, ok := loaded(v).(*ssa.Alloc); ok {
		if stores := storesTo(variable); len(stores) == 1 {
			return stores[0].Val
		}
	}
	return v
}

// pointees lists the structs that a value points to or holds in a list or map.
func pointees(v ssa.Value, depth int) []ssa.Value {
	if depth > maxHelpers || isNil(v) {
		return nil
	}
	var parts []ssa.Value
	switch kind := jsonmodel.KindOf(v.Type()); {
	case kind == jsonmodel.Pointer && jsonmodel.KindOf(jsonmodel.Deref(v.Type())) == jsonmodel.Struct:
		return []ssa.Value{identity(v)}
	case kind == jsonmodel.Struct && loaded(v) != nil:
		return []ssa.Value{loaded(v)} // a copy has the same pointers
	}
	switch v := v.(type) {
	case *ssa.Call:
		if builtin, ok := v.Call.Value.(*ssa.Builtin); ok && builtin.Name() == "append" {
			parts = v.Call.Args[1:]
		}
	case *ssa.Slice:
		for _, use := range referrers(v.X) {
			if element, ok := use.(*ssa.IndexAddr); ok {
				for _, store := range storesTo(element) {
					parts = append(parts, store.Val)
				}
			}
		}
	case *ssa.MakeMap:
		for _, use := range referrers(v) {
			if update, ok := use.(*ssa.MapUpdate); ok {
				parts = append(parts, update.Value)
			}
		}
	}
	var all []ssa.Value
	for _, part := range parts {
		all = append(all, pointees(part, depth+1)...)
	}
	return all
}

// elementOf returns the struct and the encoded field that v was read from, as in `range owner.field`.
func (c *checker) elementOf(v ssa.Value) (ssa.Value, *types.Var) {
	for range 2 * maxHelpers {
		switch step := v.(type) {
		case *ssa.FieldAddr:
			if !c.isEncoded(fieldOf(step)) {
				return nil, nil
			}
			return identity(step.X), fieldOf(step)
		case *ssa.UnOp:
			v = step.X
		case *ssa.IndexAddr:
			v = step.X
		case *ssa.Lookup:
			v = step.X
		case *ssa.Extract:
			v = step.Tuple
		case *ssa.Next:
			v = step.Iter
		case *ssa.Range:
			v = step.X
		}
	}
	return nil, nil
}

func (c *checker) reportCycle(back link, forth *types.Var) {
	if c.blamed[back.field] || c.blamed[forth] || c.isCutBeforeEncoding(back.field, forth) {
		return
	}
	// One call must encode both fields.
	sites := c.Flow.Use(back.field).Encodes
	i := slices.IndexFunc(sites, func(site *flow.Site) bool { return slices.Contains(c.Flow.Use(forth).Encodes, site) })
	if i < 0 {
		return
	}
	finding := c.atField(back.field, sites[i])
	finding.Subject = c.typeName(back.from.Type()) + "." + back.field.Name()
	finding.Message = fmt.Sprintf(`%s points back to the %s that holds it in %s, so encoding fails on the cycle; tag it json:"-"`,
		finding.Subject, c.typeName(back.to.Type()), forth.Name())
	finding.Related = append(finding.Related, related(back.pos, "the cycle is closed here")...)
	if field, ok := c.editable(back.field); ok && !field.Var.Embedded() && !known.HasSchemaMarkers(c.Files) {
		if edits, ok := c.NameTagEdits(field, edit.SetKey("json", "-")); ok {
			finding.Fixes = []rule.Fix{{
				Title: fmt.Sprintf("Leave %q out instead of failing on the cycle", field.Name), Edits: edits,
				Change: safety.Change{
					Before: safety.Member(field.Name, ""), After: safety.Absent, Effects: safety.Retags, Fields: []*types.Var{field.Var},
					Review: "the member is then neither written nor read, even where there is no cycle",
				},
			}}
		}
	}
	c.blame(back.field, finding)
}

// isCutBeforeEncoding reports whether a function sets the pointer back to nil
// and leaves the child where it is.
func (c *checker) isCutBeforeEncoding(back, forth *types.Var) bool {
	index := c.Index()
	return slices.ContainsFunc(index.Uses(back), func(cut fielduse.Use) bool {
		if _, inLiteral := cut.Literal(); inLiteral || cut.Kind != fielduse.Set || cut.Value == nil || !index.IsNil(cut.Value) {
			return false
		}
		return !slices.ContainsFunc(index.Uses(forth), func(use fielduse.Use) bool { return use.Kind == fielduse.Set && use.Func == cut.Func })
	})
}
