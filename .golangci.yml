version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - asciicheck
    - bidichk
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gochecknoinits
    - gocritic
    - gomoddirectives
    - intrange
    - mirror
    - modernize
    - nolintlint
    - predeclared
    - reassign
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        rules-ask-questions:
          files: ["**/passes/**"]
          deny:
            - pkg: golang.org/x/tools/go/ssa
              desc: a rule asks internal/analysis, and walks no SSA itself
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gomoddirectives:
      # The nested test module points at the checkout.
      replace-local: true
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # golangci-lint finds its plugins through init.
      - path: ^plugin/
        linters: [gochecknoinits]
      # The example has this fault on purpose.
      - path: ^examples/
        linters: [modernize]
        text: omitzero
      # The wrappers compile with Go 1.24.
      - path: ^nulljson/
        linters: [modernize]
        text: stditerators|reflecttypeassert
      - path: ^nulljson/.*_test\.go
        linters: [revive]
        text: dot-imports

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
