package exposure

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/geo"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

const monday dataset.Date = 20577 // 2026-05-04

func everyDay(flightDays int) Spec {
	return Spec{
		RadiusM: 100, SlotMinutes: dataset.DayMinutes, Flight: dataset.Flight{Days: flightDays}, PerFlight: true,
		From: math.MinInt32, To: math.MaxInt32,
	}
}

type point struct {
	person int32
	place  orb.Point
	time   dataset.LocalTime
}

func randomCity(random *rand.Rand) (*dataset.Dataset, []point) {
	place := func() orb.Point { return orb.Point{-74 + 0.004*random.Float64(), 40.7 + 0.003*random.Float64()} }
	inventory := &dataset.Inventory{Listed: random.IntN(3) == 0}
	// Now and then there are enough billboards for several in a group.
	for i := range 1 + random.IntN(6) + 1100*(random.IntN(100)/99) {
		at := place()
		board := dataset.Billboard{
			ID: fmt.Sprint(i), Lon: at[0], Lat: at[1], Probability: []float64{0, 0.3, 1}[random.IntN(3)],
			Digital: []*bool{nil, new(true), new(false)}[random.IntN(3)], Offers: []dataset.Offer{{Window: dataset.WholeDay}},
		}
		if inventory.Listed {
			board.Offers = []dataset.Offer{{Window: dataset.Window{Start: 480, End: 600}}, {Window: dataset.Window{Start: 1200, End: 200}}}
		}
		inventory.Billboards = append(inventory.Billboards, board)
	}
	audience := &dataset.Audience{Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople, People: 1 + random.IntN(80)}
	chunks, perDate := &dataset.MemoryChunks{}, map[dataset.Date]int{}
	var points []point
	for range 1 + random.IntN(4) {
		chunk := &dataset.Chunk{}
		for range 1 + random.IntN(300) {
			// Quarter hours give gaps of exactly 30 minutes, and points exactly where slots meet.
			p := point{random.Int32N(int32(audience.People)), place(), dataset.LocalTime(int(monday)*86400 + 900*random.IntN(5*96))}
			chunk.Person, chunk.Time = append(chunk.Person, p.person), append(chunk.Time, p.time)
			chunk.Lon, chunk.Lat = append(chunk.Lon, p.place[0]), append(chunk.Lat, p.place[1])
			points = append(points, p)
			perDate[p.time.Date()]++
		}
		*chunks = append(*chunks, chunk)
	}
	for date := monday; date < monday+5; date++ {
		if perDate[date] > 0 {
			audience.Dates = append(audience.Dates, dataset.DateCount{Date: date, Points: perDate[date]})
		}
	}
	audience.Rows, audience.Chunks = len(points), chunks
	return &dataset.Dataset{Inventory: inventory, Audience: audience}, points
}

// reachedPerson is one entry of a slot, in the audience's terms.
type reachedPerson struct {
	person int32
	visits int
}

// bruteForce compares every slot with every point.
func bruteForce(d *dataset.Dataset, points []point, spec Spec) map[string][]reachedPerson {
	span, schedule := NewSpan(d.Audience, spec), NewSchedule(d, spec)
	points = slices.SortedFunc(slices.Values(points), func(a, b point) int { return cmp.Or(cmp.Compare(a.person, b.person), cmp.Compare(a.time, b.time)) })
	slots := map[string][]reachedPerson{}
	for site, board := range d.Inventory.Billboards {
		for _, window := range schedule.Slots(site) {
			name, last := fmt.Sprint(site, window), point{person: -1}
			for _, p := range points {
				flight := span.flightAt(p.time, schedule.nightEnd(site))
				if board.Probability == 0 || flight < 0 || !window.Holds(p.time.Clock()) || geo.Distance(board.Place(), p.place) > spec.RadiusM {
					continue
				}
				if p.person != last.person || flight != span.flightAt(last.time, schedule.nightEnd(site)) {
					slots[name] = append(slots[name], reachedPerson{p.person, 1})
				} else if p.time-last.time >= 1800 {
					slots[name][len(slots[name])-1].visits++
				}
				last = p
			}
		}
	}
	return slots
}

func TestBuildAgreesWithBruteForce(t *testing.T) {
	compared := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		d, points := randomCity(random)
		spec := everyDay(1 + random.IntN(6))
		spec.SlotMinutes, spec.PerFlight = []int{15, 60, 360, 1440}[random.IntN(4)], random.IntN(3) > 0
		spec.Flight.Off[1+random.IntN(6)] = true
		if random.IntN(3) == 0 {
			spec.Hours = NewHours([]dataset.Window{{Start: 1080, End: 400}, {Start: 480, End: 540}})
		}
		built, err := Build(t.Context(), d, spec, limits.Default())
		if err != nil {
			t.Fatal(err)
		}
		got := map[string][]reachedPerson{}
		for slot := range problem.Slot(built.Slots()) {
			name, people := fmt.Sprint(built.Site[slot], built.Windows[slot]), built.PeopleOf(slot)
			got[name] = nil
			for i, u := range people {
				if i > 0 && people[i-1] >= u {
					t.Fatalf("seed %d: the people of %s are not ascending", seed, name)
				}
				got[name] = append(got[name], reachedPerson{built.Sampled[u], built.Visits(slot, i)})
			}
		}
		if want := bruteForce(d, points, spec); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
		compared += len(built.People)
	}
	if compared < 5000 {
		t.Errorf("only %d entries were compared", compared)
	}
}

func TestTheLimitOnExposure(t *testing.T) {
	d, points := randomCity(rand.New(rand.NewPCG(7, 0)))
	spec := everyDay(28)
	spec.RadiusM = 5000
	limit := limits.Default()
	limit.Exposure = int64(len(points) * len(d.Inventory.Billboards))
	if _, err := Build(t.Context(), d, spec, limit); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	limit.Exposure--
	if _, err := Build(t.Context(), d, spec, limit); err == nil || fault.From(err).Code != "exposure_too_large" {
		t.Errorf("over the limit: %v", err)
	}
}

func TestTheLimitOnPeopleTimesFlights(t *testing.T) {
	d := &dataset.Dataset{Inventory: &dataset.Inventory{}, Audience: &dataset.Audience{
		Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople, People: 1 << 30,
		Dates: []dataset.DateCount{{Date: monday, Points: 1}, {Date: monday + 1, Points: 1}},
	}}
	if err := Check(d, everyDay(1), limits.Default()); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	d.Audience.People++
	if err := Check(d, everyDay(1), limits.Default()); err == nil || fault.From(err).Code != "exposure_too_large" {
		t.Errorf("over the limit: %v", err)
	}
}

func TestVisitsBeyondAByteAreCounted(t *testing.T) {
	chunk := &dataset.Chunk{}
	want := []int{3, 254, 255, 256, 700}
	inventory := &dataset.Inventory{}
	audience := &dataset.Audience{Kind: dataset.AudienceTable, Unit: dataset.UnitPeople, People: 1, Chunks: &dataset.MemoryChunks{chunk}}
	for site, visits := range want {
		inventory.Billboards = append(inventory.Billboards, dataset.Billboard{ID: fmt.Sprint(site)})
		audience.BillboardIDs = append(audience.BillboardIDs, fmt.Sprint(site))
		for range visits {
			chunk.Person, chunk.Time = append(chunk.Person, 0), append(chunk.Time, 0)
			chunk.Billboard, chunk.Probability = append(chunk.Billboard, int32(site)), append(chunk.Probability, 0.5)
		}
	}
	built := mustBuild(t, &dataset.Dataset{Inventory: inventory, Audience: audience}, everyDay(28))
	for slot, visits := range want {
		if got := built.Visits(problem.Slot(slot), 0); got != visits {
			t.Errorf("got %d visits, want %d", got, visits)
		}
	}
}
