package flow

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/codecopts"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An optionsFact says which codec options a variable or field holds, or a function returns.
type optionsFact struct{ Recipe codecopts.Recipe }

func (*optionsFact) AFact() {}

func (*optionsFact) String() string { return "options" }

func (in *Info) options() *codecopts.Reader {
	if in.optionReader == nil {
		in.optionReader = codecopts.NewReader(in.tracer.Graph, func(obj types.Object) (codecopts.Recipe, bool) {
			var fact optionsFact
			ok := obj.Pkg() != nil && obj.Pkg() != in.pass.Pkg && in.pass.ImportObjectFact(obj, &fact)
			return fact.Recipe, ok
		})
	}
	return in.optionReader
}

// codecOf returns the codec that a call hands a value to, given a handoff whose options are bound to the call.
func (in *Info) codecOf(call *calls.Call, h handoff) jsonmodel.Codec {
	return jsonmodel.Codec{Dialect: cmp.Or(h.Dialect, in.dialect), Options: in.options().Settle(call.Instr.Parent(), h.Options)}
}

// nullUnder keeps those of the lists in t that the codec does write as null.
func nullUnder(codec jsonmodel.Codec, t types.Type, lists []part) []part {
	if codec.Options == (jsonmodel.Options{}) {
		return lists
	}
	return slices.DeleteFunc(slices.Clone(lists), func(list part) bool {
		asNull := jsonmodel.NilSliceAsNull
		if jsonmodel.KindOf(access.TypeAt(t, list.Path)) == jsonmodel.Map {
			asNull = jsonmodel.NilMapAsNull
		}
		_, isField := lastStep(list.Path).FieldName()
		return !codec.Has(asNull) || isField && codec.Has(jsonmodel.OmitZeroFields)
	})
}

func (in *Info) exportOptionsFacts() {
	if in.tracer == nil || in.pass.Pkg.Name() == "main" {
		return
	}
	var exported []types.Object
	for _, obj := range in.pass.TypesInfo.Defs {
		if v, isVar := obj.(*types.Var); obj != nil && obj.Exported() && (!isVar || v.Kind() == types.PackageVar || v.IsField()) {
			exported = append(exported, obj)
		}
	}
	// Options that are made from each other come out by the order in which they are asked for.
	slices.SortFunc(exported, func(a, b types.Object) int { return cmp.Compare(a.Pos(), b.Pos()) })
	for _, obj := range exported {
		if recipe, ok := in.options().Declared(obj); ok {
			in.pass.ExportObjectFact(obj, &optionsFact{recipe})
		}
	}
}
