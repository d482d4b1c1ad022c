package population

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// features describe one slot. Each fades as more people are sampled there, so a large sample is left as it is.
type features [12]float64

// shrinkage holds a coefficient for each feature. A slot's factor is the exponential of their products' sum.
type shrinkage features

func (s *shrinkage) factor(x *features) float64 {
	const least, most = -5, 2
	sum := 0.0
	for i, coefficient := range s {
		sum += coefficient * x[i]
	}
	return math.Exp(clamp(sum, least, most))
}

func clamp(value, low, high float64) float64 {
	if value > high {
		return high
	}
	if value < low {
		return low
	}
	return value
}

// boardView is a billboard as it looks with one fold left out.
type boardView struct {
	*counts
	fold   int
	market *market
	whole  tally
	// nearby holds its people by hour, blurred.
	nearby hourly
}

func (c *counts) view(b *board, fold int) boardView {
	v := boardView{counts: c, fold: fold, market: &c.markets[fold], whole: b.without(fold)}
	var people hourly
	for slot := b.first; slot < b.end; slot++ {
		if window := c.windows[slot]; isPartOfDay(window) {
			people.spread(window, float64(c.slots[slot].without(fold).people))
		}
	}
	v.nearby = people.blurred()
	return v
}

// doubtOf falls from 1 to 0 as more people are sampled. The coefficients, not its midpoint, decide how much is shrunk.
func doubtOf(t tally) float64 {
	const midpoint = 10
	return midpoint / (midpoint + t.effective())
}

// describe needs the slot to have people.
func (v *boardView) describe(slot problem.Slot, t tally) (x features) {
	doubt := doubtOf(t)
	// No single odd figure, such as a price of a cent, may decide a factor.
	compare := func(ratio float64) float64 { return doubt * clamp(math.Log(ratio), -4, 4) }
	people, influence := float64(t.people), float64(t.influence)
	x[0], x[1] = doubt, doubt*doubt
	// Regulars, and people of great weight, are luck more than a crowd is.
	x[2] = compare(influence / people / v.market.perPerson)
	x[3], x[4] = doubt*x[2], compare(people/t.effective())
	// A price says something of the traffic.
	if cost := float64(v.Cost[slot]); cost > 0 {
		x[5] = compare(influence / cost / v.market.perCost)
	}
	// So do the billboard's other hours, and the rhythm of the whole audience.
	if window := v.windows[slot]; isPartOfDay(window) {
		share := v.market.day.within(window)
		x[6], x[7] = doubt, doubtOf(v.whole)
		x[8] = compare(v.nearby.within(window) / people)
		x[9] = compare(share * float64(v.whole.influence) / influence)
		x[10] = compare(share * float64(v.whole.people) / people)
		x[11] = compare(share * dataset.DayMinutes / float64(window.Minutes()))
	}
	return x
}

// fitShrinkage learns how a slot's influence on the people left out follows from its features among the others.
func fitShrinkage(ctx context.Context, c *counts) (shrinkage, error) {
	var rows [folds][]row
	err := parallel.Each(ctx, folds, func(_, fold int) error {
		rows[fold] = c.rowsWithout(fold)
		return nil
	})
	return regress(slices.Concat(rows[:]...)), err
}

// rowsWithout samples the quiet slots, where there are many.
func (c *counts) rowsWithout(fold int) (rows []row) {
	const mostRows = 2400
	m, random := &c.markets[fold], rand.New(rand.NewPCG(2, uint64(fold)))
	surelyKept := max(m.people/mostRows, 1)
	for b := range c.boards {
		var v boardView
		for slot := c.boards[b].first; slot < c.boards[b].end; slot++ {
			t := c.slots[slot].without(fold)
			kept := min(float64(t.people)/surelyKept, 1)
			if random.Float64() >= kept {
				continue
			}
			if v.counts == nil {
				v = c.view(&c.boards[b], fold)
			}
			rows = append(rows, row{
				x: v.describe(slot, t), weight: m.interest(t, c.Cost[slot]) / kept / m.perPerson,
				seen: float64(t.influence) / (folds - 1), unseen: float64(c.slots[slot][fold].influence),
			})
		}
	}
	return rows
}

// interest weighs a slot by its people for the money, so that the fit is best where a plan would buy.
func (m *market) interest(t tally, cost int64) float64 {
	const most = 4
	if cost == 0 {
		return 1
	}
	return min(float64(t.people)*m.perPerson/float64(cost)/m.perCost, most)
}

// factors returns every slot's factor with each fold in use left out, and for everyone.
func (s *shrinkage) factors(ctx context.Context, c *counts) (factors [folds + 1][]float32, err error) {
	wanted := []int{everyone}
	for fold := range c.foldsUsed {
		wanted = append(wanted, fold)
	}
	for _, fold := range wanted {
		factors[fold] = make([]float32, c.Slots())
	}
	return factors, inBatches(ctx, len(c.boards), func(_, b int) {
		for _, fold := range wanted {
			v := c.view(&c.boards[b], fold)
			for slot := c.boards[b].first; slot < c.boards[b].end; slot++ {
				factors[fold][slot] = 1
				if t := c.slots[slot].without(fold); t.people > 0 {
					x := v.describe(slot, t)
					factors[fold][slot] = float32(s.factor(&x))
				}
			}
		}
	})
}
