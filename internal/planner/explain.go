package planner

import (
	"context"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

// explain turns a solution into a result. When ctx ends it skips what takes time, and the figures stay exact.
func (a *Assembly) explain(ctx context.Context, solved optimize.Result, check *holdout) (*plan.Result, error) {
	result := &plan.Result{
		Method: a.request.Method, Influence: solved.Influence,
		Cost: a.costOf(solved.Slots), Seconds: solved.Elapsed.Seconds(), StopReason: solved.StopReason, Nodes: solved.Nodes,
		SlotMinutes: a.schedule.SlotMinutes, Basis: a.basis(), Zones: a.zoneResults(solved),
		Slots: []plan.Slot{}, Billboards: []plan.ChosenBillboard{},
	}
	if result.Outcome, result.UpperBound = a.verdict(solved); solved.Met() {
		result.Gap = gapOf(result.Influence, result.UpperBound)
	}
	if solved.Cheapest != nil {
		result.BudgetNeeded = new(a.costOf(solved.Cheapest))
	}
	parallel.Do(func() { a.listPurchases(ctx, solved.Slots, result) }, func() { result.Figures = a.figures(solved.Slots, result) })
	ratios, err := check.wait()
	if err != nil {
		return nil, err
	}
	if ratios != nil {
		result.HoldoutRatio = ratios.total
		for z := range result.Zones {
			result.Zones[z].HoldoutRatio = ratios.zones[z]
		}
	}
	result.Fixes = a.fixes(result)
	result.Warnings = a.warnings(result, ratios != nil)
	return result, nil
}

// verdict returns the outcome, and the bound that goes with it. A minimum above its zone's ceiling is impossible by any method.
func (a *Assembly) verdict(solved optimize.Result) (plan.Outcome, *float64) {
	if solved.Met() {
		return plan.Met, finite(solved.UpperBound)
	}
	impossible := solved.Impossible
	for z, ceiling := range a.ceilings {
		impossible = impossible || !problem.Meets(ceiling, a.Problem.Minimums[z])
	}
	if impossible {
		return plan.Impossible, nil
	}
	return plan.Shortfall, finite(solved.UpperBound)
}

// zoneResults leaves the zones' costs and billboards to listPurchases, which also knows the idle locks.
func (a *Assembly) zoneResults(solved optimize.Result) []plan.ZoneResult {
	_, available := a.zoneBillboards()
	zones := make([]plan.ZoneResult, len(a.request.Zones))
	for z, zone := range a.request.Zones {
		minimum := a.Problem.Minimums[z]
		zones[z] = plan.ZoneResult{
			Name: zone.Name, Excluded: zone.Exclude, MinInfluence: minimum, Influence: solved.ZoneInfluence[z], MaxInfluence: a.ceilings[z],
		}
		switch {
		case problem.Meets(solved.ZoneInfluence[z], minimum):
		case available[z] == 0:
			zones[z].Cause = new(plan.NoBillboards)
		case !problem.Meets(a.ceilings[z], minimum):
			zones[z].Cause = new(plan.AudienceTooSmall)
		default:
			zones[z].Cause = new(plan.TooLittleBudget)
		}
	}
	return zones
}

// listPurchases fills in the slots, best value first, and adds them up by billboard and by zone.
func (a *Assembly) listPurchases(ctx context.Context, slots []problem.Slot, result *plan.Result) {
	locked := make(map[slotForSale]bool, len(a.locks))
	for _, lock := range a.locks {
		locked[lock] = true
	}
	listedAt := map[int]int{}
	buy := func(slot slotForSale, added float64) {
		at, listed := listedAt[slot.site]
		if !listed {
			at = len(result.Billboards)
			listedAt[slot.site] = at
			result.Billboards = append(result.Billboards, a.chosenBillboard(slot.site))
		}
		board, cost := &result.Billboards[at], a.schedule.Cost(slot.site, slot.window)
		board.Slots, board.Cost, board.Influence = board.Slots+1, board.Cost+cost, board.Influence+added
		result.Slots = append(result.Slots, plan.Slot{BillboardID: board.ID, Window: slot.window, Cost: cost, Influence: added, Locked: locked[slot]})
	}
	order, added := paper.Rank(ctx, a.Problem, slots)
	for i, slot := range order {
		buy(slotForSale{int(a.exposure.Site[slot]), a.exposure.Windows[slot]}, added[i])
	}
	for _, slot := range a.idle {
		buy(slot, 0)
	}
	spends := make([]dataset.Cents, len(result.Billboards))
	for i, board := range result.Billboards {
		spends[i] = board.Cost
		result.FixedCostsNotIncluded += board.FixedCostNotIncluded
		for _, z := range board.Zones {
			result.Zones[z].Billboards++
			result.Zones[z].Cost += board.Cost
		}
	}
	if n := len(spends); n > 0 {
		slices.Sort(spends)
		result.TypicalSpend = (spends[(n-1)/2] + spends[n/2] + 1) / 2
	}
}

func (a *Assembly) chosenBillboard(site int) plan.ChosenBillboard {
	board := &a.dataset.Inventory.Billboards[site]
	chosen := plan.ChosenBillboard{ID: board.ID, Name: board.Name, Lat: board.Lat, Lon: board.Lon, Zones: []int{}}
	for _, z := range a.siteZones[site] {
		chosen.Zones = append(chosen.Zones, int(z))
	}
	if !a.schedule.IncludesFixedCost(site) {
		chosen.FixedCostNotIncluded = board.FixedCost
	}
	return chosen
}
