// Bench measures nulljsonlint's time and peak memory beside other tools.
// Run it from the checkout, on a quiet machine:
//
//	go run ./internal/cmd/bench [-n RUNS] [-parts LIST] DIR...
//
// Each DIR is the root of a module. The build cache is warm, but for load-cold,
// and each tool's own cache of results is cold. The parts are:
//
//	standalone     the command, beside an analyzer that does nothing (the floor)
//	staticcheck    adds staticcheck, from PATH, to that table
//	nilaway        adds nilaway, from PATH, to that table
//	vet            under go vet, beside an analyzer that only declares a fact
//	golangci-lint  the same under golangci-lint, which is built for the purpose
//	scale          the command on a generated module, and on one ten times as large
//	client         the command and the floor on a generated client library of one package, at those two sizes
//	load           the command's loader beside go/packages, before and after an edit
//	load-cold      the same with an empty build cache, once
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
)

// A part is a measurement that can be asked for.
type part string

const (
	partStandalone  part = "standalone"
	partStaticcheck part = "staticcheck"
	partNilaway     part = "nilaway"
	partVet         part = "vet"
	partGolangci    part = "golangci-lint"
	partScale       part = "scale"
	partClient      part = "client"
	partLoad        part = "load"
	partLoadCold    part = "load-cold"
)

var allParts = []part{partStandalone, partStaticcheck, partNilaway, partVet, partGolangci, partScale, partClient, partLoad, partLoadCold}

type options struct {
	parts    []part
	runs     int
	packages int
	dirs     []string
}

func (o options) wants(parts ...part) bool {
	return slices.ContainsFunc(parts, func(p part) bool { return slices.Contains(o.parts, p) })
}

func main() {
	actAsIdleAnalyzer()
	actAsLoader()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	opts, err := parseArgs(args, stderr)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "nulljsonlint-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	fmt.Fprintln(stderr, "building the tools")
	comparisons, err := plan(ctx, opts, scratch)
	if err != nil {
		return err
	}
	fmt.Fprintf(stdout, "Runs of each tool: %d. Figures are medians; CPU time includes child processes, and memory is that of the largest process.\n", opts.runs)
	for _, c := range comparisons {
		fmt.Fprintln(stderr, "measuring", c.title)
		rows, err := c.measure(ctx, opts.runs, scratch)
		if err != nil {
			return fmt.Errorf("%s: %w", c.title, err)
		}
		printTable(stdout, c.title, rows)
	}
	return nil
}

func parseArgs(args []string, stderr io.Writer) (options, error) {
	opts := options{parts: allParts}
	flags := flag.NewFlagSet("bench [flags] DIR...", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.IntVar(&opts.runs, "n", 5, "runs of each tool")
	flags.IntVar(&opts.packages, "packages", 20, "packages, or files of the client library, of about 1,000 lines each, in the smaller generated module")
	flags.Func("parts", fmt.Sprintf("comma-separated `list` of %v (default: all)", allParts), func(list string) error {
		opts.parts = nil
		for name := range strings.SplitSeq(list, ",") {
			if !slices.Contains(allParts, part(name)) {
				return fmt.Errorf("unknown part %q", name)
			}
			opts.parts = append(opts.parts, part(name))
		}
		return nil
	})
	if err := flags.Parse(args); err != nil {
		return options{}, err
	}
	opts.dirs = flags.Args()
	if opts.runs < 1 || opts.packages < 1 {
		return options{}, errors.New("-n and -packages must be at least 1")
	}
	if len(opts.dirs) == 0 && slices.ContainsFunc(opts.parts, func(p part) bool { return p != partScale && p != partClient }) {
		return options{}, errors.New("no directory given; only the parts scale and client need none")
	}
	for _, dir := range opts.dirs {
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			return options{}, fmt.Errorf("%s is not a directory", dir)
		}
	}
	return opts, nil
}
