package jsonv2

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "jsonv2/nulls", "jsonv2/models", "jsonv2/service")
}

func TestFixes(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "jsonv2/fixes", "jsonv2/old", "jsonv2/decoding")
}

func TestSilentOnceMoved(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Dialect: jsonmodel.V2}}, "jsonv2/moved")
}
