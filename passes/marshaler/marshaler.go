package marshaler

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports custom JSON methods that misfire, and values that encoding destroys.
var Rule = rule.Rule{
	Name:    "marshaler",
	Preset:  config.PresetBugs,
	Summary: "a custom JSON method that misfires, or a value that cannot survive encoding",
	Doc:     doc,
	Run:     run,
}

type checker struct {
	*rule.Pass

	findings []rule.Finding
	// blamed holds the fields, methods and types that already have a finding.
	blamed map[types.Object]bool
	// inMethod maps a function to the codec methods that run it.
	inMethod map[*ssa.Function][]*types.Func
	declared func() map[*types.Var]rule.Field
}

func run(pass *rule.Pass) []rule.Finding {
	c := &checker{Pass: pass, blamed: map[types.Object]bool{}, inMethod: map[*ssa.Function][]*types.Func{}}
	c.declared = sync.OnceValue(func() map[*types.Var]rule.Field {
		fields := map[*types.Var]rule.Field{}
		for _, field := range pass.Fields() {
			fields[field.Var] = field
		}
		return fields
	})
	for _, m := range c.methods() {
		c.checkRecursion(m)
		c.checkEmptyResult(m)
		c.checkValueReceiver(m)
	}
	walk(slices.DeleteFunc(pass.Reportable(pass.Flow.Encodes()), c.isUnpacked), known.Encode, func(v value) {
		if !c.checkEmbedding(v) && !c.checkSkipped(v) {
			c.checkOpaque(v)
		}
	})
	walk(pass.Reportable(pass.Flow.Decodes()), known.Decode, func(v value) { c.checkEmbedding(v) })
	for _, field := range pass.Fields() {
		c.checkTaggedEmbedding(field)
		c.checkTaggedError(field)
	}
	c.checkCycles()
	return c.findings
}

// isUnpacked reports whether a helper takes a site's value out of a struct that
// keeps it hidden. Such a struct is a union, and its tag may well keep the value from the encoder.
func (c *checker) isUnpacked(site *flow.Site) bool {
	if site.Direct || site.Arg == nil || len(site.Keys) > 0 {
		return false
	}
	given := jsonmodel.Deref(c.TypesInfo.TypeOf(site.Arg))
	return jsonmodel.KindOf(given) == jsonmodel.Struct && !types.Identical(given, jsonmodel.Deref(site.Type))
}

// A method is a codec method that the package declares.
type method struct {
	obj  *types.Func
	name jsonmodel.MethodName
	fn   *ssa.Function
	decl *ast.FuncDecl
}

func (m method) decodes() bool {
	return m.name == jsonmodel.UnmarshalJSON || m.name == jsonmodel.UnmarshalText
}

func (c *checker) methods() []method {
	names := []jsonmodel.MethodName{jsonmodel.MarshalJSON, jsonmodel.MarshalText, jsonmodel.UnmarshalJSON, jsonmodel.UnmarshalText}
	var methods []method
	for _, fn := range c.Flow.Funcs() {
		decl, ok := fn.Syntax().(*ast.FuncDecl)
		name := jsonmodel.MethodName(fn.Name())
		if !ok || decl.Recv == nil || !slices.Contains(names, name) {
			continue
		}
		if found, ok := jsonmodel.MethodOf(fn.Signature.Recv().Type(), name); ok {
			methods = append(methods, method{found.Func.Origin(), name, fn, decl})
		}
	}
	return methods
}

// blame adds a finding, unless its cause has one.
func (c *checker) blame(cause types.Object, finding rule.Finding) {
	if !c.blamed[cause] {
		c.blamed[cause] = true
		c.findings = append(c.findings, finding)
	}
}

// editable returns the declaration of a field that the package's author can change.
func (c *checker) editable(field *types.Var) (rule.Field, bool) {
	declared, ok := c.declared()[field.Origin()]
	return declared, ok && c.Flow.Handwritten(field)
}

// atField starts a finding at a field's declaration or, if that is out of reach, at the site.
func (c *checker) atField(field *types.Var, site *flow.Site) rule.Finding {
	finding := rule.Finding{Fields: []*types.Var{field.Origin()}}
	declared, ok := c.editable(field)
	if !ok {
		finding.Pos, finding.End = span(site)
		return finding
	}
	finding.Pos, finding.End = declared.Ident.Pos(), declared.Ident.End()
	if site != nil {
		finding.Related = related(site.Syntax.Pos(), "handed to the codec here")
	}
	return finding
}

func span(site *flow.Site) (pos, end token.Pos) {
	at := rule.FindingAt(site)
	return at.Pos, at.End
}

func related(pos token.Pos, message string) []analysis.RelatedInformation {
	if !pos.IsValid() {
		return nil
	}
	return []analysis.RelatedInformation{{Pos: pos, Message: message}}
}

func replace(pos, end token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
}

// typeName names a type as briefly as a message can.
func (c *checker) typeName(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return c.typeName(t.Elem())
	case *types.Named:
		if pkg := t.Obj().Pkg(); pkg != nil && pkg != c.Pkg {
			return pkg.Name() + "." + t.Obj().Name()
		}
		return t.Obj().Name()
	case *types.Struct:
		if t.NumFields() > 0 {
			if field, ok := c.declared()[t.Field(0).Origin()]; ok {
				return field.Display[:len(field.Display)-len(field.Ident.Name)-1]
			}
		}
		return "struct"
	}
	return types.TypeString(t, (*types.Package).Name)
}

func (c *checker) methodName(fn *types.Func) string {
	return c.typeName(fn.Signature().Recv().Type()) + "." + fn.Name()
}

func isPointer(t types.Type) bool { return jsonmodel.KindOf(t) == jsonmodel.Pointer }

func instructions(fn *ssa.Function) iter.Seq[ssa.Instruction] {
	return func(yield func(ssa.Instruction) bool) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				if !yield(instr) {
					return
				}
			}
		}
	}
}

func referrers(v ssa.Value) []ssa.Instruction {
	if all := v.Referrers(); all != nil {
		return *all
	}
	return nil
}

// callee returns the code of the package's function that a call runs, or nil.
func (c *checker) callee(call *ssa.CallCommon) *ssa.Function {
	fn := call.StaticCallee()
	if fn != nil && fn.Origin() != nil {
		fn = fn.Origin()
	}
	if fn == nil || fn.Pkg == nil || fn.Pkg.Pkg != c.Pkg || len(fn.Blocks) == 0 || len(fn.Params) != len(call.Args) {
		return nil
	}
	return fn
}

func fieldOf(addr *ssa.FieldAddr) *types.Var {
	if st, ok := jsonmodel.Underlying(jsonmodel.Deref(addr.X.Type())).(*types.Struct); ok {
		return st.Field(addr.Field).Origin()
	}
	return nil
}

func isNil(v ssa.Value) bool {
	constant, ok := v.(*ssa.Const)
	return ok && constant.IsNil()
}

// storesTo lists the stores to exactly this address.
func storesTo(addr ssa.Value) []*ssa.Store {
	var stores []*ssa.Store
	for _, use := range referrers(addr) {
		if store, ok := use.(*ssa.Store); ok && store.Addr == addr {
			stores = append(stores, store)
		}
	}
	return stores
}

// loaded returns the address that v is read from, or nil.
func loaded(v ssa.Value) ssa.Value {
	if load, ok := v.(*ssa.UnOp); ok && load.Op == token.MUL {
		return load.X
	}
	return nil
}
