package calls

import (
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// Spelling returns the name of the function that is called, or of the variable
// or field that holds it. Other function values get a name unique in the caller.
func (c *Call) Spelling() string {
	if fn := ssaquery.Named(c.Instr.Common()); fn != nil {
		return fn.Name()
	}
	holder := access.Select(c.Instr.Common().Value)
	if field := holder.Field(); field != nil {
		return field.Name()
	}
	return holder.Root.Name()
}
