// Package paper implements the five methods of Ali, Banerjee and Prasad, "Influential Billboard Slot
// Selection under Zonal Influence Constraint" (arXiv 2404.12913). docs/methods.md lists where, and why,
// they depart from the printed pseudo-code.
//
// Every method completes plans with a greedy.Builder. They differ in the filler that picks the slots,
// and in how many plans they try.
package paper

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

var errTimeLimit = errors.New("the time limit ran out")

// Solve runs one of the paper's methods, and panics when given another.
// The problem must have no rule with a minimum.
// Cut short by the time limit or by ctx, it returns the best valid plan that it has.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) problem.Solution {
	if settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, settings.TimeLimit, errTimeLimit)
		defer cancel()
	}
	found := run(ctx, greedy.NewInventory(ctx, p, settings.Workers), settings)
	switch {
	case found.stop != interrupted:
	case errors.Is(context.Cause(ctx), errTimeLimit):
		found.stop = problem.StopTimeLimit
	default:
		found.stop = problem.StopRequested
	}
	slices.Sort(found.best.Slots)
	return problem.Solution{
		Slots:      found.best.Slots,
		UpperBound: math.Inf(1),
		StopReason: found.stop,
		Nodes:      found.nodes,
		Gains:      int64(p.Slots()) + found.gains,
	}
}

// interrupted stands for the stop reason until Solve has asked the context for it.
const interrupted problem.StopReason = ""

// outcome is what a method ends with.
type outcome struct {
	best         greedy.Plan
	stop         problem.StopReason
	nodes, gains int64
}

func run(ctx context.Context, inventory *greedy.Inventory, settings problem.Settings) outcome {
	var found outcome
	switch settings.Method {
	case problem.BFBS, problem.BBS:
		return newSearch(ctx, inventory, settings).run()
	case problem.Greedy:
		found.best, found.gains = greedy.Run(ctx, inventory, settings.Workers)
	case problem.TopK:
		found.best, found.gains = greedy.BestPass(ctx, inventory, 1, byOwnInfluence)
	case problem.Random:
		found.best, found.gains = greedy.BestPass(ctx, inventory, 1, atRandom(settings.Seed))
	default:
		panic(fmt.Sprintf("paper: %q is not one of the paper's methods", settings.Method))
	}
	if ctx.Err() == nil {
		found.stop = problem.StopCompleted
		report(inventory.Problem, found.best, settings)
	}
	return found
}

// report passes over a plan whose locks break a rule, as the caller is about to refuse it.
func report(p *problem.Problem, best greedy.Plan, settings problem.Settings) {
	if settings.Progress != nil && (len(p.Locked) == 0 || p.Check(p.Locked) == nil) {
		slots := append([]problem.Slot{}, best.Slots...)
		slices.Sort(slots)
		settings.Progress(problem.Progress{Influence: best.Influence, Met: best.Met(), UpperBound: math.Inf(1), Slots: slots})
	}
}
