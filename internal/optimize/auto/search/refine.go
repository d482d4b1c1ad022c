package search

import (
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

const (
	// A part holds up to zoneItems of one zone, and otherItems drawn from anywhere to trade money with.
	zoneItems, otherItems = 60, 20
	// partPasses is the work that a part gets, in passes over it.
	partPasses = 120
)

// zonesToRefine returns the items of each zone whose minimum has a price.
func zonesToRefine(m *model.Model, guide Guide) [][]int32 {
	var zones [][]int32
	for scope, items := range m.ByScope(m.Slots) {
		if scope != model.Total && guide.OfScope[scope] > 0 && len(items) > 0 {
			zones = append(zones, items)
		}
	}
	return zones
}

// refine anneals one zone at a time and keeps each gain. Where many zones must each be fitted closely to their
// minimums, one annealing of the whole would have to be lucky in all of them at once.
func refine(m *model.Model, start []bool, zones [][]int32, guide Guide, seed uint64, meter *work.Meter) Result {
	r := random(seed)
	state := model.NewState(m, start)
	best := Result{Chosen: slices.Clone(start)}
	best.Score, _ = state.Score()
	begun := meter.Progress()
	for !meter.Spent() {
		// Money saved in one zone is only of use later, in another. So for a while it counts for something.
		progress := (meter.Progress() - begun) / (1 - begun)
		if m.Goal != model.LeastCost {
			guide.refund = 0.9 * guide.OfBudget * min(1, 9*(1-progress)*(1-progress))
		}
		guide.scale = pick(&r, []float64{0.25, 0.5, 1, 1, 2})
		items := drawPart(&r, m, pick(&r, zones))
		part := buildPart(state, items, meter)
		if part == nil {
			break
		}
		chosen := make([]bool, len(items))
		for i, item := range items {
			chosen[i] = state.Chosen[item]
		}
		meter.For(partPasses*int64(part.Entries()+30*part.Items()), func(share *work.Meter) {
			if found := anneal(part, chosen, guide, cooling{heat: 0.5, stages: 50}, r.next(), share); found.Chosen != nil {
				chosen = found.Chosen
			}
		})
		for i, item := range items {
			state.Chosen[item] = chosen[i]
		}
		meter.Add(state.Load(state.Chosen))
		if score, allowed := state.Score(); allowed && score > best.Score {
			best = Result{Chosen: slices.Clone(state.Chosen), Score: score}
		}
	}
	return best
}

// drawPart returns some of a zone's items and a few others, ascending.
func drawPart(r *random, m *model.Model, zone []int32) []int32 {
	size := min(zoneItems, len(zone))
	for i := range size {
		j := i + r.below(len(zone)-i)
		zone[i], zone[j] = zone[j], zone[i]
	}
	items := slices.Clone(zone[:size])
	for range otherItems {
		items = append(items, int32(r.below(m.Items())))
	}
	slices.Sort(items)
	return slices.Compact(items)
}

// buildPart makes the model in which only the given items can change.
func buildPart(state *model.State, items []int32, meter *work.Meter) *model.Model {
	kept, free := slices.Clone(state.Chosen), make([]problem.Slot, len(items))
	for i, item := range items {
		kept[item], free[i] = false, state.Slots[item]
	}
	return model.Build(state.Task, state.Plan(kept)[len(state.Forced):], free, meter)
}
