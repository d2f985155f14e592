package jsonmodel

import (
	"go/types"
	"slices"
	"strings"
)

// A Step says where a value lies in the one that holds it.
type Step uint8

// The steps.
const (
	AtRoot Step = iota
	AtPointee
	AtElement // of a slice, an array or a channel
	AtMapValue
	AtMapKey
	AtMember
)

// A Path leads from a type to a value inside it. Path{Type: t} is the root.
type Path struct {
	// Type is that of the value at the end.
	Type types.Type
	// Parent is the path without its last step; nil at the root.
	Parent *Path
	Step   Step
	// Member is set if Step is AtMember.
	Member *Member
	// Addressable says that reflection can take the value's address, if the root is passed by value.
	Addressable bool
	// Depth counts the steps.
	Depth int
}

func (p *Path) child(step Step, t types.Type, addressable bool) Path {
	return Path{Type: t, Parent: p, Step: step, Addressable: addressable, Depth: p.Depth + 1}
}

// ThroughPointers extends the path to the first value that is no pointer.
func (p Path) ThroughPointers() Path {
	if KindOf(p.Type) != Pointer || p.Depth > maxSteps {
		return p
	}
	return p.child(AtPointee, Deref(p.Type), true).ThroughPointers()
}

// BeforePointers cuts off the steps through pointers at the end, which JSON does not show.
func (p Path) BeforePointers() Path {
	for p.Step == AtPointee {
		p = *p.Parent
	}
	return p
}

// Holder returns the path up to its last member, or nil if it has none.
func (p Path) Holder() *Path {
	if p.Member != nil {
		return new(p)
	}
	holder := p.Parent
	for holder != nil && holder.Member == nil {
		holder = holder.Parent
	}
	return holder
}

// Last returns the last member on a path that has one.
func (p Path) Last() Member { return *p.Holder().Member }

// Owner returns the struct type that declares the field of the last member.
func (p Path) Owner() types.Type {
	holder := p.Holder()
	return holder.Member.Owner(types.Unalias(holder.Parent.Type))
}

// Members lists the members on the path, outermost first.
func (p Path) Members() []Member {
	var members []Member
	for at := &p; at != nil; at = at.Parent {
		if at.Member != nil {
			members = append(members, *at.Member)
		}
	}
	slices.Reverse(members)
	return members
}

// IsNested reports whether the path has more than one member.
func (p Path) IsNested() bool {
	members := 0
	for at := &p; at != nil; at = at.Parent {
		if at.Member != nil {
			members++
		}
	}
	return members > 1
}

// InMap reports whether the path leads through a map.
func (p Path) InMap() bool {
	return p.Step == AtMapValue || p.Step == AtMapKey || p.Parent != nil && p.Parent.InMap()
}

// Recurs reports whether the value lies inside another of the same type.
func (p Path) Recurs() bool {
	for outer := p.Parent; outer != nil; outer = outer.Parent {
		if outer.Type == p.Type {
			return true
		}
	}
	return false
}

// String spells the members with Go's names, as in "Owner.Bio".
func (p Path) String() string {
	var names []string
	for _, member := range p.Members() {
		names = append(names, member.Var.Name())
	}
	return strings.Join(names, ".")
}
