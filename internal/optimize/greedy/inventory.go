package greedy

import (
	"context"

	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// anywhere stands for the whole map where a zone is expected.
const anywhere problem.Zone = -1

// Inventory is a problem with what every builder needs to know of it. Builders only read it.
type Inventory struct {
	*problem.Problem
	Constraints *constraint.Set
	// Own is each slot's influence by itself, and 0 for a banned slot.
	Own []float64
	// openingCost is what a slot is taken to cost while its billboard is not bought. It is nil when that is its own cost.
	openingCost []int64
	// zoneSpans lists the slots of each zone that has a minimum.
	zoneSpans [][]span
}

// span is the slots from first up to, but not including, end.
type span struct{ first, end problem.Slot }

// NewInventory works out every slot's own influence, on a number of cores or on all for zero.
func NewInventory(ctx context.Context, p *problem.Problem, workers int) *Inventory {
	inv := &Inventory{Problem: p, Constraints: constraint.New(p), Own: ownInfluences(ctx, p, workers), zoneSpans: zoneSpans(ctx, p)}
	if !inv.Constraints.BudgetOnly() {
		inv.openingCost = inv.openingCosts(ctx, 0, workers)
	}
	return inv
}

func ownInfluences(ctx context.Context, p *problem.Problem, workers int) []float64 {
	const batch = 1 << 14
	own := make([]float64, p.Slots())
	untouched := audience{Reach: &p.Reach, missed: p.Weights}
	inParallel(workers, (len(own)+batch-1)/batch, func(i int) {
		for s := i * batch; s < min((i+1)*batch, len(own)) && ctx.Err() == nil; s++ {
			if !p.IsBanned(problem.Slot(s)) {
				own[s] = untouched.gain(problem.Slot(s))
			}
		}
	})
	return own
}

func zoneSpans(ctx context.Context, p *problem.Problem) [][]span {
	spans := make([][]span, len(p.Minimums))
	slots := problem.Slot(p.Slots())
	for first, end := problem.Slot(0), problem.Slot(0); first < slots && ctx.Err() == nil; first = end {
		for end < slots && p.Site[end] == p.Site[first] {
			end++
		}
		for _, z := range p.ZonesOf(first) {
			switch last := len(spans[z]) - 1; {
			case p.Minimums[z] == 0:
			case last >= 0 && spans[z][last].end == first:
				spans[z][last].end = end
			default:
				spans[z] = append(spans[z], span{first, end})
			}
		}
	}
	return spans
}

// spansOf returns the slots of a group, or else of a zone.
func (inv *Inventory) spansOf(z problem.Zone, group int32) (spans []span) {
	switch {
	case group != noGroup:
		for _, j := range inv.Constraints.Groups[group].Sites {
			spans = append(spans, span{inv.Constraints.Sites[j].First, inv.Constraints.Sites[j].End})
		}
		return spans
	case z == anywhere:
		return []span{{0, problem.Slot(inv.Slots())}}
	}
	return inv.zoneSpans[z]
}
