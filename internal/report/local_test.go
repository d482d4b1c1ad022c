package report

import (
	"testing"

	"zonereach/internal/dataset"
)

func TestDistancesFollowTheCountry(t *testing.T) {
	for city, c := range map[string]struct {
		lat, lon, metres float64
		want             string
	}{
		"New York": {40.75, -73.99, 402.336, "0.25 mi"},
		"Chicago":  {41.88, -87.63, 100, "328 ft"},
		"Denver":   {39.74, -104.99, 457.2, "1,500 ft"},
		"London":   {51.51, -0.13, 5000, "3.11 mi"},
		"Toronto":  {43.7, -79.4, 1500, "1.5 km"},
		"Berlin":   {52.52, 13.4, 300, "300 m"},
	} {
		// The currency says nothing of the country.
		inventory := &dataset.Inventory{Currency: "USD", Billboards: []dataset.Billboard{{Lat: c.lat, Lon: c.lon}}}
		if got := LocalIn(inventory).Distance(c.metres); got != c.want {
			t.Errorf("in %s, %g m is %q, want %q", city, c.metres, got, c.want)
		}
	}
}
