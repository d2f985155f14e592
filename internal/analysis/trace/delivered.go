package trace

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Delivered returns the origin of the part at path of a handler's parameter, if a library has decoded it.
func (t *Tracer) Delivered(param *ssa.Parameter, path access.Path) *Decoded {
	delivery, ok := known.DeliveryOf(param.Type())
	if !ok {
		return nil
	}
	member := deliveredPath(param.Type(), delivery)
	inside, ok := path.Cut(member)
	if !ok {
		return nil
	}
	decoded := Decoded{Dialect: jsonmodel.V1, Pending: inside, Absent: true, ID: t.idAt(param.Pos())}
	decoded.JSONPath.Keys = []jsonpath.Key{{Kind: jsonpath.StructMember, Name: delivery.Key}}
	decoded.JSONPath.Field = delivery.Fields[len(delivery.Fields)-1]
	if target := access.TypeAt(param.Type(), member); target == nil || !t.follow(&decoded, target) || decoded.Open {
		return nil
	}
	decoded.pos, decoded.Writers = param.Pos(), peer.Of(known.Client)
	return &decoded
}

func deliveredPath(holder types.Type, delivery known.Delivery) access.Path {
	var path access.Path
	if jsonmodel.IsPointer(holder) {
		path = access.Deref
	}
	for _, name := range delivery.Fields {
		path += access.Field(name)
	}
	return path
}
