package explain

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// listPurchases fills in the slots, best value first, and adds them up by billboard, zone, vendor and format.
func (e *explainer) listPurchases(ctx context.Context, result *plan.Result) {
	order, added := greedy.Rank(ctx, e.Problem.PricedFor(e.solved.Slots), e.solved.Slots)
	added, e.unranked = e.Scales.Added(added), ctx.Err() != nil && len(order) > 1
	listedAt, priceOf := map[int]int{}, e.Pricer(order)
	for i, s := range order {
		slot := e.Slot(s)
		bought := plan.Slot{BillboardID: e.Billboard(slot.Site).ID, Window: slot.Window, Influence: added[i]}
		bought.Locked = e.IsLocked(slot) && e.Problem.Goal != problem.AsLocked
		if _, listed := listedAt[slot.Site]; !listed {
			listedAt[slot.Site], bought.FixedCost = len(result.Billboards), e.FixedCost(slot.Site)
			result.Billboards = append(result.Billboards, e.chosenBillboard(slot.Site))
		}
		price := priceOf(slot)
		bought.Cost, bought.BilledPeriods = price.Paid()+bought.FixedCost, price.Periods
		bought.Discount, bought.AgencyFee = price.Cost-price.Net, price.Fee
		result.Discount, result.AgencyFee = result.Discount+bought.Discount, result.AgencyFee+bought.AgencyFee
		board := &result.Billboards[listedAt[slot.Site]]
		board.Slots, board.Cost, board.Influence = board.Slots+1, board.Cost+bought.Cost, board.Influence+bought.Influence
		result.Slots = append(result.Slots, bought)
	}
	result.NumberBillboards(e.Revised)
	spends := make([]dataset.Cents, len(result.Billboards))
	for i, board := range result.Billboards {
		spends[i] = board.Cost
		result.FixedCostsNotIncluded += board.FixedCostNotIncluded
		for _, z := range board.Zones {
			result.Zones[z].Billboards++
		}
	}
	result.TypicalSpend = median(spends)
	result.ByVendor = spendBy(result.Billboards, func(board *plan.ChosenBillboard) string { return board.Vendor })
	result.ByFormat = spendBy(result.Billboards, func(board *plan.ChosenBillboard) string { return board.Format })
}

// median sorts the amounts, and is 0 for none.
func median(amounts []dataset.Cents) dataset.Cents {
	n := len(amounts)
	if n == 0 {
		return 0
	}
	slices.Sort(amounts)
	return (amounts[(n-1)/2] + amounts[n/2] + 1) / 2
}

func (e *explainer) chosenBillboard(site int) plan.ChosenBillboard {
	board := e.Billboard(site)
	chosen := plan.ChosenBillboard{
		ID: board.ID, Name: e.Dataset.Inventory.Label(site), Lat: board.Lat, Lon: board.Lon, Zones: []int{},
		Vendor: board.Vendor, VendorUnit: board.VendorUnit, Format: board.Format,
		FixedCostNotIncluded: board.FixedCost - e.FixedCost(site), NearestPlace: e.NearestPlace(site),
	}
	for _, z := range e.SiteZones[site] {
		chosen.Zones = append(chosen.Zones, int(z))
	}
	return chosen
}

// spendBy adds up billboards by a cell, whatever its case. It is nil when every cell is blank.
func spendBy(boards []plan.ChosenBillboard, nameOf func(*plan.ChosenBillboard) string) []plan.Spend {
	var spends []plan.Spend
	at := map[string]int{}
	for i := range boards {
		name := nameOf(&boards[i])
		key := strings.ToLower(strings.TrimSpace(name))
		if _, seen := at[key]; !seen {
			at[key], spends = len(spends), append(spends, plan.Spend{Name: name})
		}
		spend := &spends[at[key]]
		spend.Cost, spend.Billboards, spend.Influence = spend.Cost+boards[i].Cost, spend.Billboards+1, spend.Influence+boards[i].Influence
	}
	if len(spends) == 1 && spends[0].Name == "" {
		return nil
	}
	slices.SortStableFunc(spends, func(a, b plan.Spend) int { return cmp.Compare(b.Cost, a.Cost) })
	return spends
}

// closestPair returns the least distance between two of a plan's billboards, or +Inf.
func closestPair(b *build.Built, slots []problem.Slot) float64 {
	// This is a little under a degree of latitude, so that it never overstates a distance.
	const metresPerDegree = 111_000
	bought := map[*dataset.Billboard]bool{}
	for _, s := range slots {
		bought[b.Billboard(b.Slot(s).Site)] = true
	}
	boards := slices.SortedFunc(maps.Keys(bought), func(a, b *dataset.Billboard) int { return cmp.Compare(a.Lat, b.Lat) })
	closest := math.Inf(1)
	for i, board := range boards {
		for _, other := range boards[i+1:] {
			if (other.Lat-board.Lat)*metresPerDegree >= closest {
				break
			}
			closest = min(closest, geo.Distance(board.Place(), other.Place()))
		}
	}
	return closest
}
