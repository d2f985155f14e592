package marshaler

import (
	"fmt"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// checkRecursion reports a call that runs a method again.
func (c *checker) checkRecursion(m marshaling.Method) {
	name, owner := c.methodName(m.Func), c.typeName(m.Func.Signature().Recv().Type())
	for _, found := range c.code.Recursions(m) {
		how := ""
		finding := rule.Finding{Pos: found.Call.Pos(), End: found.Call.End(), Subject: name}
		if found.Site != nil {
			how, finding.Fixes = c.explainRecursion(m, found, owner), c.plainFix(m, found)
		}
		// That the embedded type takes over is part of this fault.
		if len(found.Via) > 0 {
			c.blamed[found.Via[0].Origin()] = true
		}
		finding.Message = fmt.Sprintf("%s calls itself here until the stack overflows%s; convert to a type without methods, declared as `type plain %s`",
			name, how, owner)
		if found.InHelper {
			finding.Related = related(m.Decl.Name.Pos(), "called from this method")
		}
		c.blame(m.Func, finding)
	}
}

func (c *checker) explainRecursion(m marshaling.Method, found marshaling.Recursion, owner string) string {
	if len(found.Via) > 0 {
		return ", since a struct that embeds " + owner + " has the method too"
	}
	for t, depth := found.Site.Type, 0; jsonmodel.IsPointer(t) && depth < maxDepth; t, depth = jsonmodel.Deref(t), depth+1 {
		if _, named := types.Unalias(t).(*types.Named); !named {
			continue
		}
		how := fmt.Sprintf(", since %s still points to a %s", c.typeName(t), owner)
		if m.Decodes() && found.Site.Codec.Dialect != jsonmodel.V2 {
			return " from Go 1.27 on" + how
		}
		return how
	}
	return ""
}
