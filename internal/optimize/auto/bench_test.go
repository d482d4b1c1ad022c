package auto

import (
	"context"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// BenchmarkSolve times a fixed amount of work, and reports the quality that it buys.
func BenchmarkSolve(b *testing.B) {
	for name, p := range map[string]*problem.Problem{
		"coverage": problemtest.Coverage(1, 1000, 1000, 0.05, 2000),
		"street":   problemtest.Street(1, 20_000, 10_000, 24, 0.4),
	} {
		b.Run(name, func(b *testing.B) {
			var got problem.Solution
			for b.Loop() {
				got = Solve(context.Background(), p, problem.Settings{WorkLimit: 1_000_000_000, Workers: 2})
			}
			influence := p.Evaluate(got.Slots).Influence
			b.ReportMetric(influence, "influence")
			b.ReportMetric(100*(1-influence/got.UpperBound), "gap-%")
		})
	}
}
