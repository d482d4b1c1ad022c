package optimize

import (
	"context"
	"math"
	"slices"

	"zonereach/internal/optimize/auto"
	"zonereach/internal/optimize/problem"
)

// reachTarget returns the cheapest plan for the target or, where none fits the budget, the one that comes closest.
func reachTarget(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	cheapest, err := leastCost.solve(ctx, p, settings)
	if err != nil || cheapest.Slots != nil && cheapest.Cost <= p.Budget {
		return cheapest, err
	}
	spending := *p
	spending.Goal, spending.Budget = problem.MostInfluence, min(p.Budget, costOfEverything(p))
	settings.SkipBudgetSearch = true
	closest, err := mostInfluence.solve(ctx, &spending, settings)
	if err != nil {
		return Result{}, err
	}
	if reached, ok := judgeAtOwnCost(p, closest.Slots); ok {
		reached.StopReason, reached.CostBound = closest.StopReason, min(cheapest.CostBound, float64(reached.Cost))
		return reached, nil
	}
	// Shares of a budget prove nothing about shares of a plan's own cost.
	outOfReach := closest.Impossible || !problem.Meets(closest.UpperBound, p.Target)
	closest.Impossible = cheapest.CostBound > float64(p.Budget) || outOfReach && !p.HasShares()
	own := Judge(p, closest.Slots, closest.Cost)
	closest.Evaluation, closest.Budget = own.Evaluation, own.Budget
	closest.Cheapest, closest.UpperBound = cheapest.Slots, math.Inf(1)
	closest.MissTarget(closest.Influence, p.Target)
	return closest, nil
}

// MissTarget counts a plan as short, by a little even where it has the figure and fails only in its shares.
func (r *Result) MissTarget(figure, target float64) {
	r.Shortfall += max(1-figure/target, problem.Tolerance)
}

func costOfEverything(p *problem.Problem) (total int64) {
	for _, cost := range slices.Concat(p.Cost, p.FixedCost) {
		total = min(total+cost, problem.NoBudget)
	}
	return total
}

// judgeAtOwnCost accepts a plan that reaches the target, and meets every minimum and rule with shares of its own cost.
func judgeAtOwnCost(p *problem.Problem, plan []problem.Slot) (Result, bool) {
	if plan == nil {
		return Result{}, false
	}
	at := *p
	at.Budget = p.Evaluate(plan).Cost
	judged := Judge(p, plan, at.Budget)
	return judged, at.Check(plan) == nil && judged.Met() && problem.Meets(judged.Influence, p.Target)
}

// searchLeastCost has no slots in its result when it finds no plan. It pays no heed to the budget.
func searchLeastCost(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	zoned := withTargetAsZone(p)
	found := auto.Cheapest(ctx, zoned, settings)
	result, ok := judgeAtOwnCost(p, found.Slots)
	if !ok && found.Slots != nil {
		least, _, _ := zoned.BudgetRange(found.Slots)
		result, ok = searchSharesOfCost(ctx, p, zoned, least, settings)
	}
	if !ok {
		result = Result{}
	}
	result.CostBound, result.StopReason = found.CostBound, found.StopReason
	return result, nil
}

// searchSharesOfCost is for a plan that keeps its shares only of a budget above its cost.
// It tries ever dearer and wider ranges of cost, with limits that hold at either end of the range.
func searchSharesOfCost(ctx context.Context, p, zoned *problem.Problem, from int64, settings problem.Settings) (Result, bool) {
	const firstWidth, lastWidth, growth = 0.01, 2, 2
	low := float64(max(from, 1))
	for width := firstWidth; width < lastWidth && ctx.Err() == nil; width *= growth {
		high := low * (1 + width)
		found := auto.Cheapest(ctx, costingBetween(zoned, int64(low), int64(math.Ceil(high))), settings)
		if result, ok := judgeAtOwnCost(p, found.Slots); ok {
			return result, true
		}
		low, settings.Rough = low*(1+width/2), true
	}
	return Result{}, false
}

func costingBetween(p *problem.Problem, low, high int64) *problem.Problem {
	within := *p
	within.Rules = slices.Clone(p.Rules)
	total := problem.Rule{Sites: everySite(p), Min: low, Max: problem.NoMax, MaxShare: problem.NoMaxShare}
	for r := range within.Rules {
		rule := &within.Rules[r]
		if rule.MinShare > 0 {
			total.Max = high
		}
		least, _ := rule.Limits(high)
		_, most := rule.Limits(low)
		rule.Min, rule.Max, rule.MinShare, rule.MaxShare = least, most, 0, problem.NoMaxShare
	}
	within.Rules = append(within.Rules, total)
	return &within
}

func everySite(p *problem.Problem) []int32 {
	sites := make([]int32, p.Sites())
	for site := range sites {
		sites[site] = int32(site)
	}
	return sites
}

// withTargetAsZone makes the target the minimum of one more zone, which holds every billboard.
func withTargetAsZone(p *problem.Problem) *problem.Problem {
	zoned := *p
	zoned.Minimums, zoned.SiteZones = append(slices.Clone(p.Minimums), p.Target), make([][]problem.Zone, p.Sites())
	everywhere := []problem.Zone{problem.Zone(len(p.Minimums))}
	for site := range zoned.SiteZones {
		zoned.SiteZones[site] = everywhere
		if p.SiteZones != nil && len(p.SiteZones[site]) > 0 {
			zoned.SiteZones[site] = slices.Concat(p.SiteZones[site], everywhere)
		}
	}
	return &zoned
}
