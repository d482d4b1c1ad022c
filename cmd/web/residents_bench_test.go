package main

import (
	"testing"

	"zonereach/internal/plan"
)

// BenchmarkResidents times a first plan for residents, and one for visitors, against a plain one on 10 million fixes.
// The plain one has no zones, so that it works out no homes. Everyone has a home, and lives in one of the zones.
func BenchmarkResidents(b *testing.B) {
	size := wholeCity(10)
	size.Market, size.Tracks, size.Nights = true, true, 4
	compareFirstPlans(b, size, true, []variant{
		{"plain", func(r *plan.Request) { r.Zones = nil }},
		{"zones", func(*plan.Request) {}},
		{"residents", func(r *plan.Request) {
			for _, zone := range r.Zones {
				r.LivesIn = append(r.LivesIn, zone.Name)
			}
		}},
		{"visitors", func(r *plan.Request) {
			for _, zone := range r.Zones {
				centre := zone.Shape.Polygons().Bound().Center()
				r.Places = append(r.Places, plan.Place{Name: zone.Name, Lat: centre.Lat(), Lon: centre.Lon()})
			}
			r.VisitsWithinM = 500
		}},
	})
}
