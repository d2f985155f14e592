// Package vettool makes the command a tool for go vet and go fix.
package vettool

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/version"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

const (
	versionQuery = "-V=full"
	flagsQuery   = "-flags"
	unitFileName = "vet.cfg"
)

// Wanted reports whether the arguments, without the program's name, come from
// go vet or go fix.
func Wanted(args []string) bool {
	if len(args) == 0 {
		return false
	}
	last := args[len(args)-1]
	return len(args) == 1 && (last == versionQuery || last == flagsQuery) || filepath.Base(last) == unitFileName
}

// Main answers the go command and exits.
func Main() {
	var values config.Values
	resolver := suite.NewResolver(&values)
	var unit unitchecker.Config
	switch last := os.Args[len(os.Args)-1]; last {
	case versionQuery:
		exitOn(printVersion(resolver))
		os.Exit(0)
	case flagsQuery:
	default:
		content, err := os.ReadFile(last)
		exitOn(err)
		exitOn(json.Unmarshal(content, &unit))
	}

	// As the analyzer's own, the flags would have its name as a prefix.
	values.Bind(flag.CommandLine)
	analyzer := suite.New(suite.Options{Resolver: resolver, Driver: suite.Vet, Named: !unit.VetxOnly})
	var fixes *fixer
	if slices.Contains(os.Args, "-fix") && (unit.FixArchive != "" || slices.Contains(os.Args, "-diff")) {
		fixes = &fixer{archive: unit.FixArchive}
		os.Args = slices.DeleteFunc(os.Args, func(arg string) bool { return arg == "-fix" })
	}
	check := analyzer.Run
	analyzer.Run = func(pass *analysis.Pass) (any, error) {
		if unit.VetxOnly {
			return &suite.Result{}, nil // the facts are all that is wanted
		}
		if fixes != nil {
			pass.Report = fixes.collect
		}
		result, err := check(pass)
		// go fix passes over an analyzer's error, and go vet shows it only until it is cached.
		exitOn(err)
		if fixes != nil {
			exitOn(fixes.finish(pass, result.(*suite.Result).Settings))
		}
		return result, nil
	}
	unitchecker.Main(analyzer)
}

// printVersion prints the line by which the go command caches the tool's results.
func printVersion(resolver *config.Resolver) error {
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	if err := checkGoVersion(os.Getenv("GOVERSION"), runtime.Version()); err != nil {
		return err
	}
	// A bad file is best reported here: once, and not for every package.
	if _, err := resolver.Command(dir); err != nil {
		return err
	}
	name, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.Open(name)
	if err != nil {
		return err
	}
	id := sha256.New()
	_, err = io.Copy(id, program)
	if err := errors.Join(err, program.Close()); err != nil {
		return err
	}
	fmt.Fprint(id, workspace.SettingsDigest(dir))
	_, err = fmt.Printf("nulljsonlint version devel buildID=%x\n", id.Sum(nil))
	return err
}

// checkGoVersion refuses a newer go command, which gives its version in the
// environment. A vet tool type-checks that release's standard library from source.
func checkGoVersion(goCommand, builtWith string) error {
	release := func(text string) string {
		first, _, _ := strings.Cut(text, " ")
		return version.Lang(first)
	}
	if needed, own := release(goCommand), release(builtWith); own != "" && version.Compare(needed, own) > 0 {
		return fmt.Errorf("this binary was built with %s, and cannot serve the go vet or go fix of %s; build it with %[2]s, or run it by itself", own, needed)
	}
	return nil
}

func exitOn(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "nulljsonlint:", err)
		os.Exit(2)
	}
}
