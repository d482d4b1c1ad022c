// Package explain turns a solution into a result: its figures, warnings and fixes. It knows no database and no queue.
package explain

import (
	"context"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/repeats"
)

// mostNamed keeps a sentence about many zones, rules or billboards readable.
const mostNamed = 4

type explainer struct {
	*build.Built
	solved optimize.Result
	// effective is the stated figure of a plan that was made for repeats.
	effective *float64
	// unranked is set when there was no time to put every slot in order of value.
	unranked bool
	// findings are empty unless the figures are an estimate.
	findings estimate.Findings
}

// Result explains a finished search. When ctx ends it skips what takes time, and the figures stay exact.
func Result(ctx context.Context, b *build.Built, found repeats.Found, holdout *Holdout, loosened []Loosening) (*plan.Result, error) {
	solved, isGiven := found.Result, b.Problem.Goal == problem.AsLocked
	e := &explainer{Built: b, solved: solved}
	if b.Request.WantsRepeats() && !isGiven {
		e.effective = &found.Effective
	}
	result := e.figuresAndPurchases(ctx)
	e.addPlaces(result)
	if err := e.addResidents(result); err != nil {
		return nil, err
	}
	if found.Fresh != nil {
		result.Changes.Fresh = e.freshFigures(*found.Fresh)
	}
	ratios, err := holdout.wait()
	if err != nil {
		return nil, err
	}
	if ratios != nil {
		result.HoldoutRatio, result.HoldoutShare = ratios.total, ratios.share
		for z := range result.Zones {
			result.Zones[z].HoldoutRatio = ratios.zones[z]
		}
	}
	if !solved.Met() && !isGiven {
		e.explainShortfall(result, loosened)
	}
	result.Warnings = e.warnings(result, ratios != nil || !holdout.applies())
	return result, nil
}

// Interim gives the figures of the best plan so far, without the checks, warnings and fixes of a finished one.
func Interim(ctx context.Context, b *build.Built, slots []problem.Slot, upperBound float64) *plan.Result {
	solved := optimize.Judge(b.Problem, slots, b.Problem.Budget)
	if b.Problem.Goal == problem.LeastCost {
		solved = optimize.Judge(b.Problem, slots, solved.Cost)
	}
	solved.StopReason = ""
	solved.UpperBound = max(upperBound, solved.Influence)
	return (&explainer{Built: b, solved: solved}).figuresAndPurchases(ctx)
}

func (e *explainer) figuresAndPurchases(ctx context.Context) *plan.Result {
	solved := e.solved
	result := &plan.Result{
		Method: e.Request.Method, Influence: e.Scales.Influence(solved.Influence), Cost: dataset.Cents(solved.Cost),
		Seconds: solved.Elapsed.Seconds(), StopReason: solved.StopReason, Nodes: solved.Nodes,
		SlotMinutes: e.Schedule.SlotMinutes, Basis: e.basis(), Zones: e.zoneResults(), Rules: e.ruleResults(),
		Slots: []plan.Slot{}, Billboards: []plan.ChosenBillboard{}, Warnings: []plan.Warning{}, Fixes: []plan.Remedy{},
	}
	if result.Outcome, result.UpperBound = Outcome(e.Built, e.Problem, solved); solved.Met() {
		result.Gap = gapOf(result.Influence, result.UpperBound)
	}
	if e.Request.SpacingM > 0 {
		closest := closestPair(e.Built, solved.Slots)
		result.ClosestPairM, result.LocksBreakSpacing = finite(closest), closest < e.Request.SpacingM*(1-1e-9)
	}
	e.addGoal(result)
	parallel.Do(func() { e.listPurchases(ctx, result) }, func() { result.Figures = e.figures(solved.Slots, result) })
	e.addRanges(result)
	return result
}

// addGoal adds what only a target or a buy has.
func (e *explainer) addGoal(result *plan.Result) {
	result.Target = e.Target()
	switch e.Problem.Goal {
	case problem.LeastCost:
		if e.solved.Met() && !e.Request.WantsRepeats() {
			result.CostBound = new(min(dataset.Cents(e.solved.CostBound), result.Cost))
		}
	case problem.AsLocked:
		isBroken := func(rule plan.RuleResult) bool { return !rule.Met }
		if !e.solved.Met() || result.LocksBreakSpacing || slices.ContainsFunc(result.Rules, isBroken) {
			result.Outcome = plan.Shortfall
		}
	}
}

// freshFigures describes the plan that a revision was held against.
func (e *explainer) freshFigures(fresh repeats.Found) plan.Fresh {
	figures := plan.Fresh{FreshInfluence: e.Scales.Influence(fresh.Influence), FreshCost: dataset.Cents(fresh.Cost)}
	if e.effective != nil {
		figures.FreshEffectiveReach = &fresh.Effective
	}
	differs := map[string]bool{}
	for _, s := range fresh.Slots {
		differs[e.Billboard(e.Slot(s).Site).ID] = true
	}
	for _, former := range e.Revised.Billboards {
		if differs[former.ID] {
			delete(differs, former.ID)
		} else {
			differs[former.ID] = true
		}
	}
	figures.FreshChanges = len(differs)
	return figures
}

// Outcome judges a solution of the built problem, or of one with another budget or rules, and gives the bound that goes with that.
// A minimum above all that its zone or group has for sale is impossible by any method.
func Outcome(b *build.Built, p *problem.Problem, solved optimize.Result) (plan.Outcome, *float64) {
	bound := boundOf(b, solved.UpperBound)
	if solved.Met() {
		return plan.Met, bound
	}
	impossible := solved.Impossible
	for z, ceiling := range b.Ceilings {
		impossible = impossible || !problem.Meets(ceiling, b.Minimums[z])
	}
	for g, capacity := range b.Capacity() {
		least, most := p.Rules[g].Limits(solved.Budget)
		impossible = impossible || (!p.Rules[g].OrNone && least > min(capacity, most))
	}
	if impossible {
		return plan.Impossible, nil
	}
	return plan.Shortfall, bound
}

// boundOf returns a bound as it is reported, or nil when none is proven.
func boundOf(b *build.Built, modelled float64) *float64 {
	if finite(modelled) == nil {
		return nil
	}
	return new(b.Scales.Influence(modelled))
}

// Progress reports a running search.
func Progress(b *build.Built, now problem.Progress) plan.Progress {
	influence := b.Scales.Influence(now.Influence)
	progress := plan.Progress{Phase: plan.PhaseSearching, Influence: &influence, Met: now.Met, UpperBound: boundOf(b, now.UpperBound)}
	if now.Met {
		progress.Gap = gapOf(influence, progress.UpperBound)
	}
	return progress
}

// zoneResults leaves the count of each zone's billboards to listPurchases.
func (e *explainer) zoneResults() []plan.ZoneResult {
	_, forSale := e.ZoneBillboards()
	zones := make([]plan.ZoneResult, len(e.Request.Zones))
	for z, zone := range e.Request.Zones {
		zones[z] = plan.ZoneResult{
			Name: zone.Name, Excluded: zone.Exclude, MinInfluence: e.Minimums[z], MaxInfluence: e.Ceilings[z],
			Influence: e.Scales.Zone(z).Reported(e.solved.ZoneInfluence[z]), Cost: dataset.Cents(e.solved.ZoneCost[z]),
			TooFewSampled: e.Population != nil && forSale[z] > 0 && e.Population.TooFewSampled(z),
		}
		switch {
		case problem.Meets(e.solved.ZoneInfluence[z], e.Problem.Minimums[z]):
		case forSale[z] == 0:
			zones[z].Cause = new(plan.NoBillboards)
		case !problem.Meets(e.Ceilings[z], e.Minimums[z]):
			zones[z].Cause = new(plan.AudienceTooSmall)
		default:
			zones[z].Cause = new(e.lastCause())
		}
	}
	return zones
}
