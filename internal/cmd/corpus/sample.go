package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

type options struct {
	size    int
	seed    int64
	context int
	rules   []config.RuleName
	linter  string
	dirs    []string
}

func sample(args []string, stdout, stderr io.Writer) error {
	opts, err := parseArgs(args, stderr)
	if err != nil {
		return err
	}
	if opts.linter == "" {
		scratch, err := os.MkdirTemp("", "nulljsonlint-sample-")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		if opts.linter, err = buildLinter(scratch); err != nil {
			return err
		}
	}
	byRule := map[config.RuleName][]finding{}
	for _, dir := range opts.dirs {
		findings, err := lint(opts.linter, dir, stderr)
		if err != nil {
			return fmt.Errorf("%s: %w", dir, err)
		}
		for _, f := range findings {
			if opts.rules == nil || slices.Contains(opts.rules, f.Rule) {
				byRule[f.Rule] = append(byRule[f.Rule], f)
			}
		}
	}
	fmt.Fprintf(stdout, "Seed %d, at most %d findings of each rule, from %s\n", opts.seed, opts.size, strings.Join(opts.dirs, ", "))
	for _, rule := range slices.Sorted(maps.Keys(byRule)) {
		drawn := draw(byRule[rule], opts.size, opts.seed)
		fmt.Fprintf(stdout, "\n# %s: %d of %d\n", rule, len(drawn), len(byRule[rule]))
		for i, f := range drawn {
			printFinding(stdout, i+1, f, opts.context)
		}
	}
	return nil
}

func parseArgs(args []string, stderr io.Writer) (options, error) {
	var opts options
	flags := flag.NewFlagSet("sample [flags] DIR...", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.IntVar(&opts.size, "n", 30, "findings of each rule; 0 only counts them")
	flags.Int64Var(&opts.seed, "seed", 1, "seed of the sample")
	flags.IntVar(&opts.context, "context", 6, "lines of source before and after a finding; half as many for a related location")
	flags.StringVar(&opts.linter, "linter", "", "`path` of the nulljsonlint to run (default: build the checkout's)")
	flags.Func("rules", "comma-separated `list` of rules (default: all)", func(list string) error {
		for name := range strings.SplitSeq(list, ",") {
			if !slices.Contains(suite.Names(), config.RuleName(name)) {
				return fmt.Errorf("unknown rule %q", name)
			}
			opts.rules = append(opts.rules, config.RuleName(name))
		}
		return nil
	})
	if err := flags.Parse(args); err != nil {
		return options{}, err
	}
	if opts.dirs = flags.Args(); len(opts.dirs) == 0 {
		return options{}, errors.New("no directory given")
	}
	if opts.size < 0 || opts.context < 0 {
		return options{}, errors.New("-n and -context must not be negative")
	}
	return opts, nil
}
