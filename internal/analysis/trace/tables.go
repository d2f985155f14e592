package trace

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// IsTable reports whether a package-level list or map has entries from the start, and keeps them:
// its declaration or an init function gives it some, and no other code assigns it or takes any out.
func (t *Tracer) IsTable(global *ssa.Global) bool {
	if global.Pkg != t.Pkg {
		return t.ImportsTable != nil && global.Object() != nil && t.ImportsTable(global.Object())
	}
	if t.tables == nil {
		t.tables = map[*ssa.Global]bool{}
		emptied := map[*ssa.Global]bool{}
		for instr := range t.Instructions() {
			if global, fills := t.changeOfTable(instr); global != nil && !fills {
				emptied[global] = true
			} else if global != nil && runsAtStart(instr.Parent()) {
				t.tables[global] = true
			}
		}
		for global := range emptied {
			delete(t.tables, global)
		}
	}
	return t.tables[global]
}

func runsAtStart(fn *ssa.Function) bool {
	return fn.Parent() == nil && fn.Signature.Recv() == nil && (fn.Name() == "init" || strings.HasPrefix(fn.Name(), "init#"))
}

// changeOfTable returns the variable that an instruction changes, if any, and whether that leaves it with an entry.
func (t *Tracer) changeOfTable(instr ssa.Instruction) (_ *ssa.Global, fills bool) {
	loaded := func(v ssa.Value) *ssa.Global {
		global, _ := ssaquery.LoadedFrom(v).(*ssa.Global)
		return global
	}
	switch instr := instr.(type) {
	case *ssa.MapUpdate:
		return loaded(instr.Map), true
	case *ssa.Store:
		global, ok := instr.Addr.(*ssa.Global)
		if !ok || !hasEntries(instr.Val) && runsAtStart(instr.Parent()) {
			return nil, false
		}
		return global, hasEntries(instr.Val)
	case *ssa.Call:
		if name := ssaquery.Builtin(instr.Common()); name == "delete" || name == "clear" {
			return loaded(instr.Call.Args[0]), false
		}
	}
	return nil, false
}

func hasEntries(v ssa.Value) bool {
	v = ssaquery.Unconverted(v)
	if ssaquery.IsAppend(v) {
		return len(ssaquery.Listed(v.(*ssa.Call).Call.Args[1])) > 0
	}
	if list, ok := v.(*ssa.Slice); ok {
		array, ok := list.X.(*ssa.Alloc)
		return ok && list.High == nil && !ssaquery.IsMade(array) && len(ssaquery.Users(array)) > 1
	}
	_, isMap := v.(*ssa.MakeMap)
	return isMap && slices.ContainsFunc(ssaquery.Users(v), func(user ssa.Instruction) bool {
		_, ok := user.(*ssa.MapUpdate)
		return ok
	})
}

func (t *Tracer) isTableAt(ref access.Ref) bool {
	global, ok := ref.Source.Root.(*ssa.Global)
	return ok && ref.Source.Path == access.Deref && t.IsTable(global)
}

// keepsEmpty reports whether some function puts a new map of this type into another map, and no entry into it.
func (t *Tracer) keepsEmpty(inner types.Type) bool {
	if t.keptEmpty == nil {
		t.keptEmpty = new(typeutil.Map)
		for _, fn := range t.Funcs {
			updates := slices.Collect(ssaquery.All[*ssa.MapUpdate](fn))
			for _, update := range updates {
				made, ok := ssaquery.Unconverted(update.Value).(*ssa.MakeMap)
				if ok && !slices.ContainsFunc(updates, func(other *ssa.MapUpdate) bool {
					return types.Identical(other.Map.Type().Underlying(), made.Type().Underlying())
				}) {
					t.keptEmpty.Set(made.Type().Underlying(), true)
				}
			}
		}
	}
	return t.keptEmpty.At(inner.Underlying()) != nil
}
