package ingest

import (
	"math"
	"regexp"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

var (
	missingPlace    = &rowError{cause: "the place is missing or 0,0", hint: "Give a latitude and a longitude."}
	unreadablePlace = &rowError{cause: "the latitude or longitude cannot be read", hint: "Write them in degrees, such as 40.7190 and -74.0021."}
	impossiblePlace = &rowError{cause: "the latitude or longitude is out of range", hint: "Latitudes run from -90 to 90, and longitudes from -180 to 180."}
	projectedPlace  = &rowError{cause: "the coordinates are projected (metres or feet), not degrees", code: "projected_coordinates",
		hint: "Export the file again with WGS 84 (EPSG:4326) latitude and longitude."}
	// Whole numbers under a header that says latitude are seldom a projection.
	unmarkedPlace = &rowError{cause: "the coordinates are far too large for degrees, so they have lost their decimal mark or are projected", code: "projected_coordinates",
		hint: "A spreadsheet set to another language drops the mark: export the file again with them as text, in WGS 84 degrees such as 40.7190."}
	regroupedPlace = &rowError{cause: "the coordinates are grouped like thousands, so their decimal mark is lost",
		hint: "A spreadsheet set to another language does this: export the file again with them as text, in degrees such as 40.7190."}
	turnedPlace = &rowError{cause: "the latitude and longitude were the wrong way round", hint: "They have been swapped; check the map."}
)

// placeColumns says where a row's place is. One column that holds both coordinates is both lat and lon.
type placeColumns struct {
	lat, lon int
	// lonFirst is set for one column that has the longitude first.
	lonFirst bool
	// perDegree is 1, or 1e7 for a header such as latitudeE7.
	perDegree float64
	// south and west are set when the header names the hemisphere, so that the cells need no minus.
	south, west bool
	// latParts and lonParts are nil unless other columns complete the coordinate.
	latParts, lonParts *axisParts
	// namesDegrees is set when the headers say latitude and longitude, and not only X and Y.
	namesDegrees bool
	// isLikeGeoJSON is set for bare pairs in square brackets, and isSettled once the planner has said how to read them.
	isLikeGeoJSON, isSettled bool
}

// place is a place as a row gives it. It is in range one way round at least.
type place struct {
	orb.Point
	// sure is set when the cells name their axes, and turned when that contradicts the headers.
	sure, turned bool
}

func (p *placeColumns) read(row table.Row) (place, *rowError) {
	one, other := row.At(p.lat), row.At(p.lon)
	var lat, lon cell.Coordinate
	var ok bool
	if p.lat == p.lon {
		if lat, lon, ok = cell.ParsePair(one); p.lonFirst {
			lat, lon = lon, lat
		}
	} else if lat, ok = cell.ParseCoordinate(one); ok {
		lon, ok = cell.ParseCoordinate(other)
		lat, lon = p.latParts.complete(lat, row), p.lonParts.complete(lon, row)
	}
	switch {
	case !ok && (one.Blank() || other.Blank()), ok && lat.Value == 0 && lon.Value == 0:
		return place{}, missingPlace
	case !ok && (regrouped.MatchString(one.Text) || regrouped.MatchString(other.Text)):
		return place{}, regroupedPlace
	case !ok, lat.Axis != 0 && lat.Axis == lon.Axis:
		return place{}, unreadablePlace
	}
	found := place{sure: lat.Axis != 0 || lon.Axis != 0}
	if lat.Axis == cell.Longitude || lon.Axis == cell.Latitude {
		lat, lon, found.turned = lon, lat, p.lat != p.lon
	}
	found.Point = orb.Point{p.degrees(lon, p.west), p.degrees(lat, p.south)}
	switch {
	case inRange(found.Point), !found.sure && inRange(swapped(found.Point)):
		return found, nil
	case p.namesDegrees && (lacksMark(found.Lat()) || lacksMark(found.Lon())):
		return place{}, unmarkedPlace
	case math.Abs(found.Lat()) > 180 && math.Abs(found.Lon()) > 180:
		return place{}, projectedPlace
	}
	return place{}, impossiblePlace
}

var regrouped = regexp.MustCompile(`^-?\d{1,3}(?:[.,]\d{3}){2,}$`)

func lacksMark(value float64) bool { return math.Abs(value) >= 1000 && value == math.Trunc(value) }

func (p *placeColumns) degrees(coordinate cell.Coordinate, negative bool) float64 {
	if negative && (coordinate.Axis == 0 || p.isSettled) {
		return -math.Abs(coordinate.Value) / p.perDegree
	}
	return coordinate.Value / p.perDegree
}

// text returns the cells of a row's place, for a message.
func (p *placeColumns) text(row table.Row) string {
	if p.lat == p.lon || row.At(p.lat).Text+row.At(p.lon).Text == "" {
		return row.At(p.lat).Text
	}
	return row.At(p.lat).Text + ", " + row.At(p.lon).Text
}

func inRange(point orb.Point) bool {
	return math.Abs(point.Lat()) <= 90 && math.Abs(point.Lon()) <= 180
}

func swapped(point orb.Point) orb.Point { return orb.Point{point[1], point[0]} }

// isPolar reports whether a place is beyond the latitudes that have cities.
func isPolar(point orb.Point) bool { return point.Lat() < -60 || point.Lat() > 72 }

// oriented returns the place with its column's axes put right, and whether it is then in range.
func (p place) oriented(swap bool) (orb.Point, bool) {
	if swap && !p.sure {
		p.Point = swapped(p.Point)
	}
	return p.Point, inRange(p.Point)
}

// axes counts what a column's places show of which way round it is.
type axes struct {
	places, onlyStraight, onlySwapped, polar int
}

func (a *axes) see(p place) {
	if p.sure {
		return
	}
	a.places++
	switch {
	case !inRange(p.Point):
		a.onlySwapped++
	case !inRange(swapped(p.Point)):
		a.onlyStraight++
	case isPolar(p.Point):
		a.polar++
	}
}

func (a *axes) add(other axes) {
	*a = axes{a.places + other.places, a.onlyStraight + other.onlyStraight, a.onlySwapped + other.onlySwapped, a.polar + other.polar}
}

// areSwapped is true when some latitudes are impossible and most are impossible or polar, so that no typo explains it.
func (a axes) areSwapped() bool {
	return a.onlySwapped > a.onlyStraight && 2*(a.onlySwapped+a.polar) > a.places
}

const swappedWarning = "The latitudes run beyond 90 degrees, so latitude and longitude were the wrong way round. They have been swapped; check the map."
