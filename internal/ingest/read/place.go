package read

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
	"zonereach/internal/plan"
)

const exportAsText = "export the file again with them as text, in WGS 84 degrees such as 40.7190."

var (
	missingPlace  = problem("the place is missing or 0,0", "Give a latitude and a longitude.")
	noCoordinates = problem("the file gives no coordinates",
		"Choose their columns, or head them “Latitude” and “Longitude”.").refusing("missing_column")
	unreadablePlace = problem("the latitude or longitude cannot be read",
		"Write them in degrees, such as 40.7190 and -74.0021.")
	impossiblePlace = problem("the latitude or longitude is out of range",
		"Latitudes run from -90 to 90, and longitudes from -180 to 180.")
	projectedPlace = problem("the coordinates are projected (metres or feet), not degrees",
		"Export the file again with WGS 84 (EPSG:4326) latitude and longitude.").refusing("projected_coordinates")
	unmarkedPlace = problem("the coordinates are far too large for degrees, so they have lost their decimal mark or "+
		"are projected", "A spreadsheet set to another language drops the mark: "+exportAsText).
		refusing("projected_coordinates")
	regroupedPlace = problem("the coordinates are grouped like thousands, so their decimal mark is lost",
		"A spreadsheet set to another language does this: "+exportAsText)
	turnedPlace = problem("the latitude and longitude were the wrong way round",
		"They have been swapped; check the map.")
)

// Regrouped matches a coordinate that a spreadsheet has grouped like thousands.
var Regrouped = regexp.MustCompile(`^-?\d{1,3}(?:[.,]\d{3}){2,}$`)

// Place returns a row's place. turned is set when this row alone had its coordinates the wrong way round.
func Place(m *mapping.Place, row source.Row) (point orb.Point, turned bool, _ *Problem) {
	const nearMetres = 300_000
	if given, isGiven := m.Given[row.Number]; isGiven {
		return given, false, nil
	}
	lat, lon, failure := coordinates(m, row)
	if failure != nil {
		return point, false, failure
	}
	namesAxes := lat.Axis != 0 || lon.Axis != 0
	if lat.Axis == cell.Longitude || lon.Axis == cell.Latitude || (m.Swapped && !namesAxes) {
		lat, lon, turned = lon, lat, namesAxes && !m.IsPair()
	}
	point = orb.Point{degrees(lon, m.Lon.Negative, m.Power), degrees(lat, m.Lat.Negative, m.Power)}
	lacksMark := func(value float64) bool { return math.Abs(value) >= 1000 && value == math.Trunc(value) }
	switch other := locale.Swapped(point); {
	case locale.InRange(point):
		return point, turned, nil
	case !namesAxes && locale.InRange(other) && m.Centre != orb.Point{} && geo.Distance(other, m.Centre) <= nearMetres:
		return other, true, nil
	case m.NamesDegrees && (lacksMark(point.Lat()) || lacksMark(point.Lon())):
		return point, false, unmarkedPlace
	case math.Abs(point.Lat()) > 180 && math.Abs(point.Lon()) > 180:
		return point, false, projectedPlace
	}
	return point, false, impossiblePlace
}

func coordinates(m *mapping.Place, row source.Row) (lat, lon cell.Coordinate, _ *Problem) {
	one, other := m.Lat.In(row), m.Lon.In(row)
	var ok bool
	if m.IsPair() {
		lat, lon, ok = cell.ParsePair(one)
	} else if lat, ok = cell.ParseCoordinate(one); ok {
		lon, ok = cell.ParseCoordinate(other)
		lat, lon = completed(lat, &m.Lat, row), completed(lon, &m.Lon, row)
	}
	switch {
	case m.Lat.Column == 0:
		return lat, lon, noCoordinates
	case !ok && (one.Blank() || other.Blank()), ok && lat.Value == 0 && lon.Value == 0:
		return lat, lon, missingPlace
	case !ok && (Regrouped.MatchString(one.Text) || Regrouped.MatchString(other.Text)):
		return lat, lon, regroupedPlace
	case !ok, lat.Axis != 0 && lat.Axis == lon.Axis:
		return lat, lon, unreadablePlace
	}
	return lat, lon, nil
}

// completed adds the parts of a coordinate that stand in columns of their own.
func completed(coordinate cell.Coordinate, m *mapping.Axis, row source.Row) cell.Coordinate {
	if m.Minutes+m.Seconds+m.Hemisphere == 0 {
		return coordinate
	}
	minutes, _ := cell.ParseCoordinate(m.Minutes.In(row))
	seconds, _ := cell.ParseCoordinate(m.Seconds.In(row))
	coordinate.Value += math.Copysign(math.Abs(minutes.Value)/60+math.Abs(seconds.Value)/3600, coordinate.Value)
	if axis, negative := cell.ParseHemisphere(m.Hemisphere.In(row)); negative {
		coordinate = cell.Coordinate{Value: -math.Abs(coordinate.Value), Axis: axis}
	}
	return coordinate
}

func degrees(coordinate cell.Coordinate, negative bool, power int) float64 {
	if power != 0 {
		coordinate.Value /= math.Pow10(-power)
	}
	if negative && coordinate.Axis == 0 {
		return -math.Abs(coordinate.Value)
	}
	return coordinate.Value
}

// PlaceText returns the cells of a row's place, for a message.
func PlaceText(m *mapping.Place, row source.Row) string {
	if given, isGiven := m.Given[row.Number]; isGiven {
		return fmt.Sprint(given.Lat(), ", ", given.Lon())
	}
	lat, lon := m.Lat.In(row).Text, m.Lon.In(row).Text
	if m.IsPair() || lat+lon == "" {
		return lat
	}
	return lat + ", " + lon
}

// locate returns the place of a row of data, or what is wrong with its coordinates. isData is false for a row that is
// passed over or does not fit the table. It has accounted for every row that gets no place.
func (l *Log) locate(t *mapping.Table, m *mapping.Place, row source.Row) (_ orb.Point, _ *Problem, isData bool) {
	point, turned, failure := Place(m, row)
	reason, misfit := NoData(t, row, failure == nil), Misfit(t, row)
	switch {
	case reason != "":
		l.report.PassOver(row.Number, reason[:len(reason)-1]+shown(row.At(row.First()).Text)+".")
	case misfit != nil:
		l.skip(row.Number, misfit, "")
	case failure != nil:
		l.skip(row.Number, failure, PlaceText(m, row))
	case turned:
		l.Remark(row.Number, turnedPlace, "")
	}
	return point, failure, reason == "" && misfit == nil
}

func unplaced(m *mapping.Address, row source.Row, name string, failure *Problem) review.Unplaced {
	street := strings.TrimSpace(firstText(row, m.House) + " " + firstText(row, m.Street))
	street = strings.Trim(street+", "+firstText(row, m.SecondLine), ", ")
	return review.Unplaced{Row: row.Number, Name: name, Reason: failure.sentence(""), Address: review.Address{
		Street: street, City: firstText(row, m.City), State: firstText(row, m.State),
		Postcode: firstText(row, m.Postcode), Country: firstText(row, m.Country),
	}}
}

// Places reads named points, such as stores.
func Places(m *mapping.Places, rows []source.Row, log *Log) ([]plan.Place, error) {
	var places []plan.Place
	for _, row := range rows {
		name := cmp.Or(shorten(firstText(row, m.Names...)), fmt.Sprint("Place ", len(places)+len(log.report.Unplaced)+1))
		point, failure, isData := log.locate(&m.Table, &m.Place, row)
		switch {
		case isData && failure != nil:
			log.report.Unplaced = append(log.report.Unplaced, unplaced(&m.Address, row, name, failure))
		case isData:
			places = append(places, plan.Place{Name: name, Lat: point.Lat(), Lon: point.Lon()})
			log.use(1)
		}
	}
	return places, log.refusal()
}
