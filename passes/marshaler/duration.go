package marshaler

import (
	"fmt"

	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkDuration reports a time.Duration in a member, for which json/v2 has no form.
func (c *checker) checkDuration(v value) {
	holder := v.Holder()
	if holder == nil || !v.site.Codec.RefusesDuration(v.Type, holder.Member.Tag) {
		return
	}
	what := "encoding"
	if v.direction == known.Decode {
		what = "decoding"
	}
	finding := c.atField(holder.Member.Var, v.site)
	finding.Subject = c.pathName(v.Path)
	finding.Message = fmt.Sprintf("%s makes %s fail, since json/v2 has no form for a time.Duration; pass FormatDurationAsNano(true), or use a type with its own methods",
		finding.Subject, what)
	c.blame(holder.Member.Var.Origin(), finding)
}
