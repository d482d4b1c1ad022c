package population

import (
	"context"

	"zonereach/internal/estimate"
	"zonereach/internal/parallel"
)

// So many people's worth of belief steadies a measured ratio: the market's toward 1, and a zone's toward the market's.
const marketBelief, zoneBelief = 50, 60

// calibrate sets the scales by cross-validation: it plans without each fold in turn, and measures on it.
func (c *counts) calibrate(ctx context.Context, factors [folds + 1][]float32) (*fit, error) {
	scopes := c.scopes()
	ceilings, err := c.ceilings(ctx, scopes, factors[everyone])
	if err != nil {
		return nil, err
	}
	paths, err := c.crossValidate(ctx, scopes, ceilings, factors)
	if err != nil {
		return nil, err
	}
	person := c.markets[everyone].perPerson * c.meanWeight
	market := paths[0].ratios(marketBelief*person, []float64{1})
	f, scales, expected := &fit{factors: factors}, make([]estimate.Scale, len(scopes)), make([]float64, len(scopes))
	for i, top := range ceilings {
		scales[i], expected[i] = newCurve(paths[i], paths[i].ratios(zoneBelief*person, market), top), top.expected
		f.passers = append(f.passers, top.passers)
	}
	f.Scales, f.Ceilings = estimate.Scales{Total: scales[0], Zones: scales[1:]}, expected[1:]
	return f, nil
}

// crossValidate returns each scope's path, averaged over the folds, in terms of the whole sample.
func (c *counts) crossValidate(ctx context.Context, scopes []scope, ceilings []ceiling, factors [folds + 1][]float32) ([]path, error) {
	// From this share of a ceiling on, a straight line to the ceiling is as good.
	const farEnough = 0.9
	prices, used := c.prices(factors[everyone]), c.foldsUsed
	// Each fold's scopes are in two parts, the market and the zones, to keep the cores equally busy.
	found := make([][folds]path, len(scopes))
	err := parallel.Each(ctx, used*min(len(scopes), 2), func(_, part int) (err error) {
		fold, first, end := part%used, 0, 1
		if part >= used {
			first, end = 1, len(scopes)
		}
		b := c.newBuyer(prices, fold, factors[fold])
		for i := first; i < end && err == nil; i++ {
			enough := farEnough * ceilings[i].modelled * (folds - 1) / folds
			found[i][fold], err = b.follow(ctx, scopes[i], enough, c.visitsPerEntry*c.entriesOf(scopes[i]))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	paths := make([]path, len(scopes))
	for i := range paths {
		paths[i] = average(found[i][:used])
	}
	return paths, nil
}

func (c *counts) prices(factors []float32) *prices {
	// One slot at a token price must not push all the others past the last level.
	const mostTimesAverage = 1 << 10
	costs, best := make([]float64, c.Slots()), 0.0
	for _, b := range c.boards {
		for slot := b.first; slot < b.end; slot++ {
			if costs[slot] = c.costOf(slot, int(b.end-b.first)); costs[slot] > 0 {
				best = max(best, float64(factors[slot]*c.slots[slot].without(everyone).influence)/costs[slot])
			}
		}
	}
	if most := mostTimesAverage * c.markets[everyone].perCost; best > most {
		best = most
	}
	return &prices{costs, best * c.meanWeight}
}

// average goes as far as the shortest of the paths.
func average(paths []path) path {
	length := levels
	for _, p := range paths {
		length = min(length, len(p))
	}
	mean, share := make(path, length), folds/float64(len(paths))
	for _, p := range paths {
		for level := range mean {
			mean[level].modelled += share * p[level].modelled / (folds - 1)
			mean[level].unseen += share * p[level].unseen
		}
	}
	return mean
}

// ratios returns unseen ÷ modelled at each level, drawn toward a prior ratio by some influence's worth of belief.
// The prior's last entry holds for all later levels.
func (p path) ratios(belief float64, prior []float64) []float64 {
	ratios := make([]float64, len(p))
	for level, o := range p {
		ratios[level] = (o.unseen + belief*prior[min(level, len(prior)-1)]) / (o.modelled + belief)
	}
	return ratios
}
