package zonefile

import (
	"bytes"
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/unpack"
)

// kmlReader follows a KML document, one placemark at a time.
type kmlReader struct {
	*collection
	// path holds the names of the open elements.
	path     []string
	text     []byte
	dataName string

	properties []property
	polygons   orb.MultiPolygon
}

func (c *collection) readKML(text *unpack.Text) error {
	document, err := text.XML(c.limit.JSONBytes)
	if err != nil {
		return err
	}
	reader := &kmlReader{collection: c}
	return document.Each(func(token xml.Token) error {
		if document.Offset() > c.limit.JSONBytes {
			return text.TooLargeToHold()
		}
		switch token := token.(type) {
		case xml.StartElement:
			reader.start(token)
		case xml.CharData:
			reader.text = append(reader.text, token...)
		case xml.EndElement:
			return reader.end()
		}
		return nil
	})
}

func (k *kmlReader) start(element xml.StartElement) {
	k.path, k.text = append(k.path, element.Name.Local), k.text[:0]
	switch element.Name.Local {
	case "Placemark":
		k.properties, k.polygons = nil, nil
	case "Polygon":
		k.polygons = append(k.polygons, nil)
	case "Data", "SimpleData":
		k.dataName = unpack.Attribute(element, "name")
	case "NetworkLink":
		k.isLinked = true
	}
}

func (k *kmlReader) end() error {
	if len(k.path) == 0 {
		return nil
	}
	name := k.path[len(k.path)-1]
	k.path = k.path[:len(k.path)-1]
	parent := ""
	if len(k.path) > 0 {
		parent = k.path[len(k.path)-1]
	}
	switch {
	case name == "name" && parent == "Placemark":
		k.properties = append(k.properties, property{"name", strings.TrimSpace(string(k.text))})
	case name == "SimpleData", name == "value" && parent == "Data":
		k.properties = append(k.properties, property{k.dataName, strings.TrimSpace(string(k.text))})
		return unpack.CheckColumns(len(k.properties), k.limit.Columns)
	case name == "coordinates" && parent == "LinearRing":
		return k.addRing()
	case name == "Polygon" && len(k.polygons) > 0 && len(k.polygons[len(k.polygons)-1]) == 0:
		return k.reserve(1) // an empty one takes memory too
	case name == "Placemark" && len(k.polygons) == 0:
		k.others++
	case name == "Placemark":
		one := feature{properties: k.properties}
		one.shape, one.repairs, one.problem = geo.NewShape(k.polygons)
		k.properties, k.polygons = nil, nil
		return k.add(one)
	}
	return nil
}

var spacedComma = regexp.MustCompile(`\s+,\s*|,\s+`)

// addRing reads tuples of longitude, latitude and perhaps height. What cannot be read becomes a missing corner.
func (k *kmlReader) addRing() error {
	text := k.text
	if bytes.Contains(text, []byte(", ")) || bytes.Contains(text, []byte(" ,")) {
		text = spacedComma.ReplaceAll(text, []byte(","))
	}
	var ring orb.Ring
	for tuple := range bytes.FieldsSeq(text) {
		if err := k.reserve(1); err != nil {
			return err
		}
		corner := orb.Point{math.NaN(), math.NaN()}
		if parts := bytes.SplitN(bytes.TrimSuffix(tuple, []byte(",")), []byte(","), 4); len(parts) == 2 || len(parts) == 3 {
			for axis := range corner {
				if value, err := strconv.ParseFloat(string(parts[axis]), 64); err == nil {
					corner[axis] = value
				}
			}
		}
		ring = append(ring, corner)
	}
	if !slices.Contains(k.path, "Polygon") || len(k.polygons) == 0 {
		k.polygons = append(k.polygons, nil)
	}
	polygon := &k.polygons[len(k.polygons)-1]
	if slices.Contains(k.path, "innerBoundaryIs") {
		*polygon = append(*polygon, ring)
	} else {
		*polygon = slices.Insert(*polygon, 0, ring)
	}
	return k.reserve(max(1-len(ring), 0))
}
