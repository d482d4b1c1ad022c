package plan

import "slices"

// WarningFixedCosts is the only warning that names an amount of money.
const WarningFixedCosts = "fixed_costs"

// WithoutPrices returns a copy with every amount of money zeroed, for a link that hides prices.
func (p *Plan) WithoutPrices() *Plan {
	hidden := *p
	hidden.Request.Budget, hidden.Error = 0, nil
	if p.Result == nil {
		return &hidden
	}
	result := *p.Result
	hidden.Result = &result
	result.Cost, result.FixedCostsNotIncluded, result.TypicalSpend = 0, 0, 0
	result.BudgetNeeded, result.Figures.CPM, result.Fixes = nil, nil, []Remedy{}
	result.Warnings = slices.DeleteFunc(slices.Clone(result.Warnings), func(w Warning) bool { return w.Code == WarningFixedCosts })
	result.Zones, result.Slots, result.Billboards = slices.Clone(result.Zones), slices.Clone(result.Slots), slices.Clone(result.Billboards)
	for i := range result.Zones {
		result.Zones[i].Cost = 0
	}
	for i := range result.Slots {
		result.Slots[i].Cost = 0
	}
	for i := range result.Billboards {
		result.Billboards[i].Cost, result.Billboards[i].FixedCostNotIncluded = 0, 0
	}
	return &hidden
}
