package overlap

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate"
	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// board stands some metres north of one spot, and has weekly impressions.
func board(north, impressions float64) dataset.Billboard {
	return dataset.Billboard{
		ID: fmt.Sprint(north), Lat: 40 + north/111_319, Lon: -74,
		Offers: []dataset.Offer{{Window: dataset.WholeDay, Impressions: impressions, ImpressionsPeriod: dataset.PerWeek}},
	}
}

type built struct {
	*Model
	exposure *exposure.Exposure
	problem  *problem.Problem
}

// build assumes city streets and a market so vast that distant faces add up, unless told otherwise.
func build(t *testing.T, days int, assumed plan.Overlap, boards ...dataset.Billboard) built {
	t.Helper()
	assumed.DistanceM, assumed.Population = cmp.Or(assumed.DistanceM, 400), cmp.Or(assumed.Population, 1e18)
	m := New(&dataset.Inventory{Billboards: boards}, dataset.Flight{Days: days}, exposure.Hours{}, assumed)
	e, err := m.Exposure(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return built{m, e, &problem.Problem{Reach: e.Reach, Cost: make([]int64, e.Slots())}}
}

func (b built) people(slots ...problem.Slot) float64 {
	return b.Scales(0).Influence(b.problem.Evaluate(slots).Influence)
}

func (b built) findings(slots ...problem.Slot) estimate.Findings {
	return b.Findings(b.exposure, b.problem.SiteZones, slots, b.problem.Evaluate(slots))
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*want) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestEveryFaceAloneReachesItsImpressionsOverItsFrequency(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	boards := make([]dataset.Billboard, 60)
	for i := range boards {
		boards[i] = board(1500*random.Float64(), math.Pow(10, 8*random.Float64()-3))
	}
	for _, population := range []float64{0, 200_000} {
		b := build(t, 28, plan.Overlap{Frequency: 4, Population: population}, boards...)
		for s := range problem.Slot(len(boards)) {
			near(t, "the reach", b.people(s), boards[s].Offers[0].Impressions)
			if people := b.problem.PeopleOf(s); !slices.IsSorted(people) || len(slices.Compact(slices.Clone(people))) < len(people) {
				t.Errorf("slot %d lists its people as %v", s, people)
			}
		}
	}
}

func TestFrequencyFollowsTheFlight(t *testing.T) {
	byReach, byFrequency, wrong := board(0, 1000), board(0, 1000), board(0, 1000)
	byReach.Offers[0].Reach, byFrequency.Offers[0].Frequency, wrong.Offers[0].Reach = 500, 5, 4000
	b := build(t, 28, plan.Overlap{}, board(0, 1000), byReach, byFrequency, wrong)
	for s, weekly := range []float64{3.3, 2, 5, 1} {
		near(t, "four weeks' reach", b.people(problem.Slot(s)), 4000/(weekly*math.Pow(4, 0.4)))
	}
	if warnings := b.warnings(); len(warnings) != 1 || warnings[0].Code != "frequency_below_one" {
		t.Errorf("the warnings are %v", warnings)
	}
	near(t, "one day's reach, at a frequency of 1", build(t, 1, plan.Overlap{}, byReach).people(0), 1000.0/7)
}

func TestOverlapFallsWithDistance(t *testing.T) {
	for _, frequency := range []float64{1, 3, 50} {
		before := 0.0
		for _, metres := range []float64{0, 100, 400, 1000, 3000} {
			b := build(t, 7, plan.Overlap{Frequency: frequency}, board(0, 1000), board(metres, 1000))
			added := b.people(0, 1)/b.people(0) - 1
			if added <= before || (metres == 0 && added > 0.5) || (metres == 3000 && math.Abs(added-1) > 1e-9) {
				t.Errorf("at frequency %v, a face %v m away adds %v of the first, after %v", frequency, metres, added, before)
			}
			before = added
		}
	}
}

func TestABusyNeighbourDoesNotHideOverlap(t *testing.T) {
	b := build(t, 7, plan.Overlap{}, board(0, 1000), board(0, 1000), board(20, 1e6))
	if added := b.people(0, 1)/b.people(0) - 1; added > 0.5 {
		t.Errorf("a second face at the same spot adds %v of the first", added)
	}
}

func TestTheOddsOfDistantFacesAddUp(t *testing.T) {
	b := build(t, 7, plan.Overlap{Frequency: 1, Population: 1000}, board(0, 500), board(9000, 200), board(20_000, 5000))
	near(t, "the reach of two", b.people(0, 1), 1000*(1+0.25)/(1+1+0.25))
	if all := b.people(0, 1, 2); all < 990 || all >= 1000 {
		t.Errorf("with a face that is larger than the market, %v of 1,000 are reached", all)
	}
	if warnings := b.warnings(); len(warnings) != 1 || warnings[0].Code != "reach_above_population" {
		t.Errorf("the warnings are %v", warnings)
	}
	if needed := gallup(1000).Modelled(1000); math.IsInf(needed, 0) || needed <= b.problem.Evaluate([]problem.Slot{0, 1, 2}).Influence {
		t.Errorf("a minimum of the whole market needs %v", needed)
	}
}

func TestListedSlotsShareTheirFace(t *testing.T) {
	listed := board(0, 0)
	listed.Offers = []dataset.Offer{
		{Window: dataset.Window{End: 720}, Impressions: 300, ImpressionsPeriod: dataset.PerSlot},
		{Window: dataset.Window{Start: 720, End: 1440}, Impressions: 900, ImpressionsPeriod: dataset.PerSlot},
	}
	b := build(t, 7, plan.Overlap{Frequency: 4}, listed)
	near(t, "the whole face's reach", b.people(0, 1), 300)
	near(t, "the morning's impressions", b.Impressions(b.exposure, []problem.Slot{0}), 300)
	if morning := b.people(0); morning <= 75 || morning >= 300 {
		t.Errorf("the morning reaches %v, which is not a lower frequency than the day's", morning)
	}
	near(t, "the morning's reach at a frequency of 1", build(t, 7, plan.Overlap{Frequency: 1}, listed).people(0), 300)

	listed.Offers[0].Reach = 200
	near(t, "the reach that the vendor states", build(t, 7, plan.Overlap{Population: 900}, listed).people(0), 200)

	hours := exposure.NewHours([]dataset.Window{{Start: 600, End: 1440}})
	e, _ := New(&dataset.Inventory{Billboards: []dataset.Billboard{listed}}, dataset.Flight{Days: 7}, hours, b.assumed).Exposure(t.Context())
	if !slices.Equal(e.Windows, []dataset.Window{listed.Offers[1].Window}) {
		t.Errorf("from 10:00, the slots are %v", e.Windows)
	}
}

func TestRangeIsTheAnswerUnderOtherAssumptions(t *testing.T) {
	boards := []dataset.Billboard{board(0, 9000), board(150, 6000), board(700, 8000)}
	b := build(t, 7, plan.Overlap{DistanceM: 400, Frequency: 3, Population: 20_000}, boards...)
	b.problem.Minimums, b.problem.SiteZones = []float64{0, 0}, [][]problem.Zone{{0}, nil, nil}
	found := b.findings(2, 0, 1)
	near(t, "the low end", found.Range[0], build(t, 7, plan.Overlap{DistanceM: 800, Frequency: 4.5, Population: 20_000}, boards...).people(0, 1, 2))
	apart := build(t, 7, plan.Overlap{Frequency: 1.5, Population: 1000}, board(0, 500), board(9000, 200))
	near(t, "the high end, where distant faces overlap at random", apart.findings(0, 1).Range[1], 1000*(1-0.5*0.8))
	if less := build(t, 7, plan.Overlap{DistanceM: 200, Frequency: 2, Population: 20_000}, boards...).people(0, 1, 2); found.Range[1] <= less {
		t.Errorf("the high end is %v, and less overlap alone gives %v", found.Range[1], less)
	}
	near(t, "the zone's low end", found.ZoneRanges[0][0], 2000)
	near(t, "the zone's high end", found.ZoneRanges[0][1], 4500)
	if found.ZoneRanges[1] != [2]float64{} || b.findings().Range != [2]float64{} {
		t.Errorf("where nothing is bought, the range is %v", found.ZoneRanges[1])
	}
}

func TestVendorsOwnReachStillHasARange(t *testing.T) {
	stated := board(0, 1000)
	stated.Offers[0].Reach = 440
	b := build(t, 7, plan.Overlap{}, stated, board(9000, 1000))
	alone := b.findings(0)
	near(t, "the low end", alone.Range[0], 400)
	near(t, "the high end", alone.Range[1], 484)
}
