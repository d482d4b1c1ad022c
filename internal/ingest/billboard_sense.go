package ingest

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/locale"
)

var (
	farPlace     = &rowError{cause: "the billboard is far from all the others", hint: "Check for a typing mistake, a missing minus, or latitude and longitude the wrong way round."}
	strangePrice = &rowError{cause: "the price is hundreds of times above or below the usual one", hint: "Check for a typing mistake or a placeholder: a plan favours what is cheap."}
)

// checkSense looks at the billboards as a planner would, for what was read without fault and still cannot be right.
func (b *builder) checkSense(inventory *dataset.Inventory) {
	b.doubtTimezone()
	b.doubtZeroPrices()
	if b.money.price.column != none {
		b.doubtPriceLevel(inventory.Currency)
	}
	b.doubtRoundedPlaces()
	b.warnOfFarPlaces()
}

func (b *builder) doubtTimezone() {
	given, err := time.LoadLocation(b.options.Timezone)
	if b.options.Timezone == "" || err != nil || b.report.Timezone == "" || b.area.KeepsTime(given) {
		return
	}
	b.report.doubt("timezone", fmt.Sprintf("The time zone is %s, but the billboards stand in %s. An audience's times would fall in the wrong hours.", given, b.report.Timezone),
		answer("Use "+b.report.Timezone, "timezone", b.report.Timezone))
}

func (b *builder) doubtZeroPrices() {
	if m := &b.money; m.zeros > 0 && b.options.ZeroPrices == "" {
		rows := fmt.Sprintf("Row %d has", m.firstZero)
		if m.zeros > 1 {
			rows = fmt.Sprintf("Row %d and %s have", m.firstZero, format.Count(m.zeros-1, "other", "others"))
		}
		b.report.doubt("zero_prices", fmt.Sprintf("%s a price of 0, which every plan will take as free. "+
			"It may be a bonus, or a price that was never filled in.", rows),
			answer("Leave them out", "zero_prices", string(ZeroIsMissing)), answer("They are free", "zero_prices", string(ZeroIsFree)))
	}
}

// fourWeekCost returns what a billboard's first offer costs in four weeks, or 0 for one that is sold by the slot.
func fourWeekCost(board *dataset.Billboard) float64 {
	if offer := &board.Offers[0]; offer.Period != dataset.PerSlot {
		return offer.Price.Float() * once(offer.Period).inFourWeeks()
	}
	return 0
}

// doubtPriceLevel looks for the errors of a thousandfold that a missed scale or decimal mark makes.
func (b *builder) doubtPriceLevel(currency string) {
	// Real costs per thousand run from some cents to some tens of dollars.
	const lowestCPM, highestCPM, lowestFourWeeks = 0.03, 700, 0.25
	var costs, cpms []float64
	evenSample(b.boards, func(board *dataset.Billboard) {
		if cost := fourWeekCost(board); cost > 0 {
			costs = append(costs, cost)
			if cpm := board.CPM(); cpm != nil && !b.options.HasAudience {
				cpms = append(cpms, *cpm)
			}
		}
	})
	perDollar := locale.PerDollar(currency)
	if b.currencies.possible == nil {
		perDollar = locale.PerDollar(b.area.Currency())
	}
	money := func(amount float64) string { return fmt.Sprintf("%s %s", format.Figure(amount), currency) }
	cost, cpm := median(costs), median(cpms)
	const causes = "Check both columns' periods, and whether one of them is in thousands."
	switch {
	case perDollar == 0:
	case cpm > highestCPM*perDollar:
		b.report.doubt("absurd_cpm", fmt.Sprintf("The usual cost per thousand impressions comes to %s, which is far too high. %s is probably in thousands: "+
			"if so, add “(000s)” to its header. %s", money(cpm), b.quoted(b.measure.column), "Otherwise check the periods."), b.otherMark()...)
	case cpm > 0 && cpm < lowestCPM*perDollar:
		b.report.doubt("absurd_cpm", fmt.Sprintf("The usual cost per thousand impressions comes to %.2g %s, which is far too low. %s", cpm, currency, causes), b.otherMark()...)
	case cost > 0 && cost < lowestFourWeeks*perDollar:
		b.report.doubt("absurd_price", fmt.Sprintf("The usual price comes to %s for 4 weeks, which is far too low. %s is probably in thousands or more: "+
			"if so, add that to its header.", money(cost), b.quoted(b.money.price.column)), b.otherMark()...)
	}
	b.remarkOnStrangePrices(cost, len(costs))
}

// otherMark offers the other decimal mark, when a number depended on one that the file did not prove.
func (b *builder) otherMark() []Answer {
	switch {
	case !b.report.DecimalMarkAssumed:
		return nil
	case b.report.DecimalMark == DecimalComma:
		return []Answer{answer("1,250 is over a thousand", "decimal_mark", string(DecimalPoint))}
	}
	return []Answer{answer("1.250 is over a thousand", "decimal_mark", string(DecimalComma))}
}

func (b *builder) remarkOnStrangePrices(usual float64, priced int) {
	const timesUsual, enough = 300, 4
	if priced < enough || b.slots.start != none {
		return
	}
	for i := range b.boards {
		if cost := fourWeekCost(&b.boards[i]); cost > 0 && (cost > timesUsual*usual || timesUsual*cost < usual) {
			b.log.remark(int(b.firstRows[i].number), strangePrice, b.boards[i].Offers[0].Price.String())
		}
	}
}

// doubtRoundedPlaces looks for coordinates that were rounded, or that are a town's and not a billboard's.
func (b *builder) doubtRoundedPlaces() {
	const enough = 6
	isRound := func(degrees float64) bool { return math.Abs(100*degrees-math.Round(100*degrees)) < 1e-6 }
	distinct := map[orb.Point]bool{}
	for _, point := range b.places {
		if distinct[point] = true; !isRound(point.Lat()) || !isRound(point.Lon()) {
			return
		}
	}
	if len(b.boards) >= enough && b.slots.start == none && 3*len(distinct) <= len(b.places) {
		b.report.doubt("rounded_places", "Many billboards are at the same place, and no coordinate has over two decimals, so they may be up to a kilometre out. "+
			"A spreadsheet rounds them when it saves a CSV file: send the workbook itself, or show five decimals first.")
	}
}

// warnOfFarPlaces names the billboards that stand over 50 km from every other, and much farther out than most.
func (b *builder) warnOfFarPlaces() {
	const aloneMetres, timesUsual, mostChecked = 50_000, 5, 200
	centre := middle(b.places)
	distances := make([]float64, len(b.places))
	for i, point := range b.places {
		distances[i] = geo.Distance(point, centre)
	}
	far, checked := max(aloneMetres, timesUsual*median(distances)), 0
	for i := 0; i < len(b.boards) && checked < mostChecked; i++ {
		if point := b.boards[i].Place(); geo.Distance(point, centre) > far {
			if checked++; !b.hasNeighbour(point, aloneMetres) {
				b.log.remark(int(b.firstRows[i].number), farPlace, b.boards[i].ID)
			}
		}
	}
}

// hasNeighbour passes over the faces of the same structure, which share their mistake.
func (b *builder) hasNeighbour(point orb.Point, metres float64) bool {
	isNear := func(other orb.Point) bool { return other != point && geo.Distance(point, other) <= metres }
	if slices.ContainsFunc(b.places, isNear) {
		return true
	}
	for i := range b.boards {
		if isNear(b.boards[i].Place()) {
			return true
		}
	}
	return false
}
