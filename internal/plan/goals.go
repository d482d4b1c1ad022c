package plan

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
)

// Target is a reach to get at the least cost. Exactly one field is set.
type Target struct {
	Influence float64 `json:"influence,omitempty"`
	ReachPct  float64 `json:"reach_pct,omitempty"`
}

// Benchmark sets a scored buy beside what the planner's brief would give. A field is nil where no plan met the brief.
type Benchmark struct {
	SameCostInfluence *float64       `json:"same_cost_influence"`
	SameInfluenceCost *dataset.Cents `json:"same_influence_cost"`
}

// MostFrequency is the highest min_frequency.
const MostFrequency = 20

// Goal returns what the request asks of the search.
func (r *Request) Goal() problem.Goal {
	switch {
	case len(r.Buy) > 0:
		return problem.AsLocked
	case r.Target != nil:
		return problem.LeastCost
	}
	return problem.MostInfluence
}

// HasBudget is false where a target or a buy sets the cost, with no cap on it.
func (r *Request) HasBudget() bool { return r.Budget > 0 || r.Goal() == problem.MostInfluence }

// WantsRepeats reports whether only those who see the plan several times count.
func (r *Request) WantsRepeats() bool { return r.MinFrequency > 1 }

// Budget returns what the shares in a solved plan's rules are of: the request's budget, or else the plan's own cost.
func (p *Plan) Budget() dataset.Cents {
	if !p.Request.HasBudget() || p.Request.Goal() == problem.LeastCost {
		return p.Result.Cost
	}
	return p.Request.Budget
}

// ForMostReach returns the solved plan as if it had asked for the most reach on its budget, as its variants do.
func (p *Plan) ForMostReach() *Plan {
	plain := *p
	plain.Request = SpendInstead(p.Budget()).AppliedTo(p.Request)
	plain.Request.MinFrequency = 0
	return &plain
}

// SpendInstead is the change from a target or a buy to a budget.
func SpendInstead(budget dataset.Cents) Remedy {
	return Remedy{Budget: &budget, Target: &Target{}, Buy: &[]SlotRef{}}
}

// ReachInstead is the change from a buy to the least cost of an influence.
func ReachInstead(influence float64) Remedy {
	return Remedy{Budget: new(dataset.Cents(0)), Target: &Target{Influence: influence}, Buy: &[]SlotRef{}}
}

func (r *Request) checkGoal() error {
	var target Target
	if r.Target != nil {
		target = *r.Target
	}
	err := firstBroken([]requirement{
		{"target", r.Target != nil && (target.Influence > 0) == (target.ReachPct > 0) || min(target.Influence, target.ReachPct) < 0,
			`needs either an influence or a reach_pct above 0, such as {"reach_pct": 35}`},
		{"target", target.ReachPct > 100, "cannot be over 100%. Write 35% as 35"},
		{"target", r.Target != nil && len(r.Buy) > 0, "cannot go with a buy, whose billboards are already chosen. Clear one of them"},
		{"min_frequency", r.MinFrequency < 0 || r.MinFrequency > MostFrequency,
			"must be from 1 to " + format.Integer(MostFrequency) + ". 3 is usual"},
		{"revise_within", r.ReviseWithin != nil && (*r.ReviseWithin < 0 || *r.ReviseWithin >= 1),
			"must be at least 0 and under 1. Write 2% as 0.02"},
		{"package_price", r.PackagePrice < 0, "is below 0. Give what the vendor asks for the whole buy"},
		{"package_price", r.PackagePrice > 0 && len(r.Buy) == 0, "goes with a buy. Name its billboards, or clear the price"},
	})
	if err != nil {
		return err
	}
	if err := checkRefs("buy", r.Buy, "buy"); err != nil {
		return err
	}
	if needs := r.OnlyAutoKeeps(); needs != "" && r.Method != problem.Auto {
		return fault.New(fault.Unusable, "method_lacks_minimums",
			"The paper's method %s cannot plan for %s. Use the default method, auto.", r.Method, needs)
	}
	return nil
}

// OnlyAutoKeeps names a goal of the request that the paper's methods lack, or is "".
func (r *Request) OnlyAutoKeeps() string {
	switch {
	case r.Target != nil:
		return "a target"
	case len(r.Buy) > 0:
		return "a given buy"
	case r.WantsRepeats():
		return "a frequency"
	case slices.ContainsFunc(r.Terms, VendorTerms.IsDeal):
		return "a discount from a spend"
	case r.Revises != "":
		return "a revision"
	}
	return ""
}
