package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// contest is a problem for all three methods, made only when its turn comes.
type contest struct {
	name  string
	build func() (*problem.Problem, error)
}

// compare gives auto, greedy and CBC the same time on each problem, with every probability set to 1.
func (b *bench) compare(ctx context.Context, folder string) error {
	if _, err := exec.LookPath(b.cbc); b.cbc != "" && err != nil {
		return fmt.Errorf("%w; install CBC (Debian: coinor-cbc), or leave it out with -cbc ''", err)
	}
	contests, err := b.contests(ctx, folder)
	if err != nil {
		return err
	}
	b.header("Problem", "Slots", "Greedy", "Auto", "Its gap", "Its time", "CBC", "Its gap", "Its time")
	for _, c := range contests {
		if !b.only.MatchString(c.name) {
			continue
		}
		p, err := c.build()
		if err != nil {
			return err
		}
		p.SlotChance, p.EntryChance = slices.Repeat([]float64{1}, p.Slots()), nil
		cells, err := b.race(ctx, p)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		b.row(append([]string{c.name, fmt.Sprint(p.Slots())}, cells...)...)
	}
	return nil
}

func (b *bench) contests(ctx context.Context, folder string) ([]contest, error) {
	if folder == "" {
		return generatedContests(), nil
	}
	scenarios, err := readScenarios(filepath.Join(folder, "scenarios.json"))
	var contests []contest
	for _, s := range scenarios {
		if s.BestKnown > 0 && s.Audience != "" {
			contests = append(contests, contest{s.Name, func() (*problem.Problem, error) { return s.problem(ctx, b.timezone) }})
		}
	}
	return contests, err
}

func generatedContests() []contest {
	street := func(slots, people, zones int) contest {
		return contest{fmt.Sprintf("street-%d", slots), func() (*problem.Problem, error) {
			return problemtest.Street(1, slots, people, zones, 0.4), nil
		}}
	}
	coverage := func(slots int, density float64, budget int64) contest {
		return contest{fmt.Sprintf("coverage-%d", slots), func() (*problem.Problem, error) {
			return problemtest.Coverage(1, slots, slots, density, budget), nil
		}}
	}
	return []contest{
		street(100, 300, 3), street(2000, 4000, 8), street(20_000, 40_000, 24),
		coverage(60, 0.1, 1000), coverage(600, 0.05, 2000), coverage(1000, 0.075, 1500),
	}
}

// race returns the cells of one problem's results.
func (b *bench) race(ctx context.Context, p *problem.Problem) ([]string, error) {
	greedy, err := b.solve(ctx, p, problem.Greedy)
	if err != nil {
		return nil, err
	}
	auto, err := b.solve(ctx, p, problem.Auto)
	if err != nil {
		return nil, err
	}
	cells := []string{
		influenceCell(greedy.Evaluation),
		influenceCell(auto.Evaluation), gapCell(auto.Evaluation, auto.UpperBound), secondsCell(auto.Elapsed),
	}
	if b.cbc == "" {
		return append(cells, "", "", ""), nil
	}
	cbc, err := runCBC(ctx, b.cbc, p, b.timeLimit)
	if err != nil {
		return nil, err
	}
	if valid := cbc.plan != nil && p.Check(cbc.plan) == nil; !valid {
		return append(cells, "no plan", "", secondsCell(cbc.elapsed)), nil
	}
	figures := p.Evaluate(cbc.plan)
	return append(cells, influenceCell(figures), gapCell(figures, cbc.bound), secondsCell(cbc.elapsed)), nil
}
