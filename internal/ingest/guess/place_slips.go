package guess

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/review"
)

// slip is a usual mistake in coordinates, without which they would lie somewhere likely.
type slip struct {
	area locale.Area
	// cause continues "They would be in … if".
	cause  string
	answer review.Answer
}

func (g *guesser) slips(p *place, points []orb.Point) (found []slip) {
	try := func(applies bool, move func(orb.Point) orb.Point, cause, label string, options ...string) {
		moved := make([]orb.Point, len(points))
		for i, point := range points {
			moved[i] = move(point)
		}
		area := locale.Of(moved)
		isIsland := strings.HasPrefix(area.Timezone, "Atlantic/") || strings.HasPrefix(area.Timezone, "Indian/")
		if applies && !area.IsUnlikely() && !isIsland && !locale.IsPolar(locale.Middle(moved)) {
			found = append(found, slip{area, cause, g.report.Answer(label+" ("+area.Timezone+")", options...)})
		}
	}
	swap := []string{"columns.lat", p.lon.text, "columns.lon", p.lat.text}
	if p.IsPair() {
		swap = []string{"coordinate_order", either(p.Swapped, "lat_lon", "lon_lat")}
	}
	times := func(x, y float64) func(orb.Point) orb.Point {
		return func(point orb.Point) orb.Point { return orb.Point{x * point[0], y * point[1]} }
	}
	centre := locale.Middle(points)
	east, north := centre.Lon() > 0, centre.Lat() > 0
	try(true, locale.Swapped, "latitude and longitude are the wrong way round", "Swap latitude and longitude", swap...)
	try(east, times(-1, 1), "the longitudes lack their minus", "The longitudes are west", "hemisphere", "west")
	try(north, times(1, -1), "the latitudes lack their minus", "The latitudes are south", "hemisphere", "south")
	try(east && north, times(-1, -1), "both lack their minus", "They are south and west", "hemisphere", "south_west")
	return found
}

// askOfPlace holds where the places lie against the map, and against the currencies that the file allows, if any.
func (g *guesser) askOfPlace(p *place, currencies []string, isSettled bool) {
	points := pointsIn(&p.Place, g.Rows)
	here, slips := locale.Of(points), g.slips(p, points)
	// A file in plain letters that names no currency is more often in dollars than from the far side of the world.
	isPlain := !strings.ContainsFunc(strings.Join(g.Headers, ""), func(r rune) bool { return r > unicode.MaxASCII })
	fitting := slices.DeleteFunc(slices.Clone(slips), func(other slip) bool {
		return !other.area.Uses(currencies...) && (currencies != nil || !isPlain || other.area.Country != "US")
	})
	isBracketed := p.IsPair() && !p.lat.has("lat") && p.lat.mostly(func(c cell.Cell) bool { return c.Text[0] == '[' })
	seen := "The coordinates are in the time zone " + here.Timezone
	switch {
	case len(points) == 0:
		return
	case locale.IsPolar(locale.Middle(points)):
		seen = "The coordinates are in the Antarctic or the high Arctic"
	case here.Country == "":
		seen = "The coordinates are in the open sea"
	case here.Uses(currencies...) || here.Country == "US" || isSettled || len(slips) == 0:
		return
	case len(fitting) > 0:
		seen += ", where the currency is not " + append(currencies, "USD")[0]
	case isBracketed && strings.Contains(slips[0].cause, "round"):
		seen += ", but pairs in square brackets often start with the longitude"
	case !here.IsUnlikely():
		return
	}
	if len(fitting) > 0 {
		slips = fitting
	}
	cause := "Check that they are degrees of latitude and longitude, the right way round."
	var answers []review.Answer
	for _, other := range slices.Backward(slips) {
		cause = fmt.Sprintf("They would be in %s if %s.", other.area.Timezone, other.cause)
		answers = slices.Insert(answers, 0, other.answer)
	}
	g.report.Confirm("unlikely_place", seen+". "+cause, g.shown(slices.Compact(columns{p.lat, p.lon})...), answers...)
}
