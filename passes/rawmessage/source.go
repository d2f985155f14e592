package rawmessage

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/textbuf"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A source is where bytes that may be empty come from.
type source struct {
	pos token.Pos
	// when completes "encoding fails": it is empty if the bytes always are.
	when string
}

// emptyResults lists the functions whose first result is empty, and not nil, in ordinary use.
var emptyResults = map[string]string{
	"io.ReadAll":                        "when there is nothing to read",
	"io/ioutil.ReadAll":                 "when there is nothing to read",
	"os.Getenv":                         "when the variable is not set",
	"(net/url.Values).Get":              "when the parameter is missing",
	"(net/http.Header).Get":             "when the header is missing",
	"(*net/http.Request).FormValue":     "when the form value is missing",
	"(*net/http.Request).PostFormValue": "when the form value is missing",
	"(*os/exec.Cmd).Output":             "when the command prints nothing",
	"(*bufio.Scanner).Text":             "on an empty line",
}

// A search looks for a source of one value.
type search struct {
	*checker

	seen map[ssa.Value]bool
}

func (c *checker) sourceOf(v ssa.Value) (source, bool) {
	return search{c, map[ssa.Value]bool{}}.find(v, 0)
}

func (s search) find(v ssa.Value, depth int) (source, bool) {
	if s.seen[v] || depth > maxSteps || s.isChecked(v, 0) {
		return source{}, false
	}
	s.seen[v] = true
	switch v := v.(type) {
	case *ssa.Const:
		content, ok := text(v)
		return source{}, ok && content == ""
	case *ssa.Slice:
		return source{pos: v.Pos()}, isEmptyArray(v)
	case *ssa.MakeSlice:
		length, ok := integer(v.Len)
		if size, isCall := v.Len.(*ssa.Call); isCall && calleeName(size) == "len" {
			return s.inCopy(v, size.Call.Args[0])
		}
		return source{pos: v.Pos()}, ok && length == 0
	case *ssa.ChangeType:
		return s.find(v.X, depth+1)
	case *ssa.Convert:
		return s.find(v.X, depth+1)
	case *ssa.Phi:
		return s.sometimes(v.Edges, depth)
	case *ssa.Parameter:
		return s.sometimes(s.arguments(v), depth)
	case *ssa.Extract:
		if call, ok := v.Tuple.(*ssa.Call); ok {
			return s.inResult(call, v.Index, depth)
		}
	case *ssa.Call:
		return s.inResult(v, 0, depth)
	case *ssa.Lookup:
		_, fixedKey := text(v.Index)
		return source{v.Pos(), "when the key is missing"}, fixedKey && !v.CommaOk && jsonmodel.KindOf(v.Type()) == jsonmodel.String
	}
	if m, ok := memberRead(v); ok {
		return s.inField(m, depth)
	}
	if element, ok := loaded(v).(*ssa.IndexAddr); ok {
		return inLines(element.X)
	}
	return source{}, false
}

// isEmptyArray recognises an empty literal, and make with a length of zero.
func isEmptyArray(v *ssa.Slice) bool {
	high, bounded := integer(v.High)
	array, isArray := jsonmodel.Deref(v.X.Type()).Underlying().(*types.Array)
	return isArray && (array.Len() == 0 || bounded && high == 0)
}

// inCopy finds a copy into fresh memory of a field that is not tested first: a nil one comes out empty.
func (s search) inCopy(duplicate, original ssa.Value) (source, bool) {
	originals := []ssa.Value{original}
	if param, ok := original.(*ssa.Parameter); ok {
		originals = s.arguments(param)
	}
	for _, v := range originals {
		tested := slices.ContainsFunc(s.tests, func(t test) bool { return t.op.Parent() == v.Parent() || t.message == original })
		if m, ok := memberRead(v); ok && isRaw(v) && !tested && !s.isChecked(v, 0) && !s.Flow.Intent(m.Var).Required {
			return source{duplicate.Pos(), "when it is copied from a nil " + s.display(m)}, true
		}
	}
	return source{}, false
}

// inLines finds the empty last element of a text that is split at its line ends.
func inLines(list ssa.Value) (source, bool) {
	call, ok := list.(*ssa.Call)
	if !ok || calleeName(call) != "strings.Split" && calleeName(call) != "bytes.Split" {
		return source{}, false
	}
	_, trimmed := unconverted(call.Call.Args[0]).(*ssa.Call)
	separator, _ := text(unconverted(call.Call.Args[1]))
	return source{call.Pos(), "after the last line end"}, separator == "\n" && !trimmed
}

// isReadInto reports whether a buffer is filled from a reader, which allocates it even if nothing comes.
func isReadInto(buffer ssa.Value) bool {
	return slices.ContainsFunc(referrers(buffer), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.MakeInterface:
			return isReadInto(use)
		case *ssa.Call:
			name := calleeName(use)
			return (name == "io.Copy" || name == "(*bytes.Buffer).ReadFrom") && use.Call.Args[0] == buffer
		}
		return false
	})
}

// sometimes finds a source among values of which any may be the one.
func (s search) sometimes(values []ssa.Value, depth int) (source, bool) {
	for _, v := range values {
		if found, ok := s.find(v, depth+1); ok {
			if found.when == "" {
				found.when = "when it is given no bytes"
			}
			return found, true
		}
	}
	return source{}, false
}

func (s search) inResult(call *ssa.Call, i, depth int) (source, bool) {
	name := calleeName(call)
	if when, ok := emptyResults[name]; ok && i == 0 {
		return source{call.Pos(), when}, !expectsContent(call.Parent())
	}
	if name == "(*bytes.Buffer).Bytes" {
		buffer := call.Call.Args[0]
		return source{call.Pos(), emptyResults["io.ReadAll"]}, isReadInto(buffer) && !s.isMeasured(buffer) && !expectsContent(call.Parent())
	}
	if name == "append" {
		start, fresh := call.Call.Args[0].(*ssa.Slice)
		if !fresh || !isEmptyArray(start) {
			return source{}, false
		}
		return s.inCopy(call, unconverted(call.Call.Args[1]))
	}
	if textbuf.MayBeEmpty(call, func(_, _ *ssa.BasicBlock) bool { return false }) {
		return source{call.Pos(), "when nothing was written"}, true
	}
	if name == "strings.TrimSpace" || name == "bytes.Clone" || name == "slices.Clone" {
		return s.find(call.Call.Args[0], depth+1)
	}
	fn := callee(call)
	if fn == nil {
		return source{}, false
	}
	var results []ssa.Value
	for _, block := range fn.Blocks {
		ret, ok := block.Instrs[len(block.Instrs)-1].(*ssa.Return)
		if !ok {
			continue
		}
		values := returned(ret)
		last := values[len(values)-1]
		// What goes with an error or a false is not used; a parameter may be another caller's.
		if len(values) == 1 || isNil(last) || sameCall(values[i], last) {
			results = append(results, values[i])
		}
	}
	for j, param := range fn.Params {
		s.seen[param] = true
		if slices.ContainsFunc(results, func(v ssa.Value) bool { return unconverted(v) == param }) && !s.isChecked(param, 0) {
			results = append(results, call.Call.Args[j])
		}
	}
	return s.sometimes(results, depth)
}

// returned lists a return's results. In a function that defers, they pass through variables.
func returned(ret *ssa.Return) []ssa.Value {
	values := slices.Clone(ret.Results)
	for _, instr := range ret.Block().Instrs {
		if store, ok := instr.(*ssa.Store); ok {
			if i := slices.IndexFunc(ret.Results, func(v ssa.Value) bool { return loaded(v) == store.Addr }); i >= 0 {
				values[i] = store.Val
			}
		}
	}
	return values
}

func sameCall(a, b ssa.Value) bool {
	x, _ := unconverted(a).(*ssa.Extract)
	y, _ := b.(*ssa.Extract)
	return x != nil && y != nil && x.Tuple == y.Tuple
}

func unconverted(v ssa.Value) ssa.Value {
	for {
		switch conversion := v.(type) {
		case *ssa.ChangeType:
			v = conversion.X
		case *ssa.Convert:
			v = conversion.X
		default:
			return v
		}
	}
}

// expectsContent reports whether a function sorts out replies that have no
// body, by their status or their declared length.
func expectsContent(fn *ssa.Function) bool {
	const statusOK, statusNoContent = 200, 204
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			test, ok := instr.(*ssa.BinOp)
			if !ok {
				continue
			}
			status, _ := integer(test.Y)
			m, isField := memberRead(test.X)
			exact := test.Op == token.EQL || test.Op == token.NEQ
			if exact && (status == statusOK || status == statusNoContent) || isField && m.Var.Name() == "ContentLength" {
				return true
			}
		}
	}
	return false
}

// isMeasured reports whether the code looks at how much a buffer holds, or how much was read into it.
func (s search) isMeasured(buffer ssa.Value) bool {
	return slices.ContainsFunc(referrers(buffer), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.MakeInterface:
			return s.isMeasured(use)
		case *ssa.Call:
			return s.isChecked(use, 0) || slices.ContainsFunc(referrers(use), func(use ssa.Instruction) bool {
				count, ok := use.(*ssa.Extract)
				return ok && count.Index == 0 && s.isChecked(count, 0)
			})
		}
		return false
	})
}

// inField follows bytes through a field that the package never tests.
func (s search) inField(m member, depth int) (source, bool) {
	tested := slices.ContainsFunc(s.Index().Uses(m.Var), func(use fielduse.Use) bool { return use.Kind == fielduse.Test })
	// A message that is sent from there has its own finding.
	if tested || jsonmodel.IsRawMessage(m.Var.Type()) && s.isSent(m) {
		return source{}, false
	}
	// A field that is appended to only starts empty.
	stored := s.storedIn()[m.Var]
	grows := slices.ContainsFunc(stored, func(v ssa.Value) bool {
		call, isCall := v.(*ssa.Call)
		_, joined := v.(*ssa.BinOp)
		return joined || isCall && calleeName(call) == "append"
	})
	if !grows {
		if found, ok := s.sometimes(stored, depth); ok {
			found.when = "when " + s.display(m) + " is empty"
			return found, true
		}
	}
	if jsonmodel.KindOf(m.Var.Type()) != jsonmodel.String {
		return source{}, false
	}
	return s.inStringField(m)
}

// inStringField looks for a sign that a string field is left at its zero value.
func (s search) inStringField(m member) (source, bool) {
	index := s.Index()
	found := source{m.Var.Pos(), "when " + s.display(m) + " is empty"}
	written := false
	for _, use := range index.Uses(m.Var) {
		_, inLiteral := use.Literal()
		written = written || !inLiteral && (use.Kind == fielduse.Set || use.Kind == fielduse.Address)
	}
	st, _ := jsonmodel.Underlying(m.owner).(*types.Struct)
	if jsonmodel.IsNamed(m.owner, "database/sql", "NullString") || jsonmodel.IsNamed(m.owner, "database/sql", "Null") {
		found.when = "when the column is NULL"
		return found, len(index.Uses(st.Field(1))) == 0
	}
	if decodes := s.Flow.Use(m.Var).Decodes; len(decodes) > 0 {
		return found, !written && !s.Flow.Intent(m.Var).Required
	}
	for _, build := range index.Builds(st) {
		if build.Literal != nil && len(build.Literal.Elts) > 0 && !written && index.ValueIn(build.Literal, m.Var) == nil {
			found.pos = build.Literal.Pos()
			return found, true
		}
	}
	return source{}, false
}

// isChecked reports whether anything may keep an empty v from going further:
// a test of it or of its length, or a call that judges it.
func (c *checker) isChecked(v ssa.Value, depth int) bool {
	return depth <= maxSteps && slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.BinOp:
			return use.Op != token.ADD && !isNil(use.X) && !isNil(use.Y)
		case *ssa.IndexAddr, *ssa.Index:
			return true
		case *ssa.ChangeType, *ssa.Convert:
			converted, _ := use.(ssa.Value)
			return c.isChecked(converted, depth+1)
		case *ssa.Call:
			return c.judges(use, v, depth)
		}
		return false
	})
}

func (c *checker) judges(call *ssa.Call, v ssa.Value, depth int) bool {
	if encodes, decodes := c.Flow.SitesOf(call); len(encodes)+len(decodes) > 0 {
		return len(decodes) > 0
	}
	if fn, i := callee(call), slices.Index(call.Call.Args, v); fn != nil && i >= 0 {
		return c.isChecked(fn.Params[i], depth+maxSteps/2)
	}
	if calleeName(call) == "append" {
		return false
	}
	// len, json.Valid, TrimSpace and json.Compact all count, if their result is looked at.
	return c.isChecked(call, depth+1) || slices.ContainsFunc(referrers(call), func(use ssa.Instruction) bool {
		switch use.(type) {
		case *ssa.If, *ssa.BinOp, *ssa.UnOp:
			return true
		}
		return jsonmodel.KindOf(call.Type()) == jsonmodel.Bool
	})
}
