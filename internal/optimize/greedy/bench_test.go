package greedy

import (
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
)

// metropolis has 20,000 billboards of 24 slots, 30 million entries, 4 million people and 50 zones.
// Neighbouring billboards share their passers-by, and a slot's price follows its audience loosely.
func metropolis() *problem.Problem {
	const sites, slotsPerSite, people, zones, neighbourhood = 20_000, 24, 4_000_000, 50, 100_000
	random := rand.New(rand.NewPCG(1, 0))
	p := &problem.Problem{
		Reach:    problem.Reach{Weights: slices.Repeat([]float64{1}, people), Start: []int{0}, People: make([]problem.Person, 0, 32e6)},
		Minimums: slices.Repeat([]float64{5000}, zones),
	}
	for site := range sites {
		p.SiteZones = append(p.SiteZones, []problem.Zone{problem.Zone(site * zones / sites)})
		chance, first := 0.1+0.8*random.Float64(), site*((people-neighbourhood)/sites)
		for range slotsPerSite {
			passers := 1 + int(62*random.ExpFloat64())
			for i := range passers {
				p.People = append(p.People, problem.Person(first+i*(neighbourhood/passers)+random.IntN(neighbourhood/passers)))
			}
			p.Start, p.Site = append(p.Start, len(p.People)), append(p.Site, int32(site))
			p.SlotChance = append(p.SlotChance, chance)
			p.Cost = append(p.Cost, 1000+int64(float64(passers)*(50+100*random.Float64())))
		}
	}
	return p
}

func BenchmarkMetropolis(b *testing.B) {
	p := metropolis()
	for _, budget := range []struct {
		name  string
		cents int64
	}{{"500k", 500_000_00}, {"5M", 5_000_000_00}} {
		p.Budget = budget.cents
		plan := Solve(b.Context(), p).Slots
		b.Run("greedy/"+budget.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Solve(b.Context(), p)
			}
			b.ReportMetric(float64(len(plan)), "slots")
		})
		b.Run("rank/"+budget.name, func(b *testing.B) {
			for b.Loop() {
				Rank(b.Context(), p, plan)
			}
		})
	}
}
