package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

// These types are the part of -format=json that is needed.

type finding struct {
	note

	Rule        config.RuleName `json:"rule"`
	Fingerprint string          `json:"fingerprint"`
	Related     []note          `json:"related"`
	Fixes       []fix           `json:"fixes"`

	// dir is what the file names are relative to.
	dir string
}

type fix struct {
	Title  string `json:"title"`
	Safety string `json:"safety"`
}

type note struct {
	Message  string   `json:"message"`
	Location location `json:"location"`
}

type location struct {
	File  string `json:"file"`
	Start struct {
		Line int `json:"line"`
	} `json:"start"`
}

func buildLinter(dir string) (string, error) {
	binary := filepath.Join(dir, "nulljsonlint.exe") // Windows needs the suffix, and no other system minds it
	out, err := exec.Command("go", "build", "-o", binary, "github.com/nulljsonlint/nulljsonlint/cmd/nulljsonlint").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("building nulljsonlint (run corpus from the checkout): %w\n%s", err, out)
	}
	return binary, nil
}

// lint runs all rules in dir. A package that cannot be checked is named on
// stderr, and is an error only if nothing was found elsewhere.
func lint(linter, dir string, stderr io.Writer) ([]finding, error) {
	linter, err := exec.LookPath(linter)
	if err != nil {
		return nil, err
	}
	if linter, err = filepath.Abs(linter); err != nil {
		return nil, err
	}
	cmd := exec.Command(linter, "-preset=strict", "-format=json", "./...")
	cmd.Dir, cmd.Stderr = dir, stderr
	out, runErr := cmd.Output()
	if runErr != nil && len(bytes.TrimSpace(out)) == 0 {
		return nil, runErr
	}
	var report struct {
		Findings []finding `json:"findings"`
	}
	if err := json.Unmarshal(out, &report); err != nil {
		return nil, fmt.Errorf("reading the findings: %w", err)
	}
	if runErr != nil && len(report.Findings) == 0 {
		return nil, runErr
	}
	for i := range report.Findings {
		report.Findings[i].dir = dir
	}
	return report.Findings, nil
}
