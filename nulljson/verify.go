package nulljson

import (
	"encoding"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// MissingError is the error that [Verify] returns.
type MissingError struct {
	// Paths has the JSON path of each absent member, such as items[2].id, in the
	// order of fields, indexes and sorted map keys. A name with anything but
	// letters, digits, _ and - is quoted: labels["a.b"].id. The root is $.
	Paths []string
}

func (e *MissingError) Error() string {
	if len(e.Paths) == 1 {
		return "nulljson: missing required member " + e.Paths[0]
	}
	return "nulljson: missing required members " + strings.Join(e.Paths, ", ")
}

// Verify returns a [*MissingError] that lists every [Required] or [NonEmpty]
// member of the decoded value v that was absent, or nil if none was.
//
// It follows what encoding/json follows, and looks inside wrappers that hold a
// value. What lies behind a nil pointer or an unset wrapper is not required,
// except for the members of an embedded struct, which belong to the outer
// object. A value that can be reached twice, as in a cycle, is checked once.
func Verify(v any) error {
	w := verifier{seen: make(map[reference]bool)}
	w.walk(reflect.ValueOf(v))
	if len(w.missing) == 0 {
		return nil
	}
	return &MissingError{Paths: w.missing}
}

type verifier struct {
	path    []step
	seen    map[reference]bool
	missing []string
}

// A step leads to an array's element or, if index is negative, an object's member.
type step struct {
	index int
	name  string
}

// A reference identifies what a pointer, slice or map refers to.
type reference struct {
	typ     reflect.Type
	address uintptr
	length  int
}

func referenceOf(v reflect.Value) reference {
	r := reference{typ: v.Type(), address: v.Pointer()}
	if v.Kind() == reflect.Slice {
		r.length = v.Len()
	}
	return r
}

func (w *verifier) walk(v reflect.Value) {
	switch v.Kind() {
	case reflect.Interface:
		w.walk(v.Elem())
	case reflect.Struct:
		w.walkStruct(v)
	case reflect.Array:
		w.walkElements(v)
	case reflect.Pointer:
		if v.IsNil() {
			w.absent(v.Type())
		} else if w.firstVisit(v) {
			w.walk(v.Elem())
		}
	case reflect.Slice:
		if w.firstVisit(v) {
			w.walkElements(v)
		}
	case reflect.Map:
		if w.firstVisit(v) {
			w.walkEntries(v)
		}
	default:
	}
}

// firstVisit reports whether v refers to something that is still to be checked.
func (w *verifier) firstVisit(v reflect.Value) bool {
	if v.IsNil() || isScalar(v.Type().Elem()) {
		return false
	}
	r := referenceOf(v)
	first := !w.seen[r]
	w.seen[r] = true
	return first
}

func (w *verifier) walkStruct(v reflect.Value) {
	if isWrapper(v.Type()) {
		if inner, ok := unwrap(v); ok {
			w.walk(inner)
		} else {
			w.absent(v.Type())
		}
		return
	}
	for _, m := range membersOf(v.Type()) {
		field, err := v.FieldByIndexErr(m.index)
		if err != nil { // behind a nil embedded pointer
			field = reflect.Zero(m.typ)
		}
		w.descend(step{-1, m.name}, field)
	}
}

// isWrapper reports whether t is a struct wrapper, or embeds one and so has its JSON methods.
func isWrapper(t reflect.Type) bool { return t.Implements(reflect.TypeFor[holder]()) }

// unwrap returns the value in a wrapper, if it has one.
func unwrap(v reflect.Value) (reflect.Value, bool) {
	// Calling a method that is promoted through a nil pointer would panic.
	cellField, _ := v.Type().FieldByName("cell")
	if _, err := v.FieldByIndexErr(cellField.Index); err != nil || !v.CanInterface() {
		return reflect.Value{}, false
	}
	wrapper, ok := v.Interface().(holder)
	if !ok {
		return reflect.Value{}, false
	}
	return wrapper.held()
}

func (w *verifier) walkElements(v reflect.Value) {
	for i := range v.Len() {
		w.descend(step{index: i}, v.Index(i))
	}
}

func (w *verifier) walkEntries(v reflect.Value) {
	type entry struct {
		name  string
		value reflect.Value
	}
	entries := make([]entry, 0, v.Len())
	for key, value := range v.Seq2() {
		entries = append(entries, entry{keyName(key), value})
	}
	slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(a.name, b.name) })
	for _, e := range entries {
		w.descend(step{-1, e.name}, e.value)
	}
}

// keyName spells a map key as encoding/json does.
func keyName(key reflect.Value) string {
	if key.Kind() == reflect.String {
		return key.String()
	}
	if key.Kind() == reflect.Pointer && key.IsNil() {
		return ""
	}
	if marshaler, ok := key.Interface().(encoding.TextMarshaler); ok {
		if text, err := marshaler.MarshalText(); err == nil {
			return string(text)
		}
	}
	switch {
	case key.CanInt():
		return strconv.FormatInt(key.Int(), 10)
	case key.CanUint():
		return strconv.FormatUint(key.Uint(), 10)
	}
	return fmt.Sprint(key)
}

func (w *verifier) descend(s step, v reflect.Value) {
	w.path = append(w.path, s)
	w.walk(v)
	w.path = w.path[:len(w.path)-1]
}

// absent notes that the current path, of type t, holds no value.
func (w *verifier) absent(t reflect.Type) {
	if isWrapper(t) && t.Implements(reflect.TypeFor[mandatory]()) {
		w.missing = append(w.missing, spell(w.path))
	}
}

func spell(path []step) string {
	if len(path) == 0 {
		return "$"
	}
	var text strings.Builder
	for i, s := range path {
		switch {
		case s.index >= 0:
			text.WriteString("[" + strconv.Itoa(s.index) + "]")
		case s.name == "" || strings.ContainsFunc(s.name, needsQuotes):
			text.WriteString("[" + strconv.Quote(s.name) + "]")
		case i > 0:
			text.WriteString("." + s.name)
		default:
			text.WriteString(s.name)
		}
	}
	return text.String()
}

func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
}

func isScalar(t reflect.Type) bool {
	return t.Kind() <= reflect.Float64 || t.Kind() == reflect.String
}
