// Package driver is the standalone command: it reads the command line, loads
// the packages, runs the rules, and reports or fixes what they find.
package driver

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/report"
)

// The exit codes.
const (
	exitClean    = 0
	exitFindings = 1
	exitFailure  = 2
)

// Main runs the command on the arguments after its name and returns the exit code.
func Main(args []string) int {
	ctx, stop := interruptible()
	defer stop()
	code, err := run(ctx, args, os.Stdout, os.Stderr)
	if err == nil {
		return code
	}
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; nothing was written")
	}
	report.Say(os.Stderr, "%v", err)
	return exitFailure
}

// interruptible returns a context that a signal ends, so that the run can stop
// where no file is half written. If it is stuck, a later signal kills it.
func interruptible() (context.Context, context.CancelFunc) {
	signals := []os.Signal{syscall.SIGTERM}
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signals = append(signals, s)
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, stop) })
	return ctx, stop
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (int, error) {
	if len(args) > 0 {
		if i := slices.IndexFunc(subcommands, func(c subcommand) bool { return c.name == args[0] }); i >= 0 {
			return exitClean, subcommands[i].run(ctx, args[1:], stdout, stderr)
		}
	}
	var given config.Values
	flags := flag.NewFlagSet("nulljsonlint", flag.ContinueOnError)
	given.Bind(flags)
	given.BindCommand(flags)
	wantsVersion := flags.Bool("version", false, "print the version")
	settingsFile := flags.String("config", "", "read the settings from this `file`, and from no "+config.FileName)
	patterns, err := parse(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp) || slices.Equal(args, []string{"help"}):
		return exitClean, usage(stdout, flags)
	case err != nil:
		return exitFailure, err
	case *wantsVersion:
		return exitClean, printVersion(ctx, nil, stdout, stderr)
	case len(patterns) == 0:
		patterns = []string{"./..."}
	}
	l, err := newLint(ctx, &given, *settingsFile, stdout, stderr)
	if err != nil {
		return exitFailure, err
	}
	return l.run(ctx, patterns)
}

// parse returns the packages. It takes flags after them too, where package
// flag would pass "-fix" on as the name of a package.
func parse(flags *flag.FlagSet, args []string) ([]string, error) {
	flags.SetOutput(io.Discard)
	var patterns []string
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return nil, explainFlagError(flags, err)
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(patterns, rest...), nil
		}
		patterns, args = append(patterns, rest[0]), rest[1:]
	}
	return patterns, nil
}

func explainFlagError(flags *flag.FlagSet, err error) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: ")
	if !unknown {
		return err
	}
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, "-"+f.Name) })
	return config.Unknown("flag", name, names)
}

func usage(w io.Writer, flags *flag.FlagSet) error {
	var text strings.Builder
	text.WriteString("nulljsonlint finds JSON null faults in Go programs and fixes them.\n\nUsage:\n")
	fmt.Fprintf(&text, "  %-44s %s\n", "nulljsonlint [flags] [packages]", "check the packages, ./... by default")
	for _, c := range subcommands {
		fmt.Fprintf(&text, "  %-44s %s\n", "nulljsonlint "+c.name+" "+c.args, c.summary)
	}
	text.WriteString("\nFlags:\n")
	flags.SetOutput(&text)
	flags.PrintDefaults()
	fmt.Fprintf(&text, `
%s holds the same settings; flags win over it.
The exit code is 0 when clean, 1 with findings, and 2 when the job could not be done.
The binary also serves as "go vet -vettool=" and "go fix -fixtool=".
`, config.FileName)
	_, err := io.WriteString(w, text.String())
	return err
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
