package safety

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
)

// A Query is a Change in terms of a graph. It keeps no syntax or types alive.
type Query struct {
	before, review string
	effects        Effects
	// dir is that of the package that the change is to.
	dir    string
	fields []nodeID
	// subjects are the values whose JSON changes, and nils those that stop being nil.
	subjects, nils []state
}

// With returns the query for making the same change at the places of both.
func (q Query) With(other Query) Query {
	q.subjects, q.nils = slices.Concat(q.subjects, other.subjects), slices.Concat(q.nils, other.nils)
	return q
}

func (b *builder) query(change Change) Query {
	q := Query{before: change.Before, review: change.Review, effects: change.Effects, dir: b.dir}
	for _, field := range change.Fields {
		id := b.object(field.Origin())
		q.fields = append(q.fields, id)
		if info := b.nodes[id].field; info != nil {
			q.subjects = append(q.subjects, state{node: info.structNode, form: inside})
		}
	}
	for _, start := range change.Nils {
		q.nils = append(q.nils, b.statesOf(start)...)
	}
	q.subjects = append(q.subjects, q.nils...)
	if change.Type != nil {
		q.subjects = append(q.subjects, states(b.typeNodes(change.Type), inside)...)
	}
	return q
}

func (b *builder) statesOf(start Nil) []state {
	if name, ok := start.Expr.(*ast.Ident); ok && len(start.Fields) == 0 && b.syntax().Var(name) != nil {
		return states(b.variable(b.syntax().Var(name)), itself)
	}
	if len(start.Fields) == 0 {
		return states(b.made[start.Expr], itself)
	}
	if b.boxed[ast.Unparen(astquery.Pointee(start.Expr))] {
		return states(b.made[start.Expr], inside)
	}
	all := states(b.typeNodes(b.Info.TypeOf(start.Expr)), inside)
	for _, field := range start.Fields {
		id := b.object(field.Origin())
		b.noteForeign(field, id)
		all = append(all, state{node: id, form: itself})
	}
	return all
}

func states(nodes []nodeID, in form) []state {
	all := make([]state, len(nodes))
	for i, id := range nodes {
		all[i] = state{node: id, form: in}
	}
	return all
}

// A Judge gives verdicts on the queries of a graph as it was when the Judge was made.
type Judge struct {
	*Graph

	nilWrites map[nodeID]*sign
	searched  map[state]*reach
	byKey     map[string][]*fieldInfo
	// decodedByKey caches those of byKey whose struct is decoded.
	decodedByKey map[string][]*fieldInfo
	byShape      map[string][]*structInfo
}

// Judge returns a Judge. It is not safe for concurrent use.
func (g *Graph) Judge() *Judge {
	j := &Judge{Graph: g, nilWrites: g.findNilWrites(), searched: map[state]*reach{}}
	j.indexStructs()
	return j
}

// reachOf is search, and remembers the result for a single start.
func (j *Judge) reachOf(starts ...state) *reach {
	if len(starts) != 1 {
		return j.search(starts...)
	}
	if j.searched[starts[0]] == nil {
		j.searched[starts[0]] = j.search(starts...)
	}
	return j.searched[starts[0]]
}

func (j *Judge) fieldReach(field nodeID, in form) *reach {
	return j.reachOf(state{node: field, form: in})
}

// structReach follows the struct that has a field.
func (j *Judge) structReach(field nodeID) *reach {
	if info := j.nodes[field].field; info != nil {
		return j.reachOf(state{node: info.structNode, form: inside})
	}
	return new(reach)
}

// Verdict says whether a fix needs review, and why.
func (j *Judge) Verdict(q Query) Verdict {
	if q.effects.has(Retags | Respells) {
		if v := j.breaksTwin(q); v.Breaks {
			return v
		}
	}
	if q.review != "" {
		return Verdict{Reason: q.review}
	}
	for _, check := range []struct {
		when Effects
		find func(Query) Verdict
	}{
		{OmitsNull | FillsNull, j.meantNull},
		{sends, j.updateBody},
		{sends, j.decodedOver},
		{sends, j.fixedText},
		{Refuses, j.stillDecoded},
		{Swaps, j.toldFromEmpty},
		{Retypes, j.neededType},
		{NeedsOmitZero, j.omitZeroIgnored},
		{Respells, j.breaksTwin},
		{Retags, j.neededTag},
		{sends | Retags, j.unknownReader},
	} {
		if q.effects.has(check.when) {
			if v := check.find(q); !v.Safe() {
				return v
			}
		}
	}
	return Verdict{}
}

// Names returns the identifiers without which a test cannot get hold of what a
// query is about. It returns none if tests can add nothing to the verdict.
func (j *Judge) Names(q Query) []string {
	if !q.effects.has(Swaps|FillsNull|Retypes) || !j.Verdict(q).Safe() {
		return nil
	}
	return j.search(append(states(q.fields, itself), q.subjects...)...).names
}

// because words a sign. A %s in the reason stands for its name.
func because(s *sign, reason string) Verdict {
	if s == nil {
		return Verdict{}
	}
	return Verdict{Reason: strings.Replace(reason, "%s", s.name, 1), At: s.at.position()}
}
