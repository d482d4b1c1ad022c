package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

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
	return priceRule(inventory, func(*dataset.Billboard) bool { return true })
}

// VendorPriceRule is PriceRule for one vendor's billboards.
func VendorPriceRule(inventory *dataset.Inventory, vendor string) string {
	return priceRule(inventory, func(board *dataset.Billboard) bool { return board.Vendor == vendor })
}

func priceRule(inventory *dataset.Inventory, counts func(*dataset.Billboard) bool) string {
	flight := dataset.Flight{Days: 28}
	type priced struct {
		*dataset.Offer
		cost dataset.Cents
	}
	var offers []priced
	for i := range inventory.Billboards {
		if board := &inventory.Billboards[i]; counts(board) {
			offers = append(offers, priced{&board.Offers[0], dataset.Tariff{Flight: flight, Billing: dataset.Standard}.Charge(board, board.Offers[0].Window).Cost})
		}
	}
	if len(offers) == 0 {
		return ""
	}
	slices.SortStableFunc(offers, func(a, b priced) int { return cmp.Compare(a.cost, b.cost) })
	typical := offers[len(offers)/2]
	price := typical.Price.Format(inventory.Currency) + " " + Period(typical.Period)
	if typical.Period == dataset.PerSlot {
		return price + " is the slot's whole cost, however long the flight."
	}
	if typical.Window != dataset.WholeDay {
		price += ", on air " + typical.String() + ","
	}
	return fmt.Sprintf("%s is %s for a %d-day flight.", price, typical.cost.Format(inventory.Currency), flight.Days)
}

// ProbabilityMeaning says what a billboard's probability is.
const ProbabilityMeaning = "A billboard's chance of being noticed is the share of those who pass it that take it in."

// ProbabilityRule says where the billboards' chances of being noticed come from, and which billboard sets the scale.
func ProbabilityRule(rule dataset.ProbabilityRule) string {
	percent := strconv.FormatFloat(100*rule.Value, 'g', 6, 64) + "%"
	switch rule.Source {
	case dataset.ProbabilityFromColumn:
		return "The file gives each billboard's chance of being noticed."
	case dataset.ProbabilityByVendor:
		return "The chance of being noticed is set in different ways for different vendors."
	case dataset.ProbabilityGiven:
		return "Each billboard is noticed by " + percent + " of those who pass it, as was given for the dataset."
	case dataset.ProbabilityFromSize:
		scale := "an area of " + format.Figure(rule.FullSize) + " or more"
		if rule.ScaleSetBy != "" {
			scale = fmt.Sprintf("the largest billboard, %s, sets the scale. Its area of %s",
				format.Quote(rule.ScaleSetBy), format.Figure(rule.FullSize))
		}
		return "The chance of being noticed follows size: " + scale + " counts as 100%, and half of that as 50%."
	}
	return "The file gives no sizes, so each billboard is taken to be noticed by " + percent + " of those who pass it."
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
		return InfluenceLabel(summary.Unit) + " from the vendors"
	}
	return "No audience yet"
}

// SlotRule says in what slots a dataset's billboards are sold, and how many of them are digital.
func SlotRule(summary dataset.Summary, inventory *dataset.Inventory) string {
	if inventory.Listed {
		return format.Count(inventory.ListedSlots(), "time slot is", "time slots are") + " listed, each with its own hours and price."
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

// Changes says how many billboards are new, changed and gone.
func Changes(added, changed, removed int) string {
	if added+changed+removed == 0 {
		return "No billboard differs from what is stored."
	}
	return fmt.Sprintf("%s new, %s changed, %s gone.", format.Integer(added), format.Integer(changed), format.Integer(removed))
}

// Visibility counts the billboards with each of the facts that say who can see them. It is "" when none has any.
func Visibility(inventory *dataset.Inventory) string {
	var facings, distances, loops int
	for i := range inventory.Billboards {
		board := &inventory.Billboards[i]
		if board.Facing != nil {
			facings++
		}
		if board.ViewDistance() > 0 {
			distances++
		}
		if board.LoopS > 0 {
			loops++
		}
	}
	if facings+distances+loops == 0 {
		return ""
	}
	return fmt.Sprintf("Of %s: %s with a facing, %s with a viewing distance or real size, %s with a loop.",
		format.Count(len(inventory.Billboards), "billboard", "billboards"), format.Integer(facings), format.Integer(distances), format.Integer(loops))
}

// Attributes names what is known of an audience's people: "Age (18-34 and 35+); Gender (f and m)".
func Attributes(attributes []dataset.Attribute) string {
	names := make([]string, len(attributes))
	for i, attribute := range attributes {
		names[i] = attribute.Name + " (" + format.List(attribute.Values, 4) + ")"
	}
	return strings.Join(names, "; ")
}

// TypicalGap says how far apart a person's fixes are, given in seconds, and whether the paths between them can be followed.
func TypicalGap(seconds int) string {
	// Beyond this, a straight line between two fixes says little of the streets that were taken.
	const longestUseful = 300
	var gap string
	switch {
	case seconds == 0:
		return "Nobody has two points, so there are no paths to follow."
	case seconds < 120:
		gap = format.Count(seconds, "second", "seconds")
	case seconds < 120*60:
		gap = format.Integer((seconds+30)/60) + " minutes"
	default:
		gap = format.Integer((seconds+1800)/3600) + " hours"
	}
	if seconds > longestUseful {
		return "Typically " + gap + ", which is too far apart for the paths between them to help. Many passes are missed, so the true reach is higher than a plan states."
	}
	return "Typically " + gap + ", which is close enough to count people who pass a billboard between two of them."
}
