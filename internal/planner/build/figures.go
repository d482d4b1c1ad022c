package build

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// withChosenFigures returns the dataset with the figures that the request plans on in the place of its own.
func withChosenFigures(d *dataset.Dataset, request *plan.Request) (*dataset.Dataset, error) {
	switch {
	case request.IgnoresAudience():
		return withObjective(d, request.Objective)
	case request.ImpressionsColumn != "":
		return withImpressions(d, request.ImpressionsColumn)
	}
	return d, nil
}

// withOffers copies a dataset without its audience, and changes each offer of the copy.
func withOffers(d *dataset.Dataset, measure dataset.Unit, change func(*dataset.Billboard, *dataset.Offer)) *dataset.Dataset {
	changed := d.WithoutAudience()
	changed.Sample, changed.Inventory = d.Sample, new(*d.Inventory)
	changed.Inventory.Measure, changed.Inventory.Billboards = measure, slices.Clone(d.Inventory.Billboards)
	for site := range changed.Inventory.Billboards {
		board := &changed.Inventory.Billboards[site]
		board.Offers = slices.Clone(board.Offers)
		for i := range board.Offers {
			change(board, &board.Offers[i])
		}
	}
	return changed
}

// withObjective gives each billboard its size, or 1. Listed slots share that by their hours, so it counts once.
func withObjective(d *dataset.Dataset, objective dataset.Unit) (*dataset.Dataset, error) {
	figure := func(*dataset.Billboard) float64 { return 1 }
	if objective == dataset.UnitArea {
		var err error
		if figure, err = areaRule(d.Inventory); err != nil {
			return nil, err
		}
	}
	return withOffers(d, objective, func(board *dataset.Billboard, offer *dataset.Offer) {
		minutes := 0
		for _, listed := range board.Offers {
			minutes += listed.Minutes()
		}
		offer.Influence = figure(board) * float64(offer.Minutes()) / float64(minutes)
	}), nil
}

// areaRule uses square metres when every size has a real unit, and else the file's own unit, which only one vendor shares.
func areaRule(inventory *dataset.Inventory) (func(*dataset.Billboard) float64, error) {
	allInMetres, vendors := true, map[string]bool{}
	for i := range inventory.Billboards {
		if board := &inventory.Billboards[i]; board.Area > 0 {
			allInMetres, vendors[board.Vendor] = allInMetres && board.WidthM*board.HeightM > 0, true
		}
	}
	switch {
	case len(vendors) == 0:
		return nil, fault.New(fault.Unusable, "no_sizes",
			"This dataset gives no sizes, so it cannot be planned on size. Plan on the number of billboards, or upload the billboards with a size column.")
	case allInMetres:
		return func(board *dataset.Billboard) float64 { return board.WidthM * board.HeightM }, nil
	case len(vendors) > 1 && len(inventory.Sources) > 1:
		return nil, fault.New(fault.Unusable, "sizes_not_comparable",
			"Some vendors' sizes have no unit, so they cannot be compared with the others'. Upload them with a unit, such as 14' x 48', or plan on the number of billboards.")
	}
	return func(board *dataset.Billboard) float64 { return board.Area }, nil
}

// withImpressions takes the impressions of another column. A billboard whose vendor lacks that column has none.
func withImpressions(d *dataset.Dataset, column string) (*dataset.Dataset, error) {
	if d.Audience != nil {
		return nil, fault.New(fault.Unusable, "impressions_unused",
			"This dataset is planned on its audience, so the impressions column%s does not apply. Clear it.", fault.Field("impressions_column"))
	}
	columns := d.Inventory.ImpressionsColumns()
	at := slices.IndexFunc(columns, func(known string) bool { return sameText(known, column) })
	if at < 0 {
		hint := "It has no other impressions column, so clear it."
		if len(columns) > 0 {
			hint = "Choose one of " + quotedList(columns) + "."
		}
		return nil, fault.New(fault.Unusable, "unknown_column", "This dataset has no impressions column %s. %s", format.Quote(column), hint)
	}
	isDefault := map[string]bool{}
	for _, source := range d.Inventory.Sources {
		isDefault[source.Vendor] = sameText(source.Columns["impressions"], column)
	}
	return withOffers(d, dataset.UnitImpressions, func(board *dataset.Billboard, offer *dataset.Offer) {
		if isDefault[board.Vendor] {
			return
		}
		// The vendor's reach is of its whole audience, and its frequency still says how often one of them passes.
		if offer.Frequency == 0 && offer.Reach > 0 {
			offer.Frequency = offer.Impressions / offer.Reach
		}
		offer.Impressions, offer.Reach = 0, 0
		for _, other := range offer.OtherImpressions {
			if sameText(other.Column, column) {
				if other.Period != offer.ImpressionsPeriod {
					offer.Frequency = 0
				}
				offer.Impressions, offer.ImpressionsPeriod = other.Count, other.Period
			}
		}
	}), nil
}

func quotedList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = format.Quote(name)
	}
	return format.List(quoted, 30)
}
