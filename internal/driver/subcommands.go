package driver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"text/tabwriter"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/goplsbuild"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/report"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/wrappercopy"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

type subcommand struct {
	name, args, summary string
	run                 func(ctx context.Context, args []string, stdout, stderr io.Writer) error
}

var subcommands = []subcommand{
	{"rules", "", "list the rules", listRules},
	{"explain", "RULE", "describe a rule", explain},
	{"wrappers", "DIR", "copy the wrapper types into the module", writeWrappers},
	{"gopls", "[-o PATH] [-version V]", "build a gopls that has the rules", goplsbuild.Run},
	{"version", "", "print the version", printVersion},
}

// takes checks that a subcommand has n arguments and no flag. It reports false
// if there is nothing more to do.
func takes(n int, args []string, stdout io.Writer, synopsis string) (bool, error) {
	synopsis = "usage: nulljsonlint " + synopsis
	if len(args) == 1 && slices.Contains([]string{"-h", "-help", "--help"}, args[0]) {
		_, err := fmt.Fprintln(stdout, synopsis)
		return false, err
	}
	if len(args) != n || slices.ContainsFunc(args, func(arg string) bool { return arg == "" || arg[0] == '-' }) {
		return false, errors.New(synopsis)
	}
	return true, nil
}

func printVersion(_ context.Context, args []string, stdout, _ io.Writer) error {
	if ok, err := takes(0, args, stdout, "version"); !ok {
		return err
	}
	_, err := fmt.Fprintf(stdout, "nulljsonlint %s %s %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}

func listRules(_ context.Context, args []string, stdout, _ io.Writer) error {
	if ok, err := takes(0, args, stdout, "rules"); !ok {
		return err
	}
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "RULE\tPRESET\tREPORTS")
	for _, r := range suite.Documented() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", r.Name, r.Preset, r.Summary)
	}
	return table.Flush()
}

func explain(_ context.Context, args []string, stdout, _ io.Writer) error {
	if ok, err := takes(1, args, stdout, `explain RULE ("nulljsonlint rules" lists them)`); !ok {
		return err
	}
	var names []config.RuleName
	for _, r := range suite.Documented() {
		if names = append(names, r.Name); string(r.Name) == args[0] {
			return report.WriteRule(stdout, report.StyleOf(stdout), r)
		}
	}
	return config.Unknown("rule", config.RuleName(args[0]), names)
}

func writeWrappers(_ context.Context, args []string, stdout, stderr io.Writer) error {
	if ok, err := takes(1, args, stdout, "wrappers DIR"); !ok {
		return err
	}
	importPath, err := wrappercopy.Write(args[0])
	if err != nil {
		return err
	}
	report.Say(stderr, "wrote the wrapper types to %s; pass -wrappers=%s, or put \"wrappers: %[2]s\" in %s", args[0], importPath, config.FileName)
	_, err = fmt.Fprintln(stdout, importPath)
	return err
}
