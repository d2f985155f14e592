package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/packages"
)

// loaders returns a row for each way to load dir. Before each run, prepare is
// given an empty directory, and returns further environment variables.
func (p programs) loaders(dir string, prepare func(empty string) ([]string, error)) []tool {
	row := func(name, role string) tool {
		return tool{name, dir, 0, func(ctx context.Context, empty string) (*exec.Cmd, error) {
			env, err := prepare(empty)
			return withEnv(exec.CommandContext(ctx, p.idle), append(env, roleVariable+"="+role, "GOPACKAGESDRIVER=off")...), err
		}}
	}
	return []tool{row("own loader", roleLoader), row("go/packages", rolePackages), row("go/packages, split", roleSplit)}
}

func (p programs) coldLoading(dir string) comparison {
	return comparison{
		title: dir + ", loading with an empty build cache, one run",
		tools: p.loaders(dir, func(empty string) ([]string, error) { return []string{"GOCACHE=" + empty}, nil }),
		once:  true,
	}
}

// warmLoading works on a copy of the module, since it makes edits.
func (p programs) warmLoading(ctx context.Context, dir, scratch string) ([]comparison, error) {
	copied, err := os.MkdirTemp(scratch, "module-")
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(copied, os.DirFS(dir)); err != nil {
		return nil, err
	}
	low, err := mostImported(ctx, copied)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	unchanged := p.loaders(copied, func(string) ([]string, error) { return nil, nil })
	// The edit leaves the package's API alone, which is the cheapest for the compiler.
	edited := p.loaders(copied, func(string) ([]string, error) {
		text := fmt.Appendf(nil, "package %s\n\nfunc editedByBench() string { return %q }\n", low.Name, rand.Text())
		return nil, os.WriteFile(filepath.Join(low.Dir, "edited_by_bench.go"), text, 0o666)
	})
	return []comparison{
		{title: dir + ", loading with a warm build cache", tools: unchanged, warmUp: len(unchanged)},
		{title: dir + ", loading after an edit to " + low.PkgPath, tools: edited},
	}, nil
}

// mostImported returns the package of a module that most of its others import.
func mostImported(ctx context.Context, dir string) (*packages.Package, error) {
	own, err := loadPackages(&packages.Config{Context: ctx, Dir: dir, Mode: packages.NeedName | packages.NeedFiles | packages.NeedImports}, "./...")
	if err != nil {
		return nil, err
	}
	if len(own) == 0 {
		return nil, errors.New("no packages")
	}
	importers := map[string]int{}
	for _, p := range own {
		for _, imported := range p.Imports {
			importers[imported.ID]++
		}
	}
	return slices.MaxFunc(own, func(a, b *packages.Package) int { return importers[a.ID] - importers[b.ID] }), nil
}
