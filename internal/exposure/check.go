package exposure

import (
	"fmt"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

// mostPersonFlights bounds people × flights, each of which takes a bit while an exposure is built.
const mostPersonFlights = 1 << 31

// ErrNoAudience is returned for a dataset that has nothing to count.
var ErrNoAudience = fault.New(fault.Unusable, "no_audience",
	"This dataset does not say who sees its billboards, so there is nothing to plan on. "+
		"Add an audience to it, or upload the billboards again with an impressions or influence column.")

// Check refuses, without reading the audience's rows, a spec that cannot be built.
func Check(d *dataset.Dataset, spec Spec, limit limits.Limits) error {
	if d.Unit() == "" {
		return ErrNoAudience
	}
	if d.Audience == nil {
		_, err := spec.Segment.members(&dataset.Audience{})
		return err
	}
	if _, err := spec.Segment.members(d.Audience); err != nil {
		return err
	}
	if d.Audience.Kind == dataset.AudienceTable {
		if int64(d.Audience.Rows) > limit.Exposure {
			return fault.New(fault.Unusable, tooLarge,
				"The exposure table has %s rows, and this server plans on at most %s. Upload a table of a smaller sample of people.",
				format.Integer(d.Audience.Rows), format.Integer(limit.Exposure))
		}
		return nil
	}
	if err := checkDates(d.Audience, spec); err != nil {
		return err
	}
	return checkViewDistances(d.Inventory, spec, limit)
}

func checkDates(audience *dataset.Audience, spec Spec) error {
	span := NewSpan(audience, spec)
	if span.Days == 0 {
		dates := audience.Dates
		return fault.New(fault.Unusable, "no_dates",
			"The audience has no points on the dates chosen%s. It runs from %s to %s: choose dates in that range.", fault.Field("date_from and date_to"),
			dates[0].Date, dates[len(dates)-1].Date)
	}
	if int64(audience.People)*int64(span.Flights) > mostPersonFlights {
		return fault.New(fault.Unusable, tooLarge,
			"Counting %s people in each of %s flights is more than this server can hold. Narrow the audience's dates, or lengthen the flight.",
			format.Integer(audience.People), format.Integer(span.Flights))
	}
	return nil
}

// checkViewDistances holds a viewshed to the limit on the radius.
func checkViewDistances(inventory *dataset.Inventory, spec Spec, limit limits.Limits) error {
	for site := 0; spec.Viewshed && site < len(inventory.Billboards); site++ {
		if board := &inventory.Billboards[site]; board.ViewM > float64(limit.RadiusMetres) {
			message := fmt.Sprintf("Billboard %s has a viewing distance of %s m, and this server counts to "+
				"at most %s m. Correct it in the billboard file, or count within the radius instead%s.",
				format.Quote(board.ID), format.Figure(board.ViewM), format.Integer(limit.RadiusMetres), fault.Field("view"))
			remedy := withinRadius(spec, spec.RadiusM).remedy
			return &fault.Error{Kind: fault.Unusable, Code: tooLarge, Message: message, Remedy: remedy}
		}
	}
	return nil
}
