package ruletest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

const (
	labModule      = "proof"
	wrappersFolder = "nulljson"
	wrappersPath   = labModule + "/" + wrappersFolder
	// A side is a folder of the lab, with one subfolder for each proof.
	faultySide   = "faulty"
	repairedSide = "repaired"
	trialTimeout = 2 * time.Minute
)

// A lab is a scratch module that holds each program of a table twice: as it
// is, and repaired.
type lab struct {
	dir    string
	rule   rule.Rule
	proofs []Proof
}

// sources maps a file's path within a program to its text.
type sources map[string]string

// A linted program has the findings of all its packages.
type linted struct {
	packages []*packages.Package
	findings []rule.Finding
}

// judge returns, for each proof, why it does not hold. Its own error means
// that the table could not be tried.
func judge(ctx context.Context, dir string, r rule.Rule, proofs []Proof) ([]error, error) {
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return nil, err
	}
	l := lab{dir, r, proofs}
	programs := make([]sources, len(proofs))
	for i, proof := range proofs {
		programs[i] = unpack(proof.Program)
	}
	if err := l.write("", sources{"go.mod": "module " + labModule + "\n\ngo 1.26\n"}); err != nil {
		return nil, err
	}
	before, err := l.lint(ctx, faultySide, programs)
	if err != nil {
		return nil, err
	}
	verdicts := make([]error, len(proofs))
	for i := range proofs {
		var repaired sources
		if repaired, verdicts[i] = l.repair(i, before[i]); verdicts[i] == nil {
			programs[i] = repaired
		}
	}
	after, err := l.lint(ctx, repairedSide, programs)
	if err != nil {
		return nil, err
	}
	runner, err := l.build(ctx)
	if err != nil {
		return nil, err
	}
	for i := range proofs {
		if verdicts[i] == nil {
			verdicts[i] = l.try(ctx, runner, i, after[i])
		}
	}
	return verdicts, nil
}

func unpack(program string) sources {
	archive := txtar.Parse([]byte(program))
	files := sources{}
	if strings.TrimSpace(string(archive.Comment)) != "" {
		files["p.go"] = string(archive.Comment)
	}
	for _, file := range archive.Files {
		files[file.Name] = string(file.Data)
	}
	return files
}

func folder(side string, i int) string { return side + "/p" + strconv.Itoa(i) }

// ownImports is how the imports of a program's own packages begin once it is in a folder.
func ownImports(folder string) string { return `"` + path.Join(labModule, folder) + "/" }

func (l lab) write(folder string, files sources) error {
	for name, text := range files {
		name = filepath.Join(l.dir, folder, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o750); err != nil {
			return err
		}
		text = strings.ReplaceAll(text, ownImports(""), ownImports(folder))
		text = strings.ReplaceAll(text, ownImports(folder)+wrappersFolder+`"`, strconv.Quote(wrappersPath))
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			return err
		}
	}
	return nil
}

func labEnv() []string {
	return append(os.Environ(), "GOWORK=off", "GOFLAGS=-trimpath", "CGO_ENABLED=0")
}

// lint writes the programs to one side of the lab and runs the rule on them.
func (l lab) lint(ctx context.Context, side string, programs []sources) ([]linted, error) {
	for i, program := range programs {
		if err := l.write(folder(side, i), program); err != nil {
			return nil, err
		}
	}
	pkgs, err := load(ctx, packages.Config{Dir: l.dir, Env: labEnv()}, "./"+side+"/...")
	if err != nil {
		return nil, err
	}
	owner := map[string]int{}
	for _, pkg := range pkgs {
		number, _, _ := strings.Cut(strings.TrimPrefix(pkg.PkgPath, labModule+"/"+side+"/p"), "/")
		i, err := strconv.Atoi(number)
		if err != nil {
			return nil, fmt.Errorf("loading %s: %v", pkg.ID, pkg.Errors)
		}
		if len(pkg.Errors) > 0 {
			return nil, fmt.Errorf("%s: the %s program does not compile: %v", l.proofs[i].Name, side, pkg.Errors)
		}
		owner[pkg.PkgPath] = i
	}
	for _, pkg := range pkgs {
		// The wrappers stand for a dependency, which is not analysed.
		for imported := range pkg.Imports {
			if _, own := owner[imported]; !own {
				delete(pkg.Imports, imported)
			}
		}
	}
	analyzer := l.analyzer(func(pass *analysis.Pass) config.Settings { return l.settings(owner[pass.Pkg.Path()]) })
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer}, pkgs, &checker.Options{SanityCheck: true})
	if err != nil {
		return nil, err
	}
	results := make([]linted, len(programs))
	for _, action := range graph.Roots {
		findings, ok := action.Result.([]rule.Finding)
		if !ok {
			return nil, fmt.Errorf("%v: %w", action, action.Err)
		}
		result := &results[owner[action.Package.PkgPath]]
		result.packages = append(result.packages, action.Package)
		result.findings = append(result.findings, findings...)
	}
	return results, nil
}

func (l lab) settings(i int) config.Settings {
	settings := l.proofs[i].Settings
	settings.Preset = cmp.Or(settings.Preset, config.PresetStrict)
	settings.Policy = cmp.Or(settings.Policy, config.PolicyOmit)
	settings.Dialect = cmp.Or(settings.Dialect, jsonmodel.V1)
	return settings
}

// analyzer yields the rule's findings as the rule made them, with all their fixes.
func (l lab) analyzer(settings func(*analysis.Pass) config.Settings) *analysis.Analyzer {
	flows := flow.NewAnalyzer(func(pass *analysis.Pass) (config.Settings, bool, error) {
		return settings(pass), true, nil
	})
	return &analysis.Analyzer{
		Name:       "proof",
		Doc:        "runs the rule that is being proved",
		Requires:   []*analysis.Analyzer{flows},
		ResultType: reflect.TypeFor[[]rule.Finding](),
		Run: func(pass *analysis.Pass) (any, error) {
			info, ok := pass.ResultOf[flows].(*flow.Info)
			if !ok {
				return nil, errors.New("no flow information")
			}
			rulePass := &rule.Pass{Pass: pass, Settings: settings(pass), Flow: info}
			if l.rule.Survey != nil {
				rulePass.Survey = l.rule.Survey(rulePass)
			}
			return slices.DeleteFunc(l.rule.Run(rulePass), rulePass.Survey.Refutes), nil
		},
	}
}

// runnerSource is a command that runs the program named by its argument on
// standard input. Its exit status is an Outcome, offset to stay clear of the runtime's.
// Given "copy FILE", it copies itself there.
const runnerSource = `package main

import (
	"fmt"
	"io"
	"os"
	"runtime/debug"
%s)

var programs = map[string]func([]byte) (string, error){
%s}

func end(status int, text any) {
	fmt.Print(text)
	os.Exit(status)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	if os.Args[1] == "copy" {
		must(0, os.WriteFile(os.Args[2], must(os.ReadFile(must(os.Executable()))), 0o700))
		return
	}
	debug.SetMaxStack(4 << 20)
	input := must(io.ReadAll(os.Stdin))
	defer func() { end(%d, recover()) }()
	output, err := programs[os.Args[1]](input)
	if err != nil {
		end(%d, err)
	}
	end(%d, output)
}
`

const statusOffset = 10

func (l lab) build(ctx context.Context) (string, error) {
	var imports, table strings.Builder
	for i := range l.proofs {
		for _, side := range []string{faultySide, repairedSide} {
			fmt.Fprintf(&imports, "\t%s%d %q\n", side, i, path.Join(labModule, folder(side, i)))
			fmt.Fprintf(&table, "\t%q: %s%d.Run,\n", folder(side, i), side, i)
		}
	}
	source := fmt.Sprintf(runnerSource, &imports, &table, statusOffset+Panics, statusOffset+Fails, statusOffset+Returns)
	if err := l.write("", sources{"main.go": source}); err != nil {
		return "", err
	}
	const runner = "runner.exe"
	// The build cache keeps what go run links, but not what go build does.
	build := exec.CommandContext(ctx, "go", "run", "-buildvcs=false", "-ldflags=-s -w", ".", "copy", runner)
	build.Dir, build.Env = l.dir, labEnv()
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the programs: %w\n%s", err, output)
	}
	return filepath.Join(l.dir, runner), nil
}

func (l lab) try(ctx context.Context, runner string, i int, repaired linted) error {
	proof := l.proofs[i]
	if len(repaired.findings) > 0 {
		return fmt.Errorf("the repaired program still draws a finding: %s", repaired.findings[0].Message)
	}
	input := cmp.Or(proof.Feed, proof.Input)
	before, err := runProgram(ctx, runner, folder(faultySide, i), input)
	if err != nil {
		return err
	}
	after, err := runProgram(ctx, runner, folder(repairedSide, i), input)
	if err != nil {
		return err
	}
	return proof.checkTrials(before, after)
}

func runProgram(ctx context.Context, runner, program, input string) (trial, error) {
	ctx, cancel := context.WithTimeout(ctx, trialTimeout)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, runner, program)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	err := cmd.Run()
	if outcome := Outcome(cmd.ProcessState.ExitCode() - statusOffset); Returns <= outcome && outcome <= Panics {
		return trial{outcome, stdout.String()}, nil
	}
	if strings.Contains(stderr.String(), "fatal error: stack overflow") {
		return trial{Overflows, "stack overflow"}, nil
	}
	return trial{}, fmt.Errorf("running %s: %w\n%s", program, err, &stderr)
}
