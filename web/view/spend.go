package view

import (
	"cmp"

	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// FoldSpends names every entry, and adds up the smallest into one where there are more than the most.
func FoldSpends(spends []plan.Spend, most int) (folded []plan.Spend) {
	for i, spend := range spends {
		if i < most {
			spend.Name = cmp.Or(spend.Name, report.NotNamed)
			folded = append(folded, spend)
			continue
		}
		rest := &folded[most-1]
		rest.Name = format.Integer(i-most+2) + " others"
		rest.Cost, rest.Billboards, rest.Influence = rest.Cost+spend.Cost, rest.Billboards+spend.Billboards, rest.Influence+spend.Influence
	}
	return folded
}
