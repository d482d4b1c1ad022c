// Package check looks at what was read as a planner would, for what has no fault and still cannot be right.
// Each test is one function. Where a file is only implausible, the suggestion is to keep its values.
package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
)

// inventory is a billboard file as read.
type inventory struct {
	read.Inventory
	m       *mapping.Billboards
	options *review.BillboardOptions
	report  *review.Report
	// sample is an even sample of the billboards, and places has theirs.
	sample []*dataset.Billboard
	places []orb.Point
}

// Billboards runs every test of a billboard file.
func Billboards(found read.Inventory, m *mapping.Billboards, options *review.BillboardOptions, report *review.Report) {
	const mostSampled = 10_000
	in := &inventory{Inventory: found, m: m, options: options, report: report}
	for i := 0; i < len(found.Billboards); i += 1 + len(found.Billboards)/mostSampled {
		in.sample, in.places = append(in.sample, &found.Billboards[i]), append(in.places, found.Billboards[i].Place())
	}
	for _, test := range []func(*inventory){
		timezoneOfPlace, priceLevel, strangePrices, roundedPlaces, farPlaces, lowProbability, describe,
	} {
		test(in)
	}
}

// usual returns the median of a figure, among the billboards for which it is above 0.
func (in *inventory) usual(figure func(*dataset.Billboard) float64) float64 {
	var values []float64
	for _, board := range in.sample {
		if value := figure(board); value > 0 {
			values = append(values, value)
		}
	}
	return locale.Median(values)
}

// those counts the billboards that pass a test, and names the first few with their rows.
func (in *inventory) those(passes func(*dataset.Billboard) bool, detail func(*dataset.Billboard) string,
) (count int, named []string) {
	const mostNamed = 8
	for i := range in.Billboards {
		if board := &in.Billboards[i]; passes(board) {
			if count++; detail != nil && count <= mostNamed {
				named = append(named, fmt.Sprintf("Row %d, %s: %s", in.Rows[i], format.Quote(board.ID), detail(board)))
			}
		}
	}
	return count, named
}

func timezoneOfPlace(in *inventory) {
	own := in.report.Timezone
	given, err := time.LoadLocation(in.options.Timezone)
	if in.options.Timezone != "" && err == nil && own != "" && !locale.Of(in.places).KeepsTime(given) {
		in.report.WarnAbout("timezone", "The time zone given is %s, but the billboards stand in %s. "+
			"An audience's times would fall in the wrong hours.", given, own)
	}
}

// fourWeekCost returns what a billboard's first offer costs in four weeks, or 0 for one that is sold by the slot.
func fourWeekCost(board *dataset.Billboard) float64 {
	return board.Offers[0].Price.Float() * cell.Once(board.Offers[0].Period).InFourWeeks()
}

// priceLevel looks for the errors of a thousandfold that a missed scale or decimal mark makes.
func priceLevel(in *inventory) {
	// Real costs per thousand run from some cents to some tens of dollars.
	const lowestCPM, highestCPM, lowestFourWeeks = 0.03, 700, 0.25
	const tooDear = "The usual cost per thousand impressions comes to %s %s, which is far too high. " +
		"%s may be in thousands, or a period may be wrong."
	perDollar, cost := locale.PerDollar(in.Currency), in.usual(fourWeekCost)
	cpm := in.usual(func(board *dataset.Billboard) float64 {
		if cpm := board.CPM(); cpm != nil && !in.options.HasAudience {
			return *cpm
		}
		return 0
	})
	prices, seen := format.Quote(in.m.Header(in.m.Price.Column)), format.Quote(in.m.Header(in.m.Impressions.Column))
	ask := func(ours string, power int, message string, args ...any) {
		if in.options.Scales[ours] == "" {
			in.report.AskOfScale(ours, power, fmt.Sprintf(message, args...), nil)
		}
	}
	switch {
	case perDollar == 0 || in.m.Price.Column == 0:
	case cpm > highestCPM*perDollar && !showsScale(in):
		in.report.WarnAbout("impressions_period", tooDear, format.Figure(cpm), in.Currency, seen)
	case cpm > highestCPM*perDollar:
		ask("impressions", in.m.Impressions.Power, tooDear, format.Figure(cpm), in.Currency, seen)
	case cpm > 0 && cpm < lowestCPM*perDollar:
		ask("price", in.m.Price.Power, "The usual cost per thousand impressions comes to %.2g %s, which is far too low. "+
			"%s may be in thousands, or a period or the currency may be wrong.", cpm, in.Currency, prices)
	case cost > 0 && cost < lowestFourWeeks*perDollar:
		ask("price", in.m.Price.Power, "The usual price comes to %s %s for 4 weeks, which is far too low. "+
			"%s may be in thousands, or in another currency.", format.Figure(cost), in.Currency, prices)
	}
}

// showsScale is false for one or two billboards with whole impressions, which may really be that dear.
func showsScale(in *inventory) bool {
	return len(in.Billboards) > 2 || slices.ContainsFunc(in.Billboards, func(board dataset.Billboard) bool {
		written := cmp.Or(board.Offers[0].UndividedImpressions, board.Offers[0].Impressions)
		return written != math.Trunc(written)
	})
}

func strangePrices(in *inventory) {
	const timesUsual, enough = 300, 4
	usual := in.usual(fourWeekCost)
	count, named := in.those(func(board *dataset.Billboard) bool {
		cost := fourWeekCost(board)
		return cost > 0 && (cost > timesUsual*usual || timesUsual*cost < usual)
	}, func(board *dataset.Billboard) string { return board.Offers[0].Price.Format(in.Currency) })
	if count > 0 && len(in.Billboards) >= enough && !in.Listed {
		in.report.Confirm("strange_prices", format.Count(count, "price is", "prices are")+" hundreds of times above or "+
			"below the usual one. Check for a typing mistake or a placeholder: a plan favours what is cheap.", named)
	}
}

// distinctIfRounded counts the different places, if none has over two decimals.
func distinctIfRounded(places []orb.Point) int {
	seen := map[orb.Point]bool{}
	for _, point := range places {
		if seen[point] = true; math.Abs(math.Remainder(point[0], 0.01))+math.Abs(math.Remainder(point[1], 0.01)) > 1e-5 {
			return 0
		}
	}
	return len(seen)
}

// roundedPlaces looks for coordinates that were rounded, or that are a town's and not a billboard's.
func roundedPlaces(in *inventory) {
	const enough = 6
	if distinct := distinctIfRounded(in.places); distinct > 0 && len(in.places) >= max(enough, 3*distinct) && !in.Listed {
		in.report.Confirm("rounded_places", "Many billboards are at the same place, and no coordinate has over two "+
			"decimals, so they may be up to a kilometre out. A spreadsheet rounds them when it saves a CSV file: "+
			"send the workbook itself, or show five decimals first.", nil)
	}
}

// farPlaces names the billboards that stand over 50 km from every other, and much farther out than most.
func farPlaces(in *inventory) {
	const aloneMetres, timesUsual, mostChecked = 50_000, 5, 200
	centre, checked := locale.Middle(in.places), 0
	distance := func(board *dataset.Billboard) float64 { return geo.Distance(board.Place(), centre) + 1 }
	far := max(aloneMetres, timesUsual*in.usual(distance))
	count, named := in.those(func(board *dataset.Billboard) bool {
		if checked == mostChecked || distance(board) <= far {
			return false
		}
		checked++
		// The faces of one structure share their mistake.
		isNear := func(other orb.Point) bool {
			return other != board.Place() && geo.Distance(board.Place(), other) <= aloneMetres
		}
		return !slices.ContainsFunc(in.places, isNear) &&
			!slices.ContainsFunc(in.Billboards, func(other dataset.Billboard) bool { return isNear(other.Place()) })
	}, func(board *dataset.Billboard) string { return fmt.Sprintf("%.4f, %.4f", board.Lat, board.Lon) })
	if count > 0 {
		in.report.Confirm("far_places", format.Count(count, "billboard is", "billboards are")+" far from all the others. "+
			"Check for a typing mistake, a missing minus, or latitude and longitude the wrong way round.", named)
	}
}

func lowProbability(in *inventory) {
	const low = 0.1
	usual, rule := in.usual(func(board *dataset.Billboard) float64 { return board.Probability }), in.Probability
	scale := "the full size given"
	if rule.ScaleSetBy != "" {
		scale = "the largest billboard, " + format.Quote(rule.ScaleSetBy)
	}
	switch {
	case usual >= low:
	case rule.Source == dataset.ProbabilityFromColumn:
		in.report.WarnAbout("probability", "The usual chance of being noticed is only %.2g. Check that the column %s "+
			"holds the chance of influencing someone who passes.", usual, format.Quote(in.m.Header(in.m.Probability.Column)))
	case rule.Source == dataset.ProbabilityFromSize:
		in.report.WarnAbout("probability", "The usual chance of being noticed is only %.2g, because each billboard's "+
			"area is divided by that of %s (%s). Let the area of a typical large billboard count as 100%%, or give one "+
			"chance for all.", usual, scale, format.Figure(rule.FullSize))
	}
}

// describe says how many billboards each of the optional columns says something of.
func describe(in *inventory) {
	m := in.m
	for _, trait := range []struct {
		topic, what string
		from        mapping.Column
		has         func(*dataset.Billboard) bool
	}{
		{"Availability", "not available, and will not be bought" + soldWords(in), m.Availability.Status,
			func(b *dataset.Billboard) bool { return b.Unavailable }},
		{"Availability", "available only from or until a date", 0,
			func(b *dataset.Billboard) bool { return b.AvailableFrom != nil || b.AvailableTo != nil }},
		{"Sizes", "given a real width and height, which say how far away it can be seen",
			m.Size.Column(), func(b *dataset.Billboard) bool { return b.WidthM > 0 }},
		{"Facing", "given a facing. Any other can be seen from all sides", m.View.Facing,
			func(b *dataset.Billboard) bool { return b.Facing != nil }},
		{"Loops", "given a loop. On any other, the ad is always on show",
			m.Loop.Spot + m.Loop.Loop + m.Loop.Spots + m.Loop.Share.Column,
			func(b *dataset.Billboard) bool { return b.LoopS > 0 }},
		{"Reach", "given a reach or a frequency", m.Reach.Column + m.Frequency.Column,
			func(b *dataset.Billboard) bool { return b.Offers[0].Reach+b.Offers[0].Frequency > 0 }},
	} {
		if count, _ := in.those(trait.has, nil); count > 0 || trait.from != 0 {
			verb := "are"
			if count == 1 {
				verb = "is"
			}
			in.report.Note(trait.topic, fmt.Sprintf("%s of %s %s %s.", format.Integer(count),
				format.Count(len(in.Billboards), "billboard", "billboards"), verb, trait.what))
		}
	}
}

// soldWords names the first few cells that were taken to mean not for sale, so that a planner can check them.
func soldWords(in *inventory) string {
	const most = 6
	header := in.m.Header(in.m.Availability.Status)
	column := slices.Index(in.ExtraColumns, header)
	var words []string
	for i := 0; column >= 0 && i < len(in.Billboards) && len(words) < most; i++ {
		board := &in.Billboards[i]
		word := board.Offers[0].ExtraCell(column).Text
		if board.Unavailable && word != "" && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	if words == nil {
		return ""
	}
	return ": " + format.Quote(header) + " says " + review.Quoted(words...)
}
