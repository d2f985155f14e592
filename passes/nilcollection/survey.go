package nilcollection

import (
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// What a package can be seen to do with a field.
const (
	mayBecomeJSON = rule.FirstEvidence << iota
	usesJSON      // the package has some call of a codec, for whatever type
)

func survey(pass *rule.Pass) rule.Survey {
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	found := rule.Survey{}
	for field := range pass.ExposedFields() {
		found[field] = mayBecomeJSON
	}
	for field, end := range pass.Flow.Fates() {
		if end&fate.MaybeJSON != 0 {
			found[field] = mayBecomeJSON
		}
	}
	if len(pass.Flow.Encodes()) > 0 {
		found[nil] = usesJSON
	}
	return found
}

// neverEncoded holds if all code that can get at a field is in sight, and none lets it near an encoder.
// A program with json tags and no encoder that we know of has one that we do not.
func neverEncoded(e rule.Evidence) bool { return e.Has(usesJSON) && !e.Has(mayBecomeJSON|rule.Partial) }
