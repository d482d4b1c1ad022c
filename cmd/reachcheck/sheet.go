package main

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// sheetFinding compares three plans, all measured on the movements.
type sheetFinding struct {
	name                           string
	assumed                        plan.Overlap
	onMovements, addingUp, overlap claim
}

// checkSheet plans on impressions alone. A frequency or population that the request leaves open is taken from the movements,
// so what is checked is the model of overlap, and not a guess at those.
func (c *checker) checkSheet(ctx context.Context, d *dataset.Dataset, request plan.Request) (found sheetFinding, err error) {
	found.assumed = *request.Overlap
	request.Overlap, request.PlanFor, request.SlotMinutes = nil, plan.ForSample, dataset.DayMinutes
	movements, err := built(ctx, d, request)
	if err != nil {
		return found, err
	}
	if movements.Exposure.Slots() == 0 {
		return found, errors.New("nobody in the audience passes a billboard")
	}
	total := movements.Exposure.TotalWeight
	sheet, frequency := sheetOf(movements)
	found.assumed.Frequency, found.assumed.Population = cmp.Or(found.assumed.Frequency, frequency), cmp.Or(found.assumed.Population, total)

	addingUp := request
	addingUp.Counting, addingUp.PathGapS, addingUp.View, addingUp.Segment = plan.CountSlots, 0, plan.ViewRadius, nil
	withOverlap := addingUp
	withOverlap.Overlap = new(found.assumed)
	for _, way := range []struct {
		claim   *claim
		dataset *dataset.Dataset
		request plan.Request
	}{{&found.onMovements, d, request}, {&found.addingUp, sheet, addingUp}, {&found.overlap, sheet, withOverlap}} {
		result, err := c.plan(ctx, way.dataset, way.request)
		if err != nil {
			return found, err
		}
		if *way.claim = measure(result, total, movements); result.Basis.Overlap != nil {
			found.assumed = *result.Basis.Overlap
		}
	}
	return found, nil
}

// sheetOf returns the billboards as a vendor would list them, with each slot's impressions and no audience.
// The frequency is that of a single slot, on average.
func sheetOf(b *build.Built) (sheet *dataset.Dataset, frequency float64) {
	sheet, e := b.Dataset.WithoutAudience(), b.Exposure
	sheet.Inventory = new(*sheet.Inventory)
	boards := slices.Clone(sheet.Inventory.Billboards)
	sheet.Inventory.Billboards, sheet.Inventory.Measure = boards, dataset.UnitImpressions
	for site := range boards {
		boards[site].Offers = slices.Clone(boards[site].Offers)
		for i, offer := range boards[site].Offers {
			boards[site].Offers[i] = dataset.Offer{
				Window: offer.Window, Price: offer.Price, Period: offer.Period, ImpressionsPeriod: dataset.PerSlot, Extra: offer.Extra,
			}
		}
	}
	var impressions, reach float64
	for slot := range problem.Slot(e.Slots()) {
		people, offer := e.PeopleOf(slot), boards[e.Site[slot]].OfferAt(e.Windows[slot].Start)
		e.EachChance(slot, func(i int, chance float64, views int) {
			offer.Impressions += e.Weights[people[i]] * chance * float64(views)
		})
		impressions += offer.Impressions
		for i, u := range people {
			reach += e.Weights[u] * e.Chance(slot, i)
		}
	}
	return sheet, max(impressions/reach, 1)
}
