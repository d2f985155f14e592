package trace

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// isTable reports whether a variable of this package has contents from the start, and keeps them:
// its declaration or an init function gives it some, and no other code empties it or takes any out.
func (t *Tracer) isTable(global *ssa.Global) bool {
	if t.tables == nil {
		t.tables = map[*ssa.Global]bool{}
		emptied := map[*ssa.Global]bool{}
		for instr := range t.Instructions() {
			if global, fills := changeOfTable(instr); global != nil && !fills {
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
func changeOfTable(instr ssa.Instruction) (_ *ssa.Global, fills bool) {
	loaded := func(v ssa.Value) *ssa.Global {
		global, _ := ssaquery.LoadedFrom(v).(*ssa.Global)
		return global
	}
	switch instr := instr.(type) {
	case *ssa.MapUpdate:
		return loaded(instr.Map), true
	case *ssa.Store:
		global, ok := instr.Addr.(*ssa.Global)
		if !ok || !isFilled(instr.Val) && runsAtStart(instr.Parent()) {
			return nil, false
		}
		return global, isFilled(instr.Val)
	case *ssa.Call:
		if name := ssaquery.Builtin(instr.Common()); name == "delete" || name == "clear" {
			return loaded(instr.Call.Args[0]), false
		}
	}
	return nil, false
}

// isFilled is false only for a value that is seen to start with nothing in it.
func isFilled(v ssa.Value) bool {
	switch v := v.(type) {
	case nil, *ssa.Const, *ssa.MakeSlice:
		return false
	case *ssa.MakeMap:
		return slices.ContainsFunc(ssaquery.Users(v), func(user ssa.Instruction) bool {
			_, fills := user.(*ssa.MapUpdate)
			return fills
		})
	case *ssa.Slice:
		array, ok := v.X.(*ssa.Alloc)
		return !ok || len(ssaquery.Users(array)) > 1
	}
	return true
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
