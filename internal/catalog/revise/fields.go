package revise

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// field reads and writes one thing that can be corrected, on a billboard and one of its offers.
type field struct {
	get func(*dataset.Billboard, *dataset.Offer) dataset.Values
	set func(*dataset.Billboard, *dataset.Offer, dataset.Values)
}

var fields = map[dataset.CorrectedField]field{
	dataset.FieldPrice: {
		get: func(_ *dataset.Billboard, o *dataset.Offer) dataset.Values {
			return dataset.Values{Amount: new(o.Price), Period: o.Period}
		},
		set: func(_ *dataset.Billboard, o *dataset.Offer, v dataset.Values) {
			o.Price, o.Period, o.UndividedPrice, o.PerThousand = *v.Amount, v.Period, 0, false
		},
	},
	dataset.FieldPricePeriod: {
		get: func(_ *dataset.Billboard, o *dataset.Offer) dataset.Values {
			return dataset.Values{Period: o.Period, Periods: periodsIn(o.UndividedPrice.Float(), o.Price.Float())}
		},
		set: func(_ *dataset.Billboard, o *dataset.Offer, v dataset.Values) {
			if !o.PerThousand {
				o.Price, o.Period, o.UndividedPrice = cmp.Or(o.UndividedPrice, o.Price), v.Period, 0
			}
		},
	},
	dataset.FieldImpressionsPeriod: {
		get: func(_ *dataset.Billboard, o *dataset.Offer) dataset.Values {
			periods := periodsIn(o.UndividedImpressions, o.Impressions)
			return dataset.Values{Period: o.ImpressionsPeriod, Periods: periods}
		},
		set: func(_ *dataset.Billboard, o *dataset.Offer, v dataset.Values) { setImpressionsPeriod(o, v.Period) },
	},
	dataset.FieldRatesAre: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
			return dataset.Values{RatesAre: cmp.Or(b.RatesAre, dataset.RatesForWholeDay)}
		},
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) {
			if b.RatesAre = v.RatesAre; v.RatesAre == dataset.RatesForWholeDay {
				b.RatesAre = ""
			}
		},
	},
	dataset.FieldFixedCost: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
			return dataset.Values{Amount: new(b.FixedCost)}
		},
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) { b.FixedCost = *v.Amount },
	},
	dataset.FieldAvailable: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
			return dataset.Values{Is: new(!b.Unavailable)}
		},
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) { b.Unavailable = !*v.Is },
	},
	dataset.FieldAvailableFrom: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
			return dataset.Values{Date: b.AvailableFrom}
		},
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) { b.AvailableFrom = v.Date },
	},
	dataset.FieldAvailableTo: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
			return dataset.Values{Date: b.AvailableTo}
		},
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) { b.AvailableTo = v.Date },
	},
	dataset.FieldDigital: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values { return dataset.Values{Is: b.Digital} },
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) { b.Digital = v.Is },
	},
	dataset.FieldPlace: placeField,
	dataset.FieldProbability: {
		get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
			if b.OnSharedScale {
				return dataset.Values{} // It follows other billboards, and is nothing that the vendor said.
			}
			return dataset.Values{Probability: new(b.Probability)}
		},
		// A full size needs all of the vendor's billboards at once: see setProbabilityRule.
		set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) {
			b.Probability, b.OnSharedScale = *cmp.Or(v.Probability, &b.Probability), false
		},
	},
}

// periodsIn returns how many periods a vendor's figure was for, or 0 if it was not divided.
func periodsIn(undivided, divided float64) int {
	if divided == 0 {
		return 0
	}
	return int(math.Round(undivided / divided))
}

// setImpressionsPeriod also corrects what was read as being for the same time: target groups, the frequency, and a
// price by CPM.
func setImpressionsPeriod(offer *dataset.Offer, period dataset.Period) {
	if offer.ImpressionsPeriod == "" {
		return
	}
	periods := periodsIn(offer.UndividedImpressions, offer.Impressions)
	offer.OtherImpressions = slices.Clone(offer.OtherImpressions)
	for i := range offer.OtherImpressions {
		other := &offer.OtherImpressions[i]
		isAlike := other.Count == 0 || periodsIn(other.Undivided, other.Count) == periods
		if isAlike && other.Period == offer.ImpressionsPeriod {
			other.Count, other.Period, other.Undivided = cmp.Or(other.Undivided, other.Count), period, 0
		}
	}
	if offer.PerThousand {
		offer.Price = cmp.Or(offer.UndividedPrice, offer.Price*dataset.Cents(max(periods, 1)))
		offer.Period, offer.UndividedPrice = period, 0
	}
	offer.Frequency = dataset.StretchFrequency(offer.Frequency, float64(max(periods, 1)))
	offer.Impressions = cmp.Or(offer.UndividedImpressions, offer.Impressions)
	offer.ImpressionsPeriod, offer.UndividedImpressions = period, 0
}
