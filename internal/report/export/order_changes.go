package export

import (
	"zonereach/internal/campaign"
	"zonereach/internal/format"
	"zonereach/internal/report"
)

// orderReference heads an approved version's order with its number, and says what a revision changes.
func orderReference(order campaign.Order, timezone string) (above []paragraph) {
	if order.Number == "" {
		return nil
	}
	above = append(above, paragraph{"Order " + order.Number + ", revision " + format.Integer(order.Revision) +
		", of " + report.Day(order.IssuedAt, timezone), lead})
	if changes := report.OrderChanges(order.Reference); changes != "" {
		above = append(above, paragraph{
			"This replaces the earlier revisions: " + changes + ". The sheet “Changes” lists them.", lead,
		})
	}
	return above
}

func addOrderChanges(b *workbook, order campaign.Order, currency string) {
	type change = campaign.Change
	if len(order.Changes) == 0 {
		return
	}
	addTable(b, "Changes", []column[change]{
		{"Revision", formatText, func(c change) any { return format.Integer(c.Revision) }, nil},
		{"Change", formatText, func(c change) any { return changeNames[c.Kind] }, nil},
		{"Unit", formatText, func(c change) any { return c.Unit }, nil},
		{"Location", formatText, func(c change) any { return c.Name }, nil},
		{"On air", formatText, func(c change) any { return report.OnAir(c.OnAir) }, nil},
		{"Change in total", moneyFormat(currency), func(c change) any { return c.Difference }, nil},
	}, order.Changes, paragraph{"Changes to order " + order.Number + ", the latest first", title})
}

var changeNames = map[campaign.ChangeKind]string{
	campaign.Added: "Added", campaign.Changed: "New dates, hours or cost", campaign.Cancelled: "Cancelled",
}
