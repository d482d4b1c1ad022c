package source

import (
	"fmt"
	"strings"
	"testing"
)

const gpxTracks = `<?xml version="1.0"?><!-- by hand --><gpx><metadata><time>2020-01-01T00:00:00Z</time></metadata>
<wpt lat="9" lon="9"/><trk><trkseg>
<trkpt lat="1.5" lon="2.5"><time>2026-05-04T12:15:00Z</time><extensions><time>1</time></extensions></trkpt></trkseg>
<trkseg><trkpt lat="1.6" lon="2.6"><time>2026-05-04T12:16:00</time></trkpt></trkseg></trk>
<trk><trkseg><trkpt lat="3" lon="4"/></trkseg></trk></gpx>`

var formats = map[string]struct{ data, want string }{
	"a list":     {`[{"id":"a\u00e9","lat":1.5}, {"lat":null,"id":7,"rate":"]}"}]`, "id|lat|rate; aé|1.5; 7||]}"},
	"JSON Lines": {"{\"id\":1,\"lat\":[[1,2]]}\r\n\n{\"id\":2,\"lat\":true}", "id|lat; 1|[[1,2]]; 2|true"},
	"one record": {`{"id":1,"lat":2}`, "id|lat; 1|2"},
	"a wrapped list": {
		` {"meta":{"tags":[{"a":1}]},"result": {"rows": [{"id":1,"lat":2},{"id":3,"lat":4}]},"next":null}`,
		"id|lat; 1|2; 3|4",
	},
	"inner objects": {
		`[{"id":1,"at":{"lat":2,"n":{"a":3}},"geo":{"type":"Point","coordinates":[1,2]}}]`,
		`id|at.lat|at.n.a|geo; 1|2|3|{"type":"Point","coordinates":[1,2]}`,
	},
	"points inside tracks": {`[{"user":1,"points":[{"lat":1},{"lat":3}]}]`, "user|points.lat; 1|1; 1|3"},
	"a list inside places": {`[{"lat":1,"near":[{"lat":2}]}]`, `lat|near; 1|[{"lat":2}]`},
	"Python's NaN":         {`[{"id":NaN,"lat":"N\"N"}]`, `id|lat; |N"N`},
	"lists of lists":       {`[["id","lat"],["a",1.5]]`, "id|lat; a|1.5"},
	"columns and data":     {`{"columns":["id","lat"],"data":[["a",1.5]]}`, "id|lat; a|1.5"},
	"ArcGIS JSON": {
		`{"features":[{"attributes":{"id":1},"geometry":{"x":2.5,"y":1.5}}]}`, "id|geometry; 1|POINT (2.5 1.5)",
	},
	"a short line": {
		`{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[2,1],[2.001,1]]}}`,
		"geometry; POINT (2.0004999999999997 1)",
	},
	"GPX tracks": {gpxTracks, "track|lat|lon|time; file #1|1.5|2.5|2026-05-04T12:15:00Z; " +
		"file #1|1.6|2.6|2026-05-04T12:16:00Z; file #2|3|4"},
	"GPX waypoints": {`<gpx><wpt lat="1.5" lon="2.5"><name>Dock</name></wpt></gpx>`, "name|lat|lon|time; Dock|1.5|2.5"},
	"KML with a table in its description": {
		`<kml><Placemark><name>Dock</name><description><![CDATA[<table><tr><td>id</td><td>K&amp;1</td></tr></table>]]>
		</description><Point><coordinates>2.5,1.5,0</coordinates></Point></Placemark></kml>`,
		"name|id|geometry; Dock|K&1|POINT (2.5 1.5)",
	},
}

func TestEachFormatGivesItsTable(t *testing.T) {
	for name, test := range formats {
		t.Run(name, func(t *testing.T) { expect(t, written(t, mustOpen(t, test.data)), test.want) })
	}
}

func TestAnExportThatWasCutOffSaysSo(t *testing.T) {
	const features = `"features":[{"type":"Feature","properties":{"id":1},"geometry":null}]}`
	for heading, want := range map[string]string{
		`{"exceededTransferLimit":true,`:                "true 1",
		`{"properties":{"exceededTransferLimit":true},`: "true 1",
		`{"exceededTransferLimit":false,`:               "false 0",
	} {
		table := mustOpen(t, heading+features)
		expect(t, fmt.Sprint(table.IsCutOff, len(table.Notes)), want)
	}
}

func TestFilesThatAreNoTableAreRefusedWithTheCause(t *testing.T) {
	for data, want := range map[string]string{
		`[{"id":1},{"id":nope}]`:     "in record 2",
		`[{"id":1},{"id":2}`:         "cut short",
		"{\"id\":1}\n{\"id\":2":      "cut short",
		"{\"id\":1}\nid,lat":         "in record 2",
		"// by hand\n[{\"id\":1}]":   "a comment or other text",
		`{"a":{"b":{}},"c":{"d":1}}`: "no list of records",
		gpxTracks[:200]:              "cut short",

		`[{"id":` + strings.Repeat("[", 70) + strings.Repeat("]", 70) + `}]`: "levels deep",
		`[{"id":"` + strings.Repeat("x", 2<<20) + `"}]`:                      "longer than",
		`[{"id":"` + strings.Repeat("x", 16<<20):                             "longer than",

		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1":   "old Excel workbook",
		"%PDF-1.7":                           "a PDF",
		"PAR1\x15\x04":                       "Parquet",
		"Rar!\x1a\x07\x00":                   "Unpack it",
		"<html><table>":                      "web page",
		strings.Repeat("\x01\x02\x03a", 100): "not text",
		string(zipOf("mimetype", "x", "content.xml", "y")): ".ods",
		string(zipOf("a.png", "x", "b.png", "y")):          "no table",
		string(zipOf("a.csv", "a,b")[:60]):                 "damaged",
	} {
		t.Run(want, func(t *testing.T) { refused(t, readAll(t, data), want) })
	}
}

func FuzzFormats(f *testing.F) {
	for _, test := range formats {
		f.Add([]byte(test.data))
	}
	f.Add([]byte("id;name\n1;\"K\xf6ln\n\";2"))
	f.Add(zipOf("a.csv", "id,lat\n1,2", "b.json", `[{"id":1}]`))
	f.Fuzz(readsOrExplains)
}
