package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// contest is a problem for all three methods, made only when its turn comes.
type contest struct {
	name  string
	build func() (*problem.Problem, error)
}

// compare gives auto, greedy and CBC the same time on each problem, with every probability set to 1.
func (b *bench) compare(ctx context.Context, path string) error {
	if _, err := exec.LookPath(b.cbc); b.cbc != "" && err != nil {
		return fmt.Errorf("%w; install CBC (Debian: coinor-cbc), or leave it out with -cbc ''", err)
	}
	contests, err := b.contests(ctx, path)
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
		p.SlotChance, p.EntryChance, p.EntryFactor = slices.Repeat([]float64{1}, p.Slots()), nil, nil
		cells, err := b.race(ctx, p)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		b.row(append([]string{c.name, fmt.Sprint(p.Slots())}, cells...)...)
	}
	return nil
}

func (b *bench) contests(ctx context.Context, path string) ([]contest, error) {
	if path == "" {
		return append(generatedContests(), generatedBriefs()...), nil
	}
	if filepath.Ext(path) != ".json" {
		path = filepath.Join(path, "scenarios.json")
	}
	scenarios, err := readScenarios(path)
	var contests []contest
	for _, s := range scenarios {
		if s.BestKnown > 0 && (s.Audience != "" || b.charged) {
			contests = append(contests, contest{s.Name, func() (*problem.Problem, error) { return b.problem(ctx, s) }})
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

// generatedBriefs have fixed costs, and each kind of rule between them.
func generatedBriefs() []contest {
	brief := func(name string, add func(p *problem.Problem)) contest {
		return contest{name, func() (*problem.Problem, error) {
			p := problemtest.Market(1, 500, 8000, 4, 0.2)
			p.Budget /= 2
			add(p)
			return p, nil
		}}
	}
	return []contest{
		brief("brief-cap-and-spacing", func(p *problem.Problem) {
			problemtest.EachVendor(p, 4, problemtest.MaxShare(0.3))
			p.Spacing.Distance = 200
		}),
		brief("brief-vendor-orders", func(p *problem.Problem) { problemtest.EachVendor(p, 8, problemtest.MinimumOrder(p.Budget/5)) }),
		brief("brief-few-billboards", func(p *problem.Problem) {
			problemtest.EachVendor(p, 1, problemtest.AtMost(20, problem.Billboards))
			problemtest.EachVendor(p, p.Sites(), problemtest.MinimumOrder(p.Budget/30))
			problemtest.EachVendor(p, 4, problemtest.AtLeast(p.Budget/5, problem.Spend))
		}),
	}
}

// race returns the cells of one problem's results.
func (b *bench) race(ctx context.Context, p *problem.Problem) ([]string, error) {
	first := p.Evaluate(greedy.Solve(ctx, p).Slots)
	auto, err := b.solve(ctx, p)
	if err != nil {
		return nil, err
	}
	cells := []string{
		influenceCell(first),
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
