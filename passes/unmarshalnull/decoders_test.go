package unmarshalnull

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestDecodersSetting(t *testing.T) {
	values := config.Values{Decoders: []string{"unmarshalnull/configured.Read:1"}}
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: values}, "unmarshalnull/configured")
}
