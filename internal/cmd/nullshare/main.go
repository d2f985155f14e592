// Nullshare counts the tagged pointer, slice and map fields that have no omit
// option, and how many of them the nullable rule lists under the default preset:
//
//	go run ./internal/cmd/nullshare DIR...
//
// Each DIR is the root of a module. Generated files and tests are left out.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
	"github.com/nulljsonlint/nulljsonlint/passes/nullable"
)

func main() {
	if err := run(context.Background(), os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "nullshare:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, dirs []string, stdout io.Writer) error {
	if len(dirs) == 0 {
		return errors.New("no directory given")
	}
	var total share
	for _, dir := range dirs {
		s, err := measure(ctx, dir)
		if err != nil {
			return fmt.Errorf("%s: %w", dir, err)
		}
		fmt.Fprintf(stdout, "%s: %v\n", dir, s)
		total = share{total.listed + s.listed, total.fields + s.fields, total.unchecked + s.unchecked}
	}
	if len(dirs) > 1 {
		fmt.Fprintf(stdout, "all: %v\n", total)
	}
	return nil
}

type share struct{ listed, fields, unchecked int }

func (s share) String() string {
	text := fmt.Sprintf("%d of %d", s.listed, s.fields)
	if s.fields > 0 {
		text += fmt.Sprintf(" (%.1f%%)", 100*float64(s.listed)/float64(s.fields))
	}
	if s.unchecked > 0 {
		text += fmt.Sprintf("; packages that could not be checked: %d", s.unchecked)
	}
	return text
}

func measure(ctx context.Context, dir string) (share, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return share{}, err
	}
	graph, err := load.New(ctx, dir, nil).Load(ctx, load.Request{Patterns: []string{"./..."}})
	if err != nil {
		return share{}, err
	}
	if len(graph.Named) == 0 {
		return share{}, errors.New("no Go packages")
	}
	fields, err := openFields(ctx, graph)
	if err != nil {
		return share{}, err
	}
	resolver := suite.NewResolver(&config.Values{Preset: config.PresetDefault})
	result, err := check.Run(ctx, graph, check.Options{Resolver: resolver, Progress: func(int, int) {}})
	if err != nil {
		return share{}, err
	}
	s := share{fields: len(fields), unchecked: len(result.Failures)}
	for _, finding := range result.Findings {
		if finding.Rule == nullable.Rule.Name && fields[finding.At] {
			s.listed++
		}
	}
	return s, nil
}

// openFields returns the places of the fields that count.
func openFields(ctx context.Context, graph *load.Graph) (map[source.Span]bool, error) {
	var mu sync.Mutex
	fields := map[source.Span]bool{}
	err := graph.Walk(ctx, graph.Named, func(unit *load.Unit) {
		if !unit.Named || len(unit.Errors) > 0 {
			return
		}
		pass := rule.Pass{Pass: &analysis.Pass{Fset: graph.Fset(), Files: unit.Syntax, Pkg: unit.Types, TypesInfo: unit.Info}}
		mu.Lock()
		defer mu.Unlock()
		for _, field := range pass.Fields() {
			kind := jsonmodel.KindOf(field.Var.Type())
			if field.Tag.Present && field.Role == jsonmodel.Keyed && !field.Tag.OmitEmpty && !field.Tag.OmitZero &&
				kind.Nillable() && kind != jsonmodel.Interface && !flow.Generated(field.File) {
				fields[graph.Locate(field.Ident.Pos(), field.Ident.End())] = true
			}
		}
	})
	return fields, err
}
