package exposure

import (
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/sample"
)

func limitOf(sightings int64) limits.Limits {
	limit := limits.Default()
	limit.Exposure = sightings
	return limit
}

func TestTheLimitCountsPassesAndNotTheLegsInThem(t *testing.T) {
	var points []point
	for person := range int32(500) {
		for _, p := range standing(0, "08:00:00", "08:01:00", "08:02:00", "08:03:00", "08:04:00") {
			points = append(points, point{person, p.place, p.time})
		}
	}
	d, spec := oneBillboard(dataset.Billboard{}, points), byPasses(everyDay(28), 300)
	if _, err := Build(t.Context(), d, spec, limitOf(500)); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	_, err := Build(t.Context(), d, spec, limitOf(499))
	wantRefusal(t, err, "exposure_too_large", "499", "smaller sample")
}

// sampledCity has more billboards and more points than a forecast looks at.
func sampledCity(t *testing.T) (*dataset.Dataset, *Sample) {
	t.Helper()
	size := sample.Size{Billboards: 1200, People: 3000, Points: 65_000, Days: 28, Seed: 1, Market: true, Tracks: true}
	d := sample.Generate(size).Dataset()
	taken, err := TakeSample(t.Context(), d.Audience)
	if err != nil {
		t.Fatal(err)
	}
	return d, taken
}

func inViewsheds(days int) Spec {
	spec := byPasses(everyDay(days), 300)
	spec.Viewshed = true
	return spec
}

func TestAForecastIsCloseAndRefusesOnlyWhatDoesNotFit(t *testing.T) {
	d, taken := sampledCity(t)
	oneWeek := inViewsheds(7)
	oneWeek.To = d.Audience.Dates[6].Date
	for name, spec := range map[string]Spec{
		"points": everyDay(28), "legs": byPasses(everyDay(28), 300), "viewsheds": inViewsheds(28), "one week": oneWeek,
	} {
		count := mustFind(t, d, spec).Count
		forecast, err := taken.Forecast(t.Context(), d, spec, limitOf(count))
		if err != nil {
			t.Errorf("%s, at the limit: %v", name, err)
		}
		wantNear(t, name, forecast.Sightings, float64(count), 0.1)
		_, err = taken.Forecast(t.Context(), d, spec, limitOf(count-1))
		wantRefusal(t, err, "exposure_too_large")
	}
}

func TestWhatAForecastLetsThroughIsNotRefusedLater(t *testing.T) {
	defer func(quick, closer look) { quickLook, closeLook = quick, closer }(quickLook, closeLook)
	quickLook, closeLook.rows = look{2000, 100}, 30_000
	d, taken := sampledCity(t)
	spec := byPasses(everyDay(28), 300)
	count := mustFind(t, d, spec).Count
	for percent := int64(80); percent <= 104; percent += 4 {
		limit := limitOf(count * percent / 100)
		_, err := taken.Forecast(t.Context(), d, spec, limit)
		if (err == nil && percent < 90) || (err != nil && percent >= 100) {
			t.Errorf("with a limit of %d%% of the count, the forecast gives %v", percent, err)
		}
		if err != nil {
			continue
		}
		if _, err := Find(t.Context(), d, spec, limit, func(float64) {}); err != nil {
			t.Errorf("with a limit of %d%% of the count: %v", percent, err)
		}
	}
}

func TestARemedyMakesTheRequestFit(t *testing.T) {
	d, _ := sampledCity(t)
	for site := range d.Inventory.Billboards {
		d.Inventory.Billboards[site].Facing = nil
	}
	whole := mustFind(t, d, inViewsheds(28)).Count
	for _, c := range []struct {
		name   string
		days   int
		limit  int64
		change string
	}{
		{"fewer dates still hold the flight", 7, whole * 2 / 3, "date_from"},
		{"they would not, and it is just past the limit", 28, whole - 1, "radius_m"},
		{"no radius is small enough", 28, whole / 8, "date_from"},
	} {
		spec := inViewsheds(c.days)
		_, err := Build(t.Context(), d, spec, limitOf(c.limit))
		wantRefusal(t, err, "exposure_too_large", "within sight")
		remedy := fault.From(err).Remedy
		if remedy == nil || remedy.Changes[c.change] == nil {
			t.Errorf("%s: the remedy is %+v, want a change of %s", c.name, remedy, c.change)
			continue
		}
		if from, isGiven := remedy.Changes["date_from"].(dataset.Date); isGiven {
			spec.From = from
		} else {
			spec.RadiusM, spec.Viewshed = remedy.Changes["radius_m"].(float64), remedy.Changes["view"] != "radius"
		}
		if _, err := Build(t.Context(), d, spec, limitOf(c.limit)); err != nil {
			t.Errorf("%s, after %q: %v", c.name, remedy.Label, err)
		}
	}
}
