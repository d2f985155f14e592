package ssaquery

import "golang.org/x/tools/go/ssa"

// OnlyStored returns the value of the one store that names addr, or nil if there are none or several.
func OnlyStored(addr ssa.Value) ssa.Value {
	if stores := StoresTo(addr); len(stores) == 1 {
		return stores[0].Val
	}
	return nil
}

// CopiedTo returns the variable that a literal is built to be assigned to, if v is such a literal's address.
func CopiedTo(v ssa.Value) *ssa.Alloc {
	literal, ok := v.(*ssa.Alloc)
	if !ok || literal.Heap || !IsLiteral(literal) {
		return nil
	}
	for _, user := range Users(literal) {
		if whole, ok := user.(*ssa.UnOp); ok && len(Users(whole)) == 1 {
			if store, ok := Users(whole)[0].(*ssa.Store); ok {
				variable, _ := store.Addr.(*ssa.Alloc)
				return variable
			}
		}
	}
	return nil
}

// Captured returns the variable behind a closure's free variable, or else v.
func Captured(v ssa.Value) ssa.Value {
	for {
		free, ok := v.(*ssa.FreeVar)
		if !ok {
			return v
		}
		closure := ClosureOf(free.Parent())
		if closure == nil {
			return v
		}
		slot, _ := Slot(free)
		v = closure.Bindings[slot-len(free.Parent().Params)]
	}
}
