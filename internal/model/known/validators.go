package known

import (
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Validator keeps some nils out of a decoded value, by its struct tags. It is
// a list of words, so that it can be compared and put in a fact: a set of rules,
// and then what narrows or widens them at one call.
type Validator string

// The sets of rules.
const (
	Validate Validator = "validate" // go-playground/validator, by that key
	Binding  Validator = "binding"  // the same in gin
	Schema   Validator = "schema"   // huma, for which a member with no omit option is required
	GoZero   Validator = "go-zero"  // for which a member is required unless it says optional
	Hertz    Validator = "hertz"
)

// orForm follows the rules of a binder that reads JSON or a form, as the request says.
const orForm Validator = " form"

// The other words that follow a set of rules.
const (
	fieldsWord  = "fields="
	exceptWord  = "except="
	partialWord = "only="
)

var validatorIndex = sync.OnceValue(func() index[int] {
	x := index[int]{}
	for _, path := range []string{"github.com/go-playground/validator", "gopkg.in/go-playground/validator"} {
		x.add(family{path, "Validate", "Struct StructExcept StructFiltered StructPartial Var"}, 0)
		x.add(family{path, "Validate", "StructCtx StructExceptCtx StructFilteredCtx StructPartialCtx VarCtx"}, 1)
	}
	x.add(family{echo, "Context Validator", "Validate"}, 0)
	x.add(family{echo, "Context", "ValidateCtx"}, 0)
	x.add(family{fiber, "StructValidator", "Validate"}, 0)
	return x
})

// ValidatorCall reports whether fn enforces the validate tags of an argument,
// and of which, not counting the receiver.
func ValidatorCall(fn *types.Func) (arg int, ok bool) {
	if fn == nil {
		return 0, false
	}
	arg, ok = validatorIndex().find(fn)
	return arg, ok && arg < fn.Signature().Params().Len()
}

// ValidatorAt returns what a ValidatorCall checks of a nil that lies so many
// fields deep in its argument. Names are the call's list of fields, if that is known.
func ValidatorAt(fn *types.Func, fields int, names []string) Validator {
	words := []string{string(Validate), fieldsWord + strconv.Itoa(fields)}
	for _, name := range names {
		switch {
		case strings.ContainsAny(name, "[ "): // it is about some elements only
			return Validator(strings.Join(words[:2], " "))
		case strings.HasPrefix(fn.Name(), "StructExcept"):
			words = append(words, exceptWord+name)
		case strings.HasPrefix(fn.Name(), "StructPartial"):
			words = append(words, partialWord+name)
		}
	}
	return Validator(strings.Join(words, " "))
}

// A Field is a struct field on the way to a nil.
type Field struct {
	Name, Tag string
	// Depth counts the elements that are entered before the next field, or the nil.
	Depth int
}

// Rejects reports whether a nil of some kind cannot be left at the end of the fields.
func (v Validator) Rejects(fields []Field, kind jsonmodel.Kind) bool {
	first, rest, _ := strings.Cut(string(v), " ")
	rules := Validator(first)
	var except, only []string
	for word := range strings.FieldsSeq(rest) {
		if count, ok := strings.CutPrefix(word, fieldsWord); ok {
			n, _ := strconv.Atoi(count) // ValidatorAt wrote it
			if n == 0 {
				return true // the rules are in the call, not in a tag
			}
			fields = fields[max(len(fields)-n, 0):]
		} else if name, ok := strings.CutPrefix(word, exceptWord); ok {
			except = append(except, name)
		} else if name, ok := strings.CutPrefix(word, partialWord); ok {
			only = append(only, name)
		} else if slices.ContainsFunc(fields, func(f Field) bool { return isFormOnly(f.Tag) }) {
			return true
		}
	}
	if len(fields) == 0 {
		return rules == GoZero
	}
	last := fields[len(fields)-1]
	switch rules {
	case Validate, Binding:
		return reaches(string(rules), fields, except, only) && tagRejects(reflect.StructTag(last.Tag).Get(first), last.Depth, kind)
	case Schema:
		return schemaRequires(last.Tag, last.Depth)
	case GoZero:
		return last.Depth > 0 || kind != jsonmodel.Pointer || !hasOption(last.Tag, "optional") || strings.Contains(last.Tag, ",default=")
	case Hertz:
		return hertzChecks(last.Tag)
	}
	return false
}

// Requires reports whether the validator rejects a nil of any kind: in the field
// itself at depth 0, and in its elements after that many dives.
func Requires(structTag string, v Validator, depth int) bool {
	return v.Rejects([]Field{{Tag: structTag, Depth: depth}}, jsonmodel.Map)
}

// reaches reports whether go-playground/validator gets as far as the last field.
func reaches(key string, fields []Field, except, only []string) bool {
	var names []string
	for i, field := range fields {
		names = append(names, field.Name)
		name := strings.Join(names, ".")
		isNamed := func(listed string) bool { return strings.HasPrefix(listed+".", name+".") }
		if slices.Contains(except, name) || only != nil && !slices.ContainsFunc(only, isNamed) {
			return false
		}
		rules := strings.Split(reflect.StructTag(field.Tag).Get(key), ",")
		dives, stops := 0, rules[0] == "-"
		for _, rule := range rules {
			if rule == "dive" {
				dives++
			}
			stops = stops || rule == "structonly" || rule == "nostructlevel"
		}
		if i < len(fields)-1 && (stops || dives < field.Depth) {
			return false
		}
	}
	return true
}

// tagRejects applies go-playground/validator's rules to a nil after some dives. A nil
// pointer or interface fails the first rule, unless that is one which looks at nil.
func tagRejects(rules string, depth int, kind jsonmodel.Kind) bool {
	failsAny := kind == jsonmodel.Pointer || kind == jsonmodel.Interface
	level, inKeys := 0, false
	for rule := range strings.SplitSeq(rules, ",") {
		name, param, _ := strings.Cut(strings.TrimSpace(rule), "=")
		switch {
		case name == "keys", name == "endkeys":
			inKeys = name == "keys"
		case inKeys, name == "":
		case name == "dive":
			if level++; level == depth+1 {
				return failsAny
			}
		case level != depth:
		case slices.Contains([]string{"-", "omitempty", "omitnil", "omitzero", "isdefault", "skip_unless"}, name):
			return false
		case strings.HasPrefix(name, "required_"), strings.HasPrefix(name, "excluded_"):
		case failsAny, rejectsEmpty(name, param):
			return true
		}
	}
	return false
}

// rejectsEmpty holds for required, and for a bound that no empty value meets.
func rejectsEmpty(name, param string) bool {
	bound, err := strconv.Atoi(param)
	switch name {
	case "required":
		return true
	case "min", "gte", "len":
		return err == nil && bound > 0
	case "gt":
		return err == nil && bound >= 0
	}
	return false
}

// schemaRequires cannot see the field's type, so it also holds for a pointer to
// a scalar, where huma lets null through: a miss rather than a false alarm.
func schemaRequires(structTag string, depth int) bool {
	tag, intent := jsonmodel.ParseTag(structTag), tagIntent(structTag)
	optional := tag.OmitEmpty || tag.OmitZero || intent.Optional
	return !intent.Nullable && (depth > 0 || !optional || reflect.StructTag(structTag).Get("required") == "true")
}

// hertzChecks holds for any rule or default, since vd's are expressions that are not read here.
func hertzChecks(structTag string) bool {
	return hasOption(structTag, "required") || hasKey(structTag, "vd", "default", string(Validate))
}

func hasOption(structTag, option string) bool {
	return slices.Contains(strings.Split(reflect.StructTag(structTag).Get("json"), ",")[1:], option)
}

func hasKey(structTag string, keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool {
		_, ok := reflect.StructTag(structTag).Lookup(key)
		return ok
	})
}
