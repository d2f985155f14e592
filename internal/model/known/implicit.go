package known

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// ValueMethod is the method of driver.Valuer, which database/sql calls on a query's arguments.
const ValueMethod = "Value"

// IsValuer reports whether a method is that of driver.Valuer.
func IsValuer(method *types.Func) bool {
	results := method.Signature().Results()
	return method.Name() == ValueMethod && results.Len() == 2 && jsonmodel.IsNamed(results.At(0).Type(), "database/sql/driver", "Value")
}

// TakesScanTargets reports whether a database's function of that name fills its arguments, and so asks none for its Value.
func TakesScanTargets(name string) bool { return strings.HasPrefix(name, "Scan") }

// ReflectStep names the function or method of package reflect that fn is, or is empty.
func ReflectStep(fn *types.Func) string {
	if fn == nil || !Reflects(fn) {
		return ""
	}
	return fn.Name()
}

// AcceptsInvalid reports whether a method of reflect.Value can be called on the Value of a nil interface.
func AcceptsInvalid(method string) bool {
	return slices.Contains([]string{"IsValid", "Kind", "String", "CanAddr", "CanSet", "CanInt", "CanUint", "CanFloat", "CanComplex", "Comparable", "Equal"}, method)
}
