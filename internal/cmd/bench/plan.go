package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/nulljsonlint/nulljsonlint/internal/generated"
)

const modulePath = "github.com/nulljsonlint/nulljsonlint"

const (
	floorName = "floor: does nothing"
	factName  = "declares a fact, does nothing"
)

// programs holds the paths of what is measured. Those not asked for are empty.
type programs struct {
	idle, linter, staticcheck, nilaway, golangci string
}

// plan builds the programs, and returns the tables that opts ask for.
func plan(ctx context.Context, opts options, scratch string) ([]comparison, error) {
	p, err := findPrograms(ctx, opts, scratch)
	if err != nil {
		return nil, err
	}
	var all []comparison
	for _, dir := range opts.dirs {
		if opts.wants(partStandalone, partStaticcheck, partNilaway) {
			all = append(all, p.standalone(dir))
		}
		if opts.wants(partVet) {
			all = append(all, comparison{title: dir + ", under go vet", warmUp: 1, tools: []tool{
				underVet(factName, dir, p.idle, roleVariable+"="+roleFact),
				underVet("nulljsonlint", dir, p.linter),
			}})
		}
		if opts.wants(partGolangci) {
			all = append(all, comparison{title: dir + ", under golangci-lint", warmUp: 1, tools: []tool{
				underGolangci(factName, dir, p.golangci, "idle"),
				underGolangci("nulljsonlint", dir, p.golangci, "nulljsonlint"),
			}})
		}
		if opts.wants(partLoadCold) {
			all = append(all, p.coldLoading(dir))
		}
		if opts.wants(partLoad) {
			loading, err := p.warmLoading(ctx, dir, scratch)
			if err != nil {
				return nil, err
			}
			all = append(all, loading...)
		}
	}
	if opts.wants(partScale) {
		scale, err := p.scale(scratch, opts.packages)
		if err != nil {
			return nil, err
		}
		all = append(all, scale)
	}
	if opts.wants(partClient) {
		clients, err := p.clients(scratch, opts.packages)
		if err != nil {
			return nil, err
		}
		all = append(all, clients...)
	}
	return all, nil
}

func findPrograms(ctx context.Context, opts options, scratch string) (p programs, err error) {
	if p.idle, err = os.Executable(); err != nil {
		return p, err
	}
	if opts.wants(partStaticcheck) {
		if p.staticcheck, err = exec.LookPath("staticcheck"); err != nil {
			return p, fmt.Errorf("%w; install honnef.co/go/tools/cmd/staticcheck", err)
		}
	}
	if opts.wants(partNilaway) {
		if p.nilaway, err = exec.LookPath("nilaway"); err != nil {
			return p, fmt.Errorf("%w; install go.uber.org/nilaway/cmd/nilaway", err)
		}
	}
	if !opts.wants(partStandalone, partStaticcheck, partNilaway, partVet, partGolangci, partScale, partClient) {
		return p, nil // the loaders are in this program
	}
	checkout, err := runGo(ctx, "", "list", "-m", "-f={{.Dir}}", modulePath)
	if err != nil {
		return p, fmt.Errorf("run bench from the checkout: %w", err)
	}
	p.linter = filepath.Join(scratch, "nulljsonlint")
	if _, err = runGo(ctx, checkout, "build", "-o", p.linter, "./cmd/nulljsonlint"); err != nil {
		return p, err
	}
	if opts.wants(partGolangci) {
		p.golangci, err = buildGolangci(ctx, checkout, filepath.Join(scratch, "golangci"))
	}
	return p, err
}

func runGo(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(bytes.TrimSpace(out)), nil
}

func withEnv(cmd *exec.Cmd, env ...string) *exec.Cmd {
	cmd.Env = append(os.Environ(), env...)
	return cmd
}

// standalone leaves test files out for every tool, as nulljsonlint does by default.
func (p programs) standalone(dir string) comparison {
	tools := []tool{
		{floorName, dir, 0, func(ctx context.Context, _ string) (*exec.Cmd, error) {
			return withEnv(exec.CommandContext(ctx, p.idle, "-test=false", "./..."), roleVariable+"="+roleFloor), nil
		}},
		p.allRules("nulljsonlint", dir),
	}
	if p.staticcheck != "" {
		tools = append(tools, tool{"staticcheck", dir, 1, func(ctx context.Context, empty string) (*exec.Cmd, error) {
			return withEnv(exec.CommandContext(ctx, p.staticcheck, "-tests=false", "./..."), "STATICCHECK_CACHE="+empty), nil
		}})
	}
	if p.nilaway != "" {
		tools = append(tools, tool{"nilaway", dir, 3, func(ctx context.Context, _ string) (*exec.Cmd, error) {
			return exec.CommandContext(ctx, p.nilaway, "-test=false", "./..."), nil
		}})
	}
	return comparison{title: dir + ", standalone", tools: tools, warmUp: 2}
}

func (p programs) allRules(name, dir string) tool {
	return tool{name, dir, 1, func(ctx context.Context, _ string) (*exec.Cmd, error) {
		return exec.CommandContext(ctx, p.linter, "-preset=strict", "./..."), nil
	}}
}

func (p programs) scale(scratch string, packages int) (comparison, error) {
	c := comparison{title: "a generated module, standalone", warmUp: 2}
	for _, factor := range []int{1, 10} {
		dir := filepath.Join(scratch, fmt.Sprint("generated", factor))
		lines, err := generated.Service(dir, factor*packages)
		if err != nil {
			return comparison{}, err
		}
		c.tools = append(c.tools, p.allRules(fmt.Sprintf("%dx: %d lines", factor, lines), dir))
	}
	return c, nil
}

func (p programs) clients(scratch string, files int) ([]comparison, error) {
	var all []comparison
	for _, factor := range []int{1, 10} {
		dir := filepath.Join(scratch, fmt.Sprint("client", factor))
		lines, err := generated.Client(dir, factor*files)
		if err != nil {
			return nil, err
		}
		c := p.standalone(dir)
		c.title = fmt.Sprintf("a generated client library of %d lines, standalone", lines)
		all = append(all, c)
	}
	return all, nil
}

// underVet runs a new copy of the program each time. Vet keeps results by a
// hash of the program, and the compiler's results do not depend on it.
func underVet(name, dir, program string, env ...string) tool {
	return tool{name, dir, 0, func(ctx context.Context, empty string) (*exec.Cmd, error) {
		unique := filepath.Join(empty, filepath.Base(program))
		if err := copyWithSalt(unique, program); err != nil {
			return nil, err
		}
		// With -json, an exit status other than 0 means failure, not findings.
		return withEnv(exec.CommandContext(ctx, "go", "vet", "-vettool="+unique, "-json", "./..."), env...), nil
	}}
}

// copyWithSalt copies a program and adds random bytes, which the loader ignores.
// It streams, because a child's peak memory starts from that of this process.
func copyWithSalt(to, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o777)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, io.MultiReader(source, io.LimitReader(rand.Reader, 16)))
	return errors.Join(err, target.Close())
}
