package view

import (
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// FigureLike writes an influence with the decimals that suit a typical one, so that a column lines up.
func FigureLike(typical, influence float64) string {
	switch {
	case typical >= 1000:
		return format.Decimal(influence, 0)
	case typical >= 10:
		return format.Decimal(influence, 1)
	}
	return format.Decimal(influence, 2)
}

// CurveFigure writes another budget's influence rounded as the plan's own is.
func CurveFigure(result *plan.Result, influence float64) string {
	if result.InfluenceRange != nil || result.Basis.Unit == dataset.UnitBillboards {
		return format.Figure(report.RoundedLike(result, influence))
	}
	return FigureLike(result.Influence, influence)
}

// Money writes an amount with its cents even when they are zero, so that a column lines up.
func Money(amount dataset.Cents, currency string) string {
	text := amount.Format(currency)
	if !strings.Contains(text, ".") {
		text += ".00"
	}
	return text
}
