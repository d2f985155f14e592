package known

import (
	"go/types"
	"reflect"
	"strconv"
	"strings"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Validator checks a decoded value against its struct tags.
type Validator string

// The validators.
const (
	Validate Validator = "validate" // go-playground/validator, by that key
	Binding  Validator = "binding"  // the same in gin
	Schema   Validator = "schema"   // huma, for which a member with no omit option is required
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

// Requires reports whether the validator rejects nil: in the field itself at
// depth 0, and in its elements after that many dives.
func Requires(structTag string, v Validator, depth int) bool {
	if v == Schema {
		return schemaRequires(structTag, depth)
	}
	level, inKeys := 0, false
	for rule := range strings.SplitSeq(reflect.StructTag(structTag).Get(string(v)), ",") {
		switch rule = strings.TrimSpace(rule); {
		case rule == "keys", rule == "endkeys":
			inKeys = rule == "keys"
		case inKeys:
		case rule == "dive":
			level++
		case level != depth:
		case rule == "omitempty", rule == "omitnil", rule == "omitzero":
			return false
		case rejectsNil(rule):
			return true
		}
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

// rejectsNil holds for required, and for a bound that no empty value meets.
func rejectsNil(rule string) bool {
	name, param, _ := strings.Cut(rule, "=")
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
