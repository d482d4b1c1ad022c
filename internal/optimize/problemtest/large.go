package problemtest

import (
	"context"
	"math/rand/v2"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Coverage returns a problem in the style of the standard budgeted maximum coverage instances: each slot surely
// reaches each person with the given density, and costs and weights run from 100 to 199.
func Coverage(seed uint64, slots, people int, density float64, budget int64) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	p := &problem.Problem{Reach: problem.Reach{Start: []int{0}}, Budget: budget}
	for range people {
		p.Weights = append(p.Weights, float64(100+random.IntN(100)))
	}
	for range slots {
		var reached []problem.Person
		for u := range problem.Person(people) {
			if random.Float64() < density {
				reached = append(reached, u)
			}
		}
		addSlot(p, reached, 1, 100+random.Int64N(100))
	}
	return p
}

// Street returns a problem whose slots stand in a row and reach mostly the people nearby, each slot with its own
// probability. Zones overlap their neighbours. The budget would buy a tenth of the slots, and each zone's minimum
// is a share of its ceiling.
func Street(seed uint64, slots, people, zones int, share float64) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 2))
	p := &problem.Problem{Reach: problem.Reach{Start: []int{0}}, Minimums: make([]float64, zones)}
	for range people {
		p.Weights = append(p.Weights, 0.5+random.ExpFloat64())
	}
	for s := range slots {
		place := (float64(s) + 0.5) / float64(slots)
		reached := make([]problem.Person, 2+int(random.ExpFloat64()*float64(10*people)/float64(slots)))
		for i := range reached {
			reached[i] = problem.Person(int((2+place+0.05*random.NormFloat64())*float64(people)) % people)
		}
		slices.Sort(reached)
		cost := int64(float64(100*(5+len(reached))) * (0.7 + 0.6*random.Float64()))
		addSlot(p, slices.Compact(reached), 0.1+0.6*random.Float64(), cost)
		p.Budget += cost / 10
		p.SiteZones = append(p.SiteZones, nil)
		for z := range problem.Zone(zones) {
			if offset := place*float64(zones) - float64(z); offset > 0 && offset < 1.2 {
				p.SiteZones[s] = append(p.SiteZones[s], z)
			}
		}
	}
	ceilings, _ := p.Ceilings(context.Background())
	for z, ceiling := range ceilings {
		p.Minimums[z] = share * ceiling
	}
	return p
}

func addSlot(p *problem.Problem, people []problem.Person, chance float64, cost int64) {
	p.Site = append(p.Site, int32(len(p.Site)))
	p.People = append(p.People, people...)
	p.Start = append(p.Start, len(p.People))
	p.SlotChance = append(p.SlotChance, chance)
	p.Cost = append(p.Cost, cost)
}
