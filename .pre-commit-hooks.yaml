# Both hooks check whole packages: a file's findings depend on the files beside it.
- id: nulljsonlint
  name: nulljsonlint
  description: Report JSON null faults in Go code.
  entry: nulljsonlint
  language: golang
  types: [go]
  pass_filenames: false

- id: nulljsonlint-fix
  name: nulljsonlint -fix
  description: Fix JSON null faults in Go code, and report those that are left.
  entry: nulljsonlint -fix
  language: golang
  types: [go]
  pass_filenames: false
