package e2e

import (
	"strings"
	"testing"
)

func TestReadmeShowsRealOutput(t *testing.T) {
	t.Parallel()
	root := checkout.get(t)
	printed := root.expect(t, 1, linter.get(t), "./examples/...").stdout
	if block := "```\n" + printed + "```\n"; !strings.Contains(root.read(t, "README.md"), block) {
		t.Errorf("README.md does not show what the command prints:\n%s", printed)
	}
}
