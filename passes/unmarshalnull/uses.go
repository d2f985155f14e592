package unmarshalnull

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/nulleval"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Exposure says how sure it is that a null gets to a type's method.
type exposure int

const (
	unused        exposure = iota
	behindPointer          // null sets the pointer to nil, and the method is not called
	wholeDocument          // the type is the target of a decoder
	tagged                 // a tagged field holds the type
	expected               // a member of the type is decoded, or is optional
	promised               // a member of the type is marked as nullable, or lies in a reply, which the program cannot ask to have mended
)

// A use is the place that exposes a type most.
type use struct {
	exposure exposure
	document string
}

type uses map[*types.TypeName]use

const (
	null       = "null"
	maxNesting = 8
)

func findUses(pass *rule.Pass) uses {
	all := uses{}
	for _, field := range pass.Fields() {
		decoded := len(pass.Flow.Use(field.Var).Decodes) > 0
		if field.Role != jsonmodel.Keyed || !decoded && !field.Tag.Present {
			continue
		}
		level, intent := tagged, pass.Flow.Intent(field.Var)
		if decoded || field.Tag.OmitEmpty || field.Tag.OmitZero || intent.Optional {
			level = expected
		}
		if intent.Nullable || slices.ContainsFunc(pass.Flow.Use(field.Var).Decodes, isReply) {
			level = promised
		}
		all.add(field.Var.Type(), level, fmt.Sprintf("{%q:", field.Name), "}")
	}
	for _, site := range pass.Flow.Decodes() {
		target := jsonmodel.Deref(site.Type)
		if jsonmodel.CustomDecoding(target) {
			all.add(target, wholeDocument, "", "")
		} else {
			all.add(target, expected, "", "")
		}
	}
	return all
}

func isReply(site *flow.Site) bool { return site.Peer.Parties.Has(known.Server) }

// add notes the type that t is or holds. The JSON around a value of t is before and after.
func (u uses) add(t types.Type, level exposure, before, after string) {
	nullReaches := true
	for range maxNesting {
		kind := jsonmodel.KindOf(t)
		if method, ok := jsonmodel.DecodingMethod(t); ok && method.Func.Name() != string(jsonmodel.UnmarshalText) && kind != jsonmodel.Pointer {
			if !nullReaches {
				level = behindPointer
			}
			if owner := receiver(method.Func); owner != nil && level > u[owner].exposure {
				u[owner] = use{level, before + null + after}
			}
			return
		}
		container, ok := jsonmodel.Underlying(t).(interface{ Elem() types.Type })
		if !ok {
			return
		}
		t, nullReaches = container.Elem(), kind != jsonmodel.Pointer
		if kind == jsonmodel.Map {
			before, after = before+`{"1":`, "}"+after
		} else if kind != jsonmodel.Pointer {
			before, after = before+"[", "]"+after
		}
	}
}

func receiver(method *types.Func) *types.TypeName {
	if named, ok := types.Unalias(jsonmodel.Deref(method.Signature().Recv().Type())).(*types.Named); ok {
		return named.Obj()
	}
	return nil
}

// document returns JSON that makes the method fail, or nothing if the failure is no fault.
func (u uses) document(s suspect) string {
	use := u[s.owner]
	least := expected
	switch {
	case s.verdict.Cause >= nulleval.Overlooked && use.exposure == unused && s.owner.Exported():
		return null // the type is there for other packages to use
	case s.verdict.Panics, s.verdict.Cause == nulleval.Accident:
		least = wholeDocument
	case s.verdict.Cause == nulleval.Overlooked:
		least = tagged
	}
	if use.exposure < least {
		return ""
	}
	return use.document
}
