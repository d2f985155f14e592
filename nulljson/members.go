package nulljson

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A member is a struct field as encoding/json sees it.
type member struct {
	name   string
	index  []int // through embedded structs
	typ    reflect.Type
	tagged bool // the name comes from the tag
}

var memberCache sync.Map // reflect.Type to []member

// membersOf lists a struct's members in the order of their declaration.
func membersOf(t reflect.Type) []member {
	cached, _ := memberCache.Load(t)
	if members, ok := cached.([]member); ok {
		return members
	}
	candidates := appendCandidates(nil, []reflect.Type{t}, nil)
	rivals := make(map[string][]member)
	for _, m := range candidates {
		rivals[m.name] = append(rivals[m.name], m)
	}
	members := slices.DeleteFunc(candidates, func(m member) bool {
		return slices.ContainsFunc(rivals[m.name], m.hiddenBy)
	})
	memberCache.Store(t, members)
	return members
}

// hiddenBy applies the rule for members of one name: the shallowest wins, then
// the tagged one, and a tie hides both.
func (m member) hiddenBy(rival member) bool {
	if len(rival.index) != len(m.index) {
		return len(rival.index) < len(m.index)
	}
	return !slices.Equal(rival.index, m.index) && (rival.tagged || !m.tagged)
}

// appendCandidates adds the fields of the last struct in a chain of embedded ones.
func appendCandidates(members []member, chain []reflect.Type, prefix []int) []member {
	t := chain[len(chain)-1]
	for i := range t.NumField() {
		field := t.Field(i)
		target := field.Type
		if target.Kind() == reflect.Pointer {
			target = target.Elem()
		}
		embedsStruct := field.Anonymous && target.Kind() == reflect.Struct
		tag := field.Tag.Get("json")
		if tag == "-" || !field.IsExported() && !embedsStruct {
			continue
		}
		index := append(slices.Clip(prefix), i)
		switch name, _, _ := strings.Cut(tag, ","); {
		case isMemberName(name):
			members = append(members, member{name, index, field.Type, true})
		case !embedsStruct:
			members = append(members, member{field.Name, index, field.Type, false})
		case !slices.Contains(chain, target):
			members = appendCandidates(members, append(slices.Clip(chain), target), index)
		}
	}
	return members
}

// isMemberName reports whether encoding/json accepts a tag's name.
func isMemberName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		if r > unicode.MaxASCII {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r)
		}
		return unicode.IsControl(r) || strings.ContainsRune("\"'`\\", r)
	})
}
