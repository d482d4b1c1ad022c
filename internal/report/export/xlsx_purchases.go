package export

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

const (
	fixedCostHeader  = "Fixed costs not included"
	mediaHeader      = "Media cost"
	productionHeader = "Production cost"
)

func (b planBook) addBuyList() {
	rows := make([]row, len(b.Purchases))
	for i := range rows {
		rows[i] = b.Purchases[i : i+1]
	}
	b.addPurchases("Buy list", rows, func(r row) dataset.Cents { return r[0].FixedCostNotIncluded },
		"One row per slot, best value first. Each row shows what the slot adds to those above it.")
}

func (b planBook) addBookings() {
	b.addPurchases("Bookings", bookingRows(b.Lines), fixedOnFirstBooking,
		"The buy list again, with a billboard's back-to-back slots as one booking. An end before the start is on the next day.")
}

func bookingRows(lines []*plan.Line) (rows []row) {
	for _, line := range lines {
		for _, booking := range line.Bookings {
			rows = append(rows, booking.Purchases)
		}
	}
	return rows
}

func fixedOnFirstBooking(r row) dataset.Cents {
	if line := r.line(); r[0].Booking == line.Bookings[0] {
		return line.FixedCostNotIncluded
	}
	return 0
}

func (b planBook) addPurchases(name string, rows []row, fixedNotIncluded func(row) dataset.Cents, explanation string) {
	result, request := b.plan.Result, &b.plan.Request
	columns := []column[row]{
		{"Billboard ID", formatText, func(r row) any { return r.line().ID }, "Total"},
		{"Name", formatText, func(r row) any { return r.line().Label }, nil},
		{"Zones", formatText, func(r row) any { return zoneNames(r.line()) }, nil},
		{"Start", formatText, func(r row) any { return r[0].Start.String() }, nil},
		{"End", formatText, func(r row) any { return r[len(r)-1].End.String() }, nil},
		{"Slots", formatWhole, func(r row) any { return len(r) }, len(result.Slots)},
		{"Cost", b.money, func(r row) any { return plan.Total(r...).Cost }, result.Cost},
		{b.influenceHeader() + " (added)", b.influence, func(r row) any { return plan.Total(r...).Influence }, result.Influence},
		{"Cost basis", formatText, func(r row) any { return costBasis(plan.Total(r...)) }, nil},
		{"Locked", formatText, func(r row) any { return yesOrNo(plan.Total(r...).Locked) }, nil},
		{"Latitude", formatDegrees, func(r row) any { return r.line().Lat }, nil},
		{"Longitude", formatDegrees, func(r row) any { return r.line().Lon }, nil},
	}
	if !request.Flight().AllWeek() {
		days := func(r row) any { return report.DayNames(r[0].DaysOnAir(request)) }
		columns = append(columns, column[row]{"Days on air", formatText, days, nil})
	}
	if fixed := result.FixedCostsNotIncluded; fixed > 0 {
		columns = append(columns, column[row]{fixedCostHeader, b.money, func(r row) any { return fixedNotIncluded(r) }, fixed})
	}
	headers := newHeaderSet()
	for _, c := range columns {
		headers.claim(c.header, "")
	}
	for i, header := range b.dataset.Inventory.ExtraColumns {
		columns = append(columns, b.ownColumn(headers.claim(header, "vendor"), i, rows))
	}
	for _, c := range b.laterColumns(rows) {
		c.header = headers.claim(c.header, "plan")
		columns = append(columns, c)
	}
	addTable(b.workbook, name, columns, rows).addParagraph(explanation+" "+report.Costs(b.plan, b.dataset), note)
}

// plainNumber has no leading or trailing zero to lose, and is short enough to be shown in full.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d{0,9})(\.\d{0,8}[1-9])?$`)

// ownColumn is one of the vendor's. It holds numbers if it has nothing but plain ones.
func (b planBook) ownColumn(header string, index int, rows []row) column[row] {
	if slices.ContainsFunc(rows, func(r row) bool {
		cell := b.ownCell(r, index)
		return cell != "" && (len(cell) > 16 || !plainNumber.MatchString(cell))
	}) {
		return column[row]{header, formatText, func(r row) any { return b.ownCell(r, index) }, nil}
	}
	return column[row]{header, formatGeneral, func(r row) any {
		if number, err := strconv.ParseFloat(b.ownCell(r, index), 64); err == nil {
			return number
		}
		return nil
	}, nil}
}

// laterColumns show what a cost is made of, and then the added columns of every format.
func (b planBook) laterColumns(rows []row) []column[row] {
	sum := plan.Total(b.Purchases...)
	columns := append(rateColumns(b.plan.Currency),
		column[row]{mediaHeader, b.money, func(r row) any { return plan.Total(r...).Media }, sum.Media},
		column[row]{productionHeader, b.money, func(r row) any { return plan.Total(r...).Fixed }, sum.Fixed})
	for _, added := range b.addedColumns() {
		c := column[row]{added.header, formatText, added.value, nil}
		if len(rows) > 0 {
			switch added.value(rows[0]).(type) {
			case *dataset.Date:
				c.format = formatDate
			case float64:
				c.format = formatWhole
			}
		}
		columns = append(columns, c)
	}
	return columns
}

// rateColumns give the listed rate as a number or, for a booking that spans different ones, as text.
func rateColumns(currency string) []column[row] {
	rate := func(r row) any {
		first := r[0].Offer
		if !slices.ContainsFunc(r, func(p *plan.Purchase) bool { return p.Offer.Price != first.Price }) {
			return first.Price
		}
		return strings.Join(r.distinct(func(p *plan.Purchase) string {
			return p.Offer.Price.Format(currency) + " (" + report.Window(p.Offer.Window) + ")"
		}), ", ")
	}
	period := func(r row) any {
		return strings.Join(r.distinct(func(p *plan.Purchase) string { return report.Period(p.Offer.Period) }), ", ")
	}
	return []column[row]{{"Rate", moneyFormat(currency), rate, nil}, {"Rate period", formatText, period, nil}}
}
