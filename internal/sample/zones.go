package sample

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/plan"
)

// Request is the draft that comes with the Showcase city. Its DatasetID is left for the caller.
func Request() plan.Request {
	request := plan.Defaults(dataset.Summary{Audience: dataset.AudiencePoints, Unit: dataset.UnitPeople})
	request.Name, request.Budget, request.SlotMinutes = "Sample campaign", 50_000_00, 360
	request.Places = []plan.Place{
		{Name: "Herald Square store", Lat: 40.7502, Lon: -73.9884},
		{Name: "SoHo store", Lat: 40.7236, Lon: -73.9987},
		{Name: "Harlem store", Lat: 40.8083, Lon: -73.9460},
		{Name: "Brooklyn store", Lat: 40.6850, Lon: -73.9783},
		{Name: "Queens store", Lat: 40.7497, Lon: -73.9380},
		{Name: "Bronx store", Lat: 40.8163, Lon: -73.9173},
	}
	request.Zones = plan.Zones{
		zoneWithMinimum("Midtown", 250_000, orb.Ring{
			{-74.0050, 40.7535}, {-73.9750, 40.7405}, {-73.9590, 40.7625}, {-73.9890, 40.7750},
		}),
		zoneWithMinimum("Downtown Brooklyn", 200_000, orb.Ring{
			{-73.9960, 40.7000}, {-74.0020, 40.6840}, {-73.9840, 40.6680}, {-73.9620, 40.6720}, {-73.9660, 40.6990},
		}),
		zoneWithMinimum("Western Queens", 150_000, orb.Ring{
			{-73.9590, 40.7410}, {-73.9150, 40.7385}, {-73.9020, 40.7730}, {-73.9140, 40.7830}, {-73.9360, 40.7710},
		}),
		zoneWithMinimum("South Bronx", 100_000, orb.Ring{
			{-73.9325, 40.8085}, {-73.9120, 40.8010}, {-73.8860, 40.8220}, {-73.9030, 40.8440}, {-73.9310, 40.8340},
		}),
	}
	return request
}

func zoneWithMinimum(name string, minimum float64, outline orb.Ring) plan.Zone {
	zone := newZone(name, outline)
	zone.MinInfluence = &minimum
	return zone
}

func newZone(name string, outline orb.Ring) plan.Zone {
	shape, _, err := geo.NewShape(orb.MultiPolygon{{outline}})
	if err != nil {
		panic(plan.ZoneFault(name, err))
	}
	return plan.Zone{ZoneProperties: plan.ZoneProperties{Name: name}, Shape: shape}
}

// GridZones cuts the city into n rectangles with about as many billboards in each, and no minimums.
// There are never more zones than billboards.
func (c *City) GridZones(n int) plan.Zones {
	places := make(orb.MultiPoint, len(c.billboards))
	for i, b := range c.billboards {
		places[i] = b.place
	}
	var zones plan.Zones
	for i, cell := range cut(places.Bound().Pad(0.001), places, min(n, len(places))) {
		zones = append(zones, newZone(fmt.Sprintf("District %d", i+1), cell.ToRing()))
	}
	return zones
}

// cut halves the area across its longer side, again and again, until there are n cells.
func cut(area orb.Bound, places orb.MultiPoint, n int) []orb.Bound {
	if n <= 1 {
		return slices.Repeat([]orb.Bound{area}, max(n, 0))
	}
	axis := 0
	if area.Top()-area.Bottom() > area.Right()-area.Left() {
		axis = 1
	}
	slices.SortFunc(places, func(a, b orb.Point) int { return cmp.Compare(a[axis], b[axis]) })
	middle := len(places) * (n / 2) / n
	low, high := area, area
	low.Max[axis] = (places[middle-1][axis] + places[middle][axis]) / 2
	high.Min[axis] = low.Max[axis]
	return append(cut(low, places[:middle], n/2), cut(high, places[middle:], n-n/2)...)
}
