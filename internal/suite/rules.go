package suite

import (
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
	"github.com/nulljsonlint/nulljsonlint/passes/jsonv2"
	"github.com/nulljsonlint/nulljsonlint/passes/lostvalue"
	"github.com/nulljsonlint/nulljsonlint/passes/marshaler"
	"github.com/nulljsonlint/nulljsonlint/passes/nilcollection"
	"github.com/nulljsonlint/nulljsonlint/passes/nilderef"
	"github.com/nulljsonlint/nulljsonlint/passes/nullable"
	"github.com/nulljsonlint/nulljsonlint/passes/omitempty"
	"github.com/nulljsonlint/nulljsonlint/passes/rawmessage"
	"github.com/nulljsonlint/nulljsonlint/passes/sqlnull"
	"github.com/nulljsonlint/nulljsonlint/passes/staletarget"
	"github.com/nulljsonlint/nulljsonlint/passes/tagtypo"
	"github.com/nulljsonlint/nulljsonlint/passes/tristate"
	"github.com/nulljsonlint/nulljsonlint/passes/unmarshalnull"
)

// Rules lists every rule, in the order in which the manual presents them.
var Rules = []rule.Rule{
	nilcollection.Rule,

	nilderef.Rule,

	unmarshalnull.Rule,

	marshaler.Rule,

	rawmessage.Rule,

	lostvalue.Rule,

	staletarget.Rule,

	omitempty.Rule,

	tagtypo.Rule,

	sqlnull.Rule,

	nullable.Rule,

	tristate.Rule,

	jsonv2.Rule,
}
