package build

import (
	"slices"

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
			wanted[column.key(value)] = true
		}
		return func(site int) bool { return wanted[column.key(column.text[site])] }, nil
	}
	numbers := column.numbers()
	return func(site int) bool {
		value, isNumber := numbers[site]
		return isNumber && (selector.Min == nil || value >= *selector.Min) && (selector.Max == nil || value <= *selector.Max)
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
	var centres []orb.Point
	for _, pair := range selector.Near {
		centres = append(centres, orb.Point{pair[0], pair[1]})
	}
	if selector.NearPlaces {
		for _, place := range f.Request.Places {
			centres = append(centres, place.Point())
		}
	}
	// The index needs some radius, so it finds candidates and the distance decides.
	index := geo.NewIndex(centres, max(*selector.WithinM, 1))
	var near []int32
	return func(site int) bool {
		place := f.Billboard(site).Place()
		near = index.Near(near[:0], place)
		return slices.ContainsFunc(near, func(at int32) bool { return geo.Distance(place, centres[at]) <= *selector.WithinM })
	}
}
