package access

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Held is the step into an atomic.Pointer or an atomic.Value. A sync.Map takes the steps of a map.
const Held Path = "=" + stepEnd

// Loaded returns the container of the standard library that a call reads, and the path to what it gets.
func Loaded(call *ssa.CallCommon) (container ssa.Value, path Path, ok bool) {
	return accessed(call, "Load")
}

// Stored returns the container that a call puts its last argument in, and the path to that.
func Stored(call *ssa.CallCommon) (container ssa.Value, path Path, ok bool) {
	return accessed(call, "Store")
}

func accessed(call *ssa.CallCommon, method string) (ssa.Value, Path, bool) {
	fn, ok := call.Value.(*ssa.Function)
	if !ok || fn.Object() == nil || fn.Object().Name() != method || fn.Signature.Recv() == nil {
		return nil, "", false
	}
	container := call.Args[0]
	switch owner := jsonmodel.Deref(container.Type()); {
	case typeInContainer(owner, Held) != nil:
		return container, Deref + Held, true
	case typeInContainer(owner, Entry) != nil:
		return container, Deref + KeyStep(Unbox(call.Args[1])), true
	}
	return nil, "", false
}

// IsContainer reports whether t is one of the types that Loaded knows.
func IsContainer(t types.Type) bool {
	return typeInContainer(t, Held) != nil || typeInContainer(t, Entry) != nil
}

func typeInContainer(t types.Type, step Path) types.Type {
	switch {
	case step == Held && jsonmodel.IsNamed(t, "sync/atomic", "Pointer"):
		return types.NewPointer(types.Unalias(t).(*types.Named).TypeArgs().At(0))
	case step == Held && jsonmodel.IsNamed(t, "sync/atomic", "Value"), step.IsEntry() && jsonmodel.IsNamed(t, "sync", "Map"):
		return Any
	}
	return nil
}

// Any is the empty interface.
var Any = types.Universe.Lookup("any").Type()
