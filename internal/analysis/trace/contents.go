package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Content gives the origins of one part of a value. If Path ends in Below it
// stands for all that lies there, and the paths of the origins end so too.
type Content struct {
	Path    access.Path
	Goal    Goal
	Origins []Origin
	// Except are the places, from before Below, that have a Content of their own or no origin.
	Except []Exception
}

// An Exception is a place that the code tests or changes.
type Exception struct {
	Path access.Path
	// Deep says that it covers all that lies inside the place.
	Deep bool
	// Guards says that the code may turn a nil away.
	Guards bool
}

// OriginsAt returns the origins of the part at path, if the content speaks of it, and whether the
// code may turn a nil there away. The path is the last steps of that of an end.
func (c *Content) OriginsAt(path access.Path, goal Goal, from *End) (origins []Origin, guarded bool) {
	known, step := c.Path.Last()
	if step != access.Below {
		if rest, ok := path.Cut(c.Path); ok && rest == "" && c.Goal == goal {
			return c.Origins, false
		}
		return nil, false
	}
	inside, ok := path.Cut(known)
	if !ok || c.Goal != FindWhole && c.Goal != goal {
		return nil, false
	}
	excepted := inside == ""
	for _, exception := range c.Except {
		if rest, ok := inside.Cut(exception.Path); ok && (rest == "" || exception.Deep) {
			excepted, guarded = true, guarded || exception.Guards
		}
	}
	if excepted {
		return nil, guarded
	}
	origins = withPath(c.Origins, access.Below, inside)
	for _, origin := range origins {
		for _, field := range from.Fields {
			if origin.End != nil && field.Rest < inside.Len() {
				origin.End.Fields = append(origin.End.Fields, field)
			}
		}
	}
	return origins, false
}

// maxSplits bounds the parts of one value that are described on their own.
const maxSplits = 64

// Contents describes a value that leaves for code which cannot ask questions about it.
// If the value is kept, what the function does to it afterwards counts too.
func (t *Tracer) Contents(q Query, kept bool) []Content {
	d := describer{Tracer: t, q: q, asked: map[access.Path]bool{}}
	if d.describe(""); kept && len(d.contents) > 0 {
		if later := t.changesAfter(q); len(later) > 0 {
			d = describer{Tracer: t, q: q, later: later, asked: map[access.Path]bool{}}
			d.describe("")
		}
	}
	return d.contents
}

type describer struct {
	*Tracer

	q        Query
	later    []apart
	asked    map[access.Path]bool
	splits   int
	contents []Content
}

func (d *describer) typeAt(path access.Path) types.Type {
	return access.TypeAt(access.Unbox(d.q.Value).Type(), d.q.Path+path)
}

func (d *describer) trace(path access.Path, goal Goal) []Origin {
	q := d.q
	q.Goal, q.Path = goal, q.Path+path
	return d.Trace(q)
}

func (d *describer) describe(path access.Path) {
	t := d.typeAt(path)
	if t == nil || !d.CarriesData(t) && (!jsonmodel.KindOf(t).Nillable() || d.isNeverJSON(t)) || d.splits >= maxSplits || d.changesLater(path) {
		return
	}
	d.splits++
	d.ask(path)
	inside := slices.DeleteFunc(slices.Clone(d.probes(t)), func(p probe) bool { return p.path == "" })
	if len(inside) == 0 && !d.holdsContainer(t) {
		return
	}
	whole := Content{Path: path + access.Below, Goal: FindWhole}
	var parts []apart
	for _, origin := range d.trace(whole.Path, FindWhole) {
		if parts = append(parts, origin.apart...); origin.IsInput() || origin.End != nil {
			whole.Origins = append(whole.Origins, origin)
		}
	}
	if slices.Contains(parts, apart{why: judged}) {
		d.contents = append(d.contents, Content{Path: whole.Path, Goal: FindWhole, Except: []Exception{{Deep: true, Guards: true}}})
		return
	}
	for _, part := range d.later {
		if rest, ok := part.path.Cut(path); ok && rest != "" {
			parts = append(parts, apart{rest, part.why})
		}
	}
	for _, part := range parts {
		whole.Except = append(whole.Except, d.split(path, part, inside)...)
	}
	if len(whole.Origins) == 0 {
		whole.Except = slices.DeleteFunc(whole.Except, func(e Exception) bool { return !e.Guards })
	}
	if len(whole.Origins)+len(whole.Except) > 0 {
		d.contents = append(d.contents, whole)
	}
}

// split asks about a part of the value at path, and returns what the answer for the whole no longer covers.
func (d *describer) split(path access.Path, part apart, inside []probe) []Exception {
	if t := d.typeAt(path + part.path); t == nil || !holdsData(t) && !d.CarriesData(t) {
		return nil
	}
	switch part.why {
	case tested:
		d.ask(path + part.path)
		return []Exception{{Path: part.path, Guards: true}}
	case changed:
		if !d.handsOnLongLived(path + part.path) {
			d.describe(path + part.path)
		}
		return []Exception{{Path: part.path, Deep: true}}
	case answered:
		d.ask(path + part.path)
	case made:
		for _, p := range inside {
			if fields, _ := p.path.Cut(access.Deref); p.sendsNull && (!p.path.Indirect() || fields != "" && !fields.Indirect()) {
				d.ask(path + p.path)
			}
		}
	case filled, judged:
		if d.isLongLived(d.typeAt("")) || d.isLongLived(d.typeAt(path)) {
			break
		}
		for _, p := range inside {
			if !p.private {
				d.ask(path + p.path)
			}
		}
	}
	return nil
}

func (d *describer) ask(path access.Path) {
	if d.asked[path] || d.changesLater(path) || d.handsOnLongLived(path) {
		return
	}
	d.asked[path] = true
	known := path
	if parent, step := path.Last(); step == access.Below {
		known = parent
	}
	if d.isNeverJSON(d.typeAt(known)) && (known == path || types.IsInterface(d.typeAt(known))) {
		return
	}
	for _, goal := range (probe{t: d.typeAt(known)}).goals() {
		if goal == FindBoxed {
			continue
		}
		if origins := d.trace(path, goal); len(origins) > 0 {
			d.contents = append(d.contents, Content{Path: path, Goal: goal, Origins: origins})
		}
	}
}

func (d *describer) changesLater(path access.Path) bool {
	return slices.ContainsFunc(d.later, func(part apart) bool {
		rest, ok := path.Cut(part.path)
		return ok && (rest == "" || part.why == changed)
	})
}

// changesAfter lists the parts of a value that the function may test or set once it is past the query.
func (t *Tracer) changesAfter(q Query) []apart {
	var parts []apart
	value := t.Ref(q.Value, q.Path)
	t.AnyAfter(q.At, nil, value.Direct.Root, func(instr ssa.Instruction) bool {
		t.Each(instr, func(place access.Ref, kind effects.Kind) {
			switch inside, ok := place.Under(value); {
			case !ok || inside == "" || inside == access.Deref:
			case kind == effects.Tested:
				parts = append(parts, apart{inside, tested})
			case kind == effects.Written:
				parts = append(parts, apart{inside, changed})
			}
		})
		return false
	})
	return parts
}

// holdsContainer reports whether a struct has a field that probes do not enter but paths do.
func (t *Tracer) holdsContainer(holder types.Type) bool {
	st, ok := jsonmodel.Underlying(jsonmodel.Deref(holder)).(*types.Struct)
	return ok && slices.ContainsFunc(slices.Collect(st.Fields()), func(field *types.Var) bool { return access.IsContainer(field.Type()) })
}
