package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// cbcResult has no plan when CBC found none in time.
type cbcResult struct {
	plan    []problem.Slot
	bound   float64
	elapsed time.Duration
}

// runCBC gives CBC every core. It does not watch the clock in every phase, so it is ended at twice its limit.
func runCBC(ctx context.Context, program string, p *problem.Problem, limit time.Duration) (cbcResult, error) {
	folder, err := os.MkdirTemp("", "solverbench")
	if err != nil {
		return cbcResult{}, err
	}
	defer os.RemoveAll(folder)
	var mip bytes.Buffer
	writeMIP(&mip, p)
	input, output := filepath.Join(folder, "problem.lp"), filepath.Join(folder, "solution.txt")
	if err := os.WriteFile(input, mip.Bytes(), 0o600); err != nil {
		return cbcResult{}, err
	}
	patience, cancel := context.WithTimeout(ctx, 2*limit)
	defer cancel()
	started := time.Now()
	log, err := exec.CommandContext(patience, program, input, "timeMode", "elapsed", "seconds", fmt.Sprint(limit.Seconds()),
		"threads", fmt.Sprint(parallel.Cores()), "solve", "solution", output).CombinedOutput()
	elapsed := time.Since(started)
	if patience.Err() != nil {
		return cbcResult{elapsed: elapsed}, ctx.Err()
	}
	if err != nil {
		return cbcResult{}, fmt.Errorf("%s: %w\n%s", program, err, log)
	}
	solution, err := os.ReadFile(output)
	if err != nil {
		return cbcResult{}, fmt.Errorf("%s wrote no solution: %w\n%s", program, err, log)
	}
	result := readCBC(string(log), string(solution))
	result.elapsed = elapsed
	return result, nil
}

var (
	// The log gives the objective of its plan, and after that a bound unless the plan is optimal.
	cbcFigure   = regexp.MustCompile(`(?m)^(?:Objective value|Lower bound):\s+(\S+)`)
	cbcVariable = regexp.MustCompile(`(?m)^\s*\d+\s+x(\d+)\s+(\S+)`)
)

func readCBC(log, solution string) cbcResult {
	if !strings.Contains(log, "\nObjective value:") {
		return cbcResult{}
	}
	result := cbcResult{plan: []problem.Slot{}}
	for _, match := range cbcFigure.FindAllStringSubmatch(log, -1) {
		if figure, err := strconv.ParseFloat(match[1], 64); err == nil {
			result.bound = -figure
		}
	}
	for _, match := range cbcVariable.FindAllStringSubmatch(solution, -1) {
		slot, _ := strconv.Atoi(match[1])
		if value, err := strconv.ParseFloat(match[2], 64); err == nil && value > 0.5 {
			result.plan = append(result.plan, problem.Slot(slot))
		}
	}
	return result
}
