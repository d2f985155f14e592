package known

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A WrapperSource says how a wrapper type was recognised.
type WrapperSource int

// The sources.
const (
	FromLibrary  WrapperSource = iota
	FromNulljson               // package nulljson, or a copy of it
	HomeMade                   // by its methods and fields
)

// A Wrapper is a type whose JSON methods give a value a null policy.
type Wrapper struct {
	// Name is the type's name without its package, such as "Optional".
	Name   string
	Source WrapperSource
	// ThreeState says that the type tells absent from null.
	ThreeState bool
	// Needs is the tag option without which an absent value is sent all the
	// same; empty for a type that has no absent state.
	Needs string
	// Unset is the JSON of the type's zero value; empty if it is not known or
	// depends on the type argument.
	Unset string
	// OmitsExplicitZero says that omitzero also drops a false or 0 that was set.
	OmitsExplicitZero bool
}

const null = "null"

// libraryWrappers describes the types with JSON methods in each package.
var libraryWrappers = map[string]Wrapper{
	"github.com/guregu/null":           {Unset: null},
	"gopkg.in/guregu/null":             {Unset: null},
	"github.com/guregu/null/zero":      {},
	"gopkg.in/guregu/null/zero":        {},
	"github.com/oapi-codegen/nullable": {ThreeState: true, Needs: jsonmodel.OptionOmitEmpty},
	"github.com/aarondl/opt/null":      {Unset: null},
	"github.com/aarondl/opt/omit":      {Needs: jsonmodel.OptionOmitZero, Unset: null},
	"github.com/aarondl/opt/omitnull":  {ThreeState: true, Needs: jsonmodel.OptionOmitZero, Unset: null},
	"github.com/aarondl/null":          {Unset: null},
	"github.com/volatiletech/null":     {Unset: null},
	"gopkg.in/volatiletech/null":       {Unset: null},
	pgtype:                             {Unset: null},
}

// nulljsonWrappers describes the types of package nulljson.
var nulljsonWrappers = map[string]Wrapper{
	"Slice":     {Unset: "[]"},
	"Map":       {Unset: "{}"},
	"Optional":  {ThreeState: true, Needs: jsonmodel.OptionOmitZero, Unset: null},
	"OrZero":    {},
	"Default":   {},
	"Blank":     {Unset: `""`},
	"Lenient":   {Unset: null},
	"Required":  {},
	"NonEmpty":  {},
	"OneOrMany": {Unset: "[]"},
	"Collapse":  {Unset: null},
}

// WrapperOf describes t if it is a wrapper. The Null types of database/sql are
// none, since they have no JSON methods: see SQLNullOf.
func WrapperOf(t types.Type) (Wrapper, bool) {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil || !jsonmodel.CustomEncoding(named) && !jsonmodel.CustomDecoding(named) {
		return Wrapper{}, false
	}
	wrapper, ok := recognise(named)
	if !ok {
		return Wrapper{}, false
	}
	wrapper.Name = named.Obj().Name()
	return wrapper, true
}

func recognise(named *types.Named) (Wrapper, bool) {
	pkg, name := named.Obj().Pkg(), named.Obj().Name()
	path := libraryPath(pkg)
	if wrapper, ok := libraryWrappers[path]; ok {
		return wrapper, true
	}
	if path == "github.com/samber/mo" {
		return Wrapper{Unset: null, OmitsExplicitZero: true}, name == "Option"
	}
	if wrapper, ok := nulljsonWrappers[name]; ok && isNulljson(named) {
		wrapper.Source = FromNulljson
		return wrapper, true
	}
	// A struct that only embeds a wrapper, and takes its methods, behaves as it does.
	if st, ok := named.Underlying().(*types.Struct); ok && st.NumFields() == 1 {
		if method, ok := jsonmodel.EncodingMethod(named); ok && len(method.Via) > 0 && jsonmodel.KindOf(st.Field(0).Type()) != jsonmodel.Pointer {
			return WrapperOf(st.Field(0).Type())
		}
	}
	return homeMade(named)
}

func isNulljson(named *types.Named) bool {
	pkg := named.Obj().Pkg()
	// Of a package that is imported only indirectly, the marker may not have been loaded.
	return IsWrappers(pkg) || pkg.Name() == "nulljson"
}

// The names of fields and predicates in home-made wrappers, in lower case and without "is".
var (
	presenceWords = []string{"set", "unset", "present", "absent", "defined", "undefined", "specified", "provided", "missing", "exists"}
	nullWords     = []string{"null", "nil", "valid", "notnull", "hasvalue", "some", "none"}
	valueWords    = []string{"v", "val", "value", "bool", "data"}
	stateWords    = []string{"state", "status", "presence", "kind"}
)

// A shape is what the fields and predicates of a type say about its states.
type shape struct {
	// words are the names of its flags and predicates.
	words []string
	// bits counts the yes-or-no answers that the fields can hold.
	bits int
}

func (s shape) says(vocabulary ...string) bool {
	return slices.ContainsFunc(s.words, func(word string) bool { return slices.Contains(vocabulary, word) })
}

func homeMade(named *types.Named) (Wrapper, bool) {
	var s shape
	needs := jsonmodel.OptionOmitZero
	switch u := named.Underlying().(type) {
	case *types.Struct:
		s = structShape(u)
	case *types.Map:
		if isBool(u.Key()) {
			s, needs = shape{bits: 2}, jsonmodel.OptionOmitEmpty
		}
	}
	if s.bits == 0 {
		return Wrapper{}, false
	}
	for method := range named.Methods() {
		if sig := method.Signature(); sig.Params().Len() == 0 && sig.Results().Len() == 1 && isBool(sig.Results().At(0).Type()) {
			s.words = append(s.words, flagWord(method.Name()))
		}
	}
	tellsAbsent := s.says(presenceWords...) || s.says("zero") && s.says("null")
	if tellsAbsent && s.says(nullWords...) && s.bits >= 2 && jsonmodel.CustomDecoding(named) {
		return Wrapper{Source: HomeMade, ThreeState: true, Needs: needs}, true
	}
	return Wrapper{Source: HomeMade}, s.says(presenceWords...) || s.says(nullWords...)
}

// structShape has no bits unless the struct is one value and its state.
func structShape(st *types.Struct) shape {
	var s shape
	var values []types.Type
	for field := range st.Fields() {
		word := flagWord(field.Name())
		switch kind := jsonmodel.KindOf(field.Type()); {
		case kind == jsonmodel.Bool && !slices.Contains(valueWords, word):
			s.words = append(s.words, word)
			s.bits++
		case kind == jsonmodel.Number && slices.Contains(stateWords, word):
			s.bits += 2
		default:
			values = append(values, field.Type())
		}
	}
	if len(values) != 1 {
		return shape{}
	}
	if _, column := SQLNullOf(values[0]); column || jsonmodel.KindOf(values[0]) == jsonmodel.Pointer {
		s.words = append(s.words, "nil")
		s.bits++
	}
	return s
}

func flagWord(name string) string {
	return strings.TrimPrefix(strings.ToLower(name), "is")
}

func isBool(t types.Type) bool {
	return jsonmodel.KindOf(t) == jsonmodel.Bool
}
