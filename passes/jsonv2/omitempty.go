package jsonv2

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

var (
	useOmitZero   = edit.ReplaceOption(jsonmodel.OptionOmitEmpty, jsonmodel.OptionOmitZero)
	addOmitZero   = edit.AddOption(jsonmodel.OptionOmitZero)
	dropOmitEmpty = edit.RemoveOption(jsonmodel.OptionOmitEmpty)
)

const keepOmitEmpty = "pass OmitEmptyWithLegacySemantics(true)"

// checkOmitEmpty compares v1's omitempty, which goes by the Go value, with v2's, which goes by the JSON.
func (c *checker) checkOmitEmpty(f field) {
	t := f.Var.Type()
	switch kind := jsonmodel.KindOf(t); {
	case !f.Tag.OmitEmpty:
	case jsonmodel.IsRawMessage(t):
		c.checkRawMessage(f)
	case kind == jsonmodel.Pointer, kind == jsonmodel.Interface:
		c.checkHolder(f)
	case kind == jsonmodel.Struct, kind == jsonmodel.Array && !v1.OmitEmptyDropsZero(t):
		c.checkNeverEmpty(f)
	case !f.Tag.OmitZero || jsonmodel.HasIsZero(t) && !kind.Nillable():
		c.checkZero(f)
	}
}

// checkZero reports a zero that v1 leaves out, and whose JSON is not empty.
func (c *checker) checkZero(f field) {
	t, kind := f.Var.Type(), jsonmodel.KindOf(f.Var.Type())
	isScalar := kind == jsonmodel.Bool || kind == jsonmodel.Number
	sent := "sent as " + v1.ZeroMemberAs(f.Member)
	switch method, custom := jsonmodel.EncodingMethod(t); {
	case jsonmodel.IsNamed(t, "encoding/json", "Number"):
		sent = "sent as " + safety.Member(f.Name, "0")
	case custom:
		if written := c.Flow.Writes(method.Func); !isScalar && (!written.Content || written.Empty != "") {
			return
		}
		sent = "sent as its " + method.Func.Name() + " writes it"
	case !isScalar:
		return
	}
	fix, advice := retag{kept: safety.Absent}, "use omitzero"
	switch {
	case jsonmodel.HasIsZero(t) || isGeneric(f):
		advice = keepOmitEmpty
	case kind.Nillable() || !c.honoursOmitZero(f):
		fix.change, advice = addOmitZero, "add omitzero"
	default:
		fix.change, fix.fallback, fix.needsOmitZero = useOmitZero, addOmitZero, true
	}
	c.add(f, change{
		kind: zeroSent, retag: fix,
		effect: fmt.Sprintf("is left out by v1 when it is zero, but %s by v2; %s", sent, c.advise(f, advice, keepOmitEmpty)),
	})
}

// checkHolder reports a pointer or interface that is not nil, and holds something empty.
func (c *checker) checkHolder(f field) {
	t := f.Var.Type()
	empty := c.emptyJSON(jsonmodel.Deref(t), 0)
	if empty == "" {
		return
	}
	fix, advice := retag{kept: safety.Member(f.Name, empty)}, "use omitzero"
	switch {
	case f.Tag.OmitZero && c.honoursOmitZero(f):
		fix.change, fix.needsOmitZero, advice = dropOmitEmpty, true, "remove omitempty"
	case jsonmodel.HasIsZero(t) || isGeneric(f):
		advice = keepOmitEmpty
	case !c.honoursOmitZero(f):
		advice = "use omitzero once Go 1.24 is required and every codec knows it"
	default:
		fix.change, fix.needsOmitZero = useOmitZero, true
	}
	if jsonmodel.KindOf(jsonmodel.Deref(f.Var.Origin().Type())) == jsonmodel.TypeParam {
		fix.review = "omitzero also leaves out a pointer to a type argument whose IsZero says so"
	}
	c.addDropped(f, fix, advice)
}

// checkNeverEmpty reports a struct or array, on which v1's omitempty does nothing.
func (c *checker) checkNeverEmpty(f field) {
	t := f.Var.Type()
	empty := c.emptyJSON(t, 0)
	if empty == "" || f.Tag.OmitZero && !jsonmodel.CustomEncoding(t) && onlyZeroIsEmpty(t) {
		return
	}
	fix := retag{kept: safety.Member(f.Name, empty)}
	if !isGeneric(f) {
		fix.change = dropOmitEmpty
	}
	c.addDropped(f, fix, "remove omitempty, which v1 ignores here")
}

func (c *checker) checkRawMessage(f field) {
	for _, origin := range c.messages().StoredIn(f.Var.Origin()) {
		if origin.Cause != trace.EmptyField && origin.Cause != trace.EmptyCopy {
			c.add(f, change{kind: fails, effect: "is left out by v1 when it is empty and not nil, but makes v2 fail; leave it nil, then use omitzero"})
			return
		}
	}
	fix, advice := retag{kept: safety.Member(f.Name, "null")}, keepOmitEmpty
	if c.honoursOmitZero(f) && !isGeneric(f) {
		fix.change, fix.needsOmitZero, advice = useOmitZero, true, "use omitzero"
	}
	if !c.neverHoldsNoBytes(f) {
		fix.review = "without omitempty, v1 too fails on a message that is empty and not nil"
	}
	c.addDropped(f, fix, advice)
}

func (c *checker) addDropped(f field, fix retag, advice string) {
	c.add(f, change{
		kind: emptyDropped, retag: fix,
		effect: fmt.Sprintf("can be sent as %s by v1, but is then left out by v2; %s", fix.kept, c.advise(f, advice, keepOmitEmpty)),
	})
}

// neverHoldsNoBytes reports whether only a decoder and constants can fill a RawMessage field.
func (c *checker) neverHoldsNoBytes(f field) bool {
	isConstant := func(e ast.Expr) bool {
		call, ok := e.(*ast.CallExpr)
		if !ok || !c.Index().IsConversion(call) {
			return false
		}
		text := c.TypesInfo.Types[call.Args[0]].Value
		return text != nil && text.Kind() == constant.String && constant.StringVal(text) != ""
	}
	st, _ := jsonmodel.Underlying(f.owner).(*types.Struct)
	isPrivate := !ast.IsExported(fielduse.TypeName(f.object.Type)) && !c.isInExported(f, func(*types.Package) bool { return true })
	return (c.Pkg.Name() == "main" || isPrivate) &&
		!slices.ContainsFunc(c.Index().Uses(f.Var), func(use fielduse.Use) bool {
			return use.Kind == fielduse.Address || use.Kind == fielduse.Set && !c.Index().IsNil(use.Value) && !isConstant(use.Value)
		}) &&
		!slices.ContainsFunc(c.Index().Builds(st), func(b fielduse.Build) bool {
			given := c.Index().ValueIn(b.Literal, f.Var)
			return given != nil && !c.Index().IsNil(given) && !isConstant(given)
		})
}

// maxNesting ends the search for an empty value in a type that refers to itself.
const maxNesting = 8

// emptyJSON returns null, "", [] or {} if v1 can write a value of type t so, and else nothing.
func (c *checker) emptyJSON(t types.Type, depth int) string {
	kind := jsonmodel.KindOf(t)
	if kind == jsonmodel.Pointer || jsonmodel.IsRawMessage(t) {
		return "null"
	}
	if method, custom := jsonmodel.EncodingMethod(t); custom {
		written := c.Flow.Writes(method.Func)
		// A text or a list is taken to be empty when its Go value is, unless its method shows otherwise.
		switch empty := cmp.Or(c.emptyInWrapper(t, depth), written.Empty); {
		case empty != "" || written.Content || kind != jsonmodel.String && !kind.Nillable():
			return empty
		case method.Func.Name() == string(jsonmodel.MarshalText):
			return `""`
		}
	}
	switch kind {
	case jsonmodel.String:
		if !jsonmodel.IsNamed(t, "encoding/json", "Number") {
			return `""`
		}
	case jsonmodel.Interface, jsonmodel.TypeParam:
		if iface, ok := t.Underlying().(*types.Interface); ok && iface.NumMethods() == 0 {
			return `""`
		}
		return "{}"
	case jsonmodel.Array:
		if v1.OmitEmptyDropsZero(t) {
			return "[]"
		}
	case jsonmodel.Struct:
		if !slices.ContainsFunc(v1.Members(t), func(m jsonmodel.Member) bool { return !m.BehindPointer() && !v1.OmitsNil(m) }) {
			return "{}"
		}
	}
	return jsonmodel.EmptyAs(t)
}

func (c *checker) emptyInWrapper(t types.Type, depth int) string {
	wrapper, ok := known.WrapperOf(t)
	if jsonmodel.IsEmptyJSON(wrapper.Unset) {
		return wrapper.Unset
	}
	if wrapper.ThreeState {
		return "null"
	}
	if named, isNamed := types.Unalias(t).(*types.Named); ok && isNamed && named.TypeArgs().Len() > 0 && depth < maxNesting {
		return c.emptyJSON(named.TypeArgs().At(0), depth+1)
	}
	return ""
}

// onlyZeroIsEmpty reports whether a plain struct that is written as {} must be its zero value.
func onlyZeroIsEmpty(t types.Type) bool {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	for i := 0; ok && i < st.NumFields(); i++ {
		if m, role := v1.Field(st, i); role == jsonmodel.Ignored || role == jsonmodel.Inlined && jsonmodel.ExportsNothing(m.Var.Type()) {
			return false
		}
	}
	return !slices.ContainsFunc(v1.Members(t), func(m jsonmodel.Member) bool {
		isList := jsonmodel.EmptyAs(m.Var.Type()) != "" && !jsonmodel.IsRawMessage(m.Var.Type())
		return m.Tag.OmitEmpty && isList || m.Tag.OmitZero && jsonmodel.HasIsZero(m.Var.Type()) && !jsonmodel.EncodesAsTime(m.Var.Type())
	})
}

// isGeneric reports whether the field's tag must also suit other type arguments.
func isGeneric(f field) bool {
	_, ok := types.Unalias(f.Var.Origin().Type()).(*types.TypeParam)
	return ok
}

// honoursOmitZero reports whether every codec that the package knows of for the field does.
func (c *checker) honoursOmitZero(f field) bool {
	declared, ours := c.declared[f.Var.Origin()]
	return (!ours || declared.Codec.HonoursOmitZero()) &&
		!slices.ContainsFunc(c.Flow.Use(f.Var).Encodes, func(site *flow.Site) bool { return !site.Codec.In("").HonoursOmitZero() })
}
