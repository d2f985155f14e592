package e2e

import "testing"

// "go test ./..." does not enter a nested module, so this test does.
func TestEcosystemModule(t *testing.T) {
	slow(t)
	t.Parallel()
	nested := shell{dir: checkout.get(t).path("internal/ecosystem")}
	// Those tests read the root module through subprocesses, which their cache does not see.
	t.Log(nested.run(t, "go", "test", "-count=1", "-timeout=35m", "./..."))
}
