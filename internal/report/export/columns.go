// Package export writes a solved plan as CSV, XLSX, GeoJSON or KML, and as an order for each vendor.
// In every format, the cost and influence of the rows add up to the plan's.
package export

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// source is what every format draws on.
type source struct {
	*plan.BuyList
	plan    *plan.Plan
	dataset *dataset.Dataset
	// vendorColumn is the index of the files' own column headed "vendor", or -1.
	vendorColumn int
}

func newSource(p *plan.Plan, d *dataset.Dataset) (*source, error) {
	if p.Result == nil {
		return nil, fault.New(fault.Conflict, "no_result", "This plan has no result to export. Wait until it is done, or solve it again.")
	}
	vendorColumn := slices.IndexFunc(d.Inventory.ExtraColumns, func(header string) bool { return headerKey(header) == "vendor" })
	return &source{plan.NewBuyList(p, d.Inventory), p, d, vendorColumn}, nil
}

// MemoryNeeded is a generous guess at what exporting a result takes in any format, the file included.
func MemoryNeeded(result *plan.Result) int64 {
	const perSlot, perBillboard = 1 << 10, 8 << 10
	// A workbook's two long sheets are each held in memory until they are large.
	const inSheetsPerSlot, mostInSheets = 3 << 10, 64 << 20
	slots := int64(len(result.Slots))
	return perSlot*slots + perBillboard*int64(len(result.Billboards)) + min(inSheetsPerSlot*slots, mostInSheets)
}

// row is the purchases of one billboard that make a row of a table, or a point on a map.
type row []*plan.Purchase

func (r row) line() *plan.Line { return r[0].Line }

// addedColumn follows the vendor's own columns, so that programs which read an export find those where they were.
type addedColumn struct {
	// name is for programs, and header for the workbook.
	name, header string
	// value gives a string, a float64, dataset.Cents, a *dataset.Date or nil.
	value func(row) any
}

// addedColumns lists those that apply to the plan.
func (s *source) addedColumns() (columns []addedColumn) {
	request, result := &s.plan.Request, s.plan.Result
	add := func(applies bool, name, header string, value func(row) any) {
		if applies {
			columns = append(columns, addedColumn{name, header, value})
		}
	}
	same := func(value any) func(row) any { return func(row) any { return value } }
	dated, placed := request.StartDate != nil, len(request.Places) > 0
	add(dated, "first_date", "First date", func(r row) any { return r.airing(request).First })
	add(dated, "last_date", "Last date", func(r row) any { return r.airing(request).Last })
	add(!request.Flight().AllWeek() && slices.ContainsFunc(s.Purchases, func(p *plan.Purchase) bool { return p.NextDay }),
		"calendar_days", "Calendar days", func(r row) any { return dayCodes(r.airing(request).Weekdays) })
	add(placed, "nearest_place", "Nearest place", func(r row) any { return r.nearest().Name })
	add(placed, "nearest_place_m", "Distance (m)", func(r row) any { return math.Round(r.nearest().DistanceM) })
	column := report.ImpressionsColumn(s.plan)
	add(column != "", "impressions_column", "Impressions column", same(column))
	add(request.HasTargetGroup(), "segment", "Target group", same(report.TargetGroup(s.plan)))
	add(influenceBasis(s.plan) != "", "influence_basis", "Basis of reach", same(influenceBasis(s.plan)))
	add(s.vendorColumn < 0, "vendor", "Vendor", func(r row) any { return r.line().Vendor })
	add(true, "vendor_unit", "Vendor unit", func(r row) any { return r.line().VendorUnit })
	add(result.Discount != 0, "rate_card", "Rate card", func(r row) any { return plan.Total(r...).RateCard() })
	add(result.Discount != 0, "discount", "Discount", func(r row) any { return plan.Total(r...).Discount })
	add(result.Discount != 0, "net_media", "Net media", func(r row) any { return plan.Total(r...).Media })
	add(result.AgencyFee > 0, "agency_fee", "Agency's fee", func(r row) any { return plan.Total(r...).AgencyFee })
	add(true, "number", "Number", func(r row) any { return float64(r.line().Number) })
	add(s.plan.Statuses != nil, "booking_status", "Booking status", func(r row) any { return s.plan.Statuses[r.line().ID] })
	return columns
}

// influenceBasis marks figures that are not plain counts, and is otherwise "".
func influenceBasis(p *plan.Plan) string {
	result := p.Result
	var text string
	switch {
	case result.Basis.Overlap != nil:
		text = "Estimate from impressions. " + report.Overlap(p) + "."
	case result.Basis.Expected:
		text = "Expected in the population."
	}
	if result.InfluenceRange != nil {
		text += " Whole plan: " + report.Range(result.Influence, result.InfluenceRange) + "."
	}
	return text
}

// airing is that of the row's slot or booking or, for a whole billboard, of all its bookings together.
func (r row) airing(request *plan.Request) plan.Airing {
	if len(r) == 1 {
		return r[0].Airing(request)
	}
	var all plan.Airing
	for _, purchase := range r {
		if purchase == purchase.Booking.Purchases[0] {
			all = all.With(purchase.Airing(request))
		}
	}
	return all
}

func (r row) nearest() plan.NearestPlace {
	if place := r.line().NearestPlace; place != nil {
		return *place
	}
	return plan.NearestPlace{}
}

// distinct lists the different values that a row's purchases have, blanks aside.
func (r row) distinct(value func(*plan.Purchase) string) (values []string) {
	for _, purchase := range r {
		if text := value(purchase); text != "" && !slices.Contains(values, text) {
			values = append(values, text)
		}
	}
	return values
}

// ownCell merges a cell of the vendor's own over a row. They differ when the file lists each slot on its own row.
func (s *source) ownCell(r row, column int) string {
	cell := r[0].Offer.ExtraCell(column).Text
	if len(r) > 1 {
		cell = strings.Join(r.distinct(func(p *plan.Purchase) string { return p.Offer.ExtraCell(column).Text }), "; ")
	}
	// One file may have this column and another not, and then it stands for ours.
	if cell == "" && column == s.vendorColumn {
		return r.line().Vendor
	}
	return cell
}

func headerKey(header string) string { return strings.ToLower(strings.TrimSpace(header)) }

// headerSet keeps a table's headers apart.
type headerSet map[string]bool

func newHeaderSet(headers ...string) headerSet {
	set := headerSet{}
	for _, header := range headers {
		set[headerKey(header)] = true
	}
	return set
}

// claim returns the header, marked with its owner where it would clash with an earlier one.
func (set headerSet) claim(header, owner string) string {
	claimed := header
	if set[headerKey(claimed)] {
		claimed = header + " (" + owner + ")"
	}
	for n := 2; set[headerKey(claimed)]; n++ {
		claimed = fmt.Sprintf("%s (%s %d)", header, owner, n)
	}
	set[headerKey(claimed)] = true
	return claimed
}

// laterNames returns the headers that follow ours: the vendor's own, and then the names of the added columns.
func (s *source) laterNames(ours []string, added []addedColumn) (names []string) {
	set := newHeaderSet(ours...)
	for _, header := range s.dataset.Inventory.ExtraColumns {
		names = append(names, set.claim(header, "vendor"))
	}
	for _, column := range added {
		names = append(names, set.claim(column.name, "plan"))
	}
	return names
}

// laterValues returns a row's values under laterNames.
func (s *source) laterValues(r row, added []addedColumn) (values []any) {
	for column := range s.dataset.Inventory.ExtraColumns {
		values = append(values, s.ownCell(r, column))
	}
	for _, column := range added {
		values = append(values, column.value(r))
	}
	return values
}

// plainText writes a value for programs to read.
func plainText(value any) string {
	switch value := value.(type) {
	case string:
		return value
	case float64:
		return decimal(value)
	case *dataset.Date:
		if value == nil {
			return ""
		}
	}
	return fmt.Sprint(value)
}

// plainHours writes "07:00-10:00, 22:00-02:00", in ASCII for the sake of programs that read it.
func plainHours(bookings ...*plan.Booking) string {
	windows := make([]string, len(bookings))
	for i, booking := range bookings {
		windows[i] = booking.Start.String() + "-" + booking.End.String()
	}
	return strings.Join(windows, ", ")
}

// dayCodes writes "mon tue wed", with the names that a request uses.
func dayCodes(onAir [7]bool) string {
	var names []string
	for fromMonday := range 7 {
		if day := (fromMonday + 1) % 7; onAir[day] {
			names = append(names, string(plan.Weekdays[day]))
		}
	}
	return strings.Join(names, " ")
}

func zoneNames(line *plan.Line) string { return strings.Join(line.ZoneNames, "; ") }

func costBasis(sum plan.Totals) string {
	if sum.Prorated {
		return "estimate"
	}
	return "listed price"
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
