package plan

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

// CheckFits refuses settings that the dataset cannot honour, since ignoring them would mislead.
func (r *Request) CheckFits(d *dataset.Dataset) error {
	dated := d.Audience != nil && d.Audience.Kind != dataset.AudienceTable
	switch {
	case !dated && (r.DateFrom != nil || r.DateTo != nil):
		return fault.New(fault.Unusable, "undated_audience",
			"This dataset's audience has no dates, so they cannot be narrowed. Clear the audience's dates%s.", fault.Field("date_from and date_to"))
	case !dated && !r.Flight().AllWeek() && !FiguresFollowDays(d):
		return fault.New(fault.Unusable, "undated_audience",
			"This dataset does not say on which days its billboards are seen, so fewer weekdays would lower the cost and wrongly keep the figures. "+
				"Choose all seven weekdays, or use an audience with dates.")
	case r.Overlap != nil && d.Unit() != dataset.UnitImpressions:
		return fault.New(fault.Unusable, "overlap_unused",
			"The overlap estimates people from vendors' impressions, and this plan is not made on impressions. Clear it%s.", fault.Field("overlap"))
	case r.Overlap != nil && r.Overlap.Population == 0 && d.Population == 0:
		return fault.New(fault.Unusable, "market_size_needed",
			"People can be estimated from impressions only in a market of known size. Give the market's size (population), or plan on impressions.")
	case r.Objective == dataset.UnitImpressions && d.Unit() != dataset.UnitImpressions:
		return fault.New(fault.Unusable, "impressions_unused",
			"This dataset is not planned on vendors' impressions, as it has an audience or gives none. Clear what to plan on%s.", fault.Field("objective"))
	}
	return r.checkTargetGroupFits(d.Audience)
}

// FiguresFollowDays reports whether fewer days on air lower what a dataset counts, as they lower the cost.
func FiguresFollowDays(d *dataset.Dataset) bool {
	if d.Audience != nil {
		return d.Audience.Kind != dataset.AudienceTable
	}
	perSlot := func(offer dataset.Offer) bool {
		return offer.Impressions > 0 && offer.ImpressionsPeriod == dataset.PerSlot
	}
	hasPerSlot := func(board dataset.Billboard) bool { return slices.ContainsFunc(board.Offers, perSlot) }
	return d.Unit() == "" || (d.Unit() == dataset.UnitImpressions && !slices.ContainsFunc(d.Inventory.Billboards, hasPerSlot))
}
