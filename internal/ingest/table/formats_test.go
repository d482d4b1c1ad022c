package table

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/fault"
	"zonereach/internal/limits"
)

const gpxTracks = `<?xml version="1.0"?><!-- by hand --><gpx><metadata><time>2020-01-01T00:00:00Z</time></metadata><wpt lat="9" lon="9"/>
<trk><trkseg><trkpt lat="1.5" lon="2.5"><time>2026-05-04T12:15:00Z</time><extensions><time>1</time></extensions></trkpt></trkseg>
<trkseg><trkpt lat="1.6" lon="2.6"><time>2026-05-04T12:16:00</time></trkpt></trkseg></trk><trk><trkseg><trkpt lat="3" lon="4"/></trkseg></trk></gpx>`

var formats = map[string]struct{ data, want string }{
	"a list":           {`[{"id":"a\u00e9","lat":1.5}, {"lat":null,"id":7,"rate":"]}"}]`, "id|lat|rate; aé|1.5; 7||]}"},
	"JSON Lines":       {"{\"id\":1,\"lat\":[1,2]}\r\n\n{\"id\":2,\"lat\":true}", "id|lat; 1|[1,2]; 2|true"},
	"a wrapped list":   {`{"meta":{"tags":[{"a":1}]},"result":{"rows":[{"id":1,"lat":2},{"id":3,"lat":4}]},"next":null}`, "id|lat; 1|2; 3|4"},
	"inner objects":    {`[{"id":1,"at":{"lat":2,"n":{"a":3}},"geo":{"type":"Point","coordinates":[1,2]}}]`, `id|at.lat|at.n.a|geo; 1|2|3|{"type":"Point","coordinates":[1,2]}`},
	"Python's NaN":     {`[{"id":NaN,"lat":1}]`, "id|lat; NaN|1"},
	"lists of lists":   {`[["id","lat"],["a",1.5]]`, "id|lat; a|1.5"},
	"columns and data": {`{"columns":["id","lat"],"data":[["a",1.5]]}`, "id|lat; a|1.5"},
	"ArcGIS JSON":      {`{"features":[{"attributes":{"id":1},"geometry":{"x":2.5,"y":1.5}}]}`, "id|geometry; 1|POINT (2.5 1.5)"},
	"a short line":     {`{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[2,1],[2.001,1]]}}`, "geometry; POINT (2.0004999999999997 1)"},
	"GPX tracks":       {gpxTracks, "track|lat|lon|time; file #1|1.5|2.5|2026-05-04T12:15:00Z; file #1|1.6|2.6|2026-05-04T12:16:00Z; file #2|3|4"},
	"GPX waypoints":    {`<gpx><wpt lat="1.5" lon="2.5"><name>Dock</name></wpt></gpx>`, "name|lat|lon|time; Dock|1.5|2.5"},
	"KML with a table in its description": {`<kml><Placemark><name>Dock</name><description><![CDATA[<table><tr><td>id</td><td>K&amp;1</td></tr></table>]]></description>
		<Point><coordinates>2.5,1.5,0</coordinates></Point></Placemark></kml>`, "name|id|geometry; Dock|K&1|POINT (2.5 1.5)"},
	"stray quotation marks": {"id,rate,lat\na,\"Dock,1\nb,Pier,2\nc,55\",3\nd,\"x, y\nz, w\",4", `id|rate|lat; a|"Dock|1; b|Pier|2; c|55"|3; d|x, y z, w|4`},
	"a zip of parts":        {string(zipOf("0.json", `{"rows":2}`, "2.json", `{"lat":4,"id":3}`, "1.json", `[{"id":1,"lat":2}]`)), "id|lat; 1|2; 3|4"},
}

func TestEachFormatGivesItsTable(t *testing.T) {
	for name, test := range formats {
		t.Run(name, func(t *testing.T) { expect(t, written(t, mustOpen(t, test.data)), test.want) })
	}
}

func TestRowNumbersRunOnThroughBlocksAndParts(t *testing.T) {
	part := "[" + strings.Repeat(`{"id":"some text to fill a block","lat":1},`, 9000) + `{"id":0,"lat":1}]`
	count := 0
	err := mustOpen(t, zipOf("a.json", part, "b.json", part)).Each(func(row Row) error {
		if count++; row.Number != count {
			return fmt.Errorf("row %d has the number %d", count, row.Number)
		}
		return nil
	})
	expect(t, fmt.Sprint(count, err), "18002 <nil>")
}

func TestBadJSONIsRefusedWithItsCause(t *testing.T) {
	for data, want := range map[string]string{
		`[{"id":1},{"id":nope}]`: "in record 2",
		`[{"id":1},{"id":2}`:     "cut short",
		"{\"id\":1}\n{\"id\":2":  "cut short",
		"{\"id\":1}\nid,lat":     "in record 2",
		`[{"id":` + strings.Repeat("[", 70) + strings.Repeat("]", 70) + `}]`: "levels deep",
		`[{"id":"` + strings.Repeat("x", 2<<20) + `"}]`:                      "longer than",
		"// by hand\n[{\"id\":1}]":                                           "a comment or other text",
		gpxTracks[:200]:                                                      "cut short",
	} {
		if _, err := tryOpen(t, []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s gives %v, want %q", data, err, want)
		}
	}
}

// readsOrExplains fails on an error that is not worded for a planner.
func readsOrExplains(t *testing.T, data []byte) {
	found, err := tryOpen(t, data)
	if err == nil {
		limit := limits.Default()
		limit.BillboardRows = 100_000
		_, err = found.Load(limit, func() error { return nil }, func(float64) {})
	}
	if err != nil && !fault.Is(err, fault.Unusable) && !fault.Is(err, fault.TooLarge) {
		t.Fatalf("unexplained error: %v", err)
	}
}

func FuzzFormats(f *testing.F) {
	for _, test := range formats {
		f.Add([]byte(test.data))
	}
	f.Add([]byte(`[{"user":1,"points":[{"lat":1,"lon":2},{"lat":3,"lon":4}]}]`))
	f.Fuzz(readsOrExplains)
}
