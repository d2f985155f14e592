package flow

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A NilCollection is one cause of null where a list or an object should be.
type NilCollection struct {
	// Node is where to report: Start if there is one, else the call that
	// returns the nil or, failing that, the code that sends it.
	Node ast.Node
	// Start is where the nil starts: the name in a variable's declaration, a
	// nil, a composite literal or a call. It is nil if that is in another
	// package or in generated code.
	Start ast.Expr
	// Type is that of the value which Start makes.
	Type  types.Type
	Cause trace.Cause
	// Source names the function that returns the nil, if Start is nil.
	Source string
	// When completes "it is nil when …"; empty if it always is.
	When string
	// Nulls has an entry for each field that the cause leaves nil.
	Nulls []Null
	// Alike are the package's other literals that leave out the same fields.
	Alike     []NilCollection
	Elsewhere Elsewhere
	// Via are the calls that take the nil from Start to where it is sent, in that order.
	Via      []token.Pos
	Unlikely Unlikely

	// Causes has the IDs of the nils that start at Node, and Echoes that of a nil which starts in another package.
	Causes []string
	Echoes string
	// OnlyEchoed says that this package knows of no send but those which others report too.
	OnlyEchoed bool
}

// A Null is one nil of a NilCollection, and where it goes.
type Null struct {
	Kind jsonmodel.Kind
	// Inside names the fields that lead from Start to the nil.
	Inside []string
	// Name is that of the struct field that holds the nil when it is sent, if
	// one does; Field is that field, if this package's search met it.
	Name  string
	Field *types.Var
	// JSONPath is where the null lies. Key is its last key, if that is the null's own.
	JSONPath jsonpath.Path
	Key      string
	// Element says that the nil is an element of the named field, not the field.
	Element bool
	// Sent is the code that sends it. Encoded says that this is an encoder,
	// and Slips that the nil passes a test of an interface for nil.
	Sent           token.Pos
	Encoded, Slips bool
	Reader         known.Party
	// AlsoSent is the other code that sends it.
	AlsoSent []token.Pos
}

// NilCollections lists the nil slices and maps that go out as null, by position.
func (in *Info) NilCollections() []NilCollection { return in.nilCollections }

// A nilIndex gathers the sends of each cause.
type nilIndex struct {
	causes map[string][]sentNil
	order  []string
	// reported has the causes that have a finding, and says whether that is a likely one.
	reported map[string]bool
	// passedOn has the IDs of the nils that are sent here, but reported where they start.
	passedOn []string
}

type sentNil struct {
	zero *trace.Zero
	sent send
}

func (x *nilIndex) add(zero *trace.Zero, sent send) {
	// Most literals are meant to be partial, so what they leave out counts only where the trail leaves the user's code.
	if sent.Wired && (zero.Fields != "" || sent.returnedBy == nil) {
		return
	}
	if zero.Reported {
		if sent.vouchesFor(zero) {
			x.passedOn = append(x.passedOn, zero.ID)
		}
		return
	}
	if !isList(zero.Kind) && (!sent.Slips || zero.Kind != jsonmodel.Pointer) {
		return
	}
	if x.causes == nil {
		x.causes = map[string][]sentNil{}
	}
	if x.causes[zero.ID] == nil {
		x.order = append(x.order, zero.ID)
	}
	x.causes[zero.ID] = append(x.causes[zero.ID], sentNil{zero, sent})
}

func isList(kind jsonmodel.Kind) bool { return kind == jsonmodel.Slice || kind == jsonmodel.Map }

func (s *search) nilCollections() []NilCollection {
	s.nils.reported = map[string]bool{}
	var found []NilCollection
	for _, id := range s.nils.order {
		for _, nils := range s.byStart(s.nils.causes[id]) {
			collection, ok := s.describe(nils)
			if !ok {
				continue
			}
			s.nils.reported[id] = s.nils.reported[id] || collection.Unlikely == ""
			i := slices.IndexFunc(found, func(other NilCollection) bool { return other.Node == collection.Node })
			if i < 0 {
				found = append(found, collection)
			} else {
				found[i].merge(collection)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b NilCollection) int { return cmp.Compare(a.Node.Pos(), b.Node.Pos()) })
	return s.joinAlike(found)
}

// joinAlike makes one finding of the literals that always leave out the same fields, and of
// the calls that pass nil for them: the cause is how those are declared, not any one place.
func (s *search) joinAlike(found []NilCollection) []NilCollection {
	passesNil := map[ast.Node]bool{}
	for _, c := range found {
		if id, ok := c.Start.(*ast.Ident); ok && s.pass.TypesInfo.Types[id].IsNil() {
			around := s.Enclosing(id.Pos())
			_, passesNil[id] = around[min(1, len(around)-1)].(*ast.CallExpr)
		}
	}
	leavesOut := func(c NilCollection) bool {
		_, isLiteral := c.Start.(*ast.CompositeLit)
		return (isLiteral || passesNil[c.Start]) && c.When == ""
	}
	var joined []NilCollection
	for _, c := range found {
		i := slices.IndexFunc(joined, func(first NilCollection) bool {
			return leavesOut(c) && leavesOut(first) && slices.EqualFunc(c.Nulls, first.Nulls, func(a, b Null) bool {
				if a.Field == nil && b.Field == nil { // the list is encoded by itself, or under a key of a map
					underOneKey := passesNil[c.Start] && passesNil[first.Start] && a.Key != "" && a.Key == b.Key
					return (underOneKey || len(a.Inside) > 0) && slices.Equal(a.Inside, b.Inside) && types.Identical(c.Type, first.Type)
				}
				return a.Field == b.Field
			})
		})
		if i < 0 {
			joined = append(joined, c)
		} else {
			joined[i].Alike = append(joined[i].Alike, c)
		}
	}
	return joined
}

// A startedNil is a sent nil with the syntax at which it starts.
type startedNil struct {
	sentNil

	start    start
	unlikely Unlikely
}

// byStart splits the nils that one instruction takes by the syntax that makes
// each: a return may hand out several.
func (s *search) byStart(nils []sentNil) [][]startedNil {
	var groups [][]startedNil
	for _, n := range nils {
		started := startedNil{sentNil: n, start: s.startOf(n.zero)}
		if !s.counts(started) {
			continue
		}
		started.unlikely = s.unlikelySent(started)
		i := slices.IndexFunc(groups, func(group []startedNil) bool { return group[0].start.expr == started.start.expr })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], started)
	}
	return groups
}

// counts weighs the evidence that a nil is really sent, and is a fault.
func (s *search) counts(n startedNil) bool {
	literal, isLiteral := n.start.expr.(*ast.CompositeLit)
	if isLiteral && s.ReportsError(literal) {
		return false
	}
	if n.sent.Route == encoded {
		return !n.sent.echo || n.start.expr != nil
	}
	field := n.sent.List.field
	if field == nil || !s.fact(field).Own || s.onlyDecoded(field) {
		return false
	}
	// Code that assigns the field under a test of it may mend the nil on the part of the route that is out of sight.
	if s.mirrorsDecoded(field) || max(s.assignedWhen[field], s.fact(field).AssignedWhen) != trace.Untested {
		return false
	}
	// Where the package encodes the field itself, the search has followed its own
	// callers to their end; where it does not, nothing that it keeps is JSON.
	if encodedHere := len(s.Use(field).Encodes) > 0; n.sent.Route == returned && encodedHere || n.sent.Route == kept && !encodedHere {
		return false
	}
	if n.zero.Fields == "" {
		// A copy that is made by appending to nil mostly hands on a nil that it was given.
		_, isCopy := n.start.expr.(*ast.CallExpr)
		return (n.start.expr != nil || n.zero.Where().Whole) && (!isCopy || n.zero.Cause == trace.Library)
	}
	// A zero value or an empty literal is a placeholder, or is there to be filled.
	return isLiteral && len(literal.Elts) > 0 && s.depth(n.start) == 0
}

// mirrorsDecoded reports whether the package decodes a field of the same name,
// and encodes neither: a parser fills one struct from its raw twin.
func (s *search) mirrorsDecoded(field *types.Var) bool {
	if field.Pkg() != s.pass.Pkg || len(s.encodes) > 0 {
		return false
	}
	for twin := range s.uses {
		if twin.Name() == field.Name() && types.Identical(twin.Type(), field.Type()) {
			return true
		}
	}
	return false
}

// ReportsError recognises a reply whose point is the error in it.
func (in *Info) ReportsError(literal *ast.CompositeLit) bool {
	return slices.ContainsFunc(literal.Elts, func(element ast.Expr) bool {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return false
		}
		key, ok := pair.Key.(*ast.Ident)
		return ok && !(astquery.Typed{Info: in.pass.TypesInfo}).IsZero(pair.Value) && known.NamesFailure(key.Name)
	})
}

func (s *search) describe(nils []startedNil) (NilCollection, bool) {
	// The message is about the first, so one with an encoder in sight goes there.
	if i := slices.IndexFunc(nils, func(n startedNil) bool { return n.sent.Route == encoded && !n.sent.echo }); i > 0 {
		nils[0], nils[i] = nils[i], nils[0]
	}
	if i := slices.IndexFunc(nils, func(n startedNil) bool { return n.unlikely == "" && n.sent.List.Field == nils[0].sent.List.Field }); i > 0 {
		nils[0], nils[i] = nils[i], nils[0]
	}
	first := nils[0]
	collection := NilCollection{
		Start: first.start.expr, Cause: first.zero.Cause, When: first.zero.When, Elsewhere: first.sent.elsewhere,
		Echoes: s.echoOf(first), OnlyEchoed: !slices.ContainsFunc(nils, func(n startedNil) bool { return !n.sent.echo }),
	}
	if !slices.ContainsFunc(nils, func(n startedNil) bool { return n.unlikely == "" }) {
		collection.Unlikely = first.unlikely
	}
	for _, call := range first.zero.Where().Calls {
		collection.Via = append(collection.Via, call.Instr.Pos())
	}
	collection.Via = append(collection.Via, first.sent.via...)
	if collection.Start != nil {
		collection.Causes = []string{first.zero.ID}
		if collection.Node = collection.Start; collection.Cause != trace.Undecoded {
			collection.Type = typeMade(first.zero.Where())
		}
	} else if collection.Node, collection.Source = s.nearestCall(first.sentNil); collection.Node == nil {
		return collection, false
	}
	for _, n := range nils {
		collection.add(nullOf(n))
	}
	return collection, true
}

func typeMade(where trace.Where) types.Type {
	if where.Declared != nil {
		return where.Declared.Type()
	}
	switch value := where.Value.(type) {
	case *ssa.Alloc:
		return jsonmodel.Deref(value.Type())
	case *ssa.Call:
		return value.Call.Signature().Results().At(0).Type()
	}
	return where.Value.Type()
}

// nearestCall returns the first call in the user's own code through which a nil travels.
func (s *search) nearestCall(n sentNil) (node ast.Node, callee string) {
	for _, call := range n.zero.Where().Calls {
		if syntax := s.CallSyntax(call.Instr); syntax != nil && !s.isGenerated(syntax.Pos()) {
			return syntax, call.Name()
		}
	}
	if s.isGenerated(n.sent.at) {
		return nil, ""
	}
	for _, node := range s.Enclosing(n.sent.at) {
		switch node := node.(type) {
		case *ast.CallExpr, ast.Stmt, *ast.ValueSpec:
			return node, ""
		case *ast.KeyValueExpr:
			if n.sent.elsewhere.Harm != "" {
				return node, "" // one entry of a table of dependencies
			}
		case *ast.File:
			return node.Name, ""
		}
	}
	return nil, ""
}

func nullOf(n startedNil) Null {
	list := n.sent.List
	null := Null{
		Kind: n.zero.Kind, Inside: n.start.inside, Name: list.Field, Field: list.field,
		Element: list.Field != "" && !list.Keyed, Sent: n.sent.at, Encoded: n.sent.Route == encoded, Slips: n.sent.Slips,
		JSONPath: jsonpath.Path{Keys: list.Keys}, Reader: n.sent.To.Parties,
	}
	if names := list.names(); list.Keyed {
		null.Key = names[len(names)-1]
	}
	return null
}

func (c *NilCollection) add(null Null) {
	i := slices.IndexFunc(c.Nulls, func(other Null) bool { return slices.Equal(other.Inside, null.Inside) && other.Name == null.Name })
	if i < 0 {
		c.Nulls = append(c.Nulls, null)
		return
	}
	for _, pos := range append(null.AlsoSent, null.Sent) {
		if first := &c.Nulls[i]; pos != first.Sent && !slices.Contains(first.AlsoSent, pos) {
			first.AlsoSent = append(first.AlsoSent, pos)
		}
	}
}

func (c *NilCollection) merge(other NilCollection) {
	if other.Unlikely == "" {
		c.Unlikely = ""
	}
	if other.Echoes != c.Echoes {
		c.Echoes = "" // no one finding elsewhere can stand for it
	}
	c.Causes, c.OnlyEchoed = append(c.Causes, other.Causes...), c.OnlyEchoed && other.OnlyEchoed
	for _, null := range other.Nulls {
		c.add(null)
	}
}
