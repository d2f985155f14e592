// Package plugin registers nulljsonlint with golangci-lint's module plugin
// system. It is imported for that effect alone.
//
// The plugin's settings have the keys of .nulljsonlint.yaml, and win over that file.
package plugin

import (
	"os"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

func init() {
	register.Plugin("nulljsonlint", newPlugin)
}

type plugin struct {
	values config.Values
}

func newPlugin(settings any) (register.LinterPlugin, error) {
	values, err := config.Decode("linters.settings.custom.nulljsonlint.settings", settings, suite.Names())
	if err != nil {
		return nil, err
	}
	return &plugin{values}, nil
}

func (p *plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	resolver := suite.NewResolver(&p.values)
	// An error from the analysis itself would be buried in golangci-lint's log.
	if _, err := resolver.Command(dir); err != nil {
		return nil, err
	}
	linter := suite.New(suite.Options{Resolver: resolver, Driver: suite.Golangci})

	// golangci-lint caches facts under the name of their analyzer, and issues
	// under the names of all the analyzers that it is given. So a name that
	// depends on the settings files makes a change in them take effect.
	const digits = 16
	facts := linter.Requires[0]
	facts.Name += "_" + workspace.SettingsDigest(dir)[:digits]
	return []*analysis.Analyzer{linter, facts}, nil
}

func (*plugin) GetLoadMode() string { return register.LoadModeTypesInfo }
