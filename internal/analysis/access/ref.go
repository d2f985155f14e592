package access

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A Place is a part of a value that is not itself selected from another.
type Place struct {
	Root ssa.Value
	Path Path
}

func (p Place) under(prefix Place) (Path, bool) {
	if p.Root != prefix.Root {
		return "", false
	}
	return p.Path.Cut(prefix.Path)
}

// Contains reports whether q is p or a part of it.
func (p Place) Contains(q Place) bool {
	_, ok := q.under(p)
	return ok
}

// Overlaps reports whether one of two places contains the other.
func (p Place) Overlaps(q Place) bool { return p.Contains(q) || q.Contains(p) }

// IsLocal reports whether the function made the root itself, so that no caller can name it.
func (p Place) IsLocal() bool {
	switch p.Root.(type) {
	case *ssa.Parameter, *ssa.FreeVar, *ssa.Global:
		return false
	}
	return true
}

// A Ref is a place under its two names.
type Ref struct {
	// Direct is the place as the code spells it.
	Direct Place
	// Source looks through variables that are assigned only once, such as a
	// parameter that a closure captures.
	Source Place
}

// Under returns the path from prefix to r, if r lies at or below it.
func (r Ref) Under(prefix Ref) (Path, bool) {
	if rest, ok := r.Direct.under(prefix.Direct); ok {
		return rest, true
	}
	return r.Source.under(prefix.Source)
}

// Same reports whether both refer to one place.
func (r Ref) Same(other Ref) bool {
	rest, ok := r.Under(other)
	return ok && rest == ""
}

// SharesRoot is a quick test that two places which overlap always pass.
func (r Ref) SharesRoot(other Ref) bool {
	return r.Direct.Root == other.Direct.Root || r.Source.Root == other.Source.Root
}

// A Resolver turns values into Refs. The zero value is ready to use.
type Resolver struct {
	bases map[ssa.Value]base
	cells map[*ssa.Alloc][]assignment
}

// A base is the place of a value or, for an address, of what it points to.
type base struct {
	Place
	address bool
}

// An assignment stores a value in a part of a variable.
type assignment struct {
	path  Path
	value ssa.Value
}

// maxHops ends the search for a source among variables that refer to each other.
const maxHops = 4

// Ref returns the part of v at path.
func (r *Resolver) Ref(v ssa.Value, path Path) Ref {
	direct := r.Place(v, path)
	source := direct
	for range maxHops {
		only, rest, ok := r.onlyAssignment(source)
		if !ok {
			break
		}
		source = r.Place(only, rest)
	}
	return Ref{Direct: direct, Source: source}
}

// Place returns the part of v at path as the code spells it.
func (r *Resolver) Place(v ssa.Value, path Path) Place {
	b := r.base(v)
	if b.address {
		rest, ok := path.Cut(Deref)
		if !ok {
			return Place{v, path}
		}
		path = rest
	}
	if b.Path == "" && path != "" {
		// A tuple resolves further only once a path picks one of its values.
		return resolve(b.Root, path)
	}
	return Place{b.Root, b.Path + path}
}

// Root returns the value that v is a part of.
func (r *Resolver) Root(v ssa.Value) ssa.Value { return r.base(v).Root }

// Reach returns the path from v to target, if v holds or points to it.
func (r *Resolver) Reach(v ssa.Value, target Ref) (Path, bool) {
	b := r.base(v)
	if _, isVariable := b.Root.(*ssa.Alloc); !isVariable && b.Root != target.Direct.Root && b.Root != target.Source.Root {
		return "", false
	}
	if rest, ok := target.Under(r.Ref(v, "")); ok {
		return rest, true
	}
	rest, ok := target.Under(r.Ref(v, Deref))
	return Deref + rest, ok
}

func (r *Resolver) base(v ssa.Value) base {
	switch v := v.(type) {
	case *ssa.Alloc, *ssa.Parameter, *ssa.Const, *ssa.Phi:
		return base{Place: Place{Root: v}}
	case *ssa.Call:
		if _, _, loads := Loaded(v.Common()); !loads {
			return base{Place: Place{Root: v}}
		}
	}
	b, ok := r.bases[v]
	if ok {
		return b
	}
	b.Place = resolve(v, "")
	switch b.Root.(type) {
	case *ssa.FieldAddr, *ssa.IndexAddr:
		b = base{resolve(b.Root, Deref), true}
	}
	if r.bases == nil {
		r.bases = map[ssa.Value]base{}
	}
	r.bases[v] = b
	return b
}

func resolve(v ssa.Value, path Path) Place {
	for {
		operand, longer, ok := Operand(v, path)
		if !ok {
			return Place{v, path}
		}
		v, path = operand, longer
	}
}

func (r *Resolver) onlyAssignment(place Place) (value ssa.Value, rest Path, ok bool) {
	variable, isVariable := place.Root.(*ssa.Alloc)
	if !isVariable {
		return nil, "", false
	}
	list := r.assignments(variable)
	for part := place.Path; part != "" && len(list) > 0; part, _ = part.Last() {
		i, assigned := slices.BinarySearchFunc(list, part, func(a assignment, part Path) int { return cmp.Compare(a.path, part) })
		if !assigned {
			continue
		}
		if ok || i+1 < len(list) && list[i+1].path == part {
			return nil, "", false
		}
		value, rest, ok = list[i].value, place.Path[len(part):], true
	}
	if _, isConst := value.(*ssa.Const); isConst {
		return nil, "", false
	}
	return value, rest, ok
}

// assignments are sorted by path.
func (r *Resolver) assignments(variable *ssa.Alloc) []assignment {
	list, ok := r.cells[variable]
	if !ok {
		list = appendAssignments(nil, variable, Deref)
		slices.SortFunc(list, func(a, b assignment) int { return cmp.Compare(a.path, b.path) })
		if r.cells == nil {
			r.cells = map[*ssa.Alloc][]assignment{}
		}
		r.cells[variable] = list
	}
	return list
}

func appendAssignments(list []assignment, address ssa.Value, path Path) []assignment {
	for _, user := range *address.Referrers() {
		switch user := user.(type) {
		case *ssa.Store:
			if user.Addr == address {
				list = append(list, assignment{path, user.Val})
			}
		case *ssa.FieldAddr:
			_, toField, _ := Operand(user, Deref)
			_, field := toField.Next()
			list = appendAssignments(list, user, path+field)
		}
	}
	return list
}
