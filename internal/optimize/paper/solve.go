// Package paper implements the five methods of Ali, Banerjee and Prasad, "Influential Billboard Slot
// Selection under Zonal Influence Constraint" (arXiv 2404.12913). docs/methods.md lists where, and why,
// they depart from the printed pseudo-code.
//
// Every method fills a basket: each zone in turn up to its minimum, then anywhere. They differ in the
// filler that picks the slots, and in how many baskets they try.
package paper

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

var errTimeLimit = errors.New("the time limit ran out")

// Solve runs one of the paper's methods, and panics when given another.
// Cut short by the time limit or by ctx, it returns the best valid plan that it has.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) problem.Solution {
	if settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, settings.TimeLimit, errTimeLimit)
		defer cancel()
	}
	stock := newStock(ctx, p, settings.Workers)
	found := run(ctx, stock, settings)
	switch {
	case found.stop != interrupted:
	case errors.Is(context.Cause(ctx), errTimeLimit):
		found.stop = problem.StopTimeLimit
	default:
		found.stop = problem.StopRequested
	}
	slices.Sort(found.best.slots)
	return problem.Solution{
		Slots:      found.best.slots,
		UpperBound: math.Inf(1),
		StopReason: found.stop,
		Nodes:      found.nodes,
		Gains:      stock.gains + found.gains,
	}
}

// Greedy runs the paper's Algorithm 1.
func Greedy(ctx context.Context, p *problem.Problem) problem.Solution {
	return Solve(ctx, p, problem.Settings{Method: problem.Greedy})
}

// interrupted stands for the stop reason until Solve has asked the context for it.
const interrupted problem.StopReason = ""

// finding is what a method ends with.
type finding struct {
	best         candidate
	stop         problem.StopReason
	nodes, gains int64
}

func run(ctx context.Context, stock *stock, settings problem.Settings) finding {
	var found finding
	switch settings.Method {
	case problem.BFBS, problem.BBS:
		return newSearch(ctx, stock, settings).run()
	case problem.Greedy:
		found = greedy(ctx, stock, settings.Workers)
	case problem.TopK:
		found = bestPass(ctx, stock, 1, byOwnInfluence)
	case problem.Random:
		found = bestPass(ctx, stock, 1, atRandom(settings.Seed))
	default:
		panic(fmt.Sprintf("paper: %q is not one of the paper's methods", settings.Method))
	}
	if found.stop != interrupted {
		found.best.report(settings.Progress)
	}
	return found
}

func greedy(ctx context.Context, stock *stock, workers int) finding {
	// The pass by gain alone buys few slots, and soon leaves its core to the other.
	perCost := byLargest(gainPerCost)
	if stock.gainsAreDear() {
		perCost = byLargestAhead(gainPerCost, workers)
	}
	return bestPass(ctx, stock, workers, perCost, byLargest(gainAlone))
}

// bestPass fills one basket with each filler and keeps the best, the earliest among equals.
func bestPass(ctx context.Context, stock *stock, workers int, fillers ...filler) finding {
	baskets := make([]*basket, len(fillers))
	inParallel(workers, len(fillers), func(i int) {
		baskets[i] = newBasket(ctx, stock)
		baskets[i].complete(stock.Locked, fillers[i])
	})
	found := finding{stop: problem.StopCompleted}
	for i, b := range baskets {
		if i == 0 || b.Beats(found.best.Evaluation) {
			found.best = b.candidate
		}
		found.gains += b.gains
	}
	if ctx.Err() != nil {
		found.stop = interrupted
	}
	return found
}
