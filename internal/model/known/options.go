package known

import (
	"go/constant"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// switches are v2's functions that turn a behaviour on or off with a bool.
var switches = map[string]jsonmodel.Behaviour{
	"FormatNilSliceAsNull":            jsonmodel.NilSliceAsNull,
	"FormatNilMapAsNull":              jsonmodel.NilMapAsNull,
	"OmitEmptyWithLegacySemantics":    jsonmodel.LegacyOmitEmpty,
	"OmitEmptyWithLegacyDefinition":   jsonmodel.LegacyOmitEmpty,
	"MergeWithLegacySemantics":        jsonmodel.LegacyMerge,
	"CallMethodsWithLegacySemantics":  jsonmodel.LegacyMethods,
	"StringifyWithLegacySemantics":    jsonmodel.LegacyString,
	"FormatBytesWithLegacySemantics":  jsonmodel.LegacyBytes,
	"FormatByteArrayAsArray":          jsonmodel.ByteArrayAsArray,
	"FormatDurationAsNano":            jsonmodel.DurationAsNumber,
	"ReportErrorsWithLegacySemantics": jsonmodel.LenientTypes,
	"OmitZeroStructFields":            jsonmodel.OmitZeroFields,
}

// bundles are v2's functions whose effect does not depend on a bool.
var bundles = map[string]jsonmodel.Options{
	"DefaultOptionsV1": {On: jsonmodel.V1Behaviour},
	"DefaultOptionsV2": {Off: jsonmodel.V1Behaviour},
	// The caller's functions may stand in for any type that v2 refuses.
	"WithMarshalers":   {Unsure: jsonmodel.DurationAsNumber | jsonmodel.LenientTypes},
	"WithUnmarshalers": {Unsure: jsonmodel.DurationAsNumber | jsonmodel.LenientTypes},
}

const sonicNoNull = "NoNullSliceOrMap"

// CarriesOptions reports whether t, or what it lists or points to, is a codec's
// options or something that is made with them. unseen is what to assume of a
// value whose making is out of sight: v2's options are there to be set, while
// few of sonic's configurations touch null.
func CarriesOptions(t types.Type) (unseen jsonmodel.Options, ok bool) {
	if list, isList := t.Underlying().(*types.Slice); isList {
		t = list.Elem()
	}
	named := namedBehind(t)
	if named == nil {
		return unseen, false
	}
	switch obj := named.Obj(); obj.Name() {
	case "API", "Config", "StreamEncoder":
		return unseen, declaredUnder(obj, sonic)
	case "Options", "Encoder", "Decoder":
		if declaredUnder(obj, stdJSON+"/internal", stdJSON+"/jsontext", experiment+"/internal", experiment+"/jsontext") {
			return jsonmodel.Options{Unsure: jsonmodel.AnyBehaviour}, true
		}
		return unseen, obj.Name() != "Decoder" && declaredUnder(obj, sonic)
	}
	return unseen, false
}

// An OptionEffect is what a function or field of a codec's library adds to the options that it is given.
type OptionEffect struct {
	// Always applies whatever the arguments.
	Always jsonmodel.Options
	// IfTrue applies if the first argument or the field is true, and its reverse if that is false.
	IfTrue jsonmodel.Options
}

// OptionEffectOf reports false if obj is not part of a library whose options are known.
func OptionEffectOf(obj types.Object) (OptionEffect, bool) {
	switch {
	case declaredUnder(obj, stdJSON, experiment):
		return OptionEffect{Always: bundles[obj.Name()], IfTrue: jsonmodel.Options{On: switches[obj.Name()]}}, true
	case !declaredUnder(obj, sonic):
		return OptionEffect{}, false
	case obj.Name() == sonicNoNull:
		return OptionEffect{IfTrue: jsonmodel.Options{Off: jsonmodel.NilAsNull}}, true
	}
	return OptionEffect{}, true
}

// OptionBits reads a constant of sonic's encoder.Options in a package that imports their names.
func OptionBits(value constant.Value, user *types.Package) jsonmodel.Options {
	bits, _ := constant.Uint64Val(value)
	for _, pkg := range user.Imports() {
		if noNull, ok := pkg.Scope().Lookup(sonicNoNull).(*types.Const); ok && declaredUnder(noNull, sonic) {
			if bit, _ := constant.Uint64Val(noNull.Val()); bits&bit != 0 {
				return jsonmodel.Options{Off: jsonmodel.NilAsNull}
			}
		}
	}
	return jsonmodel.Options{}
}
