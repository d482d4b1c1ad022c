package experiment

import (
	"os"
	"path/filepath"
	"testing"

	"zonereach/internal/limits"
	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// BenchmarkListed1500 times the paper's methods at the size of its experiment, with no time limit: each must end
// by its own rule. It uses the New York files in ZONEREACH_BENCH_DATA, or else a generated city.
func BenchmarkListed1500(b *testing.B) {
	name, build := "generated", generated1500
	if os.Getenv("ZONEREACH_BENCH_DATA") != "" {
		name, build = "nyc", newYork1500
	}
	p, defaults := build(b), plan.NewRequest()
	for _, method := range problem.Methods[1:] {
		b.Run(name+"/"+string(method), func(b *testing.B) {
			settings := problem.Settings{Method: method, Theta: defaults.Theta, Epsilon: defaults.Epsilon, Seed: defaults.Seed}
			var solution problem.Solution
			for b.Loop() {
				solution = paper.Solve(b.Context(), p, settings)
			}
			b.ReportMetric(p.Evaluate(solution.Slots).Influence, "influence")
			b.ReportMetric(float64(solution.Nodes), "nodes")
		})
	}
}

func newYork1500(b *testing.B) *problem.Problem {
	folder := filepath.Join(os.Getenv("ZONEREACH_BENCH_DATA"), "nyc")
	city := must(Load(b.Context(), Files{
		Billboards: filepath.Join(folder, "listed-slots-1500.csv"), Audience: filepath.Join(folder, "checkins.csv.gz"),
		Zones: filepath.Join(folder, "boroughs.geojson"), Timezone: "America/New_York",
	}))
	request := plan.NewRequest()
	request.Budget, request.ReachBasis, request.Zones = 25_000_00, plan.BasisSample, city.Zones
	minimums := map[string]float64{"Manhattan": 120, "Brooklyn": 25, "Queens": 15, "Bronx": 4}
	for z, zone := range request.Zones {
		request.Zones[z].MinInfluence = new(minimums[zone.Name])
	}
	return must(build.FromScratch(b.Context(), city.Dataset, &request, limits.Default())).Problem
}

func generated1500(b *testing.B) *problem.Problem {
	config := Default()
	config.PaperPrices, config.Budgets = true, config.Budgets[4:]
	l := must(newLab(b.Context(), must(Load(b.Context(), Files{})), config))
	return must(l.problem(b.Context(), l.base, 1))
}
