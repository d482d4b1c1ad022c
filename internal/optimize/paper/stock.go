package paper

import (
	"context"

	"zonereach/internal/optimize/problem"
)

// anywhere stands for the whole map where a zone is expected.
const anywhere problem.Zone = -1

// stock is a problem with what every basket needs to know of it. Baskets only read it.
type stock struct {
	*problem.Problem
	// own is each slot's influence by itself, and 0 for a banned slot.
	own []float64
	// zoneSpans lists the slots of each zone that has a minimum.
	zoneSpans [][]span
	gains     int64
}

// span is the slots from first up to, but not including, end.
type span struct{ first, end problem.Slot }

func newStock(ctx context.Context, p *problem.Problem, workers int) *stock {
	return &stock{Problem: p, own: ownInfluences(ctx, p, workers), zoneSpans: zoneSpans(ctx, p), gains: int64(p.Slots())}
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

func (st *stock) spansOf(z problem.Zone) []span {
	if z == anywhere {
		return []span{{0, problem.Slot(st.Slots())}}
	}
	return st.zoneSpans[z]
}
