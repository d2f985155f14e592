package known

import "go/types"

// A ContextAccess is a call that puts a value into a request's context, or takes one out.
type ContextAccess struct {
	// Key counts the arguments, without the receiver. In a call that Puts, the value follows it.
	Key  int
	Puts bool
}

// AccessesContext returns what fn does with a context, if anything.
func AccessesContext(fn *types.Func) (ContextAccess, bool) {
	switch fn.Name() {
	case "WithValue":
		return ContextAccess{Key: 1, Puts: true}, qualified(fn) == "context.WithValue"
	case "Value":
		return ContextAccess{}, qualified(fn) == "context.Value"
	case "Set", "Get", "MustGet":
		return ContextAccess{Puts: fn.Name() == "Set"}, declaredUnder(fn, gin, echo) && belongsTo(fn, "Context")
	}
	return ContextAccess{}, false
}
