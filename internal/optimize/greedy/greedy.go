// Package greedy builds plans slot by slot, with lazy evaluation of gains (Minoux, 1978).
//
// A Builder fills the rules' minimums, then each zone up to its minimum, then spends the rest anywhere.
// A Filler picks the slots. Greedy is the better of two fillers: the largest gain per cost, and the largest gain
// (Khuller, Moss and Naor, 1999). Where the rules limit the number of billboards, there is a third.
// Package paper has others.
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
	if toll := inventory.toll(); toll > 0 {
		return BestPass(ctx, inventory, workers, perCost, withToll(ctx, inventory, toll), ByLargest(GainAlone))
	}
	return BestPass(ctx, inventory, workers, perCost, ByLargest(GainAlone))
}

// BestPass builds one plan with each filler and keeps the best, the earliest among equals.
func BestPass(ctx context.Context, inventory *Inventory, workers int, fillers ...Filler) (best Plan, gains int64) {
	plans, counts := make([]Plan, len(fillers)), make([]int64, len(fillers))
	inParallel(workers, len(fillers), func(i int) {
		b := NewBuilder(ctx, inventory)
		plans[i] = b.bestOfRetries(fillers[i])
		counts[i] = b.Gains
	})
	for i, plan := range plans {
		if i == 0 || plan.Beats(best.Evaluation) {
			best = plan
		}
		gains += counts[i]
	}
	return best, gains
}

func (b *Builder) bestOfRetries(fill Filler) Plan {
	b.completeWithOrders(fill)
	best := b.Plan
	for ; b.retries > 0 && len(b.short) > 0 && b.ctx.Err() == nil; b.retries-- {
		best.Slots = slices.Clone(best.Slots)
		b.zoneOrder = slices.Concat(b.short, slices.DeleteFunc(b.zoneOrder, func(z problem.Zone) bool { return slices.Contains(b.short, z) }))
		b.Empty()
		clear(b.Closed)
		clear(b.committed)
		if b.completeWithOrders(fill); b.ctx.Err() == nil && b.Beats(best.Evaluation) {
			best = b.Plan
		}
	}
	return best
}

// ByLargest always buys the slot that scores highest now.
func ByLargest(score Score) Filler {
	return func(b *Builder) {
		b.Enqueue(b.Fitting(), b.AtMost(score))
		b.BuyInOrder(b.AtPresent(score))
	}
}
