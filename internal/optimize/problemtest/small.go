// Package problemtest makes seeded problems for tests and benchmarks, and solves small ones by trying every plan.
package problemtest

import (
	"math/rand/v2"

	"zonereach/internal/optimize/problem"
)

// Small returns a problem of at most maxSlots slots that favours the awkward cases: overlapping zones, weights and
// prices of zero, probability 1, empty slots, locks, bans, and budgets and minimums exactly at the edge.
func Small(seed uint64, maxSlots int) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	slots := max(random.IntN(maxSlots+1), random.IntN(maxSlots+1))
	p := &problem.Problem{Reach: smallReach(random, slots)}
	p.Cost = smallCosts(random, slots)
	addZones(random, p)
	addLocksAndBans(random, p)
	// The budget and the minimums come from one plan, so that they often hold with nothing to spare.
	edge := p.Evaluate(somePlan(random, p))
	p.Budget = max(nearCost(random, edge.Cost), p.Evaluate(p.Locked).Cost)
	for z, reached := range edge.ZoneInfluence {
		p.Minimums[z] = oneOf(random, 0, reached, reached, reached, reached*random.Float64(),
			reached*random.Float64(), reached*(1+1e-6), reached+random.Float64())
	}
	return p
}

func smallReach(random *rand.Rand, slots int) problem.Reach {
	reach := problem.Reach{Weights: make([]float64, 1+random.IntN(14)), Start: []int{0}}
	weighted, scale := random.IntN(2) == 0, oneOf(random, 1, 1, 1, 1e-4, 1e7)
	for u := range reach.Weights {
		reach.Weights[u] = scale
		if weighted {
			reach.Weights[u] *= oneOf(random, 0, 1, 2, 5, 10*random.Float64(), 10*random.Float64())
		}
	}
	density, site := 0.1+0.5*random.Float64(), int32(0)
	for range slots {
		empty := random.IntN(12) == 0
		for u := range reach.Weights {
			if !empty && random.Float64() < density {
				reach.People = append(reach.People, problem.Person(u))
			}
		}
		reach.Start = append(reach.Start, len(reach.People))
		reach.Site = append(reach.Site, site)
		site += oneOf[int32](random, 0, 1, 1)
	}
	if random.IntN(2) == 0 {
		reach.SlotChance = smallChances(random, slots)
	} else {
		reach.EntryChance = smallChances(random, len(reach.People))
		for s := 0; s < slots && len(reach.People)%3 == 0; s++ {
			reach.EntryFactor = append(reach.EntryFactor, []float32{0.5, 1, 2}[s%3])
		}
	}
	return reach
}

func smallChances(random *rand.Rand, count int) []float64 {
	chances := make([]float64, count)
	style, usual := random.IntN(5), random.Float64()
	for i := range chances {
		switch style {
		case 0:
			chances[i] = 1
		case 1:
			chances[i] = oneOf(random, 0.2, 0.5, 1)
		case 2:
			chances[i] = random.Float64()
		case 3:
			chances[i] = usual
		default:
			chances[i] = oneOf(random, 0, 1e-9, 0.5, 1-1e-12, 1, random.Float64(), random.Float64())
		}
	}
	return chances
}

func smallCosts(random *rand.Rand, slots int) []int64 {
	costs := make([]int64, slots)
	most := oneOf[int64](random, 1, 5, 100, 100_000, 1e14)
	for s := range costs {
		if random.IntN(10) > 0 {
			costs[s] = 1 + random.Int64N(most)
		}
	}
	return costs
}

func addZones(random *rand.Rand, p *problem.Problem) {
	p.Minimums = make([]float64, random.IntN(5))
	if len(p.Minimums) == 0 {
		return
	}
	p.SiteZones = make([][]problem.Zone, p.Slots())
	for site := range p.SiteZones {
		for z := range p.Minimums {
			if random.IntN(5) < 2 {
				p.SiteZones[site] = append(p.SiteZones[site], problem.Zone(z))
			}
		}
	}
}

func addLocksAndBans(random *rand.Rand, p *problem.Problem) {
	if random.IntN(2) == 0 {
		return
	}
	for s := range problem.Slot(p.Slots()) {
		switch random.IntN(8) {
		case 0:
			p.Locked = append(p.Locked, s)
		case 1:
			if p.Banned == nil {
				p.Banned = make([]bool, p.Slots())
			}
			p.Banned[s] = true
		}
	}
}

func somePlan(random *rand.Rand, p *problem.Problem) []problem.Slot {
	plan := append([]problem.Slot{}, p.Locked...)
	share := 0.15 + 0.6*random.Float64()
	for _, s := range openSlots(p) {
		if random.Float64() < share {
			plan = append(plan, s)
		}
	}
	return plan
}

func nearCost(random *rand.Rand, cost int64) int64 {
	return oneOf(random, cost, cost, cost, cost-1, cost+1, random.Int64N(2*cost+1))
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
