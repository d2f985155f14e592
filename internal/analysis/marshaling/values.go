package marshaling

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// MayTakeAddress reports whether a site's value goes to a generic helper that may encode a pointer to its copy.
func (a *Analysis) MayTakeAddress(site *flow.Site) bool {
	call := a.tracer.Call(site.Call)
	if site.Direct || len(call.TypeArgs) == 0 {
		return false
	}
	if call.Local == nil {
		return true
	}
	for store := range ssaquery.All[*ssa.Store](call.Local) {
		if _, isParam := store.Val.(*ssa.Parameter); isParam {
			return true
		}
	}
	return false
}

// IsZeroValue reports whether a site's value is a zero struct, or the address of one that nothing fills.
func IsZeroValue(site *flow.Site) bool {
	_, isVariable := site.Value.(*ssa.Alloc)
	return ssaquery.IsZero(site.Value) || isVariable && len(ssaquery.Users(site.Value)) == 1
}

// ErrorMayBe reports whether there is a sign that the error at a site is of a wanted
// type: the code asks for its type, or one of the package's functions makes it so.
func (a *Analysis) ErrorMayBe(site *flow.Site, wanted func(types.Type) bool) bool {
	return site.Value != nil && a.errorMayBe(site.Value, wanted, 0)
}

// maxErrorCalls is how many calls deep the maker of an error is sought.
const maxErrorCalls = 2

func (a *Analysis) errorMayBe(err ssa.Value, wanted func(types.Type) bool, depth int) bool {
	if slices.ContainsFunc(ssaquery.Users(err), a.asksForType) {
		return true
	}
	switch err := err.(type) {
	case *ssa.MakeInterface:
		return wanted(err.X.Type())
	case *ssa.Extract:
		return a.errorMayBe(err.Tuple, wanted, depth)
	case *ssa.Call:
		helper := a.tracer.Call(err).Local
		return helper != nil && depth < maxErrorCalls && slices.ContainsFunc(ssaquery.Returns(helper), func(ret *ssa.Return) bool {
			return a.errorMayBe(ret.Results[len(ret.Results)-1], wanted, depth+1)
		})
	}
	return false
}

func (a *Analysis) asksForType(user ssa.Instruction) bool {
	if call, ok := user.(*ssa.Call); ok {
		name := a.tracer.Call(call).Name()
		return name == "As" || name == "AsType"
	}
	_, asserts := user.(*ssa.TypeAssert)
	return asserts
}
