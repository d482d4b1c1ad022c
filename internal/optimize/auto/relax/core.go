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
	for _, s := range t.Open {
		switch merit := c.merit(s); {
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

// merit lies between profit, which favours small slots that miss by far, and profit per price, which shuns them
// even where one would just close a gap.
func (c *Certificate) merit(s problem.Slot) float64 {
	if size := c.gain[s] + c.price(s); size > 0 {
		return c.Profit(s) / math.Sqrt(size)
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
