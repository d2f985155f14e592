package nulleval

import (
	"encoding/json"
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

func (p *path) call(call *ssa.CallCommon) value {
	args := p.getAll(call.Args)
	if name := ssaquery.Builtin(call); name != "" {
		return p.builtin(name, args)
	}
	target, callee := p.get(call.Value), ssaquery.Named(call)
	if call.IsInvoke() {
		args = slices.Insert(args, 0, target)
	}
	isPlain := callee != nil && callee.Pkg() != nil && target.parts == nil
	if isPlain {
		callee = callee.Origin()
		// What the table or the settings say replaces what the body would show.
		if result, ok := p.decode(callee, args); ok {
			return result
		}
	}
	if body := p.body(target.fn); body != nil {
		return p.enter(body, args, target.parts)
	}
	if isPlain {
		if result, ok := p.modelled(callee, args); ok {
			return result
		}
		if result, ok := p.summarised(callee, args); ok {
			return result
		}
	}
	target.lose()
	tupleOf(args...).lose()
	return value{}
}

// body returns the code of a function of the package, or nil.
func (p *path) body(fn *ssa.Function) *ssa.Function {
	if fn != nil && fn.Origin() != nil {
		fn = fn.Origin()
	}
	if fn == nil || fn.Pkg != p.pkg || len(fn.Blocks) == 0 {
		return nil
	}
	return fn
}

// parameters drops the receiver from a call's arguments.
func parameters(callee *types.Func, args []value) []value {
	return args[max(len(args)-callee.Signature().Params().Len(), 0):]
}

func shortName(callee *types.Func) string {
	if recv := callee.Signature().Recv(); recv != nil {
		if named, ok := types.Unalias(jsonmodel.Deref(recv.Type())).(*types.Named); ok {
			return named.Obj().Name() + "." + callee.Name()
		}
	}
	return callee.Pkg().Name() + "." + callee.Name()
}

func handed(callee *types.Func, text string) string {
	return fmt.Sprintf("%s is handed %q", shortName(callee), text)
}

// failed returns the results of a call that gives an error.
func failed(callee *types.Func) value {
	values := make([]value, callee.Signature().Results().Len())
	values[len(values)-1].kind = failure
	return results(values)
}

func (p *path) builtin(name string, args []value) value {
	switch name {
	case "len":
		if n, ok := args[0].length(); ok {
			return intOf(n).from(args[0].origin)
		}
		return value{}
	case "recover":
		return value{kind: nothing}
	case "append":
		head, headOK := args[0].text()
		tail, tailOK := args[1].text()
		if headOK && tailOK && tail != "" {
			return textOf(octets, head+tail).from(args[0].origin).from(args[1].origin)
		}
	case "copy", "clear", "delete":
		if args[0].kind == octets || args[0].kind == table {
			return p.giveUp()
		}
	}
	tupleOf(args...).lose()
	return value{}
}

// summarised applies what another package has told about its function.
func (p *path) summarised(callee *types.Func, args []value) (value, bool) {
	index, ok := textParam(callee.Signature())
	if !ok || p.imported == nil {
		return value{}, false
	}
	arg := parameters(callee, args)[index]
	text, ok := arg.text()
	if !ok || !arg.isBlank() {
		return value{}, false
	}
	summary, _ := p.imported(callee)
	outcome := summary.OnEmpty
	if text == null {
		outcome = summary.OnNull
	}
	switch {
	case !outcome.Fails:
		return value{}, false
	case outcome.Panics:
		return p.panicWith(outcome.Cause, handed(callee, text)), true
	}
	p.refuse(arg.origin, outcome.Cause, handed(callee, text))
	tupleOf(args...).lose()
	return failed(callee), true
}

// decode models a JSON decoder that is given a known text.
func (p *path) decode(callee *types.Func, args []value) (value, bool) {
	if callee.Signature().Results().Len() != 1 {
		return value{}, false
	}
	calls := p.codecs.Lookup(callee)
	params := parameters(callee, args)
	if len(calls) != 1 || calls[0].Direction != known.Decode || calls[0].TypeArg || calls[0].Arg >= len(params) {
		return value{}, false
	}
	source := params[0]
	if calls[0].Arg == 0 {
		source = args[0]
	}
	source = unboxed(source)
	text, ok := source.text()
	target := params[calls[0].Arg]
	switch {
	case !ok:
	case strings.TrimSpace(text) == null && target.kind == boxed:
		if source.kind == decoder {
			source.lose()
		}
		return p.decodeNull(target.parts[0], target.dynamic, source), true
	case source.kind != stream && strings.HasPrefix(callee.Pkg().Path(), "encoding/json") && !json.Valid([]byte(text)):
		p.refuse(source.origin, Accident, handed(callee, text))
		return failed(callee), true
	}
	return value{}, false
}

func unboxed(v value) value {
	if v.kind == boxed {
		return v.parts[0]
	}
	return v
}

// decodeNull puts null where target points, and returns the decoder's error.
func (p *path) decodeNull(target value, t types.Type, source value) value {
	pointerType, ok := t.Underlying().(*types.Pointer)
	if !ok || target.kind == nothing {
		return value{}
	}
	elem, input := pointerType.Elem(), textOf(octets, null).from(source.origin)
	kind := jsonmodel.KindOf(elem)
	method, custom := jsonmodel.MethodOf(elem, jsonmodel.UnmarshalJSON)
	if streaming, ok := jsonmodel.MethodOf(elem, jsonmodel.UnmarshalJSONFrom); ok && !jsonmodel.IsRawMessage(elem) && !jsonmodel.IsNamed(elem, "encoding/json", "Number") {
		method, custom, input = streaming, true, decoderAtNull(source.origin)
	}
	switch {
	case jsonmodel.IsRawMessage(elem):
		p.store(target, input)
	case kind == jsonmodel.TypeParam:
		target.lose()
		return value{}
	case custom && kind != jsonmodel.Pointer && !jsonmodel.IsNamed(elem, "time", "Time"):
		if body := p.body(p.pkg.Prog.FuncValue(method.Func.Origin())); body != nil && len(method.Via) == 0 {
			if !method.PointerOnly {
				target = p.unary(token.MUL, target)
			}
			return p.enter(body, []value{target, input}, nil)
		}
		target.lose()
		return value{}
	case kind.Nillable():
		p.store(target, value{kind: nothing, origin: source.origin})
	case target.kind == pointer:
		target.cells[0].markUntouched(source.origin)
	}
	return value{kind: nothing}
}

// markUntouched records that a variable has its value because null left it so.
func (c *cell) markUntouched(o origin) {
	c.value.origin = o
	if c.value.kind == record {
		for _, member := range c.value.cells {
			member.markUntouched(min(o, fromMember))
		}
	}
}
