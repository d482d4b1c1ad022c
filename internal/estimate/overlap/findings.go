package overlap

import (
	"context"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate"
	"zonereach/internal/exposure"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// The range multiplies and divides the assumptions by these.
const (
	DistanceMargin  = 2
	FrequencyMargin = 1.5
	// StatedMargin is for a frequency that a vendor states, which is better known but is itself modelled.
	StatedMargin = 1.1
)

// Findings says how far a plan's figures move with the assumptions.
// The slots have the exposure's numbers, and stated is their evaluation in a problem with these zones.
func (m *Model) Findings(e *exposure.Exposure, siteZones [][]problem.Zone, slots []problem.Slot, stated problem.Evaluation) estimate.Findings {
	slots = slices.Sorted(slices.Values(slots))
	p := problem.Problem{Minimums: make([]float64, len(stated.ZoneInfluence)), SiteZones: siteZones}
	// The bought faces by themselves are quick to count, and give nearly the same figure. The ratio carries over.
	lower, higher := m.moved(1), m.moved(-1)
	higher.market = sainsbury(m.assumed.Population)
	base, low, high := m.alone(e, p, slots), lower.alone(e, p, slots), higher.alone(e, p, slots)
	between := func(stated, base, low, high float64) estimate.Range {
		if base == 0 {
			return estimate.Range{}
		}
		people := m.market.Reported(stated)
		return estimate.Range{
			min(lower.market.Reported(stated*low/base), people), max(higher.market.Reported(stated*high/base), people),
		}
	}
	found := estimate.Findings{Range: between(stated.Influence, base.Influence, low.Influence, high.Influence), Warnings: m.warnings()}
	for z, influence := range stated.ZoneInfluence {
		found.ZoneRanges = append(found.ZoneRanges, between(influence, base.ZoneInfluence[z], low.ZoneInfluence[z], high.ZoneInfluence[z]))
	}
	return found
}

// moved returns the model with more overlap, at a direction of 1, or with less, at −1.
func (m *Model) moved(direction float64) *Model {
	moved := *m
	moved.assumed.DistanceM *= math.Pow(DistanceMargin, direction)
	moved.assumed.Frequency = max(m.assumed.Frequency*math.Pow(FrequencyMargin, direction), 1)
	moved.statedTimes = math.Pow(StatedMargin, direction)
	return &moved
}

// alone evaluates a plan, whose slots are ascending, as if there were no other faces.
func (m *Model) alone(e *exposure.Exposure, zoned problem.Problem, slots []problem.Slot) problem.Evaluation {
	var faces []face
	var all []problem.Slot
	for len(slots) > 0 {
		f, windows := m.face(int(e.Site[slots[0]])), map[dataset.Window]bool{}
		for ; len(slots) > 0 && e.Site[slots[0]] == f.site; slots = slots[1:] {
			windows[e.Windows[slots[0]]] = true
		}
		f.slots = slices.DeleteFunc(f.slots, func(s slot) bool { return !windows[s.window] })
		for range f.slots {
			all = append(all, problem.Slot(len(all)))
		}
		faces = append(faces, f)
	}
	// A stopped plan needs its range too, and without a context to end there is no error.
	bought, _ := share(context.Background(), faces, m.gridCount(), m.assumed.DistanceM)
	zoned.Reach, zoned.Cost = bought.Reach, make([]int64, len(all))
	return zoned.Evaluate(all)
}

// warnings tells of the figures that could not be taken as they are.
func (m *Model) warnings() (warnings []plan.Warning) {
	var aboveMarket, aboveImpressions []string
	for site := range m.inventory.Billboards {
		board := &m.inventory.Billboards[site]
		if m.face(site).capped {
			aboveMarket = append(aboveMarket, format.Quote(board.ID))
		}
		if slices.ContainsFunc(board.Offers, func(offer dataset.Offer) bool {
			frequency := statedFrequency(&offer)
			return frequency > 0 && frequency < 1
		}) {
			aboveImpressions = append(aboveImpressions, format.Quote(board.ID))
		}
	}
	const named = 3
	if len(aboveMarket) > 0 {
		warnings = append(warnings, estimate.Warn("reach_above_population",
			fmt.Sprintf("The figures for %s would reach the whole market of %s or more, so they are held just below it: %s.",
				format.Count(len(aboveMarket), "billboard", "billboards"), format.Figure(m.assumed.Population), format.List(aboveMarket, named)),
			"Check the market's size, the frequency, and the period that the impressions cover."))
	}
	if len(aboveImpressions) > 0 {
		warnings = append(warnings, estimate.Warn("frequency_below_one",
			fmt.Sprintf("The vendor's figures give %s more people than impressions, so a frequency of 1 is used instead: %s.",
				format.Count(len(aboveImpressions), "billboard", "billboards"), format.List(aboveImpressions, named)),
			"Check that reach and impressions cover the same period."))
	}
	return warnings
}
