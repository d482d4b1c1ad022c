package main

import (
	"context"
	"errors"
	"fmt"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
)

// checker holds the options of a run.
type checker struct {
	splits int
	work   int64
}

// claim is what one plan states and has, as shares of the audience.
type claim struct{ stated, low, high, truth float64 }

func (c claim) holds() bool { return c.low <= c.truth && c.truth <= c.high }

type findings struct {
	unseen []unseenFinding
	sheets []sheetFinding
}

func (c *checker) checkAll(ctx context.Context, cases []checkCase) (*findings, error) {
	var found findings
	var files loader
	for _, each := range cases {
		if err := c.check(ctx, each, &files, &found); err != nil {
			return nil, fmt.Errorf("%s: %w", each.Name, err)
		}
	}
	return &found, nil
}

func (c *checker) check(ctx context.Context, each checkCase, files *loader, found *findings) error {
	request, err := each.request()
	if err != nil {
		return err
	}
	d, err := files.load(ctx, each)
	if err != nil {
		return err
	}
	if request.Overlap != nil {
		finding, err := c.checkSheet(ctx, d, *request)
		finding.name = each.Name
		found.sheets = append(found.sheets, finding)
		return err
	}
	finding, err := c.checkUnseen(ctx, d, *request)
	finding.name = each.Name
	found.unseen = append(found.unseen, finding)
	return err
}

func built(ctx context.Context, d *dataset.Dataset, request plan.Request) (*build.Built, error) {
	return build.FromScratch(ctx, d, &request, limits.Default())
}

// plan solves a request as the server would, but within an amount of work instead of time.
func (c *checker) plan(ctx context.Context, d *dataset.Dataset, request plan.Request) (*plan.Result, error) {
	b, err := built(ctx, d, request)
	if err != nil {
		return nil, err
	}
	settings := problem.Settings{Method: problem.Auto, Seed: request.Seed, WorkLimit: c.work, Workers: 2, SkipBudgetSearch: true}
	if c.work == 0 {
		settings.Method = problem.Greedy
	}
	solved, err := optimize.Solve(ctx, b.Problem, settings)
	if err := errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	return explain.Interim(ctx, b, solved.Slots, solved.UpperBound), nil
}

// measure counts a plan on another problem's people. The plan's figures are out of the given total.
func measure(result *plan.Result, total float64, on *build.Built) claim {
	c := claim{stated: result.Influence / total, truth: on.Problem.Evaluate(on.SlotsOf(result)).Influence / on.Exposure.TotalWeight}
	if ends := result.InfluenceRange; ends != nil {
		c.low, c.high = ends[0]/total, ends[1]/total
	}
	return c
}
