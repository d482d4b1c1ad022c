package ingest_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"zonereach/internal/geo"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

func zonesAsText(zones plan.Zones) string {
	var texts []string
	for _, zone := range zones {
		texts = append(texts, fmt.Sprint(zone.Name, " ", zone.Shape.Polygons()))
	}
	return strings.Join(texts, "; ")
}

// shapeIndex writes a .shx file for records at these offsets, in bytes.
func shapeIndex(offsets ...int) string {
	index := make([]byte, 100)
	for _, offset := range offsets {
		index = binary.BigEndian.AppendUint64(index, uint64(offset/2)<<32)
	}
	return string(index)
}

func TestZoneFilesArePutRightOrWarnedOf(t *testing.T) {
	named := func(name, kind, corners string) string {
		return zoneFeature(`{"name":"`+name+`"}`, `{"type":"`+kind+`","coordinates":`+corners+`}`)
	}
	const triangle, asRead = `[[[0,0],[0,4],[4,4],[0,0]]]`, "[[[[0 0] [0 4] [4 4] [0 0]]]]"
	const overTheLine = "[[[[179 0] [180.5 0] [180.5 1] [179 0]]]]"
	corners := []float64{0, 0, 0, 4, 4, 4, 0, 0}
	one := shapefile([][]float64{corners})
	for name, test := range map[string]struct {
		data, want string
		warnings   []string
	}{
		"bad shapes among good": {collection(named("Knot", "Polygon", `[[[0,0],[1,1],[1,0],[0,1],[0,0]]]`), named("A", "Polygon", triangle), named("Gap", "Polygon", `[[0,0]]`)),
			"A " + asRead, []string{"“Knot” was left out, because it crosses itself", "“Gap” was left out, because it has coordinates that are not rings"}},
		"a tiny loop": {collection(named("A", "Polygon", `[[[0,0],[0,32],[33,32],[32,33],[32,0],[0,0]]]`)),
			"A [[[[0 0] [0 32] [32 32] [32 0] [0 0]]]]", []string{"tiny loop"}},
		"a spike": {collection(named("A", "Polygon", `[[[0,0],[0,4],[6,4],[4,4],[0,0]]]`)), "A " + asRead, []string{"tiny loop"}},
		"the same zones in two formats": {
			string(zipped("a.geojson", named("B", "Polygon", triangle), "a.shp", one, "terms.pdf", "%PDF-1.7")),
			"Zone 1 " + asRead, []string{"No zone was taken from “a.geojson” and “terms.pdf”"}},
		"a damaged file among good": {string(zipped("a.geojson", "{\n\"type\": no}", "b.geojson", named("B", "Polygon", triangle))),
			"B " + asRead, []string{"“a.geojson” was not read"}},
		"a sliver": {collection(named("A", "MultiPolygon", `[`+triangle+`,[[[5,5],[6,6],[7,7],[5,5]]]]`)), "A " + asRead, []string{"no area was dropped"}},
		"a hole that touches the outline": {collection(named("A", "Polygon", `[[[0,0],[0,4],[4,4],[4,0],[0,0],[2,1],[1,2],[0,0]]]`)),
			"A [[[[0 0] [0 4] [4 4] [4 0] [0 0]] [[0 0] [2 1] [1 2] [0 0]]]]", nil},
		"KML over the date line": {kml(placemark("A", "<Polygon><LinearRing><coordinates>179,0 -179.5,0 -179.5,1 179,0</coordinates></LinearRing></Polygon>")), "A " + overTheLine, nil},
		"GeoJSON over it":        {collection(named("A", "Polygon", `[[[179,0],[-179.5,0],[-179.5,1],[179,0]]]`)), "A " + overTheLine, []string{"date line"}},
		"the whole world":        {collection(named("A", "Polygon", `[[[-180,0],[180,0],[180,9],[-180,0]]]`)), "A [[[[-180 0] [180 0] [180 9] [-180 0]]]]", nil},
		"a shape edited in place": {string(zipped("z.shp", shapefile([][]float64{hole}, [][]float64{corners}), "z.shx", shapeIndex(len(one)), "z.dbf", attributes("NAME", "A"))),
			"A " + asRead, nil},
		"an ISO code page": {string(zipped("z.shp", one, "z.dbf", attributes("NAME", "\xa6r\xf3d"), "z.cpg", "88592")), "Śród " + asRead, nil},
		"no code page": {string(zipped("z.shp", one, "z.dbf", attributes("NAME", "K\xf6ln"))),
			"Köln " + asRead, []string{"does not name its encoding"}},
		"a DOS code page": {string(zipped("z.shp", one, "z.dbf", attributes("NAME", "K\x94ln"), "z.cpg", "OEM 850")), "Köln " + asRead, nil},
		"an older datum": {string(zipped("z.shp", one, "z.prj", `GEOGCS["GCS_Tokyo",DATUM["D_Tokyo",SPHEROID["Bessel_1841",6377397.155,299.15]]]`)),
			"Zone 1 " + asRead, []string{"datum “Tokyo”"}},
		"a datum as good as WGS 84": {string(zipped("z.shp", one, "z.prj", `GEOGCS["NAD83",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.25]]]`)), "Zone 1 " + asRead, nil},
		"part of a layer": {`{"exceededTransferLimit":true,"spatialReference":{"wkid":4267},"features":[{"attributes":{},"geometry":{"rings":` + triangle + `}}]}`,
			"Zone 1 " + asRead, []string{"EPSG:4267", "only some of its features"}},
		"boxes": {"Name,North,South,East,West\nA,2,1,4,3\nTotal,2,1,4,3", "A [[[[3 1] [4 1] [4 2] [3 2] [3 1]]]]", nil},
	} {
		t.Run(name, func(t *testing.T) {
			zones, warnings, err := readZones(t, test.data, limits.Default())
			must(t, err)
			same(t, "zones", zonesAsText(zones), test.want)
			warns(t, warnings, test.warnings...)
		})
	}
}

func TestATableOfCircles(t *testing.T) {
	zones, warnings, err := readZones(t, lines("Store,Latitude,Longitude,Radius (miles)", "Soho,40.5,-74.5,0.5", `Dock,40.6,-74.6,"1,500 m"`, "Pier,40.7,-74.7,far"), limits.Default())
	must(t, err)
	warns(t, warnings, "“Pier” was left out")
	for i, want := range []plan.Circle{{Lat: 40.5, Lon: -74.5, RadiusM: 804.672}, {Lat: 40.6, Lon: -74.6, RadiusM: 1500}} {
		same(t, "circle", *zones[i].Circle, want)
		ring := zones[i].Shape.Polygons()[0][0]
		same(t, "width", math.Abs(geo.Distance(ring[0], ring[len(ring)/2])/(2*want.RadiusM)-1) < 0.002, true)
	}
}

func TestPostcodesNameZonesThatShareATown(t *testing.T) {
	var features []string
	for i, town := range []string{"Riverton", "Riverton", "Lakeside", "Lakeside"} {
		features = append(features, zoneFeature(fmt.Sprintf(`{"name":%q,"zipcode":"5550%d"}`, town, i), square))
	}
	zones, _, err := readZones(t, collection(features...), limits.Default())
	must(t, err)
	same(t, "name", zones[3].Name, "55503")
}

func TestBillboardsFromAShapefile(t *testing.T) {
	small := []float64{8, 50, 8, 50.0002, 8.0002, 50.0002, 8, 50}
	inventory, report := readBillboards(t, zipped("b.shp", shapefile([][]float64{small}, [][]float64{clockwise}), "b.dbf", attributes("ID", "K1", "K2")), priced())
	same(t, "billboards", each(inventory, id)+" "+each(inventory, place), "K1 50.0001,8.0001")
	warns(t, report.Warnings, "1 line or area is over 200 m across", "Row 2 was skipped")
}
