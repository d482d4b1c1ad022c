package experiment

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// marketSlotMinutes is the length of the slots that runs draw from, unless the billboard file lists its own.
const marketSlotMinutes = 180

// market holds the slots that reach somebody at the default radius, with the whole audience.
// Runs list theirs from it, so slots and prices stay as they are when the radius or the audience changes.
type market struct {
	*exposure.Exposure
	inventory *dataset.Inventory
	filters   *build.Filters
}

func newMarket(ctx context.Context, d *dataset.Dataset) (*market, error) {
	request := plan.NewRequest()
	if d.DerivesSlots() {
		request.SlotMinutes = marketSlotMinutes
	}
	filters, err := build.ForLooking(d, &request)
	if err != nil {
		return nil, err
	}
	reach, err := exposure.Build(ctx, d, filters.Spec, limits.Default())
	if err != nil {
		return nil, err
	}
	if reach.Slots() == 0 {
		return nil, errors.New("no billboard reaches anybody: check that the billboards and the audience are of the same city")
	}
	return &market{reach, d.Inventory, filters}, nil
}

// draw lists some of the slots, chosen at random. A larger draw with the same generator includes a smaller one.
// prices has a price for every slot, or is nil for those of the file.
func (m *market) draw(random *rand.Rand, count int, prices []int64) *dataset.Inventory {
	chosen := random.Perm(m.Slots())[:count]
	slices.Sort(chosen)
	listed := *m.inventory
	listed.Listed, listed.Billboards = true, nil
	for i, slot := range chosen {
		site, window := int(m.Site[slot]), m.Windows[slot]
		board := m.inventory.Billboards[site]
		offer := *board.OfferAt(window.Start)
		offer.Window, offer.Price, offer.Period = window, m.filters.SlotCost(build.Slot{Site: site, Window: window}, false), dataset.PerSlot
		if prices != nil {
			offer.Price = dataset.Cents(prices[slot])
		}
		if i == 0 || m.Site[chosen[i-1]] != m.Site[slot] {
			board.Offers, board.FixedCost = nil, 0 // the price has counted it in
			listed.Billboards = append(listed.Billboards, board)
		}
		last := &listed.Billboards[len(listed.Billboards)-1]
		last.Offers = append(last.Offers, offer)
	}
	return &listed
}

// paperPrices prices every slot, in cents, at ⌊δ × scale × influence ÷ 10⌋ and at least 1, with δ from 0.8 to 1.1.
func paperPrices(random *rand.Rand, reach *problem.Reach, scale float64) []int64 {
	prices := make([]int64, reach.Slots())
	for s := range prices {
		delta := 0.8 + 0.3*random.Float64()
		price := math.Floor(delta * scale * ownInfluence(reach, problem.Slot(s)) / 10)
		prices[s] = 100 * int64(min(max(price, 1), dataset.MaxCents.Float()))
	}
	return prices
}

// naturalScale is the power of ten at which the paper's rule gives a mean price of about 100 to 1,000.
func naturalScale(reach *problem.Reach) float64 {
	mean := 0.0
	for s := range problem.Slot(reach.Slots()) {
		mean += ownInfluence(reach, s) / float64(reach.Slots())
	}
	if mean == 0 {
		return 1
	}
	return math.Pow10(3 - int(math.Floor(math.Log10(mean))))
}

func ownInfluence(reach *problem.Reach, s problem.Slot) (influence float64) {
	for i, u := range reach.PeopleOf(s) {
		influence += reach.Weights[u] * reach.Chance(s, i)
	}
	return influence
}
