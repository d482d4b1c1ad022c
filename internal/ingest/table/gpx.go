package table

import (
	"encoding/xml"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
)

// The columns of a GPX file's table. The first is a track's number or a waypoint's name.
const (
	gpxName = iota
	gpxLat
	gpxLon
	gpxTime
	gpxColumns
)

// gpxReader streams a GPX file's track points or, when it has no tracks, its waypoints.
type gpxReader struct {
	// point is the element that makes a row.
	point, file string

	tracks, number int
	cells          []cell.Cell
	// depth counts the open elements from the point down, and is 0 outside one.
	depth int
	text  []byte
}

func openGPX(part *unpack.Part, text *unpack.Text, options Options) (*Table, error) {
	var t *Table
	for _, kind := range [][2]string{{"trkpt", "track"}, {"rtept", "track"}, {"wpt", "name"}} {
		var err error
		t, err = namedTable([]string{kind[1], "lat", "lon", "time"}, func() (*blockReader, error) {
			document, err := text.XML(options.Limits.LineBytes)
			if err != nil {
				return nil, err
			}
			reader := &gpxReader{point: kind[0], file: part.Name}
			blocks := xmlBlocks(document, reader.take)
			blocks.lastNumber = func() int { return reader.number }
			return blocks, nil
		}, options)
		if err != nil {
			return nil, err
		}
		if t.HoldsTracks = kind[1] == "track"; len(t.Sample) > 0 {
			break
		}
	}
	return t, nil
}

func (g *gpxReader) take(token xml.Token) (complete *Row, err error) {
	switch token := token.(type) {
	case xml.StartElement:
		g.start(token)
	case xml.CharData:
		const longest = 1 << 10
		g.text = append(g.text, token[:min(len(token), longest-len(g.text))]...)
	case xml.EndElement:
		if g.end(token.Name.Local) {
			complete = &Row{Number: g.number, Cells: g.cells}
		}
	}
	return complete, nil
}

func (g *gpxReader) start(element xml.StartElement) {
	g.text = g.text[:0]
	switch name := element.Name.Local; {
	case g.depth > 0:
		g.depth++
	case name == "trk" || name == "rte":
		g.tracks++
	case name == g.point:
		g.depth, g.number, g.cells = 1, g.number+1, make([]cell.Cell, gpxColumns)
		g.cells[gpxLat], g.cells[gpxLon] = cell.Of(unpack.Attribute(element, "lat")), cell.Of(unpack.Attribute(element, "lon"))
		if name != "wpt" {
			g.cells[gpxName].Text = g.file + " #" + strconv.Itoa(g.tracks)
		}
	}
}

// end reports whether a point is complete.
func (g *gpxReader) end(name string) bool {
	switch text := strings.TrimSpace(string(g.text)); {
	case g.depth == 0:
		return false
	case g.depth == 2 && name == "time":
		// The format has every time in UTC, whether or not it says so.
		if stamp, ok := cell.ParseStamp(cell.Cell{Text: text}); ok && stamp.HasClock && !stamp.Zoned() {
			text += "Z"
		}
		g.cells[gpxTime].Text = text
	case g.depth == 2 && name == "name" && g.point == "wpt":
		g.cells[gpxName] = cell.Of(text)
	}
	g.depth--
	return g.depth == 0
}
