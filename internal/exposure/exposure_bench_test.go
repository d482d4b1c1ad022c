package exposure

import (
	"fmt"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/sample"
)

func benchmarkBuild(b *testing.B, d *dataset.Dataset, spec Spec) {
	spec.SlotMinutes = 60
	b.ReportAllocs()
	for b.Loop() {
		built, err := Build(b.Context(), d, spec, limits.Default())
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(built.Slots()), "slots")
		b.ReportMetric(float64(len(built.People)), "entries")
	}
}

func BenchmarkBuildWholeCity(b *testing.B) {
	benchmarkBuild(b, sample.Generate(sample.Size{Billboards: 20_000, People: 500_000, Points: 10_000_000, Days: 28, Seed: 1}).Dataset(), everyDay(28))
}

func BenchmarkBuildTracks(b *testing.B) {
	for _, millions := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dM-fixes", millions), func(b *testing.B) {
			d := sample.Generate(sample.Size{
				Billboards: 20_000, People: millions * 50_000, Points: millions * 1_000_000, Days: 28, Seed: 1, Market: true, Tracks: true,
			}).Dataset()
			spec := everyDay(28)
			b.Run("points", func(b *testing.B) { benchmarkBuild(b, d, spec) })
			spec = byPasses(spec, 300)
			b.Run("legs", func(b *testing.B) { benchmarkBuild(b, d, spec) })
			// With viewsheds, the larger audience is past the limit on exposure.
			if spec.Viewshed = true; millions == 1 {
				b.Run("viewsheds", func(b *testing.B) { benchmarkBuild(b, d, spec) })
			}
		})
	}
}
