package source

import (
	"bytes"
	"encoding/xml"
	"errors"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
)

// kmlReader follows a KML document, one placemark at a time.
type kmlReader struct {
	*FeatureReader
	// path holds the names of the open elements.
	path     []string
	text     []byte
	dataName string
	// folders holds the names of the open ones.
	folders []string

	placemark   Feature
	polygons    orb.MultiPolygon
	description string
	hasData     bool
}

// longestFolderName bounds what is copied into every row.
const longestFolderName = 100

var kmlStart = rootElement("kml|Document|Folder|Placemark")

// readKML reads each placemark as a feature.
func (t *text) readKML(r *FeatureReader) error {
	data, err := t.readAll(t.open)
	document, reader := t.newXMLReader(bytes.NewReader(data), r.Limits.JSONBytes), &kmlReader{FeatureReader: r}
	for err == nil {
		var token xml.Token
		token, err = document.next()
		switch token := token.(type) {
		case xml.StartElement:
			reader.start(token)
		case xml.CharData:
			reader.text = append(reader.text, token...)
		case xml.EndElement:
			err = errors.Join(reader.end(), t.ctx.Err())
		}
	}
	return unlessEnd(err)
}

func (k *kmlReader) start(element xml.StartElement) {
	k.path, k.text = append(k.path, element.Name.Local), k.text[:0]
	switch element.Name.Local {
	case "Placemark":
		k.placemark, k.polygons, k.description, k.hasData = Feature{}, nil, "", false
	case "Folder":
		k.folders = append(k.folders, "")
	case "Polygon":
		k.polygons = append(k.polygons, nil)
	case "Data", "SimpleData":
		k.dataName = attribute(element, "name")
	case "NetworkLink":
		k.IsLinked = true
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
	case (name == "name" || name == "address") && parent == "Placemark", name == "when" && parent == "TimeStamp":
		return k.addProperty(name, string(k.text))
	case name == "name" && parent == "Folder":
		k.folders[len(k.folders)-1] = string(k.text[:min(len(k.text), longestFolderName)])
	case name == "Folder":
		k.folders = k.folders[:len(k.folders)-1]
	case name == "description" && parent == "Placemark":
		k.description = string(k.text)
	case name == "SimpleData", name == "value" && parent == "Data":
		k.hasData = true
		return k.addProperty(k.dataName, string(k.text))
	case name == "coordinates" && parent == "LinearRing":
		return k.addRing()
	case name == "coordinates":
		var line orb.Ring
		err := k.eachTuple(func(position orb.Point) error {
			line = append(line, position)
			return nil
		})
		k.placemark.addLine(line)
		return err
	case name == "Polygon" && len(k.polygons) > 0 && len(k.polygons[len(k.polygons)-1]) == 0:
		return k.Reserve(1) // an empty one takes memory too
	case name == "Placemark":
		return k.finishPlacemark()
	}
	return nil
}

func (k *kmlReader) addProperty(name, value string) error {
	k.placemark.Properties = append(k.placemark.Properties, Property{name, cell.Of(value)})
	return checkColumns(len(k.placemark.Properties), k.Limits.Columns)
}

func (k *kmlReader) finishPlacemark() error {
	if !k.hasData {
		for _, property := range describedProperties(k.description) {
			if err := k.addProperty(property[0], property[1]); err != nil {
				return err
			}
		}
	}
	feature := k.placemark
	feature.TakesShortWay, feature.Folder = true, strings.ToValidUTF8(strings.Join(k.folders, " / "), "")
	if len(k.polygons) > 0 {
		feature.addPolygons(k.polygons...)
	}
	k.placemark, k.polygons = Feature{}, nil
	return k.Visit(feature)
}

var (
	tableRow     = regexp.MustCompile(`(?is)<t[dh][^>]*>([^<]*)</t[dh]>\s*<td[^>]*>([^<]*)</td>\s*</tr>`)
	lineBreak    = regexp.MustCompile(`(?i)<br ?/?>|</(?:p|div|li)>`)
	htmlTag      = regexp.MustCompile(`<[^>]*>`)
	labelledLine = regexp.MustCompile(`(?m)^\s*([^:=\n]{1,40}?) ?[:=][ \t]+(.*)$`)
)

// describedProperties returns the names and values that mapping programs write into a description,
// as a table or as lines such as "Rate: 500". Any other description is one property.
func describedProperties(description string) [][2]string {
	const longest = 64 << 10
	description = description[:min(len(description), longest)]
	found := tableRow.FindAllStringSubmatch(description, -1)
	plain := htmlTag.ReplaceAllString(lineBreak.ReplaceAllString(description, "\n"), "")
	if found == nil {
		found = labelledLine.FindAllStringSubmatch(plain, -1)
	}
	if found == nil && strings.TrimSpace(plain) != "" {
		return [][2]string{{"description", html.UnescapeString(plain)}}
	}
	properties := make([][2]string, len(found))
	for i, pair := range found {
		name, value := html.UnescapeString(pair[1]), html.UnescapeString(pair[2])
		properties[i] = [2]string{strings.TrimSpace(name), strings.TrimPrefix(value, "<Null>")}
	}
	return properties
}

var spacedComma = regexp.MustCompile(`\s+,\s*|,\s+`)

// eachTuple reads tuples of longitude, latitude and perhaps height. What cannot be read becomes a missing position.
func (k *kmlReader) eachTuple(visit func(orb.Point) error) error {
	text := k.text
	if bytes.Contains(text, []byte(", ")) || bytes.Contains(text, []byte(" ,")) {
		text = spacedComma.ReplaceAll(text, []byte(","))
	}
	for tuple := range bytes.FieldsSeq(text) {
		position := missing
		parts := bytes.SplitN(bytes.TrimSuffix(tuple, []byte(",")), []byte(","), 4)
		if len(parts) == 2 || len(parts) == 3 {
			for axis := range position {
				if value, err := strconv.ParseFloat(string(parts[axis]), 64); err == nil {
					position[axis] = value
				}
			}
		}
		if err := visit(position); err != nil {
			return err
		}
	}
	return nil
}

func (k *kmlReader) addRing() error {
	var ring orb.Ring
	err := k.eachTuple(func(corner orb.Point) error {
		ring = append(ring, corner)
		return k.Reserve(1)
	})
	if err != nil {
		return err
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
	return k.Reserve(max(1-len(ring), 0))
}
