package dataset

import (
	"cmp"
	"math/bits"
	"time"
)

// Billing says how a vendor bills a flight that is not a whole number of price periods, all day and all week.
type Billing string

// The ways of billing.
const (
	// Standard bills a static billboard all day and every day, for at least one period, and prorates any other.
	Standard     Billing = "standard"
	Prorated     Billing = "prorated"
	WholePeriods Billing = "whole_periods"
)

// Billings lists them, the default first.
var Billings = []Billing{Standard, WholePeriods, Prorated}

// Tariff turns listed prices into the costs of one flight.
type Tariff struct {
	Flight
	// Start places the flight in the calendar. With none, a month is 30 days.
	Start   *Date
	Billing Billing
	// roundsUp is Standard for a vendor who bills whole periods. Its posters are still paid for all week.
	roundsUp bool
}

// BilledBy returns the tariff of a vendor who bills in a way of its own, or by "" in the usual one.
func (t Tariff) BilledBy(billing Billing) Tariff {
	if t.roundsUp = t.Billing == Standard && billing == WholePeriods; !t.roundsUp {
		t.Billing = cmp.Or(billing, t.Billing)
	}
	return t
}

// RoundsUp reports whether the flight is lengthened to a whole number of each price's periods.
func (t Tariff) RoundsUp() bool { return t.roundsUp || t.Billing == WholePeriods }

// Charge is what a slot costs for a flight, without its billboard's production cost.
type Charge struct {
	Cost Cents
	// Periods is how many of the price's periods are paid for, where the flight is rounded up to that, and else 0.
	Periods int
}

// BillsAllWeek reports whether a billboard is paid for, and so stays up, on the days off air too.
func (t Tariff) BillsAllWeek(board *Billboard) bool { return t.Billing == Standard && board.IsStatic() }

// Charge prices one of a billboard's slots. A cost beyond MaxCents comes back as MaxCents+1, which no budget can pay.
func (t Tariff) Charge(board *Billboard, window Window) Charge {
	offer := board.OfferAt(window.Start)
	if offer.Period == PerSlot {
		return Charge{Cost: offer.Price}
	}
	if window == offer.Window {
		window = board.billedWindow(window, offer.Period)
	}
	whole := t.periodsBegun(offer.Period)
	switch {
	case t.BillsAllWeek(board):
		t.Off = [7]bool{}
		// A vendor who lists parts of a poster's day sells them apart.
		if len(board.Offers) == 1 && offer.Period != PerHour {
			window = WholeDay
		}
		if whole > 1 && !t.RoundsUp() {
			whole = 0
		}
	case !t.RoundsUp():
		whole = 0
	}
	periods := t.periods(offer.Period)
	if whole > 0 {
		t.Days, periods = t.DaysOf(whole, offer.Period), fraction{whole, 1}
	}
	onAir := fraction{window.Minutes() * t.DaysOnAir(), DayMinutes * t.Days}
	return Charge{periods.times(onAir).of(offer.Price), whole}
}

// FlightCost returns what all of a billboard's slots cost together.
func (t Tariff) FlightCost(board *Billboard) (cost Cents) {
	for _, offer := range board.Offers {
		cost = min(cost+t.Charge(board, offer.Window).Cost, MaxCents+1)
	}
	return cost
}

// periods returns the flight's length in a price's periods. Days left over are a share of the month that they begin.
func (t Tariff) periods(period Period) fraction {
	if period != PerMonth {
		return fraction{t.Days * DayMinutes, int(periodMinutes[period])}
	}
	months := t.Days / longestMonth
	for t.DaysOf(months+1, period) <= t.Days {
		months++
	}
	past := t.DaysOf(months, period)
	next := t.DaysOf(months+1, period) - past
	return fraction{months*next + t.Days - past, next}
}

const longestMonth = 31

// periodsBegun rounds the flight up to whole periods. It is 0 for a period of a day or less, which needs no rounding.
func (t Tariff) periodsBegun(period Period) int {
	switch {
	case period.Days() <= 1:
		return 0
	case period == PerMonth && t.Start == nil && t.Days == longestMonth:
		return 1
	}
	periods := t.periods(period)
	return (periods.numerator + periods.denominator - 1) / periods.denominator
}

// DaysOf returns the length of the flight's first so many periods.
func (t Tariff) DaysOf(count int, period Period) int {
	if period != PerMonth || t.Start == nil {
		return count * period.Days()
	}
	start := t.Start.Time()
	end := start.AddDate(0, count, 0)
	if end.Day() != start.Day() {
		// A month from 31 January ends with February.
		end = end.AddDate(0, 0, 1-end.Day())
	}
	return int(end.Sub(start) / (24 * time.Hour))
}

type fraction struct{ numerator, denominator int }

func (f fraction) times(other fraction) fraction {
	return fraction{f.numerator * other.numerator, f.denominator * other.denominator}
}

// of rounds up to a cent, and stops at MaxCents+1.
func (f fraction) of(amount Cents) Cents {
	high, low := bits.Mul64(uint64(amount), uint64(f.numerator))
	if high >= uint64(f.denominator) {
		return MaxCents + 1
	}
	cost, remainder := bits.Div64(high, low, uint64(f.denominator))
	if cost > uint64(MaxCents) {
		return MaxCents + 1
	}
	if remainder > 0 {
		cost++
	}
	return Cents(cost)
}
