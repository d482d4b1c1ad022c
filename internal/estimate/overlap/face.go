package overlap

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// mostOfMarket is the largest share of the population that one face is taken to reach.
const mostOfMarket = 0.99

// leastReach keeps the shares of a face's audience from rounding to nothing.
const leastReach = 1e-100

// face is one billboard's audience, on the market's scale.
type face struct {
	site  int32
	place vector
	// passers is how many people go by in the flight, and chance that of one of them seeing the face at all.
	passers, chance float64
	// slots are those inside the hours.
	slots []slot
	// capped is set when the reach had to be held below the population.
	capped bool
}

// slot is a part of a face's day, which reaches a share of the face's people.
type slot struct {
	window dataset.Window
	share  float64
}

// face works out a billboard's audience. It has no slots when there is nothing to buy.
func (m *Model) face(site int) face {
	board := &m.inventory.Billboards[site]
	f := face{site: int32(site), place: vector(geo.PositionOf(board.Place()))}
	var impressions, reach float64
	for i := range board.Offers {
		views, people, _ := m.audienceOf(board, &board.Offers[i])
		impressions, reach = impressions+views, reach+people
	}
	if reach < leastReach {
		return f
	}
	most := mostOfMarket * m.assumed.Population
	inMarket := func(people float64) float64 { return m.market.Modelled(min(people, most)) }
	f.capped = reach > most
	f.chance = chanceAt(impressions / reach)
	f.passers = inMarket(reach) / f.chance
	for i := range board.Offers {
		offer := &board.Offers[i]
		views, people, stated := m.audienceOf(board, offer)
		if people <= 0 || !m.hours.Hold(offer.Window) {
			continue
		}
		share := inMarket(people) / inMarket(reach)
		if !stated {
			// The assumed frequency is the whole face's. A part of its day is seen less often, though at least once.
			share = min(-math.Expm1(people/reach*math.Log1p(-f.chance))/f.chance, inMarket(views)/inMarket(reach))
		}
		f.slots = append(f.slots, slot{offer.Window, share})
	}
	return f
}

// audienceOf returns an offer's impressions and reach over the flight, and whether the vendor stated the reach or frequency.
func (m *Model) audienceOf(board *dataset.Billboard, offer *dataset.Offer) (impressions, reach float64, stated bool) {
	impressions = board.Impressions(m.flight, offer)
	frequency := statedFrequency(offer)
	if frequency <= 0 {
		return impressions, impressions / m.assumed.Frequency, false
	}
	if impressions <= 0 {
		return 0, 0, true
	}
	frequency = m.statedTimes * dataset.StretchFrequency(max(frequency, 1), impressions/offer.Impressions)
	return impressions, impressions / max(frequency, 1), true
}

// statedFrequency returns the vendor's own, for the period of the impressions, or 0.
func statedFrequency(offer *dataset.Offer) float64 {
	if offer.Reach > 0 {
		return offer.Impressions / offer.Reach
	}
	return offer.Frequency
}

// chanceAt returns the share of a face's people that an equal face at the same spot reaches too.
// The more often they pass, the surer they are to have seen the first: the second adds 1 ÷ (2 × frequency) more,
// which is what a geometric number of views per person tends to.
func chanceAt(frequency float64) float64 {
	const least, most = 0.55, 0.9
	return min(max(1-1/(2*frequency), least), most)
}
