package marshaler

import (
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A value is one that a codec visits at a site. It is never a pointer: the walk looks through those.
type value struct {
	jsonmodel.Path

	site      *flow.Site
	direction known.Direction
}

// method returns the custom method that the codec calls for the value.
func (v value) method() (jsonmodel.Method, bool) {
	return marshaling.MethodAt(v.site, v.direction, v.Path)
}

// isRoot reports whether the value is the one that the codec is handed, or is pointed to.
func (v value) isRoot() bool { return v.BeforePointers().Step == jsonmodel.AtRoot }

// member returns the member that is the value or points to it, or nil.
func (v value) member() *jsonmodel.Member { return v.BeforePointers().Member }

// pathName names a value by the fields that lead to it, such as "Order.Lines.Price".
func (c *checker) pathName(path jsonmodel.Path) string {
	holder := path.Holder()
	if holder == nil {
		return c.typeName(path.Type)
	}
	return c.pathName(*holder.Parent) + "." + holder.Member.Var.Name()
}

// maxDepth bounds the paths that findings name.
const maxDepth = 24

// walk visits the values of each site, up to custom methods.
func walk(sites []*flow.Site, direction known.Direction, visit func(value)) {
	walker := jsonmodel.Walker{ByAddress: direction == known.Encode}
	for _, site := range sites {
		walker.Codec = site.Codec
		walker.Values(site.Type, func(at jsonmodel.Path) bool {
			if at.Depth >= maxDepth || jsonmodel.IsPointer(at.Type) {
				return at.Depth < maxDepth
			}
			v := value{at, site, direction}
			visit(v)
			_, custom := v.method()
			return !custom
		})
	}
}
