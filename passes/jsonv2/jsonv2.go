package jsonv2

import (
	"go/ast"
	"go/types"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/rawuse"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports what encoding/json/v2 would write or read in another way.
var Rule = rule.Rule{
	Name:    "jsonv2",
	Preset:  config.PresetNone,
	Summary: "what a move to encoding/json/v2 would change",
	Doc:     doc,
	Run:     run,
}

// A kind is a sort of change. A field with several is reported for the first.
type kind int

const (
	fails kind = iota
	zeroSent
	emptyDropped
	nullReplaced
	respelled
	defaultErased
	mergesOtherwise
	caseMatters
)

// String names the kind in the closing count and in the JSON format.
func (k kind) String() string {
	return [...]string{
		fails:           "becomes an error",
		zeroSent:        "a zero is now sent",
		emptyDropped:    "an empty value is now left out",
		nullReplaced:    "null becomes an empty value",
		respelled:       "a value takes another form",
		defaultErased:   "null erases a value",
		mergesOtherwise: "decoding merges in another way",
		caseMatters:     "a key's case now matters",
	}[k]
}

// A change is one difference between v1 and v2.
type change struct {
	kind kind
	// effect follows the name of what changes, and ends with the way out.
	effect string
	// evidence is the code that gives rise to the change, if its type alone does not.
	evidence ast.Node
	remark   string
	retag    retag
}

// A retag gives a field a tag under which both versions do what v1 does today.
// The zero value is none.
type retag struct {
	change edit.TagChange
	// kept is the member as v1 has it.
	kept string
	// needsOmitZero says that v1 then relies on omitzero.
	needsOmitZero bool
	// fallback does the same and leaves omitempty in the tag, for other readers of it.
	fallback edit.TagChange
	review   string
}

type checker struct {
	*rule.Pass

	// declared holds the fields that the package's author can change.
	declared  map[*types.Var]rule.Field
	messages  func() *rawuse.Index
	hasSchema func() bool
	report
}

func run(pass *rule.Pass) []rule.Finding {
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	c := &checker{
		Pass:      pass,
		declared:  map[*types.Var]rule.Field{},
		messages:  sync.OnceValue(func() *rawuse.Index { return rawuse.New(pass.Flow) }),
		hasSchema: sync.OnceValue(func() bool { return known.HasSchemaMarkers(pass.Files) }),
	}
	for _, field := range pass.Fields() {
		if pass.Flow.Handwritten(field.Var) {
			c.declared[field.Var] = field
		}
	}
	decoded := map[*types.Var]field{}
	c.eachUse(c.checkRoot, func(f field) {
		c.checkDeclaration(f)
		switch {
		case !f.isMember:
		case f.direction == known.Encode:
			c.checkValues(f)
			c.checkOmitEmpty(f)
			c.checkNull(f)
		default:
			c.checkValues(f)
			c.checkCase(f)
			decoded[f.Var.Origin()] = f
		}
	})
	c.checkTargets(decoded)
	return c.findings()
}
