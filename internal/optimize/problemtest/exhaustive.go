package problemtest

import (
	"slices"

	"zonereach/internal/optimize/problem"
)

// Optimum is what trying every plan shows.
type Optimum struct {
	// Best is the best plan within the budget: least shortfall, then most influence. Figures are its figures.
	Best    []problem.Slot
	Figures problem.Evaluation
	// CheapestCost is the least cost of meeting every minimum, budget aside, or -1 when no plan meets them.
	CheapestCost int64
}

// Exhaustive evaluates every plan that honours the locks and bans. Each slot doubles its time.
func Exhaustive(p *problem.Problem) Optimum {
	open := openSlots(p)
	optimum := Optimum{CheapestCost: -1}
	plan := slices.Clone(p.Locked)
	for subset := range 1 << len(open) {
		plan = plan[:len(p.Locked)]
		for i, s := range open {
			if subset>>i&1 == 1 {
				plan = append(plan, s)
			}
		}
		figures := p.Evaluate(plan)
		if figures.Met() && (optimum.CheapestCost < 0 || figures.Cost < optimum.CheapestCost) {
			optimum.CheapestCost = figures.Cost
		}
		if subset == 0 || figures.Cost <= p.Budget && figures.Beats(optimum.Figures) {
			optimum.Best, optimum.Figures = slices.Sorted(slices.Values(plan)), figures
		}
	}
	return optimum
}

// openSlots returns the slots that are neither locked nor banned.
func openSlots(p *problem.Problem) []problem.Slot {
	var open []problem.Slot
	for s := range problem.Slot(p.Slots()) {
		if !p.IsBanned(s) && !slices.Contains(p.Locked, s) {
			open = append(open, s)
		}
	}
	return open
}
