// Package greedy builds plans slot by slot, with lazy evaluation of gains (Minoux, 1978).
//
// A Builder fills the rules' minimums, then each zone up to its minimum, then spends the rest anywhere.
// A Filler picks the slots. Greedy is the better of two fillers: the largest gain per cost, and the largest gain
// (Khuller, Moss and Naor, 1999). Package paper has others.
package greedy

import (
	"context"
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Solve returns greedy's plan, or as much of it as there is when ctx ends.
// The plan passes Problem.Check, unless constraint.Set.CompleteLocks fails.
func Solve(ctx context.Context, p *problem.Problem) problem.Solution { return SolveOn(ctx, p, 0) }

// SolveOn is Solve on a number of cores, or on all for zero.
func SolveOn(ctx context.Context, p *problem.Problem, workers int) problem.Solution {
	best, gains := Run(ctx, NewInventory(ctx, p, workers), workers)
	slices.Sort(best.Slots)
	solution := problem.Solution{Slots: best.Slots, UpperBound: math.Inf(1), StopReason: problem.StopCompleted, Gains: int64(p.Slots()) + gains}
	if ctx.Err() != nil {
		solution.StopReason = problem.StopRequested
	}
	return solution
}

// Cover returns a plan that buys, by gain per cost, only what the minimums ask for. It is as valid as Solve's.
func Cover(ctx context.Context, p *problem.Problem, workers int) []problem.Slot {
	perCost := ByLargest(GainPerCost)
	best, _ := BestPass(ctx, NewInventory(ctx, p, workers), 1, func(b *Builder) {
		if b.zone != anywhere || b.group != noGroup {
			perCost(b)
		}
	})
	return best.Slots
}

// Run returns greedy's plan, and the number of gains that it computed.
func Run(ctx context.Context, inventory *Inventory, workers int) (best Plan, gains int64) {
	// The pass by gain alone buys few slots, and soon leaves its core to the other.
	perCost := ByLargest(GainPerCost)
	if inventory.gainsAreDear() {
		perCost = byLargestAhead(GainPerCost, workers)
	}
	return BestPass(ctx, inventory, workers, perCost, ByLargest(GainAlone))
}

// BestPass builds one plan with each filler and keeps the best, the earliest among equals.
func BestPass(ctx context.Context, inventory *Inventory, workers int, fillers ...Filler) (best Plan, gains int64) {
	builders := make([]*Builder, len(fillers))
	inParallel(workers, len(fillers), func(i int) {
		builders[i] = NewBuilder(ctx, inventory)
		builders[i].completeWithOrders(fillers[i])
	})
	for i, b := range builders {
		if i == 0 || b.Beats(best.Evaluation) {
			best = b.Plan
		}
		gains += b.Gains
	}
	return best, gains
}

// ByLargest always buys the slot that scores highest now.
func ByLargest(score Score) Filler {
	return func(b *Builder) {
		b.Enqueue(b.Fits, b.AtMost(score))
		b.BuyInOrder(b.AtPresent(score))
	}
}
