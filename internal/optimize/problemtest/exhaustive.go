package problemtest

import (
	"slices"

	"zonereach/internal/optimize/problem"
)

// Optimum is what trying every plan shows.
type Optimum struct {
	// Best is the best plan within the budget: least shortfall, then most influence. Figures are its figures.
	// It is nil when no plan keeps the rules.
	Best    []problem.Slot
	Figures problem.Evaluation
	// CheapestCost is the least budget at which every minimum can be met, or -1 when no plan meets them.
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
		if least, _, ok := p.BudgetRange(plan); ok && (optimum.CheapestCost < 0 || least < optimum.CheapestCost) {
			optimum.CheapestCost = least
		}
		if p.Check(plan) != nil {
			continue
		}
		if figures := p.Evaluate(plan); optimum.Best == nil || figures.Beats(optimum.Figures) {
			optimum.Best, optimum.Figures = append([]problem.Slot{}, slices.Sorted(slices.Values(plan))...), figures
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
