package source

import (
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
)

// The columns of a GPX file's table. The first is a track's number or a waypoint's name.
const (
	gpxName = iota
	gpxLat
	gpxLon
	gpxTime
	gpxColumns
)

// openGPX gives the points of a file's tracks or, if it has none, of its routes, or else its waypoints.
func openGPX(t *text) (table *Table, err error) {
	for _, kind := range []struct{ point, name string }{{"trkpt", "track"}, {"rtept", "track"}, {"wpt", "name"}} {
		table = &Table{Names: []string{kind.name, "lat", "lon", "time"}, HoldsTracks: kind.name == "track"}
		table.start = func(selection) (blocks, error) {
			from, err := t.open()
			if err != nil {
				return nil, err
			}
			document := t.newXMLReader(from, t.Limits.LineBytes)
			reader := &gpxReader{document: document, point: kind.point, file: t.part.name}
			return gathered(reader.next, from.progress), nil
		}
		if first, err := table.Head(1); err != nil || len(first) > 0 {
			return table, err
		}
	}
	return table, nil
}

type gpxReader struct {
	document *xmlReader
	// point is the element that makes a row.
	point, file    string
	tracks, number int
}

func (g *gpxReader) next() (Row, error) {
	for {
		token, err := g.document.next()
		if err != nil {
			return Row{}, err
		}
		switch element, _ := token.(xml.StartElement); element.Name.Local {
		case "trk", "rte":
			g.tracks++
		case g.point:
			return g.readPoint(element)
		}
	}
}

var timeWithoutZone = regexp.MustCompile(`T[\d:.]+$`)

func (g *gpxReader) readPoint(point xml.StartElement) (Row, error) {
	g.number++
	cells := make([]cell.Cell, gpxColumns)
	cells[gpxLat], cells[gpxLon] = cell.Of(attribute(point, "lat")), cell.Of(attribute(point, "lon"))
	if g.point != "wpt" {
		cells[gpxName].Text = g.file + " #" + strconv.Itoa(g.tracks)
	}
	for depth, child := g.document.depth, ""; g.document.depth >= depth; {
		token, err := g.document.next()
		if err != nil {
			return Row{}, err
		}
		if element, isStart := token.(xml.StartElement); isStart {
			child = element.Name.Local
		}
		data, _ := token.(xml.CharData)
		switch value := strings.TrimSpace(string(data)); {
		case value == "" || g.document.depth != depth+1:
		case child == "name" && g.point == "wpt":
			cells[gpxName] = cell.Of(value)
		case child == "time" && timeWithoutZone.MatchString(value):
			cells[gpxTime].Text = value + "Z" // the format has every time in UTC, whether or not it says so
		case child == "time":
			cells[gpxTime].Text = value
		}
	}
	return Row{Number: g.number, Cells: cells}, nil
}
