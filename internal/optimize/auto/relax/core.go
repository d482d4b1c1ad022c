package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/problem"
)

// core picks the slots worth working on: a plan's own, the kept ones, and up to extra others that come closest to
// paying their way. When that is too much for a model, the plan's surest slots are fixed instead of free.
func (c *Certificate) core(t *model.Task, plan, kept []problem.Slot, extra int) (fixed, free []problem.Slot) {
	inPlan, isKept := t.Mark(plan), t.Mark(kept)
	var inside, near []model.Ranked
	outside := make([]model.Ranked, 0, len(t.Open))
	opened := c.sitesOf(plan)
	for place, s := range c.task.Open {
		switch merit := c.merit(place, opened); {
		case inPlan[s]:
			inside = append(inside, model.Ranked{Slot: s, Rank: -merit})
		case isKept[s]:
			near = append(near, model.Ranked{Slot: s, Rank: merit})
		default:
			outside = append(outside, model.Ranked{Slot: s, Rank: merit, Room: 1})
		}
	}
	near = append(near, outside[:model.Top(outside, float64(extra))]...)
	insideSize, nearSize := measure(t, inside), measure(t, near)
	room := float64(model.MostSize)
	doubtful := model.Top(inside, max(room/2, room-nearSize))
	near = near[:model.Top(near, max(room/2, room-insideSize))]
	return slotsOf(inside[doubtful:]), slotsOf(slices.Concat(inside[:doubtful], near))
}

// sitesOf marks a plan's billboards, if there is any cost to opening one.
func (c *Certificate) sitesOf(plan []problem.Slot) []bool {
	opened := make([]bool, len(c.task.Constraints.Sites))
	for i := 0; i < len(plan) && c.values != nil; i++ {
		opened[c.task.Problem.Site[plan[i]]] = true
	}
	return opened
}

// merit ranks the open slot at a place, given the billboards that are opened anyway.
func (c *Certificate) merit(place int, opened []bool) float64 {
	switch s := c.task.Open[place]; {
	case c.values == nil:
		return merit(c.gain[s]-c.price(s), c.gain[s]+c.price(s))
	case opened[c.task.Problem.Site[s]]:
		return float64(c.values[place].merit)
	}
	return float64(c.values[place].merit + c.values[place].siteMerit)
}

// merit lies between profit, which favours small slots that miss by far, and profit per price, which shuns them
// even where one would just close a gap.
func merit(profit, magnitude float64) float64 {
	if magnitude > 0 {
		return profit / math.Sqrt(magnitude)
	}
	return 0
}

// measure sets each slot's room to its size in a model, and returns the sum.
func measure(t *model.Task, slots []model.Ranked) (size float64) {
	for i := range slots {
		slots[i].Room = float64(t.Size(slots[i].Slot))
		size += slots[i].Room
	}
	return size
}

func slotsOf(ranked []model.Ranked) []problem.Slot {
	slots := make([]problem.Slot, len(ranked))
	for i, r := range ranked {
		slots[i] = r.Slot
	}
	slices.Sort(slots)
	return slots
}
