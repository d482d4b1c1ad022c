package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
)

var periods = map[dataset.Period]string{
	dataset.PerSlot: "a slot", dataset.PerHour: "an hour", dataset.PerDay: "a day", dataset.PerWeek: "a week",
	dataset.PerTwoWeeks: "per 2 weeks", dataset.PerFourWeeks: "per 4 weeks", dataset.PerMonth: "a month",
}

// Period writes a period as it follows a price: "a week", "per 4 weeks".
func Period(period dataset.Period) string { return periods[period] }

// PriceRule shows how prices become costs, on the offer with the median cost:
// "$1,200 a week is $4,800 for a 28-day flight."
func PriceRule(inventory *dataset.Inventory) string {
	flight := dataset.Flight{Days: 28}
	cost := func(offer *dataset.Offer) dataset.Cents { return flight.Cost(offer.Price, offer.Period, offer.Window) }
	var offers []*dataset.Offer
	for _, board := range inventory.Billboards {
		offers = append(offers, &board.Offers[0])
	}
	if len(offers) == 0 {
		return ""
	}
	slices.SortStableFunc(offers, func(a, b *dataset.Offer) int { return cmp.Compare(cost(a), cost(b)) })
	typical := offers[len(offers)/2]
	price := typical.Price.Format(inventory.Currency) + " " + Period(typical.Period)
	if typical.Period == dataset.PerSlot {
		return price + " is the slot's whole cost, however long the flight."
	}
	if typical.Window != dataset.WholeDay {
		price += ", on air " + typical.String() + ","
	}
	return fmt.Sprintf("%s is %s for a %d-day flight.", price, cost(typical).Format(inventory.Currency), flight.Days)
}

// ProbabilityMeaning says what a billboard's probability is.
const ProbabilityMeaning = "A billboard's probability is the chance that someone who passes it takes it in."

// ProbabilityRule says where the billboards' probabilities come from, and which billboard sets the scale.
func ProbabilityRule(rule dataset.ProbabilityRule) string {
	percent := strconv.FormatFloat(100*rule.Value, 'g', 6, 64) + "%"
	switch rule.Source {
	case dataset.ProbabilityFromColumn:
		return "Each billboard's probability comes from the file."
	case dataset.ProbabilityGiven:
		return "Every billboard has the probability that was given for the dataset, " + percent + "."
	case dataset.ProbabilityFromSize:
		if rule.ScaleSetBy == "" {
			return "Probability follows size: an area of " + format.Figure(rule.FullSize) + " or more counts as 100%, and half of that as 50%."
		}
		return fmt.Sprintf("Probability follows size. The largest billboard, %s, sets the scale: its area of %s counts as 100%%, and half of that as 50%%.",
			format.Quote(rule.ScaleSetBy), format.Figure(rule.FullSize))
	}
	return "The file gives neither probabilities nor sizes, so every billboard has the default, " + percent + "."
}

// Audience says what a dataset's audience holds: "1,083 people, 147,938 points".
func Audience(summary dataset.Summary) string {
	people := Amount(float64(summary.People), summary.Unit)
	switch {
	case summary.Audience == dataset.AudienceTable:
		return people + ", " + format.Count(summary.ExposureRows, "exposure row", "exposure rows")
	case summary.Audience != "":
		return people + ", " + format.Count(summary.Points, "point", "points")
	case summary.Unit != "":
		return InfluenceLabel(summary.Unit) + " from the billboard file"
	}
	return "No audience yet"
}

// SlotRule says in what slots a dataset's billboards are sold, and how many of them are digital.
func SlotRule(summary dataset.Summary, inventory *dataset.Inventory) string {
	if inventory.Listed {
		return "The file lists " + format.Count(summary.ListedSlots, "slot", "slots") + ", each with its own hours and price."
	}
	var digital, static, unmarked int
	for i := range inventory.Billboards {
		switch board := &inventory.Billboards[i]; {
		case board.Digital == nil:
			unmarked++
		case board.IsStatic():
			static++
		default:
			digital++
		}
	}
	say := func(count int, what string) string {
		if count == 0 {
			return ""
		}
		return format.Integer(count) + " " + isOrAre(count) + " " + what
	}
	byTheHour := ", and can be bought for part of the day."
	if !summary.DerivedSlots {
		byTheHour = ", but buying part of the day needs an audience with times."
	}
	return join(say(digital, "digital"+byTheHour), say(unmarked, "taken as digital"+byTheHour), say(static, "static, and sold for the whole day."))
}
