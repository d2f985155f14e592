package ruletest

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// An Outcome is how a run of a program ends.
type Outcome int

// The outcomes.
const (
	Returns   Outcome = iota // Run returns no error
	Fails                    // Run returns an error
	Panics                   // Run panics
	Overflows                // Run exhausts the stack
)

func (o Outcome) String() string {
	return [...]string{"returns", "fails", "panics", "overflows the stack"}[o]
}

// A Proof is a faulty program, and what the finding on it claims.
type Proof struct {
	Name string
	// Program is a Go file, of any package but main, that declares
	//
	//	func Run(input []byte) (string, error)
	//
	// or a txtar archive of that file and others. It imports its own folder
	// sub as "proof/sub". It must draw exactly one finding.
	Program string

	// Input is JSON that the message must quote. Run is handed it.
	Input string
	// Feed replaces Input as Run's argument when the message quotes only a
	// piece of the document. It must contain Input.
	Feed string
	// Output is JSON that the message must quote. The faulty program must
	// print it, and the repaired one must not.
	Output string

	// Fault is how the faulty program ends.
	Fault Outcome
	// Before is text that the faulty program's output, error or panic must contain.
	Before string
	// After is the whole output of the repaired program.
	After string

	// Repair lists pairs of old and new text that mend Program by hand.
	// Without it, the finding's fix is applied.
	Repair []string
	// Fix picks one of the finding's fixes, substitutes aside.
	Fix int

	Settings config.Settings
}

// Prove checks that a rule tells the truth. It lints each program, runs it and
// sees the fault that the message claims, then repairs it and sees both the
// fault and the finding gone. The whole table is built once.
func Prove(t *testing.T, r rule.Rule, proofs []Proof) {
	t.Helper()
	verdicts, err := judge(t.Context(), t.TempDir(), r, proofs)
	if err != nil {
		t.Fatal(err)
	}
	for i, proof := range proofs {
		t.Run(proof.Name, func(t *testing.T) {
			if verdicts[i] != nil {
				t.Error(verdicts[i])
			}
		})
	}
}

// checkClaim says whether the proof shows anything, and shows what the message says.
func (p Proof) checkClaim(message string) error {
	if p.Fault == Returns && p.Output == "" && p.Before == "" {
		return errors.New("the proof claims no fault: set Fault, Output or Before")
	}
	if p.Feed != "" && !strings.Contains(p.Feed, p.Input) {
		return fmt.Errorf("the document %s does not contain the input %s", p.Feed, p.Input)
	}
	for _, quoted := range []string{p.Input, p.Output} {
		if !strings.Contains(message, quoted) {
			return fmt.Errorf("the message does not quote %s: %s", quoted, message)
		}
	}
	return nil
}

// A trial is one run of a program.
type trial struct {
	outcome Outcome
	text    string // the output, the error or the panic
}

func (p Proof) checkTrials(faulty, repaired trial) error {
	switch {
	case faulty.outcome != p.Fault:
		return fmt.Errorf("the faulty program %v, but the proof says that it %v: %s", faulty.outcome, p.Fault, faulty.text)
	case !strings.Contains(faulty.text, p.Output):
		return fmt.Errorf("the faulty program printed %s, which lacks %s", faulty.text, p.Output)
	case !strings.Contains(faulty.text, p.Before):
		return fmt.Errorf("the faulty program gave %s, which lacks %s", faulty.text, p.Before)
	case repaired.outcome != Returns:
		return fmt.Errorf("the repaired program %v: %s", repaired.outcome, repaired.text)
	case repaired.text != p.After:
		return fmt.Errorf("the repaired program printed %s, want %s", repaired.text, p.After)
	case repaired == faulty:
		return fmt.Errorf("the repair changed nothing: both programs printed %s", faulty.text)
	case p.Output != "" && strings.Contains(repaired.text, p.Output):
		return fmt.Errorf("the repaired program still prints %s: %s", p.Output, repaired.text)
	}
	return nil
}
