package planner

import (
	"fmt"
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// fixes returns the changes that lead to met. Each is backed by a plan already found, which only auto takes up.
func (a *Assembly) fixes(result *plan.Result) []plan.Remedy {
	fixes := []plan.Remedy{}
	if result.Outcome == plan.Met {
		return fixes
	}
	if needed := result.BudgetNeeded; needed != nil && *needed <= dataset.MaxCents {
		budget := (*needed + 99) / 100 * 100
		fixes = append(fixes, plan.Remedy{Label: "Raise the budget to " + budget.Format(a.dataset.Inventory.Currency), Budget: &budget})
	}
	lower := lowerMinimums(result.Zones)
	if result.Method != problem.Auto {
		lower.Method = problem.Auto
	}
	return append(fixes, lower)
}

// lowerMinimums brings every short zone's minimum down to what the closest plan reaches there.
func lowerMinimums(zones []plan.ZoneResult) plan.Remedy {
	var remedy plan.Remedy
	var changes []string
	for z, zone := range zones {
		if zone.Cause != nil {
			minimum := roundDown(zone.Influence)
			remedy.Minimums = append(remedy.Minimums, plan.NewMinimum{Zone: z, MinInfluence: minimum})
			changes = append(changes, fmt.Sprintf("%s to %s", zone.Name, format.Figure(minimum)))
		}
	}
	remedy.Label = "Lower " + format.List(changes, 2)
	if len(changes) > 2 {
		remedy.Label = fmt.Sprintf("Lower %d minimums to what this plan reaches", len(changes))
	}
	return remedy
}

// roundDown gives a figure that is easy to read and never above the value.
func roundDown(value float64) float64 {
	if value >= 10 {
		return math.Floor(value)
	}
	return min(math.Floor(value*10)/10, value)
}
