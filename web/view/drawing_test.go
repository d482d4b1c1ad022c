package view

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"zonereach/internal/dataset"
	shapes "zonereach/internal/geo"
	"zonereach/internal/plan"
)

var paper = MapSize{720, 500}

func TestTheStaticMapFramesThePlanAndItsScaleIsTrue(t *testing.T) {
	for city, places := range map[string][2]orb.Point{
		"New York":         {{-74.01, 40.70}, {-73.93, 40.80}},
		"on the date line": {{179.96, -16.80}, {-179.96, -16.82}},
		"Tromsø":           {{18.90, 69.64}, {19.10, 69.68}},
	} {
		p := planOf(slot("A", 0, 60, 1, 1), slot("B", 0, 60, 1, 1))
		for i, place := range places {
			p.Result.Billboards[i].Lon, p.Result.Billboards[i].Lat = place.Lon(), place.Lat()
		}
		drawn := NewStaticMap(p, listOf(p.Result), nil, paper)
		if !paper.bound().Contains(drawn.Pins[0].At) || !paper.bound().Contains(drawn.Pins[1].At) {
			t.Errorf("%s is drawn at %v", city, drawn.Pins)
		}
		for i, place := range places {
			checkTileUnder(t, drawn, drawn.Pins[i].At, place)
		}
		var length float64
		var unit string
		if _, err := fmt.Sscanf(drawn.ScaleLabel, "%g %s", &length, &unit); err != nil || (unit == "mi") != (city == "New York") {
			t.Fatalf("%s has the scale %q", city, drawn.ScaleLabel)
		}
		measured := map[string]float64{"km": 1000, "mi": 1609.344}[unit] * length * planar.Distance(drawn.Pins[0].At, drawn.Pins[1].At) / drawn.ScaleLength
		if want := geo.DistanceHaversine(places[0], places[1]); math.Abs(measured/want-1) > 0.01 {
			t.Errorf("in %s, the scale makes %.0f m of %.0f m", city, measured, want)
		}
	}
	if drawn := NewStaticMap(planOf(), BuyList{}, nil, paper); drawn.ScaleLabel != "" {
		t.Errorf("a plan with nothing in it is drawn as %+v", drawn)
	}
}

// checkTileUnder fails unless the tile at a point of the drawing shows the place there.
func checkTileUnder(t *testing.T, drawn StaticMap, at, place orb.Point) {
	t.Helper()
	x, y := place.Lon()/360+0.5, 0.5-math.Asinh(math.Tan(place.Lat()*math.Pi/180))/(2*math.Pi)
	for _, tile := range drawn.Tiles {
		across, down := (at[0]-tile.X)/tile.Size, (at[1]-tile.Y)/tile.Size
		var zoom, column, row float64
		if _, err := fmt.Sscanf(tile.Path, "%g/%g/%g", &zoom, &column, &row); err == nil && across >= 0 && across < 1 && down >= 0 && down < 1 &&
			planar.Distance(orb.Point{x * math.Exp2(zoom), y * math.Exp2(zoom)}, orb.Point{column + across, row + down}) < 0.002 {
			return
		}
	}
	t.Errorf("no tile of %v has %v at %v", drawn.Tiles, place, at)
}

func TestEveryBillboardOfALargePlanHasItsNumberOnOneMap(t *testing.T) {
	random, slots := rand.New(rand.NewPCG(1, 2)), make([]plan.Slot, 500)
	for i := range slots {
		slots[i] = slot(strconv.Itoa(i), 0, 60, 1, 1)
	}
	p := planOf(slots...)
	// The first 16 stand at one spot.
	for i := 16; i < len(slots); i++ {
		p.Result.Billboards[i].Lon, p.Result.Billboards[i].Lat = 0.02*random.NormFloat64(), 0.05*random.NormFloat64()
	}
	numbers := map[int]bool{}
	for _, drawn := range NewDetailMaps(p, listOf(p.Result), paper) {
		for i, pin := range drawn.Pins {
			if pin.Number == 0 || numbers[pin.Number] {
				t.Fatalf("the pin %+v has no number of its own", pin)
			}
			numbers[pin.Number] = true
			for _, other := range drawn.Pins[:i] {
				if planar.Distance(pin.Label, other.Label) < pin.Radius+other.Radius {
					t.Fatalf("the pins %+v and %+v overlap", pin, other)
				}
			}
		}
	}
	if len(numbers) != len(slots) {
		t.Errorf("%d are numbered", len(numbers))
	}
}

func TestNumbersKeepOffStoresAndANameStandsInItsOwnZone(t *testing.T) {
	p := planOf(slot("A", 0, 60, 1, 1), slot("B", 0, 60, 1, 1))
	p.Result.Billboards[1].Lon, p.Result.Billboards[1].Lat = 0.05, 0.025
	p.Request.Places = []plan.Place{{Lon: 0.05, Lat: 0.025}}
	// North lies right on top of South, whose middle is taken by the store and its billboard.
	const square = `{"type": "Feature", "properties": {"name": %q}, "geometry": {"type": "Polygon", "coordinates": [[[0,%[2]g],[0.1,%[2]g],[0.1,%[3]g],[0,%[3]g],[0,%[2]g]]]}}`
	zones := fmt.Sprintf(square, "South", 0.0, 0.05) + "," + fmt.Sprintf(square, "North", 0.05, 0.1)
	if err := json.Unmarshal([]byte(`{"type": "FeatureCollection", "features": [`+zones+`]}`), &p.Request.Zones); err != nil {
		t.Fatal(err)
	}
	p.Result.Zones = []plan.ZoneResult{{MinInfluence: 1}, {MinInfluence: 1}}
	drawn := NewStaticMap(p, listOf(p.Result), nil, paper)
	pin := drawn.Pins[1]
	if pin.Number == 0 || planar.Distance(pin.Label, drawn.Places[0]) < pin.Radius+placeRadius {
		t.Errorf("the pin %+v hides the store at %v", pin, drawn.Places)
	}
	for _, zone := range drawn.Zones {
		if zone.Label == nil || !planar.MultiPolygonContains(zone.outline, *zone.Label) || nameBox(zone.Name, *zone.Label).Intersects(pin.Label.Bound().Pad(pin.Radius)) {
			t.Errorf("%s, drawn as %s, is named at %v", zone.Name, zone.Path, zone.Label)
		}
	}
}

func TestTheCurveChart(t *testing.T) {
	p := planOf(slot("A", 0, 60, 1, 1000))
	p.Request.Budget = 1_000_000
	curve := &plan.Curve{
		Budgets: []dataset.Cents{500_000, 1_200_000, 2_000_000}, MinimumsMetFrom: new(dataset.Cents(1_000_000)),
		Points: []plan.CurvePoint{
			{Budget: 500_000, Influence: 600, Outcome: plan.Impossible},
			{Budget: 1_200_000, Influence: 1100, Outcome: plan.Met},
			{Budget: 2_000_000, Influence: 1500, Outcome: plan.Met},
		},
	}
	chart := NewCurveChart(p, curve)
	if tenThousand := chart.Across[2]; tenThousand.Label != "10k" || chart.Plan.X != tenThousand.At || *chart.MinimumsMetAt != tenThousand.At {
		t.Errorf("the plan is at %v and the minimums at %v, on the axis %v", chart.Plan.X, *chart.MinimumsMetAt, chart.Across)
	}
	if thousand := chart.Up[2]; thousand.Label != "1k" || chart.Plan.Y != thousand.At || chart.Dots[0].Met {
		t.Errorf("the plan is at %v on the axis %v, with the dots %v", chart.Plan.Y, chart.Up, chart.Dots)
	}
	if got, want := WhatMoreBuys(p, curve), "20% more budget, $12,000, gives 1,100 people (+10.0%)."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	curve.Points[1].Cost, curve.Points[1].Influence = p.Result.Cost, p.Result.Influence
	if got, want := WhatMoreBuys(p, curve), "20% more budget, $12,000, finds nothing more to buy."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAMapHoldsOnlyWhatItShowsOfTheZones(t *testing.T) {
	p := planOf(slot("A", 0, 60, 1, 1), slot("B", 0, 60, 1, 1))
	p.Result.Billboards[1].Lon, p.Result.Billboards[1].Lat = 0.05, 0.025
	for name, circle := range map[string][2]float64{"Small": {0.02, 0.002}, "Around all": {0, 5}, "Far": {3, 0.002}} {
		var ring orb.Ring
		for corner := range 1001 {
			north, east := math.Sincos(2 * math.Pi * float64(corner%1000) / 1000)
			ring = append(ring, orb.Point{circle[0] + circle[1]*east, 0.01 + circle[1]*north})
		}
		shape, _, err := shapes.NewShape(orb.MultiPolygon{{ring}})
		if err != nil {
			t.Fatal(err)
		}
		p.Request.Zones = append(p.Request.Zones, plan.Zone{ZoneProperties: plan.ZoneProperties{Name: name}, Shape: shape})
	}
	p.Result.Zones = make([]plan.ZoneResult, 3)
	drawn := NewStaticMap(p, listOf(p.Result), nil, paper)
	if len(drawn.Zones) != 2 {
		t.Fatalf("drew %+v", drawn.Zones)
	}
	// The billboards are 0.05° and 660 units apart, so the small zone has a radius of 26.4.
	areas := map[string]float64{"Small": math.Pi * 26.4 * 26.4, "Around all": 730 * 510}
	for _, zone := range drawn.Zones {
		if area := planar.Area(zone.outline); math.Abs(area/areas[zone.Name]-1) > 0.02 || len(zone.Path) > 400 {
			t.Errorf("%s covers %v, and is drawn as %s", zone.Name, area, zone.Path)
		}
	}
}
