// Package access names the places that a function's values are read from and
// written to, so that two mentions of one place can be matched.
package access

import (
	"go/types"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Path leads from a value to a part of it. Paths are joined with +.
// Interfaces take no step: a path goes on into the value that one holds.
type Path string

// MaxSteps is the length past which no analysis follows a path.
const MaxSteps = 16

// stepEnd closes each step; quoting keeps it out of map keys.
const stepEnd = "\x00"

// The steps that have no operand.
const (
	Deref Path = "*" + stepEnd
	Elem  Path = "[" + stepEnd // any element of a slice or array
	Entry Path = "{" + stepEnd // any value of a map
	Below Path = "?" + stepEnd // whatever lies inside a value of unknown type
)

// Field is the step to a field of a struct.
func Field(name string) Path { return Path("." + name + stepEnd) }

// Result is the step to one value of a tuple.
func Result(index int) Path { return Field(strconv.Itoa(index)) }

// Key is the step to a map's value under a constant key.
func Key(key string) Path { return Path("{" + strconv.Quote(key) + stepEnd) }

// Member is the path from a struct to one of its JSON members.
func Member(member jsonmodel.Member) Path {
	var path Path
	for _, embedded := range member.Via {
		path += Field(embedded.Name())
		if jsonmodel.KindOf(embedded.Type()) == jsonmodel.Pointer {
			path += Deref
		}
	}
	return path + Field(member.Var.Name())
}

// Next splits off the first step.
func (p Path) Next() (step, rest Path) {
	end := strings.IndexByte(string(p), stepEnd[0]) + 1
	return p[:end], p[end:]
}

// Last splits off the last step.
func (p Path) Last() (rest, step Path) {
	if p == "" {
		return "", ""
	}
	start := strings.LastIndexByte(string(p[:len(p)-1]), stepEnd[0]) + 1
	return p[:start], p[start:]
}

// Len counts the steps.
func (p Path) Len() int { return strings.Count(string(p), stepEnd) }

// Pointers counts the steps that follow a pointer.
func (p Path) Pointers() int { return strings.Count(string(p), string(Deref)) }

// Repeats counts the steps to a field that the path has taken before.
func (p Path) Repeats() int {
	repeats := 0
	for rest := p; rest != ""; {
		var step Path
		if step, rest = rest.Next(); step[0] == '.' && strings.Contains(string(rest), string(step)) {
			repeats++
		}
	}
	return repeats
}

// FieldName returns the name in a step to a field.
func (p Path) FieldName() (string, bool) {
	if p == "" || p[0] != '.' {
		return "", false
	}
	return string(p[1 : len(p)-1]), true
}

// IsEntry reports whether the path starts with a step into a map.
func (p Path) IsEntry() bool { return p != "" && p[0] == '{' }

// KeyName returns the key in a step to a constant key.
func (p Path) KeyName() (string, bool) {
	if !p.IsEntry() {
		return "", false
	}
	key, err := strconv.Unquote(string(p[1 : len(p)-1]))
	return key, err == nil
}

// Cut removes a prefix. Entry matches any key, on either side.
func (p Path) Cut(prefix Path) (rest Path, ok bool) {
	for {
		if rest, ok := strings.CutPrefix(string(p), string(prefix)); ok {
			return Path(rest), true
		}
		same := len(p.Common(prefix))
		if p, prefix = p[same:], prefix[same:]; !p.IsEntry() || !prefix.IsEntry() {
			return "", false
		}
		var want, got Path
		want, prefix = prefix.Next()
		if got, p = p.Next(); got != Entry && want != Entry {
			return "", false
		}
	}
}

// CutEnd removes as many steps from the end as suffix has.
func (p Path) CutEnd(suffix Path) (rest Path, ok bool) { return p.CutSteps(suffix.Len()) }

// CutSteps removes n steps from the end.
func (p Path) CutSteps(n int) (rest Path, ok bool) {
	for range n {
		if p == "" {
			return "", false
		}
		p, _ = p.Last()
	}
	return p, true
}

// Common returns the longest prefix of both paths.
func (p Path) Common(q Path) Path {
	same := 0
	for i := 0; i < min(len(p), len(q)) && p[i] == q[i]; i++ {
		if p[i] == stepEnd[0] {
			same = i + 1
		}
	}
	return p[:same]
}

// Indirect reports whether the path leaves the value itself for memory that
// copies of the value share.
func (p Path) Indirect() bool {
	for p != "" {
		if p[0] != '.' {
			return true
		}
		_, p = p.Next()
	}
	return false
}

// WithoutKeys replaces constant keys with Entry.
func (p Path) WithoutKeys() Path {
	var general Path
	for p != "" {
		var step Path
		if step, p = p.Next(); step.IsEntry() {
			step = Entry
		}
		general += step
	}
	return general
}

func (p Path) String() string { return strings.ReplaceAll(string(p), stepEnd, " ") }

// Opaque reports whether a value of type t hides its real type.
func Opaque(t types.Type) bool {
	kind := jsonmodel.KindOf(t)
	return kind == jsonmodel.Interface || kind == jsonmodel.TypeParam
}

// TypeAt returns the type at the end of path, or the opaque type in which the
// path is lost. It returns nil if the path does not fit t.
func TypeAt(t types.Type, path Path) types.Type {
	for path != "" && t != nil && !Opaque(t) {
		var step Path
		step, path = path.Next()
		t = TypeAfter(t, step)
	}
	return t
}

// TypeAfter returns the type one step into t, or nil if the step does not fit.
func TypeAfter(t types.Type, step Path) types.Type {
	if held := typeInContainer(t, step); held != nil {
		return held
	}
	switch t := jsonmodel.Underlying(t).(type) {
	case *types.Pointer:
		if step == Deref {
			return t.Elem()
		}
	case *types.Map:
		if step.IsEntry() {
			return t.Elem()
		}
	case interface{ Elem() types.Type }:
		if step == Elem {
			return t.Elem()
		}
	case *types.Struct:
		if field := fieldAfter(t, step); field != nil {
			return field.Type()
		}
	case *types.Tuple:
		name, _ := step.FieldName()
		if i, err := strconv.Atoi(name); err == nil && i < t.Len() {
			return t.At(i).Type()
		}
	}
	return nil
}

// fieldAfter returns the field of t that a step names, or nil.
func fieldAfter(t types.Type, step Path) *types.Var {
	name, isField := step.FieldName()
	if st, ok := jsonmodel.Underlying(t).(*types.Struct); ok && isField {
		for field := range st.Fields() {
			if field.Name() == name {
				return field
			}
		}
	}
	return nil
}
