package access

import "github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"

// To returns the path that a walk over a type has taken, as one into a value of
// that type. No path leads to a map's key: there it ends at the map.
func To(at jsonmodel.Path) Path {
	var path Path
	for ; at.Parent != nil; at = *at.Parent {
		switch at.Step {
		case jsonmodel.AtPointee:
			path = Deref + path
		case jsonmodel.AtElement:
			path = Elem + path
		case jsonmodel.AtMapValue:
			path = Entry + path
		case jsonmodel.AtMember:
			path = Member(*at.Member) + path
		case jsonmodel.AtRoot, jsonmodel.AtMapKey:
		}
	}
	return path
}
