package dataset

// RatesAre says what a listed slot's daily, weekly or longer rate pays for, where the file's rows do not show it.
type RatesAre string

// The meanings of a rate.
const (
	RatesForWholeDay    RatesAre = "whole_day"
	RatesForListedHours RatesAre = "listed_hours"
)

// RatesDiffer reports whether the billboard's rows give different daily, weekly or longer rates.
// Each can then only be for its own row's hours.
// The vendor's rates decide it, so that one negotiated price does not change what the others pay for.
func (b *Billboard) RatesDiffer() bool {
	if b.Uncorrected != nil {
		return b.Uncorrected.RatesDiffer()
	}
	var first *Offer
	for i := range b.Offers {
		switch offer := &b.Offers[i]; {
		case offer.Period.Days() == 0:
		case first == nil:
			first = offer
		case offer.Price*Cents(first.Period.Days()) != first.Price*Cents(offer.Period.Days()):
			return true
		}
	}
	return false
}

// billedWindow returns the part of the day to prorate a figure by. A figure for a row's own hours is not cut again.
func (b *Billboard) billedWindow(window Window, period Period) Window {
	if period.Days() > 0 && (b.RatesAre == RatesForListedHours || b.RatesDiffer()) {
		return WholeDay
	}
	return window
}

// Impressions returns the vendor's impressions of one of the billboard's offers over a flight.
func (b *Billboard) Impressions(flight Flight, offer *Offer) float64 {
	if offer.Impressions <= 0 {
		return 0
	}
	return flight.Prorate(offer.Impressions, offer.ImpressionsPeriod, b.billedWindow(offer.Window, offer.ImpressionsPeriod))
}
