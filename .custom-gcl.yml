# Run "golangci-lint custom" here to build ./custom-gcl, a golangci-lint that has
# nulljsonlint in it. In a copy of this file elsewhere, point path at the checkout.
version: v2.15.0
name: custom-gcl
plugins:
  - module: github.com/nulljsonlint/nulljsonlint
    import: github.com/nulljsonlint/nulljsonlint/plugin
    path: .
