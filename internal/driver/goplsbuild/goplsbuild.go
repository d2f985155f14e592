// Package goplsbuild builds a gopls that has the analyzers in it.
//
// gopls has no plugins. So its source is copied to a scratch directory, beside
// the analyzers' source that the command carries, and the two are joined by the
// files in overlay/.
package goplsbuild

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// defaultVersion is the newest gopls that builds with the Go in our go.mod.
const defaultVersion = "v0.23.0"

// supportedVersions are the releases of gopls that the overlay is known to fit.
var supportedVersions = []string{defaultVersion, "v0.24.0"}

const usage = `Usage: nulljsonlint gopls [-o PATH] [-version V]

Builds a gopls that has nulljsonlint's analyzers in it, and prints the settings
that make an editor use it. The gopls that you have is replaced only if -o names it.

`

// A request is what the command line asks for.
type request struct {
	output  string // empty for the default
	version string
}

// Run carries out "nulljsonlint gopls". It reports progress on stderr, and
// prints the editors' settings on stdout.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	req, err := parseArgs(args, stdout)
	if errors.Is(err, flag.ErrHelp) {
		return nil
	}
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "nulljsonlint-gopls-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	target, err := chooseTarget(ctx, scratch, req.output)
	if err != nil {
		return err
	}
	err = install(target, func(binary string) error {
		return build(ctx, scratch, req.version, binary, &progress{w: stderr})
	})
	if err != nil && ctx.Err() != nil {
		return fmt.Errorf("interrupted; %s was not written", target)
	}
	if err != nil {
		return err
	}
	_, err = io.WriteString(stdout, editorSettings(req.version, target))
	return err
}

func parseArgs(args []string, help io.Writer) (request, error) {
	supported := strings.Join(supportedVersions, ", ")
	var req request
	flags := flag.NewFlagSet("nulljsonlint gopls", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&req.output, "o", "", "write the program to `PATH` (default: "+programName+", where go install puts programs)")
	flags.StringVar(&req.version, "version", defaultVersion, "build on gopls `V`: "+supported)

	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprint(help, usage)
		flags.SetOutput(help)
		flags.PrintDefaults()
	}
	if err != nil {
		return request{}, err
	}
	if flags.NArg() > 0 {
		return request{}, fmt.Errorf("gopls takes no arguments, but got %q; name the output with -o", flags.Arg(0))
	}
	version := "v" + strings.TrimPrefix(req.version, "v")
	if !slices.Contains(supportedVersions, version) {
		return request{}, fmt.Errorf("gopls version %q is not supported; use one of %s", req.version, supported)
	}
	req.version = version
	return req, nil
}

// build makes the program at binary, working in scratch.
func build(ctx context.Context, scratch, version, binary string, show *progress) error {
	var original string
	err := show.step("Fetching gopls "+version, func() (err error) {
		original, err = download(ctx, scratch, version)
		return err
	})
	if err != nil {
		return err
	}
	err = show.step("Adding the analyzers", func() error { return assemble(scratch, os.DirFS(original)) })
	if err != nil {
		return fmt.Errorf("adding the analyzers to gopls %s: %w", version, err)
	}
	return show.step("Compiling (a few minutes the first time)", func() error {
		// With -trimpath the build cache serves a later build in another scratch directory.
		_, err := runGo(ctx, filepath.Join(scratch, goplsDir), "build", "-mod=mod", "-trimpath", "-buildvcs=false",
			"-ldflags=-X main.version="+version+"+nulljsonlint", "-o", binary, ".")
		return err
	})
}
