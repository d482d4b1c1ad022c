package header

import "slices"

const notAPlace = "home accuracy error precision min minutes sec seconds max delta"

// The roles of the columns that give a place.
var (
	Latitude = Role{
		{rank: Surely, anyOf: "lat", noneOf: notAPlace + " lon"},
		{rank: Perhaps, anyOf: "y", noneOf: "x n yes", otherwiseOnly: "coord start end wgs 84 site pos utm map"},
		{rank: Surely, anyOf: "width", andAnyOf: "geographic coord wgs"}, // "geografische Breite"
	}
	Longitude = Role{
		{rank: Surely, anyOf: "lon", noneOf: notAPlace + " lat"},
		{rank: Perhaps, anyOf: "x", noneOf: "y", otherwiseOnly: "coord start end wgs 84 site pos utm map"},
		{rank: Surely, anyOf: "length", andAnyOf: "geographic coord wgs"},
	}
	// PlaceName names a store, or another place that is no billboard.
	PlaceName = Role{
		{rank: Surely, anyOf: "name", otherwiseOnly: "store site place"},
		{rank: Likely, anyOf: "store", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "name text site", noneOf: "id number district vendor type file contact manager"},
		{rank: Perhaps, anyOf: "address", noneOf: "email mail ip"},
	}
	// Hemisphere stands beside a coordinate that has no sign. A billboard's facing has the same cells.
	Hemisphere = Role{
		{rank: Surely, anyOf: "hemisphere hemi hem hemisferio"},
		{rank: Surely, anyOf: "lat lon"},
		{rank: Surely, anyOf: "n s e w ns ew north south east west", otherwiseOnly: "or indicator number"},
	}
	// Coordinates surely hold both, while a Position such as "Location" may be an address.
	Coordinates = Role{
		{rank: Surely, anyOf: "lat", andAnyOf: "lon", noneOf: notAPlace},
		{rank: Surely, anyOf: "coord", noneOf: notAPlace + " lat lon x y id number name type"},
	}
	Position = Role{
		{rank: Surely, anyOf: "lat", andAnyOf: "lon", noneOf: notAPlace},
		{rank: Surely, anyOf: "coord site xy shape", noneOf: notAPlace + " lat lon id number name type time x y"},
		{rank: Perhaps, anyOf: "start end map maps", noneOf: "lat lon id number time date stamp"},
	}
)

// LongitudeFirst reports whether the header of a column of pairs names the longitude first.
func (h Header) LongitudeFirst() bool {
	lon, lat := slices.Index(h.meanings, "lon"), slices.Index(h.meanings, "lat")
	return (lon >= 0 && lon < lat) || h.Has("xy")
}
