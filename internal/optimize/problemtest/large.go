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

// Separate returns a problem whose slots have an audience each, so that their influences add up.
func Separate(budget int64, influences []float64, costs []int64) *problem.Problem {
	p := &problem.Problem{Reach: problem.Reach{Weights: influences, Start: []int{0}}, Cost: costs, Budget: budget}
	for s := range influences {
		p.Start = append(p.Start, s+1)
		p.People = append(p.People, problem.Person(s))
		p.SlotChance = append(p.SlotChance, 1)
		p.Site = append(p.Site, int32(s))
	}
	return p
}

// Crowded returns a problem with much overlap and, having few distinct costs and chances, many ties.
// Its budget buys about a tenth of the slots, and its minimums take about half of that.
func Crowded(seed uint64, slots, people, zones int) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	p := &problem.Problem{
		Reach:  problem.Reach{Weights: slices.Repeat([]float64{1}, people), Start: []int{0}},
		Budget: int64(slots) * 20,
	}
	for s := range slots {
		for u := random.IntN(people); u < people && len(p.People) < p.Start[s]+12; u += 1 + random.IntN(people/4) {
			p.People = append(p.People, problem.Person(u))
		}
		p.Start = append(p.Start, len(p.People))
		p.SlotChance = append(p.SlotChance, []float64{0.1, 0.3, 0.6}[random.IntN(3)])
		p.Cost = append(p.Cost, 100*(1+random.Int64N(3)))
		p.Site = append(p.Site, int32(s))
		p.SiteZones = append(p.SiteZones, nil)
		for z := range problem.Zone(zones) {
			if random.IntN(zones+1) == 0 {
				p.SiteZones[s] = append(p.SiteZones[s], z)
			}
		}
	}
	for range zones {
		p.Minimums = append(p.Minimums, random.Float64()*float64(min(slots/3, people))/float64(zones))
	}
	return p
}
