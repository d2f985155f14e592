package known

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// IsResponder reports whether a value of type t is how a handler answers its request.
func IsResponder(t types.Type) bool {
	named := namedBehind(t)
	if named == nil {
		return false
	}
	switch name := named.Obj(); name.Name() {
	case "ResponseWriter":
		return declaredUnder(name, "net/http", gin)
	case "Context", "Ctx":
		return declaredUnder(name, webFrameworks...) || declaredUnder(name, iris, beegoWeb)
	case "RequestContext":
		return declaredUnder(name, hertz)
	}
	return false
}

// IsIncoming reports whether a parameter of type t makes its function a handler of requests.
func IsIncoming(t types.Type) bool {
	return IsResponder(t) || jsonmodel.IsNamed(jsonmodel.Deref(t), "net/http", "Request")
}

// MakesRequest reports whether obj makes its arguments part of an outgoing HTTP request.
func MakesRequest(obj types.Object) bool {
	if declaredUnder(obj, "net/http") {
		return slices.Contains([]string{"NewRequest", "NewRequestWithContext", "Post"}, obj.Name())
	}
	return declaredUnder(obj, resty, restyV3, goGH, fiber+"/client") || declaredUnder(obj, fiber) && belongsTo(obj, "Agent")
}
