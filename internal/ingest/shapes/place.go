package shapes

import (
	"math"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/source"
)

// degreesIn is NaN for a cell that holds no coordinate, which makes a missing corner.
func degreesIn(c cell.Cell) float64 {
	if coordinate, ok := cell.ParseCoordinate(c); ok {
		return coordinate.Value
	}
	return math.NaN()
}

// pointIn returns a row's centre or corner, in the hemispheres that its cells, their headers or other columns name.
func (t *zoneTable) pointIn(row source.Row, lat, lon int) orb.Point {
	one, oneOK := cell.ParseCoordinate(row.At(lat))
	other, otherOK := cell.ParseCoordinate(row.At(lon))
	switch {
	case !oneOK || !otherOK || (one.Axis != 0 && one.Axis == other.Axis):
		return orb.Point{math.NaN(), math.NaN()}
	case one.Axis == cell.Longitude || other.Axis == cell.Latitude:
		return orb.Point{one.Value, other.Value}
	}
	south, west := t.headers[lat].SaysSouth, t.headers[lon].SaysWest
	for column, h := range t.headers {
		if axis, negative := cell.ParseHemisphere(row.At(column)); negative && h.IsHemisphere {
			south, west = south || axis == cell.Latitude, west || axis == cell.Longitude
		}
	}
	return orb.Point{signed(other, west), signed(one, south)}
}

func signed(coordinate cell.Coordinate, negative bool) float64 {
	if negative && coordinate.Axis == 0 {
		return -math.Abs(coordinate.Value)
	}
	return coordinate.Value
}
