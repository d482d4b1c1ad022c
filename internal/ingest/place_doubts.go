package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/locale"
)

// correction is another reading of a file's coordinates, which puts them on land.
type correction struct {
	area locale.Area
	// cause continues "They would be in … if".
	cause  string
	answer Answer
}

// corrections lists the usual slips that would move the places to somewhere likely.
func (r *reading) corrections(columns *placeColumns, places []orb.Point) []correction {
	var found []correction
	try := func(applies bool, move func(orb.Point) orb.Point, cause, label string, options ...string) {
		moved := make([]orb.Point, len(places))
		for i, point := range places {
			moved[i] = move(point)
		}
		area := locale.Of(moved)
		isIsland := strings.HasPrefix(area.Timezone, "Atlantic/") || strings.HasPrefix(area.Timezone, "Indian/")
		if applies && !area.IsUnlikely() && !isIsland && !isPolar(middle(moved)) {
			found = append(found, correction{area, cause, answer(label+" ("+area.Timezone+")", options...)})
		}
	}
	swap := []string{"columns.lat", r.table.Headers[columns.lon], "columns.lon", r.table.Headers[columns.lat]}
	if columns.lat == columns.lon {
		swap = []string{"coordinate_order", string(LongitudeFirst)}
		if columns.lonFirst {
			swap[1] = string(LatitudeFirst)
		}
	}
	centre := middle(places)
	east, north := centre.Lon() > 0, centre.Lat() > 0
	try(true, swapped, "latitude and longitude are the wrong way round", "Swap latitude and longitude", swap...)
	try(east, func(p orb.Point) orb.Point { return orb.Point{-p[0], p[1]} }, "the longitudes lack their minus", "The longitudes are west", "hemisphere", "west")
	try(north, func(p orb.Point) orb.Point { return orb.Point{p[0], -p[1]} }, "the latitudes lack their minus", "The latitudes are south", "hemisphere", "south")
	try(east && north, func(p orb.Point) orb.Point { return orb.Point{-p[0], -p[1]} }, "both coordinates lack their minus", "They are south and west",
		"hemisphere", "south_west")
	return found
}

// doubtPlaces checks where the places lie against the map, and against the currencies that the file allows, if it names any.
// It reports whether it raised a doubt.
func (r *reading) doubtPlaces(columns *placeColumns, places []orb.Point, currencies []string) bool {
	here, others := locale.Of(places), r.corrections(columns, places)
	fitting := slices.DeleteFunc(slices.Clone(others), func(other correction) bool { return !other.area.Uses(currencies...) })
	var seen string
	switch {
	case isPolar(middle(places)):
		seen = "The coordinates are in the Antarctic or the high Arctic."
	case here.Country == "":
		seen = "The coordinates are in the open sea."
	case here.Uses(currencies...), columns.isSettled:
		return false
	case len(fitting) > 0:
		seen = fmt.Sprintf("The coordinates are in the time zone %s, where the currency is not the file's %s.", here.Timezone, currencies[0])
	case len(others) > 0 && here.IsUnlikely():
		seen = fmt.Sprintf("The coordinates are in the time zone %s.", here.Timezone)
	case len(others) > 0 && columns.isLikeGeoJSON && strings.HasPrefix(others[0].answer.Label, "Swap"):
		seen = fmt.Sprintf("The coordinates were read latitude first, which puts them in the time zone %s, but pairs in square brackets often start with the longitude.", here.Timezone)
	default:
		return false
	}
	if len(fitting) > 0 {
		others = fitting
	}
	cause := "Check that they are degrees of latitude and longitude, the right way round."
	var answers []Answer
	for _, other := range slices.Backward(others) {
		cause = fmt.Sprintf("They would be in %s if %s.", other.area.Timezone, other.cause)
		answers = slices.Insert(answers, 0, other.answer)
	}
	r.report.doubt("unlikely_place", seen+" "+cause, answers...)
	return true
}

// hemispheres gives, for each value of the option, whether latitudes are south and whether longitudes are west.
var hemispheres = map[string][2]bool{"": {}, "south": {true, false}, "west": {false, true}, "south_west": {true, true}}

// settle applies what the planner said of the coordinates.
func (p *placeColumns) settle(order CoordinateOrder, hemisphere string) {
	p.south, p.west = p.south || hemispheres[hemisphere][0], p.west || hemispheres[hemisphere][1]
	if order != "" && p.lat == p.lon {
		p.lonFirst = order == LongitudeFirst
	}
	p.isSettled = cmp.Or(string(order), hemisphere) != ""
}
