package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"
)

// A tool is one row of a table.
type tool struct {
	name string
	dir  string
	// found is the exit status that means findings, not failure.
	found int
	// command prepares a run that meets no earlier run's results. It is given an empty directory.
	command func(ctx context.Context, empty string) (*exec.Cmd, error)
}

// A comparison is one table. Ratios are to its first tool.
type comparison struct {
	title string
	tools []tool
	// warmUp is how many of the first tools are run once beforehand, to fill the build cache.
	warmUp int
	// once says that a run takes too long to repeat.
	once bool
}

// A row holds a tool's figures, one of each for each run.
type row struct {
	name       string
	seconds    []float64
	cpuSeconds []float64
	megabytes  []float64
}

// A cost is what one run took.
type cost struct {
	elapsed time.Duration
	// cpu is user and system time, with that of child processes.
	cpu       time.Duration
	peakBytes int64
}

// measure runs the tools in turn, so that a drift of the machine meets them all alike.
func (c comparison) measure(ctx context.Context, runs int, scratch string) ([]row, error) {
	for _, t := range c.tools[:c.warmUp] {
		if _, err := t.runOnce(ctx, scratch); err != nil {
			return nil, err
		}
	}
	if c.once {
		runs = 1
	}
	rows := make([]row, len(c.tools))
	for range runs {
		for i, t := range c.tools {
			took, err := t.runOnce(ctx, scratch)
			if err != nil {
				return nil, err
			}
			r := &rows[i]
			r.name = t.name
			r.seconds = append(r.seconds, took.elapsed.Seconds())
			r.cpuSeconds = append(r.cpuSeconds, took.cpu.Seconds())
			r.megabytes = append(r.megabytes, float64(took.peakBytes)/1e6)
		}
	}
	return rows, nil
}

func (t tool) runOnce(ctx context.Context, scratch string) (cost, error) {
	empty, err := os.MkdirTemp(scratch, "run-")
	if err != nil {
		return cost{}, err
	}
	defer func() { _ = os.RemoveAll(empty) }()
	cmd, err := t.command(ctx, empty)
	if err != nil {
		return cost{}, fmt.Errorf("%s: %w", t.name, err)
	}
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = t.dir, &stderr

	start := time.Now()
	err = cmd.Run()
	elapsed := time.Since(start)
	if err != nil && (cmd.ProcessState == nil || cmd.ProcessState.ExitCode() != t.found) {
		return cost{}, fmt.Errorf("%s: %w\n%.2000s", t.name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	peakBytes, err := peakMemory(cmd.ProcessState)
	return cost{elapsed, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), peakBytes}, err
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// printTable writes Markdown.
func printTable(w io.Writer, title string, rows []row) {
	fmt.Fprintf(w, "\n%s\n\n| | Time | Fastest to slowest | Ratio | CPU time | Ratio | Memory | Ratio |\n|---|---|---|---|---|---|---|---|\n", title)
	for _, r := range rows {
		seconds, cpuSeconds, megabytes := median(r.seconds), median(r.cpuSeconds), median(r.megabytes)
		fmt.Fprintf(w, "| %s | %.2f s | %.2f to %.2f s | %.2f | %.2f s | %.2f | %.0f MB | %.2f |\n", r.name,
			seconds, slices.Min(r.seconds), slices.Max(r.seconds), seconds/median(rows[0].seconds),
			cpuSeconds, cpuSeconds/median(rows[0].cpuSeconds), megabytes, megabytes/median(rows[0].megabytes))
	}
}
