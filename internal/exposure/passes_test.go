package exposure

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// drive returns a leg past the corner, 10 m to its east, from so many metres north of it to as many south.
func drive(north float64, from, to string) []point {
	return []point{{0, offset(north, 10), at(0, from)}, {0, offset(-north, 10), at(0, to)}}
}

func standing(north float64, clocks ...string) (points []point) {
	for _, clock := range clocks {
		points = append(points, point{0, offset(north, 0), at(0, clock)})
	}
	return points
}

func TestWhatAPassIs(t *testing.T) {
	southbound, northbound := drive(300, "08:00:00", "08:01:00"), drive(-300, "08:00:00", "08:01:00")
	facingNorth, bulletin := dataset.Billboard{Facing: new(0.0)}, dataset.Billboard{WidthM: 14.63, HeightM: 4.267}
	for _, c := range []struct {
		name        string
		board       dataset.Billboard
		points      []point
		viewshed    bool
		impressions float64
	}{
		{"between two fixes", dataset.Billboard{}, southbound, false, 0.5},
		{"fixes out of order", dataset.Billboard{}, []point{southbound[1], southbound[0]}, false, 0.5},
		{"the longest gap", dataset.Billboard{}, drive(300, "08:00:00", "08:05:00"), false, 0.5},
		{"a longer one", dataset.Billboard{}, drive(300, "08:00:00", "08:05:01"), false, 0},
		{"just under the top speed", dataset.Billboard{}, drive(299, "08:00:00", "08:00:10"), false, 0.5},
		{"just over it", dataset.Billboard{}, drive(301, "08:00:00", "08:00:10"), false, 0},
		{"the later of two tied fixes goes on", dataset.Billboard{}, append(standing(-300, "08:00:00"), southbound...), false, 0.5},
		{"the earlier does not", dataset.Billboard{}, append(slices.Clone(southbound), standing(-300, "08:00:00")...), false, 0},
		{"a gap under 30 minutes", dataset.Billboard{}, standing(0, "08:00:00", "08:29:59", "08:59:58"), false, 0.5},
		{"a gap of 30 minutes", dataset.Billboard{}, standing(0, "08:00:00", "08:30:00"), false, 1},
		{"a radius ignores the facing", facingNorth, northbound, false, 0.5},
		{"towards the face", facingNorth, southbound, true, 0.5},
		{"away from it", facingNorth, northbound, true, 0},
		{"standing before it", facingNorth, standing(50, "08:00:00", "08:01:00"), true, 0.5},
		{"standing behind it", facingNorth, standing(-50, "08:00:00"), true, 0},
		{"the end of a leg is no lone point", facingNorth, append(standing(-300, "08:00:00"), standing(50, "08:01:00")...), true, 0},
		{"within a bulletin's distance", bulletin, standing(570, "08:00:00"), true, 0.5},
		{"beyond it", bulletin, standing(595, "08:00:00"), true, 0},
		{"a radius ignores the size", bulletin, standing(570, "08:00:00"), false, 0},
		{"a given distance overrules the size", dataset.Billboard{ViewM: 40, WidthM: 14, HeightM: 4}, standing(50, "08:00:00"), true, 0},
		{"20 s of a loop", dataset.Billboard{SpotS: 8, LoopS: 64}, append(standing(300, "08:00:00"), standing(-300, "08:01:00")...), false, 0.5 * 28 / 64},
		{"an instant of it", dataset.Billboard{SpotS: 8, LoopS: 64}, standing(0, "08:00:00"), false, 0.5 * 8 / 64},
		{"an instant of four plays", dataset.Billboard{SpotS: 8, LoopS: 64, Plays: 4}, standing(0, "08:00:00"), false, 0.5 * 4 * 8 / 64},
		{"a gap is no dwell", dataset.Billboard{SpotS: 8, LoopS: 64}, standing(0, "08:00:00", "08:00:08", "08:10:00"), false, 0.5 * 16 / 64},
		{"a whole loop", dataset.Billboard{SpotS: 8, LoopS: 64}, standing(0, "08:00:00", "08:04:00"), false, 0.5},
	} {
		spec := byPasses(everyDay(28), 300)
		spec.Viewshed = c.viewshed
		wantNear(t, c.name, buyEverything(mustBuild(t, oneBillboard(c.board, c.points), spec)).impressions, c.impressions, 1e-5)
	}
}

func TestAViewshedReplacesOnlyAProbabilityFromSize(t *testing.T) {
	d := oneBillboard(dataset.Billboard{Vendor: "Alder", Probability: 0.1}, standing(0, "08:00:00"))
	spec := byPasses(everyDay(28), 0)
	d.Inventory.Probability.Source = dataset.ProbabilityFromSize
	wantNear(t, "within a radius", buyEverything(mustBuild(t, d, spec)).reach, 0.1, 0)
	spec.Viewshed = true
	wantNear(t, "within a viewshed", buyEverything(mustBuild(t, d, spec)).reach, 0.5, 0)
	d.Inventory.Sources = []dataset.Source{{Vendor: "Alder", Probability: dataset.ProbabilityRule{Source: dataset.ProbabilityFromColumn}}}
	wantNear(t, "the vendor's own", buyEverything(mustBuild(t, d, spec)).reach, 0.1, 0)
}

func TestEachRowOfATableIsAPassWithNoLoop(t *testing.T) {
	d := oneBillboard(dataset.Billboard{SpotS: 8, LoopS: 64}, nil)
	d.Audience = &dataset.Audience{
		Kind: dataset.AudienceTable, Unit: dataset.UnitPeople, People: 1, Rows: 3, Timed: true, BillboardIDs: []string{"A"},
		Chunks: &dataset.MemoryChunks{{
			Person: []int32{0, 0, 0}, Billboard: []int32{0, 0, 0}, Time: []dataset.LocalTime{100, 100, 7200}, Probability: []float64{0.3, 0.3, 0.3},
		}},
	}
	got := buyEverything(mustBuild(t, d, byPasses(everyDay(28), 0)))
	wantNear(t, "reach", got.reach, 1-0.7*0.7*0.7, 1e-12)
	wantNear(t, "impressions", got.impressions, 0.9, 1e-12)
	wantNear(t, "reach 3+", got.threeOrMore, 0.027, 1e-12)
	wantNear(t, "reach by slots", buyEverything(mustBuild(t, d, everyDay(28))).reach, 0.3, 1e-12)
}

// randomTraffic has people who wander among a few billboards over nine days, some of them all night, in shuffled rows.
func randomTraffic(random *rand.Rand) (*dataset.Dataset, []point) {
	inventory := &dataset.Inventory{}
	for i := range 1 + random.IntN(6) + 1100*(random.IntN(60)/59) {
		place := offset(600*random.Float64(), 600*random.Float64())
		board := dataset.Billboard{
			ID: fmt.Sprint(i), Lon: place[0], Lat: place[1], Probability: []float64{0, 0.3, 0.3, 1}[random.IntN(4)],
			Facing: []*float64{nil, new(360 * random.Float64())}[random.IntN(2)], ViewM: []float64{0, 60, 250}[random.IntN(3)],
			Digital: []*bool{nil, nil, new(false)}[random.IntN(3)], Offers: []dataset.Offer{{Window: dataset.WholeDay}},
		}
		if random.IntN(2) == 0 {
			board.SpotS, board.LoopS = 8, 640
		}
		inventory.Billboards = append(inventory.Billboards, board)
	}
	var points []point
	for range 40 {
		person, when := random.Int32N(12), at(random.IntN(9), []string{"07:30:00", "23:00:00"}[random.IntN(2)])
		for range 1 + random.IntN(25) {
			points = append(points, point{person, offset(600*random.Float64(), 600*random.Float64()), when})
			when += []dataset.LocalTime{0, 4, 60, 60, 300, 301, 1700, 2400}[random.IntN(8)]
		}
	}
	random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return &dataset.Dataset{Inventory: inventory, Audience: audienceOf(points, 1+random.IntN(200))}, points
}

// slowPass is a pass as slowPasses finds it.
type slowPass struct {
	person              int32
	began, ended, dwell float64
}

// slowPasses finds one billboard's passes straight from the definition, over all the dates.
func slowPasses(view geo.Viewshed, sorted []point, pathGapS int) (passes []slowPass) {
	search := geo.NewViewIndex([]geo.Viewshed{view}).NewSearch()
	isLeg := func(i int) bool {
		if i < 0 || i+1 >= len(sorted) || sorted[i].person != sorted[i+1].person {
			return false
		}
		seconds := float64(sorted[i+1].time - sorted[i].time)
		return seconds > 0 && seconds <= float64(pathGapS) && geo.Distance(sorted[i].place, sorted[i+1].place) <= 60*seconds
	}
	for i, from := range sorted {
		to := from
		if isLeg(i) {
			to = sorted[i+1]
		} else if isLeg(i - 1) {
			continue
		}
		way := geo.Way{From: geo.PositionOf(from.place), To: geo.PositionOf(to.place)}
		for _, stretches := range search.Along([]geo.Way{way}) {
			stretch, seconds := stretches[0], float64(to.time-from.time)
			began, ended := float64(from.time)+stretch.From*seconds, float64(from.time)+stretch.To*seconds
			if n := len(passes) - 1; n < 0 || passes[n].person != from.person || began-passes[n].ended >= 1800 {
				passes = append(passes, slowPass{person: from.person, began: began})
			}
			last := &passes[len(passes)-1]
			last.ended, last.dwell = ended, last.dwell+ended-began
		}
	}
	return passes
}

type personChance struct {
	person int32
	chance float64
}

func slowChances(d *dataset.Dataset, points []point, spec Spec) map[string][]personChance {
	sorted := slices.SortedStableFunc(slices.Values(points), func(a, b point) int { return cmp.Or(cmp.Compare(a.person, b.person), cmp.Compare(a.time, b.time)) })
	span, schedule, chances := NewSpan(d.Audience, spec), NewSchedule(d, spec), map[string][]personChance{}
	for site, board := range d.Inventory.Billboards {
		for _, p := range slowPasses(viewshedOf(&board, spec), sorted, spec.PathGapS) {
			began, chance := dataset.LocalTime(p.began), board.Probability
			if board.LoopS > 0 {
				chance *= min(1, (p.dwell+board.SpotS)/board.LoopS)
			}
			for _, window := range schedule.Slots(site) {
				if chance > 0 && window.Holds(began.Clock()) && span.flightAt(began, schedule.nightEnd(site)) >= 0 {
					name := fmt.Sprint(site, window)
					chances[name] = append(chances[name], personChance{p.person, chance})
				}
			}
		}
	}
	return chances
}

func TestPassesAgreeWithTheDefinition(t *testing.T) {
	defer func(usual int) { batchRows = usual }(batchRows)
	compared := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		d, points := randomTraffic(random)
		batchRows = []int{200, 10_000}[random.IntN(2)]
		spec := byPasses(everyDay(1+random.IntN(7)), []int{0, 60, 300, 3000}[random.IntN(4)])
		spec.SlotMinutes, spec.PerFlight, spec.Viewshed = []int{15, 60, 1440}[random.IntN(3)], random.IntN(3) > 0, random.IntN(2) == 0
		for range random.IntN(4) {
			spec.Flight.Off[random.IntN(7)] = true
		}
		if random.IntN(3) == 0 {
			spec.Hours = NewHours([]dataset.Window{{Start: 1410, End: 120}, {Start: 480, End: 540}})
		}
		if random.IntN(3) == 0 {
			spec.From, spec.To = monday+dataset.Date(random.IntN(4)), monday+dataset.Date(5+random.IntN(3))
		}
		built, want := mustBuild(t, d, spec), slowChances(d, points, spec)
		if built.Slots() != len(want) {
			t.Fatalf("seed %d: got %d slots, want %d", seed, built.Slots(), len(want))
		}
		for slot := range problem.Slot(built.Slots()) {
			name, people := fmt.Sprint(built.Site[slot], built.Windows[slot]), built.PeopleOf(slot)
			var got []personChance
			built.EachChance(slot, func(i int, chance float64, _ int) { got = append(got, personChance{built.Sampled[people[i]], chance}) })
			same := func(a, b personChance) bool {
				return a.person == b.person && max(a.chance-b.chance, b.chance-a.chance) < 1e-6
			}
			if !slices.EqualFunc(got, want[name], same) || !slices.IsSorted(people) || len(slices.Compact(slices.Clone(people))) != len(people) {
				t.Fatalf("seed %d, slot %s of people %v:\n got %v\nwant %v", seed, name, people, got, want[name])
			}
			compared += len(got)
		}
	}
	if compared < 5000 {
		t.Errorf("only %d passes were compared", compared)
	}
}

func TestAWholeDayGivesTheSameFiguresAtEverySlotLength(t *testing.T) {
	regulars := 0.0
	for seed := range uint64(20) {
		d, _ := randomTraffic(rand.New(rand.NewPCG(seed, 2)))
		spec := byPasses(everyDay(4), 300)
		spec.Viewshed = seed%2 == 0
		want := buyEverything(mustBuild(t, d, spec))
		for _, spec.SlotMinutes = range []int{1, 5, 45, 60, 180, 720} {
			got, name := buyEverything(mustBuild(t, d, spec)), fmt.Sprintf("seed %d, %d minutes", seed, spec.SlotMinutes)
			wantNear(t, name+", reach", got.reach, want.reach, 1e-12)
			wantNear(t, name+", impressions", got.impressions, want.impressions, 1e-12)
			wantNear(t, name+", reach 3+", got.threeOrMore, want.threeOrMore, 1e-12)
		}
		regulars += want.threeOrMore
	}
	if regulars < 10 {
		t.Errorf("only %.1f people saw anything three times", regulars)
	}
}

func TestTheLimitCoversViewingDistances(t *testing.T) {
	d, spec := oneBillboard(dataset.Billboard{ViewM: 50_000}, standing(0, "08:00:00")), byPasses(everyDay(28), 300)
	if err := Check(d, spec, limits.Default()); err != nil {
		t.Errorf("within a radius: %v", err)
	}
	spec.Viewshed = true
	wantRefusal(t, Check(d, spec, limits.Default()), "exposure_too_large", "“A”", "50,000")
}

func TestOneTrackMustFitInABatch(t *testing.T) {
	defer func(usual int) { batchRows = usual }(batchRows)
	batchRows = 2
	d := oneBillboard(dataset.Billboard{}, standing(0, "08:00:00", "09:00:00", "10:00:00"))
	_, err := Build(t.Context(), d, byPasses(everyDay(28), 300), limits.Default())
	wantRefusal(t, err, "exposure_too_large", "person column")
}

func TestPassersByHourKeepTheFacingAndTheSize(t *testing.T) {
	points := slices.Concat(drive(300, "08:00:00", "08:01:00"), drive(-300, "12:00:00", "12:01:00"), standing(200, "18:00:00"))
	d := oneBillboard(dataset.Billboard{Facing: new(0.0), ViewM: 250, SpotS: 8, LoopS: 64, Digital: new(false)}, points)
	spec := byPasses(everyDay(28), 300)
	spec.Viewshed, spec.Hours = true, NewHours([]dataset.Window{{Start: 0, End: 60}})
	got, err := mustFind(t, d, spec).PassersByHour(d, spec, 0)
	if want := []float64{8: 1, 18: 1, 23: 0}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func TestTypicalGap(t *testing.T) {
	points := standing(0, "08:02:00", "18:00:00", "08:00:00", "08:01:00", "08:01:00", "08:01:00", "08:01:00")
	for _, c := range []struct {
		points []point
		kind   dataset.AudienceKind
		want   int
	}{
		{append(points, point{1, corner, at(0, "08:00:30")}), dataset.AudiencePoints, 60},
		{points[:1], dataset.AudiencePoints, 0},
		{points, dataset.AudienceTrips, 0},
	} {
		audience := audienceOf(c.points, 2)
		audience.Kind = c.kind
		if got, err := TypicalGap(t.Context(), audience); got != c.want || err != nil {
			t.Errorf("%d %s: got %d (%v), want %d", len(c.points), c.kind, got, err, c.want)
		}
	}
}
