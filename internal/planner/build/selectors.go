package build

import (
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// match marks the billboards that all of the selectors match.
func (f *Filters) match(selectors []plan.Selector) ([]bool, error) {
	matches := slices.Repeat([]bool{true}, len(f.closed))
	for _, selector := range selectors {
		test, err := f.test(selector)
		if err != nil {
			return nil, err
		}
		for site := range matches {
			matches[site] = matches[site] && test(site) != selector.Not
		}
	}
	return matches, nil
}

// test returns whether a selector matches a site, before any Not.
func (f *Filters) test(selector plan.Selector) (func(site int) bool, error) {
	switch {
	case selector.Column != "":
		return f.columnTest(selector)
	case selector.Zone != "":
		return f.zoneTest(selector.Zone)
	}
	return f.nearTest(selector), nil
}

func (f *Filters) columnTest(selector plan.Selector) (func(int) bool, error) {
	column, err := f.column(selector.Column)
	if err != nil {
		return nil, err
	}
	if selector.Min == nil && selector.Max == nil {
		wanted := map[string]bool{}
		for _, value := range selector.Values {
			// A request from before a vendor was renamed still means that vendor.
			if sameText(selector.Column, "vendor") {
				value = f.Dataset.Inventory.PresentName(value)
			}
			wanted[column.key(value)] = true
		}
		return func(site int) bool { return wanted[column.key(column.at(site).Text)] }, nil
	}
	return func(site int) bool {
		value := column.at(site).Number
		return value != nil && (selector.Min == nil || *value >= *selector.Min) && (selector.Max == nil || *value <= *selector.Max)
	}, nil
}

// zoneTest takes every zone of the name, since names need not differ.
func (f *Filters) zoneTest(name string) (func(int) bool, error) {
	named := make([]bool, len(f.Request.Zones))
	for z, zone := range f.Request.Zones {
		named[z] = sameText(zone.Name, name)
	}
	if !slices.Contains(named, true) {
		return nil, fault.New(fault.Unusable, "unknown_zone",
			"A filter or a rule names the zone %s, and the plan has no such zone. Draw it, or correct the name.", format.Quote(name))
	}
	return func(site int) bool {
		return slices.ContainsFunc(f.SiteZones[site], func(z problem.Zone) bool { return named[z] })
	}, nil
}

func (f *Filters) nearTest(selector plan.Selector) func(int) bool {
	centres := make([]orb.Point, len(selector.Near))
	for i, pair := range selector.Near {
		centres[i] = orb.Point{pair[0], pair[1]}
	}
	own := geo.NewPlaces(centres)
	return func(site int) bool {
		if selector.NearPlaces && f.metresToPlace()[site] <= *selector.WithinM {
			return true
		}
		_, metres := own.Nearest(f.Billboard(site).Place())
		return metres <= *selector.WithinM
	}
}

// indexPlaces lets every selector share one search for each billboard's nearest place.
func (f *Filters) indexPlaces() {
	f.places = geo.NewPlaces(pointsOf(f.Request.Places))
	f.metresToPlace = sync.OnceValue(func() []float64 {
		metres := make([]float64, len(f.closed))
		for site := range metres {
			_, metres[site] = f.places.Nearest(f.Billboard(site).Place())
		}
		return metres
	})
}

// NearestPlace returns the request's place that is nearest to a billboard, or nil when it has none.
func (f *Filters) NearestPlace(site int) *plan.NearestPlace {
	index, metres := f.places.Nearest(f.Billboard(site).Place())
	if index < 0 {
		return nil
	}
	return &plan.NearestPlace{Name: f.Request.Places[index].Name, DistanceM: metres}
}
