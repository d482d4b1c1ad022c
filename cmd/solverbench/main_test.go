package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func table(t *testing.T, args ...string) []string {
	t.Helper()
	t.Setenv("ZONEREACH_BENCH_DATA", "")
	var out strings.Builder
	if err := run(context.Background(), args, &out); err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(out.String()), "\n")[2:]
}

func TestComparesOnGeneratedProblemsWithoutCBC(t *testing.T) {
	rows := table(t, "-cbc", "", "-time", "50ms", "-only", "^coverage-60$")
	if len(rows) != 1 || !strings.HasPrefix(rows[0], "| coverage-60 | 60 | ") || strings.Count(rows[0], "|") != 10 {
		t.Errorf("got %q", rows)
	}
}

func TestMeasuresScenariosAgainstTheirFigures(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"billboards.csv": "id,lat,lon,price,price_period,influence\na,1,1,10,slot,5\nb,1,2,20,slot,7\nc,1,3,25,slot,9\n",
		"scenarios.json": `[{"name": "three", "billboards": "billboards.csv", "request": {"budget": 35}, "best_known": 16, "lp_bound": 28}]`,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	rows := table(t, "-scenarios", filepath.Join(folder, "scenarios.json"), "-time", "1m")
	if len(rows) != 1 || !strings.HasPrefix(rows[0], "| three | 14 | 87.50% | 0.00% | -50.00% |") || !strings.HasSuffix(rows[0], "| optimal |") {
		t.Errorf("got %q", rows)
	}
}

func TestAMissingCBCIsExplained(t *testing.T) {
	err := run(context.Background(), []string{"-cbc", filepath.Join(t.TempDir(), "cbc")}, &strings.Builder{})
	if err == nil || !strings.Contains(err.Error(), "coinor-cbc") {
		t.Errorf("got %v", err)
	}
}

func TestReadsWhatCBCPrints(t *testing.T) {
	const solution = "Stopped on time - objective value -12\n      0 y0_3  1  -4\n      7 x2  1  0\n      8 x5  1e-09  0\n     12 x11  0.9999999  0\n"
	got := readCBC("Result - Stopped on time limit\n\nObjective value:   -12.000\nLower bound:   -13.5\n", solution)
	if !slices.Equal(got.plan, []problem.Slot{2, 11}) || got.bound != 13.5 {
		t.Errorf("got %+v", got)
	}
	if got := readCBC("Result - Stopped on time limit\n\nNo feasible solution found\nLower bound:   -13.5\n", solution); got.plan != nil {
		t.Errorf("took the relaxation for a plan: %+v", got)
	}
}

// needCBC lets a developer without CBC run the other tests, and never CI.
func needCBC(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("cbc"); err != nil && os.Getenv("CI") != "" {
		t.Fatalf("%v; install CBC (Debian: coinor-cbc)", err)
	} else if err != nil {
		t.Skip("CBC is not installed")
	}
}

func checkMIP(t *testing.T, seed uint64, p *problem.Problem) (met bool) {
	t.Helper()
	p.SlotChance = slices.Repeat([]float64{1}, p.Slots())
	optimum := problemtest.Exhaustive(p)
	met = optimum.Best != nil && optimum.Figures.Met()
	got, err := runCBC(context.Background(), "cbc", p, time.Minute)
	if err != nil || (got.plan != nil) != met {
		t.Errorf("seed %d: got %+v (%v), not %+v", seed, got, err, optimum)
	} else if figures := p.Evaluate(got.plan); met && (p.Check(got.plan) != nil || !figures.Met() || !problem.Meets(figures.Influence, optimum.Figures.Influence)) {
		t.Errorf("seed %d: got %v with %+v, not %+v", seed, got.plan, figures, optimum)
	}
	return met
}

func TestTheMIPHasTheSameOptimumAsTheProblem(t *testing.T) {
	needCBC(t)
	for seed := range uint64(5) {
		p := problemtest.Street(seed, 13, 40, 2, 0.5)
		p.Budget, p.Locked = 3*p.Budget, []problem.Slot{4}
		checkMIP(t, seed, p)
	}
}

func TestTheMIPHasTheSameOptimumUnderRules(t *testing.T) {
	needCBC(t)
	met := 0
	for seed := range uint64(18) {
		p := problemtest.Market(seed, 3, 200, 0, 0)
		p.Budget *= 5
		switch seed % 6 {
		case 0:
			p.Spacing.Distance = 60
		case 1:
			problemtest.EachVendor(p, 2, problemtest.MaxShare(0.4))
		case 2:
			problemtest.EachVendor(p, 1, problemtest.AtMost(1, problem.Billboards))
		case 3:
			problemtest.EachVendor(p, 3, problemtest.MinimumOrder(p.Budget/2))
		case 4:
			problemtest.EachVendor(p, 3, problemtest.AtLeast(p.Budget/4, problem.Spend))
		}
		if checkMIP(t, seed, p) {
			met++
		}
	}
	if met < 15 {
		t.Errorf("only %d problems have a plan", met)
	}
}
