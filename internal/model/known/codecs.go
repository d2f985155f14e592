package known

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Direction says whether a call writes or reads JSON.
type Direction int

// The directions.
const (
	Encode Direction = iota
	Decode
)

// A Call says what a function does with one of its arguments.
type Call struct {
	Direction Direction
	// Arg does not count the receiver. With TypeArg, it is the index of a type argument.
	Arg     int
	TypeArg bool
	// Member, if set, is the only Go field of the value that counts.
	Member string
	// Operands says which values it treats as JSON.
	Operands Operands
	// Dialect is empty where the settings decide: in frameworks, whose codec
	// can be swapped, and in the user's own functions.
	Dialect jsonmodel.Dialect
	// Deferred says that the target is filled after the call has returned.
	Deferred bool
	// Validator is the one whose rules the call enforces, if any.
	Validator Validator
	// Defaulted says that the call applies default tags.
	Defaulted bool
}

// KeepsMarshalerText reports whether the encoder obj writes what a MarshalJSON
// returns as it is, without the HTML escaping that it gives to other strings.
func KeepsMarshalerText(obj types.Object) bool { return declaredUnder(obj, jsoniter) }

// Codecs knows the functions that encode and decode: those of the built-in
// table and those named in the settings. A nil *Codecs has the table alone. It
// is safe for concurrent use.
type Codecs struct {
	configured map[string][]entry
}

// An entry is one item of the encoders or decoders setting.
type entry struct {
	text string
	// qualifier is an import path, perhaps followed by a dot and a type's name.
	// The two cannot be told apart, since a path may hold dots too.
	qualifier, name string
	direction       Direction
	arg             int
}

// inferArg marks an entry that leaves the argument to the function's signature.
const inferArg = -1

// NewCodecs adds the settings' entries to the table. An entry is
// "import/path.Func", "import/path.Type.Method" or "(*import/path.Type).Method",
// perhaps followed by ":N" for the index of the argument.
func NewCodecs(encoders, decoders []string) (*Codecs, error) {
	codecs := &Codecs{configured: map[string][]entry{}}
	if err := codecs.configure(Encode, encoders); err != nil {
		return nil, fmt.Errorf("encoders: %w", err)
	}
	if err := codecs.configure(Decode, decoders); err != nil {
		return nil, fmt.Errorf("decoders: %w", err)
	}
	return codecs, nil
}

func (c *Codecs) configure(direction Direction, texts []string) error {
	for _, text := range texts {
		e, err := parseEntry(text)
		if err != nil {
			return fmt.Errorf("%q: %w", text, err)
		}
		e.direction = direction
		c.configured[e.name] = append(c.configured[e.name], e)
	}
	return nil
}

var (
	errEntryForm = errors.New("want import/path.Func or import/path.Type.Method, with an optional :N for the argument")
	errEntryArg  = errors.New("want the index of an argument after the colon, counting from 0")
)

func parseEntry(text string) (entry, error) {
	e := entry{text: text, arg: inferArg}
	function, arg, hasArg := strings.Cut(strings.TrimSpace(text), ":")
	if hasArg {
		n, err := strconv.ParseUint(arg, 10, 8)
		if err != nil {
			return entry{}, errEntryArg
		}
		e.arg = int(n)
	}
	dot := strings.LastIndexByte(function, '.')
	if dot < 0 {
		return entry{}, errEntryForm
	}
	e.qualifier, e.name = function[:dot], function[dot+1:]
	// A receiver is bracketed in (*path.Type).Method and in path.(*Type).Method.
	if before, receiver, ok := strings.Cut(e.qualifier, "("); ok && strings.HasSuffix(receiver, ")") {
		e.qualifier = before + strings.TrimPrefix(strings.TrimSuffix(receiver, ")"), "*")
	}
	if !token.IsIdentifier(e.name) || strings.Trim(e.qualifier, "./") != e.qualifier ||
		e.qualifier == "" || strings.ContainsAny(e.qualifier, "()*[], \t\"") {
		return entry{}, errEntryForm
	}
	return e, nil
}

// Lookup says what a call of obj encodes and decodes. obj is a function, a
// method, or a variable or field of function type. The settings win over the
// table. Callers must not change the result.
func (c *Codecs) Lookup(obj types.Object) []Call {
	if obj == nil {
		return nil
	}
	var calls []Call
	for _, e := range c.entries(obj) {
		if call, ok := e.callOf(obj); ok && !slices.Contains(calls, call) {
			calls = append(calls, call)
		}
	}
	if calls != nil {
		return calls
	}
	calls, _ = codecIndex().find(obj)
	if len(calls) == 0 || !fitsAll(obj, calls) {
		return nil
	}
	return forRelease(obj.Pkg(), calls)
}

// Configured returns the entries of the settings that name obj.
func (c *Codecs) Configured(obj types.Object) []string {
	if obj == nil {
		return nil
	}
	var texts []string
	for _, e := range c.entries(obj) {
		if _, ok := e.callOf(obj); ok {
			texts = append(texts, e.text)
		}
	}
	return texts
}

func (c *Codecs) entries(obj types.Object) []entry {
	if c == nil {
		return nil
	}
	return c.configured[obj.Name()]
}

var codecIndex = sync.OnceValue(func() index[[]Call] {
	x := index[[]Call]{}
	for _, row := range codecTable {
		x.add(family{row.path, row.types, row.names}, row.calls)
	}
	return x
})

func (e entry) callOf(obj types.Object) (Call, bool) {
	sig := signatureOf(obj)
	if sig == nil || obj.Pkg() == nil || !e.names(obj) {
		return Call{}, false
	}
	call := Call{Direction: e.direction, Arg: e.arg}
	if e.arg == inferArg {
		call.Arg, call.TypeArg = valueParam(sig)
	}
	return call, fits(sig, call)
}

func (e entry) names(obj types.Object) bool {
	rest, ok := strings.CutPrefix(e.qualifier, unvendored(obj.Pkg().Path()))
	if !ok {
		return false
	}
	if typeName, ok := strings.CutPrefix(rest, "."); ok {
		return belongsTo(obj, typeName)
	}
	return rest == "" && isTopLevel(obj)
}

// valueParam picks the parameter that most likely holds the value: the last one
// that accepts any type, else the first type parameter, else the last parameter.
func valueParam(sig *types.Signature) (i int, typeArg bool) {
	last := sig.Params().Len() - 1
	if sig.Variadic() && last > 0 {
		last--
	}
	for i := last; i >= 0; i-- {
		if acceptsAnyType(sig.Params().At(i).Type()) {
			return i, false
		}
	}
	if sig.TypeParams().Len() > 0 {
		return 0, true
	}
	return last, false
}

func acceptsAnyType(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		return true
	case *types.Pointer:
		return acceptsAnyType(t.Elem())
	case *types.Slice:
		return acceptsAnyType(t.Elem())
	}
	iface, ok := t.Underlying().(*types.Interface)
	return ok && iface.Empty()
}

func signatureOf(obj types.Object) *types.Signature {
	if fn, ok := obj.(*types.Func); ok {
		obj = fn.Origin()
	}
	sig, _ := jsonmodel.Underlying(obj.Type()).(*types.Signature)
	return sig
}

// fitsAll guards callers against a release of a library in which a function has other parameters.
func fitsAll(obj types.Object, calls []Call) bool {
	sig := signatureOf(obj)
	return sig != nil && !slices.ContainsFunc(calls, func(call Call) bool { return !fits(sig, call) })
}

func fits(sig *types.Signature, call Call) bool {
	if call.TypeArg {
		return call.Arg < sig.TypeParams().Len()
	}
	return 0 <= call.Arg && call.Arg < sig.Params().Len()
}
