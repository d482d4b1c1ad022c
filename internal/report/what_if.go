package report

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// WhatIfEdited says what a plan gives with billboards dropped and added.
func WhatIfEdited(p *plan.Plan, found *plan.WhatIf) string {
	figures := Amount(found.Influence, found.Unit) + changeInInfluence(p, found) + " for " + found.Cost.Format(p.Currency)
	return join("With your changes: "+figures+".", whatEditsBreak(p, found))
}

func changeInInfluence(p *plan.Plan, found *plan.WhatIf) string {
	if found.Unit != p.Result.Basis.Unit || p.Result.Influence == 0 {
		return ""
	}
	return " (" + Change(p.Result.Influence, found.Influence) + ")"
}

// WhatIfRequested says what another request would give. Proven tells that minimums which it misses cannot be met.
func WhatIfRequested(p *plan.Plan, request *plan.Request, found *plan.WhatIf, proven bool) string {
	// The quick search supports three digits at most.
	span := func(figure float64) *[2]float64 { return &[2]float64{0.99 * figure, 1.01 * figure} }
	text := "Solving again would give " + About(found.Influence, span(found.Influence), found.Unit) + changeInInfluence(p, found)
	if effective := found.EffectiveReach; effective != nil {
		text = "Solving again would give " + About(*effective, span(*effective), found.Unit) + " who see it " + timesOrMore(request.MinFrequency)
	}
	if request.Goal() != problem.MostInfluence {
		cost := found.Cost.Float()
		text += " for about " + dataset.Cents(100*Rounded(cost, span(cost))).Format(p.Currency)
	}
	switch {
	case found.Met:
		return text + "."
	case proven:
		return text + ", and miss a minimum."
	}
	return text + ", and may miss a minimum."
}

func whatEditsBreak(p *plan.Plan, found *plan.WhatIf) string {
	var faults []string
	if found.OverBudget > 0 {
		faults = append(faults, "is "+found.OverBudget.Format(p.Currency)+" over the budget")
	}
	if found.MissesTarget {
		faults = append(faults, "misses the target")
	} else if !found.Met {
		faults = append(faults, "misses a minimum")
	}
	if found.BreaksRule {
		faults = append(faults, "breaks a rule")
	}
	if len(faults) == 0 {
		return ""
	}
	return "That " + format.List(faults, len(faults)) + "."
}

// Change writes how far a figure is from a base, such as "+6.1%".
func Change(base, figure float64) string {
	if base == 0 {
		return "–"
	}
	percent, decimals := math.Round(1e4*(figure/base-1))/100, 1
	if percent != 0 && math.Abs(percent) < 0.1 {
		decimals = 2
	}
	size := format.Decimal(math.Abs(percent), decimals) + "%"
	switch {
	case percent > 0:
		return "+" + size
	case percent < 0:
		return "−" + size
	}
	return size
}
