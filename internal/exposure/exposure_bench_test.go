package exposure

import (
	"testing"

	"zonereach/internal/limits"
	"zonereach/internal/sample"
)

func BenchmarkBuildWholeCity(b *testing.B) {
	d := sample.Generate(sample.Size{Billboards: 20_000, People: 500_000, Points: 10_000_000, Days: 28, Seed: 1}).Dataset()
	spec := everyDay(28)
	spec.SlotMinutes = 60
	b.ReportAllocs()
	for b.Loop() {
		built, err := Build(b.Context(), d, spec, limits.Default(), func(float64) {})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(built.Slots()), "slots")
		b.ReportMetric(float64(len(built.People)), "entries")
	}
}
