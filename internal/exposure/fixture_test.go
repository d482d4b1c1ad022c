package exposure

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// corner is where the billboard of oneBillboard stands.
var corner = orb.Point{-74, 40}

// offset returns the place so many metres from the corner.
func offset(north, east float64) orb.Point {
	return orb.Point{corner[0] + east/85275.7, corner[1] + north/111319.5}
}

// at returns a time of day, such as "08:00:00", so many days after the first Monday.
func at(day int, clock string) dataset.LocalTime {
	parsed, err := time.Parse(time.TimeOnly, clock)
	if err != nil {
		panic(err)
	}
	return dataset.LocalTime((int(monday)+day)*86400 + parsed.Hour()*3600 + parsed.Minute()*60 + parsed.Second())
}

// audienceOf stores the points in the order given, in chunks of so many rows.
func audienceOf(points []point, chunkRows int) *dataset.Audience {
	chunks, perDate := &dataset.MemoryChunks{}, map[dataset.Date]int{}
	audience := &dataset.Audience{Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople, Rows: len(points), Chunks: chunks}
	for rows := range slices.Chunk(points, chunkRows) {
		chunk := &dataset.Chunk{}
		for _, p := range rows {
			chunk.Person, chunk.Time = append(chunk.Person, p.person), append(chunk.Time, p.time)
			chunk.Lon, chunk.Lat = append(chunk.Lon, p.place[0]), append(chunk.Lat, p.place[1])
			audience.People = max(audience.People, int(p.person)+1)
			perDate[p.time.Date()]++
		}
		*chunks = append(*chunks, chunk)
	}
	for _, date := range slices.Sorted(maps.Keys(perDate)) {
		audience.Dates = append(audience.Dates, dataset.DateCount{Date: date, Points: perDate[date]})
	}
	return audience
}

// oneBillboard puts a billboard at the corner, with a probability of 0.5 unless it has its own.
func oneBillboard(board dataset.Billboard, points []point) *dataset.Dataset {
	board.ID, board.Lon, board.Lat = "A", corner[0], corner[1]
	inventory := &dataset.Inventory{Listed: board.Offers != nil}
	if board.Probability == 0 {
		board.Probability = 0.5
	}
	if board.Offers == nil {
		board.Offers = []dataset.Offer{{Window: dataset.WholeDay}}
	}
	inventory.Billboards = []dataset.Billboard{board}
	return &dataset.Dataset{Inventory: inventory, Audience: audienceOf(points, 1000)}
}

// onWeekdays returns a flight that is on air only on those days.
func onWeekdays(days int, weekdays ...time.Weekday) Spec {
	var onAir [7]bool
	for _, weekday := range weekdays {
		onAir[weekday] = true
	}
	spec := everyDay(days)
	spec.Flight = dataset.NewFlight(days, onAir, nil)
	return spec
}

func byPasses(spec Spec, pathGapS int) Spec {
	spec.ByPasses, spec.PathGapS = true, pathGapS
	return spec
}

func mustBuild(t *testing.T, d *dataset.Dataset, spec Spec) *Exposure {
	t.Helper()
	built, err := Build(t.Context(), d, spec, limits.Default())
	if err != nil {
		t.Fatal(err)
	}
	return built
}

func mustFind(t *testing.T, d *dataset.Dataset, spec Spec) *Sightings {
	t.Helper()
	found, err := Find(t.Context(), d, spec, limits.Default(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// figures are those of a plan.
type figures struct{ reach, impressions, threeOrMore float64 }

// buyEverything returns the figures of all of an exposure's slots.
func buyEverything(e *Exposure) (f figures) {
	slots := make([]problem.Slot, e.Slots())
	seen := make([]float64, len(e.Weights))
	for slot := range problem.Slot(e.Slots()) {
		slots[slot] = slot
		for i, u := range e.PeopleOf(slot) {
			seen[u] += (1 - seen[u]) * e.Chance(slot, i)
		}
	}
	for u, weight := range e.Weights {
		f.reach += weight * seen[u]
	}
	views := e.Views(slots, 3)
	f.impressions, f.threeOrMore = views.Impressions(e.Weights), views.SeenAtLeast(e.Weights)[2]
	return f
}

func wantNear(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(want, 1e-6)) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

func wantRefusal(t *testing.T, err error, code string, words ...string) {
	t.Helper()
	if err == nil || fault.From(err).Code != code {
		t.Fatalf("got %v, want %s", err, code)
	}
	for _, word := range words {
		if !strings.Contains(fmt.Sprint(err), word) {
			t.Errorf("%q does not say %q", err, word)
		}
	}
}
