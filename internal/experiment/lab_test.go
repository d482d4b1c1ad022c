package experiment

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/sample"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func town() *sample.City {
	return sample.Generate(sample.Size{Billboards: 20, People: 200, Points: 3000, Days: 7, Seed: 1})
}

func cutDown(t *testing.T) Config {
	config := Default()
	config.Runs, config.Slots, config.Folder = 2, 40, t.TempDir()
	config.TimeLimit, config.AutoTimeLimit = 50*time.Millisecond, 5*time.Millisecond
	return config
}

func TestAStudyChangesOnlyWhatItVaries(t *testing.T) {
	l := must(newLab(t.Context(), City{Dataset: town().Dataset()}, cutDown(t)))
	varied := func(change func(*setup)) *problem.Problem {
		s := l.base
		change(&s)
		return must(l.problem(t.Context(), s, 1))
	}
	base := varied(func(*setup) {})
	if base.Slots() != 40 || base.Budget != 15_000_00 || len(base.Minimums) != 5 {
		t.Fatalf("the base has %d slots, a budget of %d and minimums %v", base.Slots(), base.Budget, base.Minimums)
	}
	if other := must(l.problem(t.Context(), l.base, 2)); slices.Equal(other.Cost, base.Cost) {
		t.Error("two runs drew the same slots")
	}

	richer := varied(func(s *setup) { s.budget *= 2 })
	if richer.Budget /= 2; !reflect.DeepEqual(richer, base) {
		t.Error("the budget changed something else")
	}
	if got := varied(func(s *setup) { s.demanding = 2 }).Minimums; !slices.Equal(got, append(base.Minimums[:2:2], 0, 0, 0)) {
		t.Errorf("two zones ask for %v of %v", got, base.Minimums)
	}
	if got := varied(func(s *setup) { s.tightness *= 2 }).Minimums; got[1] != 2*base.Minimums[1] || got[1] == 0 {
		t.Errorf("twice %v is %v", base.Minimums, got)
	}
	if wider := varied(func(s *setup) { s.radiusM = 150 }); !slices.Equal(wider.Cost, base.Cost) || len(wider.People) <= len(base.People) {
		t.Error("a wider radius should reach more people at the same prices")
	}
	if fewer := varied(func(s *setup) { s.points = 1000 }); len(fewer.People) >= len(base.People) || len(fewer.People) == 0 {
		t.Errorf("a third of the points leaves %d of %d entries", len(fewer.People), len(base.People))
	}
	if all := varied(func(s *setup) { s.slotMinutes = 1 }); all.Slots() <= l.market.Slots() {
		t.Errorf("one-minute slots number %d", all.Slots())
	}
}

func TestThinningKeepsExactlyThePointsAskedFor(t *testing.T) {
	whole := sample.Generate(sample.Size{Billboards: 1, People: 500, Points: dataset.ChunkRows + 500, Days: 7}).Dataset().Audience
	for _, want := range []int{1, 30_000, whole.Rows} {
		thinned, got := must(thin(t.Context(), rand.New(rand.NewPCG(1, 1)), whole, want)), 0
		for number := range thinned.Chunks.Count() {
			got += len(must(thinned.Chunks.Chunk(t.Context(), number)).Person)
		}
		if got != want || thinned.Rows != want {
			t.Errorf("kept %d points, want %d", got, want)
		}
	}
}

func TestThePapersPriceRule(t *testing.T) {
	// Influences of 2 and 0.001. Scaled by 1,000, the first costs from 160 to 219, and the second would be free.
	reach := &problem.Reach{
		Weights: []float64{4, 0.002}, Start: []int{0, 1, 2}, People: []problem.Person{0, 1},
		SlotChance: []float64{0.5, 0.5}, Site: []int32{0, 1},
	}
	random := rand.New(rand.NewPCG(1, 1))
	var seen []int64
	for range 2000 {
		prices := paperPrices(random, reach, 1000)
		if seen = append(seen, prices[0]); prices[0]%100 != 0 || prices[1] != 100 {
			t.Fatalf("prices are %v cents", prices)
		}
	}
	if low, high := slices.Min(seen), slices.Max(seen); low != 160_00 || high != 219_00 {
		t.Errorf("prices run from %d to %d cents", low, high)
	}
	if got := naturalScale(reach); got != 1000 {
		t.Errorf("the scale for a mean influence of 1 is %v", got)
	}
}

func TestBandsShareTheBillboardsEqually(t *testing.T) {
	inventory := town().Dataset().Inventory
	zones := must(bands(inventory, 4))
	var members []int
	for _, zone := range zones {
		inside := zone.Shape.Members(inventory.Places())
		if members = append(members, inside...); len(inside) != 5 {
			t.Errorf("%s holds %d of 20 billboards", zone.Name, len(inside))
		}
	}
	if slices.Sort(members); len(slices.Compact(members)) != 20 {
		t.Errorf("the bands hold %v", members)
	}
	inventory.Billboards = inventory.Billboards[:1]
	if zones := must(bands(inventory, 4)); len(zones) != 1 {
		t.Errorf("one billboard makes %d bands", len(zones))
	}
}
