package jsonmodel

import (
	"go/types"
	"slices"
)

// A Member is a struct field that appears in JSON.
type Member struct {
	// Name is the JSON key.
	Name string
	Var  *types.Var
	// Via lists the embedded fields that lead to Var, outermost first.
	Via       []*types.Var
	Tag       Tag
	StructTag string
}

// A Role is the part that a field plays in its struct's JSON object.
type Role int

// The roles.
const (
	Ignored Role = iota // unexported, or tagged "-"
	Keyed               // has a key of its own, unless another field shadows it
	Inlined             // its members are promoted into the object
)

// Field describes field i of st by itself, whatever may shadow it.
func (c Codec) Field(st *types.Struct, i int) (Member, Role) {
	return describeField(st, i, c.tagRules())
}

// tagRules are the ways in which codecs differ on which members a struct has.
type tagRules struct {
	embed  bool // the option embed promotes a field's members
	inline bool // so does inline, its name in v2 before Go 1.27
	words  bool // tags are read by parseWords
}

func (c Codec) tagRules() tagRules {
	// From Go 1.27 on, encoding/json is built on v2.
	v2, current := c.Dialect == V2, c.Dialect != NoOmitZero && c.atLeast("go1.27")
	return tagRules{embed: current, inline: v2 && !current, words: v2 || current && c.GoVersion != ""}
}

func describeField(st *types.Struct, i int, rules tagRules) (Member, Role) {
	field := st.Field(i)
	member := Member{Name: field.Name(), Var: field, Tag: ParseTag(st.Tag(i)), StructTag: st.Tag(i)}
	if rules.words && member.Tag.Present && !member.Tag.Skip {
		member.Tag = parseWords(member.Tag.Value)
	}
	embedsStruct := field.Embedded() && KindOf(Deref(field.Type())) == Struct
	switch {
	case member.Tag.Skip, !field.Exported() && !embedsStruct:
		return member, Ignored
	case member.Tag.Name != "":
		member.Name = member.Tag.Name
	case embedsStruct, (rules.embed && member.Tag.Embed || rules.inline && member.Tag.Inline) && hasMembers(field.Type()):
		return member, Inlined
	}
	return member, Keyed
}

func hasMembers(t types.Type) bool {
	kind := KindOf(Deref(t))
	return kind == Struct || kind == Map || IsRawMessage(Deref(t))
}

// Members lists the members of a struct type in the order in which they are
// written, with embedding and shadowing resolved and t's custom methods
// ignored. It returns nil for other types. Callers must not change the result.
func (c Codec) Members(t types.Type) []Member {
	st, ok := Underlying(t).(*types.Struct)
	if !ok {
		return nil
	}
	return Hold().members.get(membersKey{st, c.tagRules()}, resolveMembers)
}

type membersKey struct {
	st    *types.Struct
	rules tagRules
}

// An embedding is a struct whose fields are promoted into the outer object.
type embedding struct {
	typ   types.Type
	via   []*types.Var
	index []int
	// repeated says that the struct is embedded more than once at this depth.
	repeated bool
}

// A claim is a field's bid for a key.
type claim struct {
	Member

	index []int
	// tied says that another field has as good a claim, so that neither gets the key.
	tied bool
}

func resolveMembers(key membersKey) []Member {
	claims := make(map[string]*claim, key.st.NumFields())
	var visited []types.Type
	level := []embedding{{typ: key.st}}
	for depth := 0; len(level) > 0 && depth < maxDepth; depth++ {
		var next []embedding
		for _, outer := range level {
			st, ok := Underlying(outer.typ).(*types.Struct)
			if !ok || slices.ContainsFunc(visited, func(t types.Type) bool { return types.Identical(t, outer.typ) }) {
				continue
			}
			visited = append(visited, outer.typ)
			for i := range st.NumFields() {
				member, role := describeField(st, i, key.rules)
				index := append(slices.Clip(outer.index), i)
				switch role {
				case Keyed:
					member.Via = outer.via
					bid(claims, &claim{Member: member, index: index, tied: outer.repeated})
				case Inlined:
					via := slices.Clip(append(slices.Clip(outer.via), member.Var))
					next = addEmbedding(next, embedding{typ: Deref(member.Var.Type()), via: via, index: index})
				case Ignored:
				}
			}
		}
		level = next
	}
	return winners(claims)
}

func addEmbedding(level []embedding, inner embedding) []embedding {
	for i := range level {
		if types.Identical(level[i].typ, inner.typ) {
			level[i].repeated = true
			return level
		}
	}
	return append(level, inner)
}

// bid records a claim. Claims arrive shallowest first: the shallower one wins,
// and at equal depth the one whose tag names the key.
func bid(claims map[string]*claim, newcomer *claim) {
	holder := claims[newcomer.Name]
	switch {
	case holder == nil:
		claims[newcomer.Name] = newcomer
	case len(holder.index) < len(newcomer.index):
	case (holder.Tag.Name != "") == (newcomer.Tag.Name != ""):
		holder.tied = true
	case newcomer.Tag.Name != "":
		claims[newcomer.Name] = newcomer
	}
}

func winners(claims map[string]*claim) []Member {
	won := make([]*claim, 0, len(claims))
	for _, c := range claims {
		if !c.tied {
			won = append(won, c)
		}
	}
	slices.SortFunc(won, func(a, b *claim) int { return slices.Compare(a.index, b.index) })
	members := make([]Member, len(won))
	for i, c := range won {
		members[i] = c.Member
	}
	return members
}

// BehindPointer reports whether the member is promoted through an embedded
// pointer, and so is left out while that pointer is nil.
func (m Member) BehindPointer() bool {
	return slices.ContainsFunc(m.Via, func(v *types.Var) bool { return KindOf(v.Type()) == Pointer })
}

// Owner returns the struct type that declares the field, given the one that has it as a member.
func (m Member) Owner(outer types.Type) types.Type {
	if n := len(m.Via); n > 0 {
		return Deref(m.Via[n-1].Type())
	}
	return outer
}
