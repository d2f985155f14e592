package nilcollection

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true},
		"nilcollection/local", "nilcollection/helpers", "nilcollection/departs", "nilcollection/parser", "nilcollection/exemptions", "nilcollection/cross/...",
		"nilcollection/wired/...")
}

func TestTheOtherEndDecidesWhatIsUnlikely(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "nilcollection/peers")
}

func TestFixes(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "nilcollection/fixes")
}
