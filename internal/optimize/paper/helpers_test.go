package paper

import (
	"math"
	"math/rand/v2"
	"slices"

	"zonereach/internal/optimize/problem"
)

var methods = []problem.Method{problem.Greedy, problem.BFBS, problem.BBS, problem.TopK, problem.Random}

func defaults(method problem.Method) problem.Settings {
	return problem.Settings{Method: method, Theta: 0.7, Epsilon: 0.1, Seed: 1}
}

// separate returns a problem whose slots have an audience each, so that their influences add up.
func separate(budget int64, influences []float64, costs []int64) *problem.Problem {
	p := &problem.Problem{Reach: problem.Reach{Weights: influences, Start: []int{0}}, Cost: costs, Budget: budget}
	for s := range influences {
		p.Start = append(p.Start, s+1)
		p.People = append(p.People, problem.Person(s))
		p.SlotChance = append(p.SlotChance, 1)
		p.Site = append(p.Site, int32(s))
	}
	return p
}

// crowded returns a problem with much overlap and, having few distinct costs and chances, many ties.
// Its budget buys about a tenth of the slots, and its minimums take about half of that.
func crowded(seed uint64, slots, people, zones int) *problem.Problem {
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

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }
