package export

import (
	"cmp"
	"io"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// planBook is a plan being laid out as a workbook.
type planBook struct {
	*workbook
	*source
	// money and influence are number formats.
	money, influence string
}

// XLSX writes the planner's workbook: Summary, Zones, Buy list, Bookings, Assumptions and, where they apply, Rules, Spend and Stores.
func XLSX(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	s, err := newSource(p, d)
	if err != nil {
		return err
	}
	if err := checkFitsSheet(len(s.Purchases), len(d.Inventory.ExtraColumns)); err != nil {
		return err
	}
	b := planBook{newWorkbook(w, p.CreatedAt), s, moneyFormat(p.Currency), influenceFormat(p.Result)}
	b.addSummary()
	b.addZones()
	b.addBuyList()
	b.addBookings()
	b.addAssumptions()
	b.addRules()
	b.addSpend()
	b.addStores()
	return b.close(p.Name)
}

// checkFitsSheet leaves room, within what a spreadsheet opens, for our own rows and columns.
func checkFitsSheet(slots, ownColumns int) error {
	const mostSlots, mostColumns = 1_000_000, 16_000
	if slots > mostSlots || ownColumns > mostColumns {
		return fault.New(fault.Unusable, "too_many_slots", "A workbook takes at most %s slots and %s columns, and this plan has more. Export it as CSV, or choose longer dayparts.",
			format.Integer(mostSlots), format.Integer(mostColumns))
	}
	return nil
}

// influenceFormat shows decimals where a typical slot adds little.
func influenceFormat(result *plan.Result) string {
	if result.Influence >= 100*float64(len(result.Slots)) {
		return formatWhole
	}
	return formatFine
}

// influenceHeader keeps the paper's word where the pages have another, since programs find a column by its header.
func (b planBook) influenceHeader() string {
	if unit := b.plan.Result.Basis.Unit; unit != dataset.UnitInfluence {
		return report.InfluenceLabel(unit)
	}
	return "Influence"
}

func (b planBook) addSummary() {
	p := b.plan
	s := b.addSheet("Summary", "portrait", []float64{28, 18, 80}, 0)
	s.addParagraph(p.Name, title)
	s.addParagraph(b.dataset.Name+" · planned on "+report.Day(p.CreatedAt, b.dataset.Timezone), note)
	s.addParagraph(report.Sentence(p, report.ShowPrices), lead)
	for _, warning := range p.Result.Warnings {
		s.addParagraph("Warning: "+warning.Message, plain)
	}
	if clash := p.Result.Clash; clash != nil {
		s.addParagraph(clash.Message, plain)
	}
	s.row++
	s.addRow(cell{"Figure", look{role: header}}, cell{"Value", look{role: header, format: formatGeneral}}, cell{"Meaning", look{role: header}})
	add := func(label string, value any, format, meaning string) {
		s.addRow(cell{label, look{body, "", true}}, cell{value, look{body, format, false}}, cell{meaning, look{body, "", true}})
	}
	formats := map[report.Form]string{
		report.FormInfluence: b.influence, report.FormCount: formatWhole, report.FormDecimal: formatDecimal,
		report.FormShare: formatShare, report.FormMoney: b.money,
	}
	// These rows are named as the columns that they total.
	labels := map[string]string{report.KeySlots: "Slots", "influence": b.influenceHeader() + report.InSample(report.CountsTheSample(p.Result.Basis))}
	for _, figure := range report.Figures(p, report.ShowPrices) {
		add(cmp.Or(labels[figure.Key], figure.Label), figure.Value, formats[figure.Form], figure.Definition)
	}
	if p.Request.HasBudget() {
		add("Budget", p.Request.Budget, b.money, "The most that the plan could cost.")
	}
	if fixed := p.Result.FixedCostsNotIncluded; fixed > 0 {
		add(fixedCostHeader, fixed, b.money, "Production and installation of billboards that are sold in several slots.")
	}
	if needed := p.Result.BudgetNeeded; needed != nil {
		add("Budget needed", *needed, b.money, "A budget at which a plan that meets every minimum was found.")
	}
	if sum := plan.Total(b.Purchases...); sum.Fixed > 0 {
		add(mediaHeader, sum.Media, b.money, "The part of the cost that pays for time on air.")
		add(productionHeader, sum.Fixed, b.money, "The part of the cost that pays for production and installation.")
	}
	if span := p.Result.InfluenceRange; span != nil {
		add("Low end of the range", span[0], b.influence, "Before rounding, as are the figures above.")
		add("High end of the range", span[1], b.influence, "")
	}
	s.row++
	s.addParagraph(report.Basis(p), note)
	s.addParagraph(report.Costs(p, b.dataset), note)
}

func (b planBook) addAssumptions() {
	s := b.addSheet("Assumptions", "portrait", []float64{24, 94}, 0)
	s.addRow(cell{"Assumption", look{role: header}}, cell{"In this plan", look{role: header}})
	add := func(label, text string) {
		s.addRow(cell{label, look{body, "", true}}, cell{text, look{body, "", true}})
	}
	for _, assumption := range report.Assumptions(b.plan, b.dataset, report.Full) {
		add(assumption.Label, assumption.Text)
	}
	for _, warning := range b.dataset.Warnings {
		add("Noted at import", warning.Message)
	}
}
