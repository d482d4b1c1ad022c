package mapfile

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"
	"github.com/peterstace/simplefeatures/geom"
)

var (
	wellKnownText   = regexp.MustCompile(`(?i)^(?:SRID=\d+; ?)?((?:MULTI)?(?:POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION) ?(?:ZM?|M)? ?(?:\(|EMPTY)`)
	wellKnownBinary = regexp.MustCompile(`^(?:\\x|0x)?((?:010[1-6]0000[02]0|00[02]000000[1-6])[0-9A-Fa-f]{32})`)
	geoJSONGeometry = regexp.MustCompile(`^\{[^\[]*["'](?:coordinates|rings|geometries|features)["']`)
	bareRings       = regexp.MustCompile(`^((?:[\[(] ?){2,4})-?\d+\.\d+, ?-?\d+\.\d+`)
	errBadCell      = errors.New("has a shape that cannot be read, perhaps because a spreadsheet cut its long cell short. Export the zones as GeoJSON")
)

// IsGeometry reports whether a table's cell holds a shape as WKT, hexadecimal WKB, GeoJSON or GeoJSON's bare coordinates.
func IsGeometry(text string) bool {
	return wellKnownText.MatchString(text) || wellKnownBinary.MatchString(text) || geoJSONGeometry.MatchString(text) || bareRings.MatchString(text)
}

// ReadCell returns the feature for a table's cell, with no properties.
func (r *Reader) ReadCell(text string) (Feature, error) {
	var feature Feature
	bad := Feature{IsArea: true, Problem: errBadCell}
	if at := wellKnownBinary.FindStringSubmatchIndex(text); at != nil {
		data, _ := hex.DecodeString(text[at[2]:])
		shape, code, err := ewkb.Unmarshal(data)
		if err != nil {
			return bad, nil //nolint:nilerr // the feature carries it
		}
		switch r.checkCode(code); shape := shape.(type) {
		case orb.Polygon:
			feature.addPolygons(shape)
		case orb.MultiPolygon:
			feature.addPolygons(shape...)
		}
		return feature, r.Reserve(feature.Positions)
	}
	// Python writes its dictionaries with single quotation marks, and its pairs in round brackets.
	data := []byte(strings.NewReplacer("'", `"`, ",)", "]", "(", "[", ")", "]").Replace(text))
	if err := r.Limits.CheckJSONDepth(data); err != nil {
		return feature, err
	}
	if at := wellKnownText.FindStringSubmatchIndex(text); at != nil {
		// The parser takes far more memory than the text, so a shape with surely too many corners is refused first.
		if corners := strings.Count(text, ","); int64(corners) > 2*r.Limits.ZoneCorners {
			return feature, r.Reserve(corners)
		}
		shape, err := geom.UnmarshalWKT(text[at[2]:], geom.NoValidate{})
		if err != nil {
			return bad, nil //nolint:nilerr // the feature carries it
		}
		data, _ = shape.MarshalJSON()
	} else if found := bareRings.FindStringSubmatch(text); found != nil {
		lacking := 4 - len(strings.ReplaceAll(found[1], " ", ""))
		data = []byte(`{"type":"MultiPolygon","coordinates":` + strings.Repeat("[", lacking) + string(data) + strings.Repeat("]", lacking) + "}")
	} else if json.Valid([]byte(text)) {
		data = []byte(text)
	}
	var whole struct{ Geometry json.RawMessage }
	if json.Unmarshal(data, &whole) != nil {
		return bad, nil //nolint:nilerr // the feature carries it
	}
	if whole.Geometry != nil {
		data = whole.Geometry
	}
	err := feature.blame(r.addGeometry(&feature, data))
	return feature, err
}
