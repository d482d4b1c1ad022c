package export

import (
	"archive/zip"
	"cmp"
	"io"
	"slices"
	"strings"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// OrderSet is a plan's orders, with what heads each. Timezone is that of the billboards.
type OrderSet struct {
	Plan     *plan.Plan
	Details  *plan.Proposal
	Orders   []campaign.Order
	Timezone string
}

// Write writes one vendor's order as a workbook. It shows nothing of other vendors, the budget or the reach,
// and so neither the plan's name, its zones nor the proposal's notes.
func (set OrderSet) Write(w io.Writer, order campaign.Order) error {
	p, proposal := set.Plan, set.Details
	rows := bookingRows(order.Lines)
	if err := checkFitsSheet(len(rows), 0); err != nil {
		return err
	}
	heading := "Order"
	if order.Vendor != "" {
		heading += " for " + order.Vendor
	}
	above := append([]paragraph{{heading, title}}, orderReference(order, set.Timezone)...)
	for _, fact := range [][2]string{
		{"Advertiser", proposal.Advertiser}, {"Campaign", proposal.Campaign}, {"Agency", proposal.Agency}, {"Flight", orderFlight(&p.Request)},
	} {
		if fact[1] != "" {
			above = append(above, paragraph{fact[0] + ": " + fact[1], plain})
		}
	}
	above = append(above, paragraph{format.Count(order.Billboards, "billboard", "billboards") + " for " + order.Total.Format(p.Currency), lead})

	b := newWorkbook(w, p.CreatedAt)
	s := addTable(b, "Order", orderColumns(p, order.Order), rows, above...)
	closing := "Every billboard of this order is cancelled. Please confirm that."
	if len(rows) > 0 {
		closing = report.Pricing(p.Request.TariffOf(order.Vendor), plan.Total(slices.Concat(rows...)...)) +
			" Please confirm the price and availability." + hoursNote(rows)
	}
	s.addParagraph(closing, note)
	addOrderChanges(b, order, p.Currency)
	return b.close(heading)
}

func orderFlight(request *plan.Request) string {
	if request.StartDate == nil {
		return report.Flight(request) + ", dates to be confirmed"
	}
	return report.Flight(request)
}

func orderColumns(p *plan.Plan, order plan.Order) []column[row] {
	request, money := &p.Request, moneyFormat(p.Currency)
	production := func(r row) dataset.Cents {
		sum := plan.Total(r...)
		return sum.Fixed + sum.FixedCostNotIncluded
	}
	columns := []column[row]{
		{"Unit", formatText, func(r row) any { return r.line().VendorUnit }, "Total"},
		{"Location", formatText, func(r row) any { return cmp.Or(r.line().Label, "See latitude and longitude") }, nil},
	}
	if slices.ContainsFunc(order.Lines, func(line *plan.Line) bool { return line.Format != "" }) {
		columns = append(columns, column[row]{"Format", formatText, func(r row) any { return r.line().Format }, nil})
	}
	if request.StartDate != nil {
		columns = append(columns,
			column[row]{"First date", formatDate, func(r row) any { return r.airing(request).First }, nil},
			column[row]{"Last date", formatDate, func(r row) any { return r.airing(request).Last }, nil})
	}
	return slices.Concat(columns, []column[row]{
		{"Days", formatText, func(r row) any { return report.DayNames(r.airing(request).Weekdays) }, nil},
		{"Hours", formatText, func(r row) any { return report.Window(r[0].Booking.Window) }, nil},
	}, rateColumns(p.Currency), billedColumns(request, order), discountColumns(money, plan.Totals{Media: order.Media, Discount: order.Discount}), []column[row]{
		{mediaHeader, money, func(r row) any { return plan.Total(r...).Media }, order.Media},
		{productionHeader, money, func(r row) any { return production(r) }, order.Production},
		{"Total", money, func(r row) any { return plan.Total(r...).Media + production(r) }, order.Total},
		{"Latitude", formatDegrees, func(r row) any { return r.line().Lat }, nil},
		{"Longitude", formatDegrees, func(r row) any { return r.line().Lon }, nil},
	})
}

// discountColumns stand before the net media cost, where anything comes off.
func discountColumns(money string, sum plan.Totals) []column[row] {
	if sum.Discount == 0 {
		return nil
	}
	return []column[row]{
		{"Rate card", money, func(r row) any { return plan.Total(r...).RateCard() }, sum.RateCard()},
		{"Discount", money, func(r row) any { return plan.Total(r...).Discount }, sum.Discount},
	}
}

// billedColumns gives the quantity that a rate is paid for, where that is not the flight itself.
func billedColumns(request *plan.Request, order plan.Order) []column[row] {
	isRounded := func(line *plan.Line) bool { return line.Purchases[0].BilledPeriods > 0 }
	if !request.TariffOf(order.Vendor).RoundsUp() && !slices.ContainsFunc(order.Lines, isRounded) {
		return nil
	}
	return []column[row]{{"Billed for", formatText, func(r row) any {
		return strings.Join(r.distinct(func(p *plan.Purchase) string { return report.BilledFor(request, p.Slot, p.Offer.Period) }), ", ")
	}, nil}}
}

// hoursNote explains only the hours that an order has.
func hoursNote(rows []row) string {
	switch {
	case slices.ContainsFunc(rows, func(r row) bool { return r[0].NextDay || r[0].Booking.End < r[0].Booking.Start }):
		return " Hours are local. A night runs past midnight, so the last one can end a day after the flight. Days and dates are those on which a row's hours start."
	case slices.ContainsFunc(rows, func(r row) bool { return r[0].Booking.Window != dataset.WholeDay }):
		return " Hours are local."
	}
	return ""
}

// WriteAll writes a zip file with a workbook for each order.
func (set OrderSet) WriteAll(w io.Writer) error {
	archive := zip.NewWriter(w)
	for i, name := range set.Names() {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: set.Plan.CreatedAt})
		if err == nil {
			err = set.Write(entry, set.Orders[i])
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
