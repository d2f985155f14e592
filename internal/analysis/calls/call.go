package calls

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// An Arg is what a callee gets in one slot: the part of Value at Path. The
// path is empty except for a receiver that is reached through a pointer or an
// embedded field. Value is nil if the caller does not choose the argument.
type Arg struct {
	Value ssa.Value
	Path  access.Path
}

// A Call is a call with its callee worked out.
type Call struct {
	// Instr is nil for a closure that is handed on, to be called by others.
	Instr ssa.CallInstruction
	// Func is the function or method named, if one is.
	Func *types.Func
	// Local is the callee's body, if this package has it.
	Local *ssa.Function
	// Imported says that the callee is in another of the user's packages, which has summarised it.
	Imported bool
	Codecs   []known.Call
	// Args has an entry for each slot; First is the slot after the receiver.
	Args     []Arg
	First    int
	TypeArgs []types.Type
	// Compares marks a closure that is handed to a sort.
	Compares bool

	// Builtin is the name of a built-in function.
	Builtin string
	// Dynamic says that a method is called through an interface.
	Dynamic bool
	// OnlyReads says that the callee prints, logs, sorts or loads.
	OnlyReads bool
}

// Seen reports whether the callee's behaviour is known from the user's code.
func (c *Call) Seen() bool { return c.Local != nil || c.Imported }

// MayPassOn reports whether the callee may keep or send its arguments.
func (c *Call) MayPassOn() bool { return c.Builtin == "" && !c.OnlyReads }

// Digests reports whether the callee only measures or hashes the bytes that it gets.
func (c *Call) Digests() bool {
	if c.Dynamic {
		named, ok := types.Unalias(c.Args[0].Value.Type()).(*types.Named)
		return ok && known.IsHash(named.Obj())
	}
	return c.Builtin == "len" || c.Func != nil && known.Digests(c.Func)
}

// Decodes returns the row that says how a call decodes into the argument in a slot.
func (c *Call) Decodes(slot int) (known.Call, bool) {
	for _, codec := range c.Codecs {
		if codec.Direction == known.Decode && !codec.TypeArg && slot == c.First+codec.Arg {
			return codec, true
		}
	}
	return known.Call{}, false
}

// Name returns the callee's name as the source spells it.
func (c *Call) Name() string {
	if c.Func == nil {
		return "a function literal"
	}
	return c.Func.Name()
}

// Call works out what an instruction calls.
func (g *Graph) Call(instr ssa.CallInstruction) *Call {
	call, ok := g.calls[instr]
	if !ok {
		call = g.resolve(instr)
		g.calls[instr] = call
	}
	return call
}

func (g *Graph) resolve(instr ssa.CallInstruction) *Call {
	common := instr.Common()
	call := &Call{Instr: instr, Builtin: ssaquery.Builtin(common), Args: ArgsOf(common.Args)}
	var named types.Object
	if common.IsInvoke() {
		call.Args = slices.Insert(call.Args, 0, Arg{Value: common.Value})
		call.Func, call.Dynamic = common.Method, true
	} else {
		named = g.resolveValue(call, common.Value)
	}
	if call.Func != nil {
		named = call.Func
		_, _, loads := access.Loaded(common)
		call.OnlyReads = loads || known.OnlyReads(call.Func)
		if call.Func.Signature().Recv() != nil {
			call.First = 1
		}
	}
	if call.Codecs = call.applying(g.Codecs.Lookup(named)); len(call.Codecs) > 0 {
		// What the table or the settings say replaces what the body would show.
		call.Local = nil
		return call
	}
	if call.Dynamic {
		if receiver := access.Unbox(common.Value); !access.Opaque(receiver.Type()) {
			if direct := g.MethodCall(call, Arg{Value: receiver}, receiver.Type(), call.Func.Name()); direct != nil {
				return direct
			}
		}
	} else if call.Func != nil && call.Local == nil {
		call.Imported = g.IsSummarised(call.Func)
	}
	return call
}

// ArgsOf makes arguments of whole values.
func ArgsOf(values []ssa.Value) []Arg {
	args := make([]Arg, len(values))
	for i, v := range values {
		args[i].Value = v
	}
	return args
}

// resolveValue fills in the callee of a call of v, and returns the variable
// that holds the function if no more than that is known.
func (g *Graph) resolveValue(call *Call, v ssa.Value) types.Object {
	source := g.Ref(v, "").Source
	if global, ok := source.Root.(*ssa.Global); ok && source.Path == access.Deref {
		if _, isFunc := g.globals[global].(*ssa.Function); !isFunc {
			return global.Object()
		}
		source = access.Place{Root: g.globals[global]}
	}
	if source.Path != "" {
		if field, ok := ssaquery.FieldRead(v); ok {
			return field.Var()
		}
		return nil
	}
	fn, _ := source.Root.(*ssa.Function)
	if closure, ok := source.Root.(*ssa.MakeClosure); ok {
		fn, _ = closure.Fn.(*ssa.Function)
		if fn.Parent() == nil {
			// A method value binds its receiver.
			call.Args = append(ArgsOf(closure.Bindings), call.Args...)
		} else {
			call.Args = append(call.Args, ArgsOf(closure.Bindings)...)
		}
	}
	if fn == nil {
		return nil
	}
	call.TypeArgs = fn.TypeArgs()
	if obj, ok := fn.Object().(*types.Func); ok {
		call.Func = obj.Origin()
		fn = g.body(call.Func)
	}
	if fn != nil && len(fn.Blocks) > 0 && len(fn.Params)+len(fn.FreeVars) == len(call.Args) {
		call.Local = fn
	}
	return nil
}

// FuncOf returns the body, in this package, of the function, closure or method value that v is.
func (g *Graph) FuncOf(v ssa.Value) *ssa.Function {
	if v == nil {
		return nil
	}
	v = g.Ref(v, "").Source.Root
	if closure, ok := v.(*ssa.MakeClosure); ok {
		v = closure.Fn
	}
	fn, ok := v.(*ssa.Function)
	if !ok {
		return nil
	}
	if obj, ok := fn.Object().(*types.Func); ok {
		return g.body(obj)
	}
	return fn
}

func (g *Graph) body(fn *types.Func) *ssa.Function {
	if fn.Pkg() != g.Pkg.Pkg {
		return nil
	}
	if body := g.Pkg.Prog.FuncValue(fn.Origin()); body != nil && len(body.Blocks) > 0 {
		return body
	}
	return nil
}

// MethodCall returns the call of the named method on a receiver of type
// receiverType, with the other arguments of like if that is a call of the same
// method. It returns nil if the user's code has no such method.
func (g *Graph) MethodCall(like *Call, receiver Arg, receiverType types.Type, name string) *Call {
	obj, index, _ := types.LookupFieldOrMethod(receiverType, true, g.Pkg.Pkg, name)
	method, ok := obj.(*types.Func)
	if !ok || types.IsInterface(method.Signature().Recv().Type()) {
		return nil
	}
	path, ok := receiverPath(receiverType, index[:len(index)-1], method)
	if !ok {
		return nil
	}
	receiver.Path += path
	call := &Call{Instr: like.Instr, Func: method.Origin(), First: 1, Args: make([]Arg, 1+method.Signature().Params().Len())}
	if like.Dynamic && like.Func.Name() == name {
		copy(call.Args, like.Args)
	}
	call.Args[0] = receiver
	if call.Local = g.body(method); call.Local == nil {
		call.Imported = g.IsSummarised(call.Func)
	}
	if !call.Seen() {
		return nil
	}
	return call
}

// receiverPath leads from a value to the receiver of a method promoted through the given fields.
func receiverPath(t types.Type, embedded []int, method *types.Func) (access.Path, bool) {
	var path access.Path
	isPointer := func(t types.Type) bool { return jsonmodel.KindOf(t) == jsonmodel.Pointer }
	for _, i := range embedded {
		if isPointer(t) {
			path += access.Deref
		}
		st, ok := jsonmodel.Underlying(jsonmodel.Deref(t)).(*types.Struct)
		if !ok {
			return "", false
		}
		path, t = path+access.Field(st.Field(i).Name()), st.Field(i).Type()
	}
	switch wantsPointer := isPointer(method.Signature().Recv().Type()); {
	case wantsPointer == isPointer(t):
		return path, true
	case wantsPointer:
		// No path leads to an address.
		return "", false
	}
	return path + access.Deref, true
}
