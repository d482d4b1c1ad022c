package export

import (
	"io"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// planBook is a plan being laid out as a workbook.
type planBook struct {
	*workbook
	plan    *plan.Plan
	dataset *dataset.Dataset
	list    *buyList
	// money and influence are number formats.
	money, influence string
}

// XLSX writes a workbook for a client, with the sheets Summary, Zones, Buy list, Bookings and Assumptions.
func XLSX(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	list, err := newBuyList(p, d)
	if err != nil {
		return err
	}
	if err := list.checkFitsWorkbook(); err != nil {
		return err
	}
	book := &workbook{file: excelize.NewFile(), styles: map[look]int{}}
	defer book.file.Close()
	r := planBook{book, p, d, list, moneyFormat(p.Currency), influenceFormat(p.Result)}
	r.addSummary()
	r.addZones()
	r.addBuyList()
	r.addBookings()
	r.addAssumptions()
	for _, s := range book.sheets {
		s.finish()
	}
	book.check(book.file.SetDocProps(&excelize.DocProperties{Title: p.Name, Creator: "Zonereach", Created: p.CreatedAt.UTC().Format(time.RFC3339)}))
	if book.err != nil {
		return book.err
	}
	return book.file.Write(w)
}

// checkFitsWorkbook guards memory: a workbook takes about a kilobyte for each cell of the buy list while it is built.
func (l *buyList) checkFitsWorkbook() error {
	const mostCells, ownColumns = 600_000, 12
	if mostSlots := mostCells / (ownColumns + len(l.vendorColumns)); len(l.slots) > mostSlots {
		return fault.New(fault.Unusable, "too_many_slots", "This plan has %s slots, and a workbook with its columns takes at most %s. Export it as CSV, or choose longer slots.",
			format.Integer(len(l.slots)), format.Integer(mostSlots))
	}
	return nil
}

func moneyFormat(currency string) string {
	symbol := strings.TrimSuffix(dataset.Cents(0).Format(currency), "0")
	return `"` + symbol + `"` + formatFine
}

// influenceFormat shows decimals where a typical slot adds little.
func influenceFormat(result *plan.Result) string {
	if result.Influence >= 100*float64(len(result.Slots)) {
		return formatWhole
	}
	return formatFine
}

func (r planBook) addSummary() {
	p := r.plan
	s := r.addSheet("Summary", "portrait", []float64{28, 18, 80})
	s.addParagraph(p.Name, title)
	s.addParagraph(r.dataset.Name+" · planned on "+p.CreatedAt.UTC().Format("2 Jan 2006"), note)
	s.addParagraph(report.Sentence(p, report.ShowPrices), lead)
	for _, warning := range p.Result.Warnings {
		s.addParagraph("Warning: "+warning.Message, plain)
	}
	s.row++
	s.addRow(cell{"Figure", look{role: header}}, cell{"Value", look{role: header, format: formatGeneral}}, cell{"Meaning", look{role: header}})
	add := func(label string, value float64, format, meaning string) {
		s.addRow(cell{label, look{body, "", true}}, cell{value, look{body, format, false}}, cell{meaning, look{body, "", true}})
	}
	formats := map[report.Form]string{
		report.FormInfluence: r.influence, report.FormCount: formatWhole, report.FormDecimal: formatDecimal,
		report.FormShare: formatShare, report.FormMoney: r.money,
	}
	for _, figure := range report.Figures(p, report.ShowPrices) {
		add(figure.Label, figure.Value, formats[figure.Form], figure.Definition)
	}
	add("Budget", p.Request.Budget.Float(), r.money, "The most that the plan could cost.")
	if fixed := p.Result.FixedCostsNotIncluded; fixed > 0 {
		add(fixedCostHeader, fixed.Float(), r.money, "Production and installation of billboards that are sold in several slots.")
	}
	if needed := p.Result.BudgetNeeded; needed != nil {
		add("Budget needed", needed.Float(), r.money, "A budget at which a plan that meets every minimum was found.")
	}
	s.row++
	s.addParagraph(report.Basis(p), note)
	s.addParagraph(report.Costs(p, r.dataset), note)
}

func (r planBook) addAssumptions() {
	s := r.addSheet("Assumptions", "portrait", []float64{24, 94})
	s.addRow(cell{"Assumption", look{role: header}}, cell{"In this plan", look{role: header}})
	add := func(label, text string) {
		s.addRow(cell{label, look{body, "", true}}, cell{text, look{body, "", true}})
	}
	for _, assumption := range report.Assumptions(r.plan, r.dataset, report.ShowPrices) {
		add(assumption.Label, assumption.Text)
	}
	for _, warning := range r.dataset.Warnings {
		add("Noted at import", warning.Message)
	}
}
