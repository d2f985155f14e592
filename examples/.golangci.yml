# A sample for your own project. It needs the golangci-lint that .custom-gcl.yml builds.
version: "2"

linters:
  enable:
    - nulljsonlint
  settings:
    custom:
      nulljsonlint:
        type: module
        description: Finds JSON null faults.
        # The keys of .nulljsonlint.yaml. One that is set here wins over that file.
        settings:
          # preset: bugs
          # policy: "null"  # golangci-lint drops a null without quotes
          # disable: [lostvalue]

# By default golangci-lint shows one finding on a line, 3 with the same text and 50 in all.
issues:
  uniq-by-line: false
  max-same-issues: 0
  max-issues-per-linter: 0
