package source

import (
	"encoding/hex"
	"errors"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"
	"github.com/peterstace/simplefeatures/geom"
	"github.com/tidwall/gjson"
)

var (
	wellKnownText = regexp.MustCompile(
		`(?i)^(?:SRID=\d+; ?)?((?:MULTI)?(?:POLYGON|POINT|LINESTRING)|GEOMETRYCOLLECTION) ?(?:ZM?|M)? ?(?:\(|EMPTY)`)
	wellKnownBinary = regexp.MustCompile(`^(?:\\x|0x)?((?:010[1-6]0000[02]0|00[02]000000[1-6])[0-9A-Fa-f]{32})`)
	geoJSONGeometry = regexp.MustCompile(`^\{[^\[]*["'](?:coordinates|rings|geometries|features)["']`)
	bareRings       = regexp.MustCompile(`^((?:[\[(] ?){2,4})-?\d+\.\d+, ?-?\d+\.\d+`)
	shapeStart      = regexp.MustCompile(`\n[A-Za-z]`)

	errBadCell = errors.New("has a shape that cannot be read, perhaps because a spreadsheet cut its long cell short. " +
		"Export the zones as GeoJSON")
)

// IsGeometry reports whether a cell holds a shape as WKT, hexadecimal WKB, GeoJSON or GeoJSON's bare coordinates.
func IsGeometry(text string) bool {
	return wellKnownText.MatchString(text) || wellKnownBinary.MatchString(text) ||
		geoJSONGeometry.MatchString(text) || bareRings.MatchString(text)
}

// readBareShapes reads shapes with no table around them. Each starts a line.
func (t *text) readBareShapes(r *FeatureReader) error {
	data, err := t.readAll(t.open)
	for rest := strings.TrimSpace(string(data)); err == nil && rest != ""; {
		end := len(rest)
		if at := shapeStart.FindStringIndex(rest); at != nil {
			end = at[0] + 1
		}
		var next Feature
		if next, err = r.ReadCell(rest[:end]); err == nil {
			err = r.Visit(next)
		}
		rest = rest[end:]
	}
	return err
}

// ReadCell returns the feature for a table's cell, with no properties.
func (r *FeatureReader) ReadCell(text string) (Feature, error) {
	var feature Feature
	bad := Feature{IsArea: true, Problem: errBadCell}
	if at := wellKnownBinary.FindStringSubmatchIndex(text); at != nil {
		data, _ := hex.DecodeString(text[at[2]:])
		shape, code, err := ewkb.Unmarshal(data)
		if err != nil {
			return bad, nil //nolint:nilerr // the feature carries it
		}
		r.checkCode(code)
		switch shape := shape.(type) {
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
		lists := strings.Repeat("[", lacking) + string(data) + strings.Repeat("]", lacking)
		data = []byte(`{"type":"MultiPolygon","coordinates":` + lists + "}")
	} else if gjson.Valid(text) {
		data = []byte(text)
	}
	geometry := gjson.ParseBytes(data)
	if !geometry.IsObject() || !gjson.ValidBytes(data) {
		return bad, nil
	}
	if inner := geometry.Get("geometry"); inner.Exists() {
		geometry = inner
	}
	err := feature.blame(r.addGeometry(&feature, geometry))
	return feature, err
}
