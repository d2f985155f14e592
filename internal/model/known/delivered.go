package known

import (
	"go/types"
	"strings"
)

// A Delivery is a type that a library hands to the user's handlers, with JSON that it has decoded and not checked.
type Delivery struct {
	// Fields lead from the type to the decoded member.
	Fields []string
	// Key is that member's name in the document.
	Key string
}

var deliveries = []struct {
	path, name, fields, key string
	// getters are the methods that return the member.
	getters string
}{
	{"github.com/mark3labs/mcp-go/mcp", "CallToolRequest", "Params Arguments", "arguments", "GetArguments GetRawArguments"},
	{"github.com/sourcegraph/jsonrpc2", "Request", "Params", "params", ""},
}

// DeliveryOf describes t, or what it points to, if a library delivers it.
func DeliveryOf(t types.Type) (Delivery, bool) {
	delivery, _, ok := findDelivery(t)
	return delivery, ok
}

// DeliveredBy describes the receiver of a method that returns the decoded member.
func DeliveredBy(method *types.Func) (Delivery, bool) {
	recv := method.Signature().Recv()
	if recv == nil {
		return Delivery{}, false
	}
	delivery, getters, ok := findDelivery(recv.Type())
	return delivery, ok && strings.Contains(" "+getters+" ", " "+method.Name()+" ")
}

func findDelivery(t types.Type) (_ Delivery, getters string, _ bool) {
	if named := namedBehind(t); named != nil {
		for _, row := range deliveries {
			if named.Obj().Name() == row.name && libraryPath(named.Obj().Pkg()) == row.path {
				return Delivery{strings.Fields(row.fields), row.key}, row.getters, true
			}
		}
	}
	return Delivery{}, "", false
}
