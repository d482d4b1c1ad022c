package experiment

import (
	"context"
	"math/rand/v2"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// defaultTightness leaves the minimums within reach of the smallest of the paper's budgets, a third of the middle one.
const defaultTightness = 0.3

// Each use of chance in a run has its own stream, so that varying one leaves the others as they are.
const (
	slotStream = iota
	priceStream
	pointStream
)

// lab turns setups into problems.
type lab struct {
	Config
	city   City
	market *market
	// base is the setup that each study departs from.
	base setup
}

func newLab(ctx context.Context, city City, config Config) (*lab, error) {
	market, err := newMarket(ctx, city.Dataset)
	if err != nil {
		return nil, err
	}
	if len(city.Zones) == 0 {
		if city.Zones, err = bands(city.Dataset.Inventory, config.Bands); err != nil {
			return nil, err
		}
	}
	if config.PaperPrices && config.InfluenceScale == 0 {
		config.InfluenceScale = naturalScale(&market.Reach)
	}
	config.Budgets = slices.Compact(slices.Sorted(slices.Values(config.Budgets)))
	defaults := plan.NewRequest()
	l := &lab{Config: config, city: city, market: market, base: setup{
		budget: config.Budgets[len(config.Budgets)/2], theta: defaults.Theta, epsilon: defaults.Epsilon,
		tightness: defaultTightness, radiusM: defaults.RadiusM, slots: min(config.Slots, market.Slots()),
	}}
	l.city.Zones = l.zonesInUse()
	for _, zone := range l.city.Zones {
		if !zone.Exclude {
			l.base.demanding++
		}
	}
	return l, nil
}

// zonesInUse returns the zones in which a billboard reaches somebody: no other can be given a minimum.
func (l *lab) zonesInUse() plan.Zones {
	sites := slices.Compact(slices.Clone(l.market.Site))
	return slices.DeleteFunc(slices.Clone(l.city.Zones), func(zone plan.Zone) bool {
		return !zone.Exclude && !slices.ContainsFunc(sites, func(site int32) bool {
			return zone.Shape.Contains(l.market.inventory.Billboards[site].Place())
		})
	})
}

// problem builds one run of a setup. Runs are numbered from 1, and the number is their seed.
func (l *lab) problem(ctx context.Context, s setup, run int) (*problem.Problem, error) {
	stream := func(use uint64) *rand.Rand { return rand.New(rand.NewPCG(uint64(run), use)) }
	d, request := *l.city.Dataset, plan.NewRequest()
	request.Budget, request.Zones, request.RadiusM, request.ReachBasis = s.budget, l.city.Zones, s.radiusM, plan.BasisSample
	if s.slotMinutes != 0 {
		request.SlotMinutes = s.slotMinutes
	} else {
		d.Inventory = l.market.draw(stream(slotStream), s.slots, l.prices(stream(priceStream), &l.market.Reach))
	}
	if s.points != 0 {
		var err error
		if d.Audience, err = thin(ctx, stream(pointStream), d.Audience, s.points); err != nil {
			return nil, err
		}
	}
	built, err := build.FromScratch(ctx, &d, &request, limits.Default())
	if err != nil {
		return nil, err
	}
	p := built.Problem
	if s.slotMinutes != 0 && l.PaperPrices {
		p.Cost = l.prices(stream(priceStream), &p.Reach)
	}
	l.setMinimums(ctx, p, s)
	return p, ctx.Err()
}

// prices returns the paper's prices, or nil when those of the file apply.
func (l *lab) prices(random *rand.Rand, reach *problem.Reach) []int64 {
	if !l.PaperPrices {
		return nil
	}
	return paperPrices(random, reach, l.InfluenceScale)
}

// setMinimums asks of each demanding zone a share of what greedy reaches there with an equal part of the base
// budget. So the minimums suit any city, and at the base budget a tightness up to 1 can always be met.
func (l *lab) setMinimums(ctx context.Context, p *problem.Problem, s setup) {
	clear(p.Minimums)
	given := 0
	for z, zone := range l.city.Zones {
		if zone.Exclude || given == s.demanding {
			continue
		}
		given++
		alone := &problem.Problem{
			Reach: p.Reach, Cost: p.Cost, Budget: int64(l.base.budget) / int64(l.base.demanding), Banned: make([]bool, p.Slots()),
		}
		for slot := range problem.Slot(p.Slots()) {
			alone.Banned[slot] = p.IsBanned(slot) || !slices.Contains(p.ZonesOf(slot), problem.Zone(z))
		}
		p.Minimums[z] = s.tightness * alone.Evaluate(greedy.Solve(ctx, alone).Slots).Influence
	}
}

// thin returns the audience with only so many of its points, chosen at random.
func thin(ctx context.Context, random *rand.Rand, whole *dataset.Audience, points int) (*dataset.Audience, error) {
	thinned, chunks := *whole, dataset.MemoryChunks{}
	wanted, unseen := points, whole.Rows
	for number := range whole.Chunks.Count() {
		from, err := whole.Chunks.Chunk(ctx, number)
		if err != nil {
			return nil, err
		}
		to := &dataset.Chunk{}
		for row := range from.Person {
			if random.IntN(unseen) < wanted {
				to.Person, to.Time = append(to.Person, from.Person[row]), append(to.Time, from.Time[row])
				to.Lat, to.Lon = append(to.Lat, from.Lat[row]), append(to.Lon, from.Lon[row])
				wanted--
			}
			unseen--
		}
		chunks = append(chunks, to)
	}
	thinned.Rows, thinned.Chunks = points, &chunks
	return &thinned, nil
}
