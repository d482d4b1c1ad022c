package whereabouts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// diary is an audience being written.
type diary struct{ dataset.Chunk }

func (d *diary) seen(person int, place orb.Point, date int, hours float64) {
	d.Person, d.Lon, d.Lat = append(d.Person, int32(person)), append(d.Lon, place.Lon()), append(d.Lat, place.Lat())
	d.Time = append(d.Time, dataset.LocalTime((20000+date)*day+int(hours*hour)))
}

func (d *diary) audience() *dataset.Audience {
	return &dataset.Audience{
		Kind: dataset.AudiencePoints, People: int(slices.Max(d.Person)) + 1, Rows: len(d.Person),
		Dates:  make([]dataset.DateCount, slices.Max(d.Time).Date()-slices.Min(d.Time).Date()+1),
		Chunks: &dataset.MemoryChunks{&d.Chunk},
	}
}

// at returns the place so many metres east and north of the town's corner.
func at(east, north float64) orb.Point {
	corner := clusterAt(orb.Point{-74.0123, 40.7045})
	return orb.Point{corner.anchor.Lon() + east/corner.eastward, corner.anchor.Lat() + north/metresPerDegree}
}

func square(t *testing.T, east, north, side float64) geo.Shape {
	t.Helper()
	bound := orb.Bound{Min: at(east, north), Max: at(east+side, north+side)}
	shape, _, err := geo.NewShape(orb.MultiPolygon{bound.ToPolygon()})
	if err != nil {
		t.Fatal(err)
	}
	return shape
}

func homesOf(t *testing.T, audience *dataset.Audience) *Homes {
	t.Helper()
	homes, err := FindHomes(t.Context(), audience)
	if err != nil {
		t.Fatal(err)
	}
	return homes
}

// liveAFortnight has GPS that is 30 m out, phones that are silent on many nights, evenings at one bar, nights away,
// and one in fifty at work on most nights.
func (d *diary) liveAFortnight(person int, home [2]float64, side float64, random *rand.Rand) {
	anywhere := func() [2]float64 { return [2]float64{side * random.Float64(), side * random.Float64()} }
	work, bar, silent := anywhere(), anywhere(), 0.9*random.Float64()
	seen := func(where [2]float64, date int, hours float64) {
		d.seen(person, at(where[0]+30*random.NormFloat64(), where[1]+30*random.NormFloat64()), date, hours)
	}
	for date := range 14 {
		seen(work, date, 9+8*random.Float64())
		for i := 0; i < 6 && date%7 >= 4; i++ {
			seen(bar, date, 21+3*random.Float64())
		}
		bed := home
		switch {
		case person%50 == 0 && date%7 < 4:
			bed = work
		case random.IntN(10) == 0:
			bed = anywhere()
		}
		if random.Float64() > silent {
			seen(bed, date, 23+7*random.Float64())
		}
	}
}

func TestNearlyAllHomesThatAreFoundAreInTheRightZone(t *testing.T) {
	const people, zoneM, across = 3000, 2000, 5
	random, d, truth := rand.New(rand.NewPCG(1, 1)), &diary{}, make([][2]int, people)
	for person := range people {
		home := [2]float64{across * zoneM * random.Float64(), across * zoneM * random.Float64()}
		truth[person] = [2]int{int(home[0] / zoneM), int(home[1] / zoneM)}
		d.liveAFortnight(person, home, across*zoneM, random)
	}
	homes, right := homesOf(t, d.audience()), 0.0
	for zone := range across * across {
		east, north := zone/across, zone%across
		for _, person := range homes.In(square(t, float64(east*zoneM), float64(north*zoneM), zoneM)) {
			if truth[person] == [2]int{east, north} {
				right++
			}
		}
	}
	found := people * (1 - homes.UnknownShare)
	t.Logf("%.1f%% of homes are found, and %.1f%% of those in the right zone", 100*found/people, 100*right/found)
	if right < 0.95*found || found < 0.4*people {
		t.Fail()
	}
}

func TestAHomeIsGivenOrWhereMostNightsAreSpent(t *testing.T) {
	here, there, d := at(500, 500), at(5000, 500), &diary{}
	for date := range 6 {
		d.seen(0, there, date, 3)
		d.seen(1, here, date, 3)
		d.seen(1, there, date, 22.5)
		d.seen(2, here, date, 12)
		d.seen(3, []orb.Point{here, there}[date%2], date, 3)
		d.seen(4, here, date/3, float64(1+date%3))
		d.seen(5, here, date, 23)
		d.seen(6, here, date/2, 23)
		d.seen(7, here, 0, 23)
	}
	audience := d.audience()
	audience.Homes = make([]orb.Point, audience.People)
	audience.Homes[0] = here
	homes := homesOf(t, audience)
	if got := homes.In(square(t, 0, 0, 1000)); !slices.Equal(got, []int32{0, 1, 5}) || homes.UnknownShare != 5.0/8 {
		t.Errorf("%v live here, and %v have no home", got, homes.UnknownShare)
	}
	if got := homes.In(square(t, 499, 499, 2)); len(got) > 0 {
		t.Errorf("a zone the size of a doorstep finds %v", got)
	}
}

func TestDrivingPastIsNoVisit(t *testing.T) {
	const minute = 1.0 / 60
	shop, d := at(0, 0), &diary{}
	d.seen(0, at(10, 0), 0, 17)
	d.seen(0, at(0, 20), 0, 17+20*minute)
	for step := range 40 {
		// One walks past, one drives past twice within the hour, and one stops out of range.
		d.seen(1, at(float64(step-20)*80, 0), 0, 12+float64(step)*minute)
		d.seen(2, at(float64(step%20-10)*500, 0), 0, 12+float64(step)*minute)
		d.seen(3, at(150, 0), 0, 12+float64(step)*minute)
	}
	// One is seen there only on the way to work and back.
	d.seen(4, shop, 0, 8)
	d.seen(4, shop, 0, 18)
	audience := d.audience()
	for kind, want := range map[dataset.AudienceKind][]bool{
		dataset.AudiencePoints: {true, false, false, false, false},
		dataset.AudienceTrips:  {true, true, true, false, true},
	} {
		audience.Kind = kind
		stops, err := FindStops(t.Context(), audience)
		if got := stops.Near([]orb.Point{shop}, 100); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: the visitors are %v (%v)", kind, got, err)
		}
	}
}
