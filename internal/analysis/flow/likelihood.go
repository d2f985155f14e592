package flow

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Unlikely says why a true fault will hardly be met, given who is at the other end. It is empty for a likely one.
type Unlikely string

// The reasons.
const (
	OddReply    Unlikely = "it takes an odd reply from a server that the program chose"
	SelfWritten Unlikely = "the program writes this JSON itself, and is not seen to write that"
	LeftOut     Unlikely = "servers mostly take null for a list that a request does not use"
	PassedOn    Unlikely = "the program only stores or forwards what it was given"
	NotUsed     Unlikely = "the message does not use the member that holds this list, and is not seen to be a response"
	OwnReader   Unlikely = "only the program itself, a log or a hash reads this JSON"
)

// unlikelyDecoded weighs a decoded nil by who wrote the document.
func (s *search) unlikelyDecoded(d *trace.Decoded) Unlikely {
	s.settle(d)
	switch parties := d.Writers.Parties; {
	case parties == 0, parties.Has(known.Anyone | known.Client), d.Own == trace.MayLeaveNil,
		parties.Has(known.File|known.Store) && d.Own == trace.NoOwnWriter:
		return ""
	case !parties.Has(known.Server) && (d.Own == trace.NeverLeaveNil || len(d.Writers.Stores) == 0):
		return SelfWritten
	case s.isOptional(d) && !isOfItsVariant(d):
		return ""
	case parties.Has(known.Server):
		return OddReply
	}
	return SelfWritten
}

// isOptional reports whether anything shows that an honest writer may leave a member out.
func (s *search) isOptional(d *trace.Decoded) bool {
	path := d.JSONPath
	if !path.CanBeAbsent() || path.Embedded {
		return false
	}
	failureRuledOut := slices.ContainsFunc(d.Given, func(given trace.Sibling) bool { return given.Up == 1 })
	field := path.Var()
	if field == nil {
		field = s.fieldNamed(d.Declared, path.Field)
	}
	isRequired := field != nil && s.Intent(field).Required
	if path.Optional && !isRequired || path.BesideFailure && !failureRuledOut {
		return true
	}
	return field != nil && (s.NilTested(field) || s.Intent(field).Optional || s.Intent(field).Nullable)
}

// isOfItsVariant reports whether the code has picked one variant of an object by its type, which then comes with its members.
func isOfItsVariant(d *trace.Decoded) bool {
	return slices.ContainsFunc(d.With, func(other jsonpath.Member) bool {
		last := len(other.Keys) - 1
		return known.NamesVariant(other.Keys[last].Name) && last == len(d.JSONPath.Keys)-1 && slices.Equal(other.Keys[:last], d.JSONPath.Keys[:last])
	})
}

// NilTested reports whether this package, or the one that declares a field, compares it with nil.
func (in *Info) NilTested(field *types.Var) bool {
	return in.nilTested[field.Origin()] || in.fact(field).NilTested
}

// OnlyForItself reports whether the JSON goes nowhere but into a log or a hash, or stays with the program.
func (site *Site) OnlyForItself() bool { return site.Peer.Parties == known.Program }

// findNilTests notes the fields that handwritten code compares with nil.
func (in *Info) findNilTests() {
	in.nilTested = map[*types.Var]bool{}
	for instr := range in.tracer.Instructions() {
		comparison, ok := instr.(*ssa.BinOp)
		if !ok || ssaquery.NilTested(comparison) == nil {
			continue
		}
		if field, ok := ssaquery.FieldRead(ssaquery.NilTested(comparison)); ok && !in.isGenerated(comparison.Pos()) {
			in.nilTested[field.Var()] = true
		}
	}
}

// settle completes what is known of a document's writers, once all the package's sites are found.
func (s *search) settle(d *trace.Decoded) {
	for _, p := range []*peer.Peer{&d.From, &d.Writers} {
		parts := p.Parts
		p.Parts = nil
		for _, part := range parts {
			*p = p.With(s.writersOfPart(part))
		}
	}
	s.findOwnWriters(d)
}

// findOwnWriters looks for what this package encodes to the store that a document comes from.
func (s *search) findOwnWriters(d *trace.Decoded) {
	if d.Open || len(d.Writers.Stores) == 0 {
		return
	}
	for _, site := range s.encodes {
		if d.Own == trace.MayLeaveNil || len(site.Keys) > 0 || !site.Peer.SharesStore(d.Writers) {
			continue
		}
		document, _ := s.tracer.DocumentOf(site.Type)
		switch {
		case isList(d.Kind) && trace.Omits(site.Type, d.JSONPath.Keys), document == d.Document && s.mayWriteNil(site, d):
			d.Own = trace.MayLeaveNil
		case document == d.Document:
			d.Own = trace.NeverLeaveNil
		}
	}
}

// mayWriteNil reports whether an encoding site may get the nil that d stands for.
func (s *search) mayWriteNil(site *Site, d *trace.Decoded) bool {
	if d.Inside == "" && d.Kind == jsonmodel.Pointer {
		return false
	}
	// A file outlives the release that wrote it, so there it is enough that a member's value is out of sight.
	keys := d.JSONPath.Keys
	ifUnseen := d.Writers.Parties.Has(known.File) && (len(keys) == 0 || keys[len(keys)-1].Kind == jsonpath.StructMember)
	if site.Value == nil {
		return ifUnseen
	}
	_, through := s.tracer.DocumentOf(site.Type)
	q := trace.Query{Goal: trace.FindZero, At: site.Call, Value: site.Value, Path: through + d.Inside}
	return slices.ContainsFunc(s.tracer.TraceCallers(q, maxGuardingCallers), func(origin trace.Origin) bool {
		if origin.Decoded != nil {
			return !origin.Decoded.Writers.SharesStore(d.Writers)
		}
		return origin.Zero != nil || ifUnseen
	})
}

// unlikelySent weighs a nil list by who will read it and, if decoding left it, by who wrote that.
func (s *search) unlikelySent(n startedNil) Unlikely {
	if n.sent.Route != encoded || n.sent.echo {
		return n.sent.unlikely
	}
	if n.zero.Undecoded != nil {
		if why := s.unlikelyDecoded(n.zero.Undecoded); why != "" {
			return why
		}
	}
	switch parties := n.sent.To.Parties; {
	case parties.Has(known.Client):
		return ""
	case n.zero.Undecoded != nil && n.zero.Undecoded.Writers.Parties == known.Server:
		return PassedOn
	case s.isInUnusedMember(n):
		return NotUsed
	case (parties == 0 || parties.Has(known.Anyone)) && !isFromUnknown(n.zero):
		return ""
	case n.zero.Undecoded != nil:
		return PassedOn
	case parties.Has(known.File|known.Database|known.Store) && !s.readsBack(n.sent):
		return ""
	case !parties.Has(known.Server):
		return OwnReader
	case meantToHaveEntries(n):
		return ""
	}
	return LeftOut
}

// isFromUnknown reports whether decoding left a list nil, with nothing to show that its writer ever leaves it out.
func isFromUnknown(zero *trace.Zero) bool {
	d := zero.Undecoded
	return d != nil && d.Own != trace.MayLeaveNil && !d.JSONPath.Optional && !d.Writers.Parties.Has(known.Client|known.File)
}

// isInUnusedMember recognises a union: a literal that leaves out several whole structs, one of which holds the list.
func (s *search) isInUnusedMember(n startedNil) bool {
	literal, isLiteral := n.start.expr.(*ast.CompositeLit)
	if !isLiteral || len(literal.Elts) == 0 || s.depth(n.start) == 0 {
		return false
	}
	st, isStruct := jsonmodel.Underlying(jsonmodel.Deref(s.pass.TypesInfo.TypeOf(literal))).(*types.Struct)
	if !isStruct {
		return false
	}
	given := func(field *types.Var) bool {
		return slices.ContainsFunc(literal.Elts, func(element ast.Expr) bool {
			pair, ok := element.(*ast.KeyValueExpr)
			return !ok || types.ExprString(pair.Key) == field.Name()
		})
	}
	unused := 0
	for field := range st.Fields() {
		if jsonmodel.KindOf(field.Type()) == jsonmodel.Struct && !jsonmodel.CustomEncoding(field.Type()) && !given(field) {
			unused++
		}
	}
	return unused > 1
}

// readsBack reports whether the package decodes the type that it sends, from the store that it sends it to.
func (s *search) readsBack(sent send) bool {
	return sent.ReadBack || slices.ContainsFunc(s.decodes, func(site *Site) bool {
		document, _ := s.tracer.DocumentOf(site.Type)
		return document == sent.Document && site.Peer.SharesStore(sent.To)
	})
}

// noteReadBack tells other packages which of this one's sends it reads back.
func (s *search) noteReadBack() {
	note := func(sent *send) {
		if sent != nil && len(sent.To.Stores) > 0 {
			sent.ReadBack = s.readsBack(*sent)
		}
	}
	for _, c := range s.contracts {
		for i := range c.Sends {
			note(&c.Sends[i])
		}
	}
	for _, h := range s.ends.Harms {
		note(h.Send)
	}
}

// meantToHaveEntries tells a list that came out empty from one that the code never set out to fill.
func meantToHaveEntries(n startedNil) bool {
	if n.zero.Cause != trace.Written {
		return true
	}
	name, isVariable := n.start.expr.(*ast.Ident)
	return n.zero.When != "" || n.zero.Fields == "" && isVariable && name.Name != "nil"
}
