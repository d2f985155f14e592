// Corpus runs the linter, with all rules, over modules that you have checked out.
// Run it from the checkout:
//
//	go run ./internal/cmd/corpus compare OLD NEW DIR...
//	go run ./internal/cmd/corpus sample [-n 30] [-seed 1] [-rules LIST] DIR...
//
// compare prints the findings on which two binaries differ, and exits 1 if there
// are any. sample prints a seeded random sample of each rule's findings, pooled
// over the directories, with the source around them, so that each can be labelled.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

func main() {
	err := run(os.Args[1:], os.Stdout, os.Stderr)
	switch {
	case errors.Is(err, errDiffer):
		os.Exit(1)
	case err != nil && !errors.Is(err, flag.ErrHelp):
		fmt.Fprintln(os.Stderr, "corpus:", err)
		os.Exit(2)
	}
}

func run(args []string, stdout, stderr io.Writer) error {
	switch {
	case len(args) > 0 && args[0] == "sample":
		return sample(args[1:], stdout, stderr)
	case len(args) > 3 && args[0] == "compare":
		return compare(args[1], args[2], args[3:], stdout, stderr)
	}
	return errors.New(`want "compare OLD NEW DIR..." or "sample [flags] DIR..."`)
}
