package locale

import (
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"
)

func TestCities(t *testing.T) {
	for want, place := range map[string]orb.Point{
		"America/New_York USD": {-73.99, 40.73}, "Europe/London GBP": {-2.24, 53.48}, "Europe/Berlin EUR": {13.4, 52.52}, "Asia/Kolkata INR": {72.84, 19.05},
		"Australia/Sydney AUD": {151.21, -33.87}, "America/Sao_Paulo BRL": {-46.63, -23.55}, "Asia/Tokyo JPY": {139.7, 35.66}, "Europe/Zagreb EUR": {15.98, 45.81},
		"Pacific/Fiji FJD": {180, -16.8}, " ": {-40, 30},
	} {
		if area := Of([]orb.Point{place}); area.Timezone+" "+area.Currency() != want {
			t.Errorf("%v is %q with %q, want %q", place, area.Timezone, area.Currency(), want)
		}
	}
}

func TestABorderTownFitsItsOwnCountry(t *testing.T) {
	for currency, place := range map[string]orb.Point{
		"CHF": {7.59, 47.56}, "USD": {-83.05, 42.33}, "CAD": {-83.03, 42.31}, "MXN": {-117.04, 32.52}, "SGD": {103.85, 1.29}, "HKD": {114.17, 22.3}, "SEK": {13, 55.6},
	} {
		if area := Of([]orb.Point{place}); !area.Uses(currency) || area.Uses("JPY") {
			t.Errorf("%v has %v, want %s among them", place, area.nearby, currency)
		}
	}
}

func TestZonesWithOneClockFitEachOther(t *testing.T) {
	london := Of([]orb.Point{{-0.12, 51.5}})
	for name, want := range map[string]bool{"Europe/London": true, "Europe/Lisbon": true, "UTC": false, "America/New_York": false} {
		if zone, _ := time.LoadLocation(name); london.KeepsTime(zone) != want {
			t.Errorf("London keeps the time of %s: want %v", name, want)
		}
	}
}

func TestTheGridCoversTheWorld(t *testing.T) {
	for row, runs := range world() {
		if runs[len(runs)-1].end != 360*cellsPerDegree {
			t.Fatalf("row %d ends at %d", row, runs[len(runs)-1].end)
		}
	}
	loaded := map[string]bool{"": true}
	for _, runs := range world() {
		for _, one := range runs {
			if zone := one.region.Timezone; !loaded[zone] {
				if _, err := time.LoadLocation(zone); err != nil {
					t.Error(err)
				}
				loaded[zone] = true
			}
		}
	}
	if area := Of([]orb.Point{{180, 90}, {-180, 90}, {math.NaN(), 0}, {0, 200}, {180, -90}}); !area.IsUnlikely() {
		t.Errorf("the poles and beyond are in %v", area.Region)
	}
}
