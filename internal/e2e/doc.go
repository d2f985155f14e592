// Package e2e tests the linter inside the real programs that run it: its own
// command, go vet, golangci-lint and gopls. It needs only Go, git and the module
// proxy. With -short it skips whatever has to build a large program.
package e2e
