package engine

import (
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A JudgedFix is a fix with the verdict on it.
type JudgedFix struct {
	Policy config.Policy
	// Wrapper is set if the fix changes a field's type.
	Wrapper    edit.Wrapper
	Substitute bool
	Verdict    safety.Verdict
}

// Judged returns what choosing needs to know of a fix.
func Judged(fix rule.Fix, verdict safety.Verdict) JudgedFix {
	judged := JudgedFix{Policy: fix.Policy, Substitute: fix.Substitute, Verdict: verdict}
	if len(fix.Retypes) > 0 {
		judged.Wrapper = fix.Retypes[0].Wrapper
	}
	return judged
}

// A Choice sorts a finding's fixes, which it gives by index.
type Choice struct {
	// Offered are those worth showing, in their own order.
	Offered []int
	// Chosen are those of them that the policy may apply, in order of
	// preference: the policy's own, then those with no policy.
	Chosen []int
}

// Choose sorts a finding's fixes for a policy.
func Choose(fixes []JudgedFix, policy config.Policy) Choice {
	var choice Choice
	var neutral []int
	for i, fix := range fixes {
		if fix.Verdict.Breaks || fix.Substitute && (fixes[i-1].Verdict.Safe() || !fix.Verdict.Safe()) {
			continue
		}
		choice.Offered = append(choice.Offered, i)
		switch {
		case fix.Substitute:
			neutral = slices.Insert(neutral, 0, i)
		case fix.Policy == "":
			neutral = append(neutral, i)
		case fix.serves(policy):
			choice.Chosen = append(choice.Chosen, i)
		}
	}
	choice.Chosen = append(choice.Chosen, neutral...)
	return choice
}

func (f JudgedFix) serves(policy config.Policy) bool {
	if policy == config.PolicyBlank && f.Policy == config.PolicyZero {
		// A collection has no blank form, so the two policies agree on it.
		return f.Wrapper == edit.WrapSlice || f.Wrapper == edit.WrapMap
	}
	return f.Policy == policy
}

// Changes lists what the fixes of the findings do, in order.
func Changes(findings []rule.Finding) []safety.Change {
	var changes []safety.Change
	for _, finding := range findings {
		for _, fix := range finding.Fixes {
			changes = append(changes, fix.Change)
		}
	}
	return changes
}
