package nilderef

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "nilderef/local", "nilderef/calls", "nilderef/cross/...", "nilderef/wired/...")
}

func TestTheOtherEndDecidesWhatIsUnlikely(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "nilderef/peers/...")
}

func TestFixes(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "nilderef/fixes")
}
