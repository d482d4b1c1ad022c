package header

import (
	"regexp"
	"slices"

	"zonereach/internal/format"
)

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

// SaysSouth reports whether a latitude's header names the hemisphere, so that its cells need no minus.
func (h Header) SaysSouth() bool { return h.Has("s south sud sur sul") && !h.Has("n north") }

// SaysWest is SaysSouth for a longitude.
func (h Header) SaysWest() bool { return h.Has("w west ouest oeste ovest") && !h.Has("e east") }

var (
	// otherDatum has the shifted maps of China, and the older datums that lie far from WGS 84.
	otherDatum = regexp.MustCompile(`(?i)gcj|bd[ _-]?09|baidu|gaode|百度|高德|腾讯|火星|日本測地系|旧測地系|tokyo[ _]datum|pulkovo|ск-?42|` +
		`(?:^|[^a-z])(?:nad[ _-]?27|ed[ _-]?50|osgb[ _-]?36|sad[ _-]?69|agd[ _-]?(?:66|84)|twd[ _-]?67)`)
	packedMinutes = regexp.MustCompile(`(?i)d\.mm\.?ss`)
)

// PlaceCaveat returns a sentence for the header of coordinates that look like degrees of WGS 84 and are not, or "".
func (h Header) PlaceCaveat() string {
	switch {
	case otherDatum.MatchString(h.full):
		return "The header " + format.Quote(h.Text) + " names a datum other than WGS 84, so the places may be off by hundreds of metres. " +
			"Export the file again with WGS 84 (EPSG:4326) latitude and longitude."
	case packedMinutes.MatchString(h.full):
		return "The header " + format.Quote(h.Text) + " says that the digits after the point are minutes and seconds, but they were read as decimals, " +
			"so the places may be off by many kilometres. Write them like 40°43'08\" or 40.7190."
	}
	return ""
}

// Accuracy is how far from its place a GPS fix may be.
var Accuracy = Role{{rank: Surely, anyOf: "accuracy acc hacc uncertainty", noneOf: "vertical altitude speed bearing heading course time score"}}
