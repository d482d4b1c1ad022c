package ingest_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

const (
	square         = `{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4],[0,0]]]}`
	squareWithHole = `{"type":"Polygon","coordinates":[[[0,0],[0,4],[4,4],[4,0],[0,0]],[[1,1],[2,1],[2,2],[1,1]]]}`
	kmlWithHole    = `<Polygon><innerBoundaryIs><LinearRing><coordinates>1,1 2,1 2,2 1,1</coordinates></LinearRing></innerBoundaryIs>
		<outerBoundaryIs><LinearRing><coordinates>0,0,9 0, 4,9
		4,4,9	4,0,9 0,0,9</coordinates></LinearRing></outerBoundaryIs></Polygon>`
	withHole = "[[[[0 0] [0 4] [4 4] [4 0] [0 0]] [[1 1] [2 1] [2 2] [1 1]]]]"
)

var (
	clockwise = []float64{0, 0, 0, 4, 4, 4, 4, 0, 0, 0}
	hole      = []float64{1, 1, 2, 1, 2, 2, 1, 1}
)

func zoneFeature(properties, geometry string) string {
	return `{"type":"Feature","properties":` + properties + `,"geometry":` + geometry + `}`
}

func collection(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

func placemark(name, body string) string {
	return "<Placemark><name>" + name + "</name>" + body + "</Placemark>"
}

func kml(body string) string {
	return `<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>` + body + `</Document></kml>`
}

// shapefile writes one polygon record for each list of rings.
func shapefile(records ...[][]float64) string {
	var body []byte
	for number, rings := range records {
		var starts []int32
		var points []float64
		for _, ring := range rings {
			starts, points = append(starts, int32(len(points)/2)), append(points, ring...)
		}
		var record []byte
		for _, part := range []any{int32(5), [4]float64{}, int32(len(rings)), int32(len(points) / 2), starts, points} {
			record, _ = binary.Append(record, binary.LittleEndian, part)
		}
		body, _ = binary.Append(body, binary.BigEndian, []int32{int32(number + 1), int32(len(record) / 2)})
		body = append(body, record...)
	}
	header, _ := binary.Append(nil, binary.BigEndian, [25]int32{0: 9994, 6: int32(50 + len(body)/2)})
	return string(header) + string(body)
}

// attributes writes a dBASE table with one text field. A value that starts with * is a deleted record.
func attributes(field string, values ...string) string {
	const width = 20
	header := make([]byte, 65)
	header[0], header[4], header[8], header[10], header[43], header[48], header[64] = 3, byte(len(values)), 65, width+1, 'C', width, '\r'
	copy(header[32:], field)
	for _, value := range values {
		if !strings.HasPrefix(value, "*") {
			value = " " + value
		}
		header = append(header, value+strings.Repeat(" ", width+1-len(value))...)
	}
	return string(header)
}

func readZones[Data string | []byte](t testing.TB, data Data, limit limits.Limits) (plan.Zones, []dataset.Warning, error) {
	return ingest.Zones(t.Context(), ingest.FromBytes("zones", []byte(data)), limit)
}

func TestEveryKindOfZoneFileGivesTheSameZone(t *testing.T) {
	feature := zoneFeature(`{"code":"7","boro_name":"Köln"}`, squareWithHole)
	shapes := shapefile([][]float64{hole, clockwise})
	for name, data := range map[string][]byte{
		"GeoJSON":                []byte(collection(feature)),
		"one feature with a BOM": []byte("\ufeff" + feature),
		"gzipped GeoJSON":        gzipped([]byte(collection(feature))),
		"KML in Latin-1":         []byte(strings.Replace(kml(placemark("K\xf6ln", kmlWithHole)), "UTF-8", "ISO-8859-1", 1)),
		"KMZ":                    zipped("doc.kml", kml("<Folder>"+placemark("<![CDATA[Köln]]>", kmlWithHole)+"</Folder>"), "icon.png", "x"),
		"KML named by its data": []byte(kml(placemark("kml_1",
			`<ExtendedData><SchemaData><SimpleData name="BoroName">Köln</SimpleData></SchemaData></ExtendedData>`+kmlWithHole))),
		"shapefile":          zipped("a/Z.SHP", shapes, "a/Z.DBF", attributes("NAME", "Köln"), "__MACOSX/a/._Z.SHP", "x"),
		"shapefile with cpg": zipped("z.shp", shapes, "z.dbf", attributes("GEN", "K\x9aln"), "z.cpg", "macintosh"),
		"TopoJSON": []byte(`{"type":"Topology","transform":{"scale":[0.5,1],"translate":[-1,0]},"arcs":[[[2,0],[0,4],[8,0]],[[2,0],[8,0],[0,4]],[[4,1],[2,0],[0,1],[-2,-1]]],
			"objects":{"z":{"type":"GeometryCollection","geometries":[{"type":"Polygon","arcs":[[0,-2],[2]],"properties":{"name":"Köln"}}]}}}`),
		"ArcGIS JSON": []byte(`{"spatialReference":{"wkid":4326},"features":[{"attributes":{"OBJECTID":1,"NAME":"Köln"},
			"geometry":{"rings":[[[1,1],[2,1],[2,2],[1,1]],[[0,0],[0,4],[4,4],[4,0],[0,0]]]}}]}`),
		"a table of WKT":        []byte("centre\tBezirk\tthe_geom\nPOINT (2 2)\tKöln\tSRID=4326;POLYGON Z ((0 0 1, 0 4 1, 4 4 1, 4 0 1, 0 0 1), (1 1 1, 2 1 1, 2 2 1, 1 1 1))"),
		"a table of WKB":        []byte("name,geom\nKöln," + ewkb.MustMarshalToHex(orb.Polygon{{{0, 0}, {0, 4}, {4, 4}, {4, 0}, {0, 0}}, {{1, 1}, {2, 1}, {2, 2}, {1, 1}}}, 4326)),
		"a workbook of GeoJSON": workbook(t, sheet{"Zones", [][]any{{"Name", "Outline"}, {"Köln", squareWithHole}}}),
		"JSON records":          []byte(`[{"name":"Köln","the_geom":` + squareWithHole + `}]`),
		"a deleted record":      zipped("z.shp", shapefile([][]float64{hole}, [][]float64{clockwise, hole}), "z.dbf", attributes("NAME", "*Old", "Köln")),
	} {
		t.Run(name, func(t *testing.T) {
			zones, warnings, err := readZones(t, data, limits.Default())
			must(t, err)
			same(t, "zone", fmt.Sprint(len(zones), " ", zones[0].Name, " ", zones[0].Shape.Polygons()), "1 Köln "+withHole)
			warns(t, warnings)
		})
	}
}

func TestShapefileRingsInTheWrongDirection(t *testing.T) {
	zones, _, err := readZones(t, zipped("z.shp", shapefile([][]float64{{0, 0, 4, 0, 4, 4, 0, 4, 0, 0}, {1, 1, 2, 2, 2, 1, 1, 1}})), limits.Default())
	must(t, err)
	same(t, "zone", fmt.Sprint(zones[0].Name, " ", zones[0].Shape.Polygons()), "Zone 1 [[[[0 0] [4 0] [4 4] [0 4] [0 0]] [[1 1] [2 2] [2 1] [1 1]]]]")
}

func TestZoneNames(t *testing.T) {
	for _, test := range []struct{ first, second, want string }{
		{`{"title":"x","Name":"A"}`, `{"title":"y","Name":""}`, "A, Zone 2"},
		{`{"boro_name":"Bronx","ntaname":"Belmont"}`, `{"boro_name":"Bronx","ntaname":"Fordham"}`, "Belmont, Fordham"},
		{`{"stroke":"#ff0000","area":1.5,"quartier":"Marais"}`, `{"stroke":"#00ff00","area":2.5,"quartier":"Bercy"}`, "Marais, Bercy"},
		{`{"shape_area":"1.5","zipcode":10001}`, `{"shape_area":"2.5","zipcode":10002}`, "10001, 10002"},
		{`{"name":"[A] Downtown"}`, `{"name":"[B] Midtown"}`, "[A] Downtown, [B] Midtown"},
		{`{"fill":"red"}`, `null`, "Zone 1, Zone 2"},
	} {
		zones, _, err := readZones(t, collection(zoneFeature(test.first, square), zoneFeature(test.second, square)), limits.Default())
		must(t, err)
		same(t, "names", zones[0].Name+", "+zones[1].Name, test.want)
	}
}

func TestZonesKeepTheirSettingsAndPassOverPoints(t *testing.T) {
	zones, warnings, err := readZones(t, collection(
		zoneFeature(`{"name":"A","min_influence":30,"circle":{"lat":2,"lon":2,"radius_m":500}}`, square),
		zoneFeature(`{"name":"B","min_share":0.4,"exclude":false}`, square),
		zoneFeature(`{"name":"billboard"}`, `{"type":"Point","coordinates":[1,1]}`),
		zoneFeature(`{"name":"C","exclude":true,"min_share":null}`, `{"type":"Polygon","coordinates":[[[360,0],[364,0],[364,4]]]}`),
	), limits.Default())
	must(t, err)
	same(t, "settings", fmt.Sprint(len(zones), *zones[0].MinInfluence, *zones[0].Circle, *zones[1].MinShare, zones[1].Exclude, zones[2].Exclude), "3 30 {2 2 500} 0.4 false true")
	same(t, "repaired shape", fmt.Sprint(zones[2].Shape.Polygons()), "[[[[0 0] [4 0] [4 4] [0 0]]]]")
	warns(t, warnings, "closed, in “C”", "moved back, in “C”", "1 point, line or empty shape was passed over")

	zones, _, err = readZones(t, kml(placemark("A", `<ExtendedData><Data name="min_share"><value>0.25</value></Data></ExtendedData>`+kmlWithHole)), limits.Default())
	must(t, err)
	same(t, "KML's minimum", *zones[0].MinShare, 0.25)
}

func TestBadZoneFilesAreRefusedWithTheCause(t *testing.T) {
	polygon := func(corners string) string {
		return collection(zoneFeature(`{"name":"Z"}`, `{"type":"Polygon","coordinates":[`+corners+`]}`))
	}
	whole := shapefile([][]float64{clockwise})
	for _, test := range []struct{ data, code, phrase string }{
		{polygon(`[[0,0],[1,1],[1,0],[0,1],[0,0]]`), "bad_zone", "Zone “Z” crosses itself"},
		{polygon(`[[0,0],null,[1,1],[0,1],[0,0]]`), "bad_zone", "missing coordinate"},
		{polygon(`[[983671,201230],[986718,201230],[986718,207388]]`), "bad_zone", "projected"},
		{polygon(``), "bad_zone", "is empty"},
		{collection(zoneFeature(`{"min_share":"lots"}`, square)), "bad_zone", "min_share that is not a number"},
		{kml(placemark("Z", strings.Replace(kmlWithHole, "4,4,9", "4", 1))), "bad_zone", "missing coordinate"},
		{kml(placemark("Z", "<Point><coordinates>1,1</coordinates></Point>")), "no_zones", "no polygon"},
		{kml("<NetworkLink></NetworkLink>"), "no_zones", "network link"},
		{kml(placemark("Z", kmlWithHole))[:400], "unreadable_file", "cut short"},
		{collection(), "no_zones", "no zones"},
		{"{\n\"type\": nope}", "unreadable_file", "near line 2"},
		{`{"type":"Topology","objects":{}}`, "no_zones", "no zones"},
		{`{"type":"Topology","arcs":[],"objects":{"a":{"type":"Polygon","arcs":[[-1]]}}}`, "bad_zone", "names an arc"},
		{`[{"name":"Bronx"}]`, "no_zones", "table with no shapes"},
		{"zone,postcode\nA,10001", "no_zones", "not looked up"},
		{"name,lat,lon,radius\nA,40.5,-74.5,2", "no_zones", "no unit for “radius”"},
		{"name,wkt\nA,\"POLYGON ((0 0, 0 4, 4\"", "bad_zone", "cut its long cell short"},
		{`{"spatialReference":{"wkid":102100},"features":[{"attributes":{},"geometry":{"rings":[[[-8238310,4970072],[-8238310,4980072],[-8228310,4970072]]]}}]}`, "bad_zone", "projected"},
		{string(zipped("z.shp", whole, "z.prj", `GEOGCS["NTF",DATUM["D_NTF"],PRIMEM["Paris",2.33722917]]`)), "bad_zone", "not degrees from Greenwich"},
		{whole, "unreadable_file", "a zip with all of its files"},
		{string(zipped("z.shp", whole[:len(whole)-8])), "unreadable_file", "damaged shapefile"},
		{string(zipped("z.shp", whole, "z.prj", `PROJCS["NAD83"]`, "z.dbf", attributes("NAME", "Z"))), "bad_zone", "Zone “Z” has projected"},
	} {
		_, _, err := readZones(t, test.data, limits.Default())
		refused(t, err, test.code, test.phrase)
	}
}
