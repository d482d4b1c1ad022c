package ingest_test

import (
	"archive/zip"
	"encoding/json"
	"flag"
	"math"
	"slices"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

// TestMain bounds the shrinking of each new input. Go's default is a minute, in which nothing else is tried,
// and the tries grow with the square of an input's length. The command line still overrules this.
func TestMain(m *testing.M) {
	testing.Init()
	if err := flag.Set("test.fuzzminimizetime", "50x"); err != nil {
		panic(err)
	}
	m.Run()
}

// accepted fails on an error that is not worded for a planner.
func accepted(t *testing.T, err error) bool {
	if err != nil && !fault.Is(err, fault.Unusable) && !fault.Is(err, fault.TooLarge) {
		t.Fatalf("unexplained error: %v", err)
	}
	return err == nil
}

func onEarth(lat, lon float64) bool { return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 }

func checkInventory(t *testing.T, data []byte) {
	inventory, report, err := tryBillboards(t, data, ingest.BillboardOptions{})
	if !accepted(t, err) {
		return
	}
	_, err = json.Marshal([]any{inventory, report})
	must(t, err)
	offers := 0
	for _, board := range inventory.Billboards {
		if board.ID == "" || !onEarth(board.Lat, board.Lon) || board.Probability < 0 || board.Probability > 1 || board.FixedCost < 0 {
			t.Fatalf("bad billboard %+v", board)
		}
		for i, offer := range board.Offers {
			overlaps := slices.ContainsFunc(board.Offers[:i], func(earlier dataset.Offer) bool { return earlier.Overlaps(offer.Window) })
			if overlaps || offer.Price < 0 || !slices.Contains(dataset.Periods, offer.Period) || len(offer.Extra) != len(inventory.ExtraColumns) {
				t.Fatalf("bad offer %+v", offer)
			}
			offers++
		}
	}
	same(t, "distinct identifiers", len(inventory.Positions()), len(inventory.Billboards))
	same(t, "offers", offers, report.UsedRows)
	same(t, "used and skipped rows", report.UsedRows+report.SkippedRows, report.Rows)
}

func FuzzBillboards(f *testing.F) {
	for _, name := range []string{"billboards", "listed-slots"} {
		text, _ := ingest.Template(name)
		f.Add(text)
	}
	f.Add([]byte(vendorGrid))
	f.Add([]byte(geoJSONPoints))
	f.Add(gzipped([]byte(vendorGrid)))
	f.Add([]byte(kml(placemark("A", "<description>Weekly rate: 5</description><Point><coordinates>1.5,2.5</coordinates></Point>"))))
	f.Add(zipped("a.csv", vendorGrid, "b.txt", "notes"))
	f.Add([]byte("Site ID;Face;GPS;Breite;H\xf6he;Preis pro Woche;Druck;digital\n1;N;48,1 11,5;6 m;3;1.250,50 \x80;90;ja\n1;S;48,2 11,6;;2;980;;nein\n"))
	f.Fuzz(checkInventory)
}

func FuzzAudience(f *testing.F) {
	for _, name := range []string{"points", "trips", "exposure"} {
		text, _ := ingest.Template(name)
		f.Add(text)
	}
	f.Add([]byte("user;date;time;gps;weight\na;03.04.26;815;POINT(11.5 48.1);1,250\nb;13.04.26;2359;(120.5, 30.1);2,5\n"))
	f.Add([]byte("hh,person,year,month,day,hour,minute,ampm,tz,lat,lon,weight,hh_weight,sex\n1,1,2026,May,4,8,15,PM,UTC,1.5,2.5,3,4,f\n"))
	f.Add([]byte("o_lat,o_lon,d_lat,d_lon,hour,arrival (minutes after midnight),flow\n1.5,2.5,1.6,2.6,7-9am,1500,12\n"))
	f.Add([]byte(`<gpx><trk><trkpt lat="1.5" lon="2.5"><time>2026-05-04T12:15:00Z</time></trkpt></trk></gpx>`))
	f.Add(zipped("1.csv", "maid,lat,lon,ts\na,1.5,2.5,1782907200\n", "2.csv", "maid,lat,lon,ts\nb,1.5,2.5,1782907200000"))
	f.Fuzz(func(t *testing.T, data []byte) {
		audience, report, err := tryAudience(t, data, ingest.AudienceOptions{})
		if !accepted(t, err) {
			return
		}
		_, err = json.Marshal([]any{audience, audience.Weights, report})
		must(t, err)
		same(t, "rows", len(rowsOf(audience)), audience.Rows)
		same(t, "used and skipped rows", report.UsedRows+report.SkippedRows, report.Rows)
		for _, chunk := range *audience.Chunks.(*dataset.MemoryChunks) {
			for i, person := range chunk.Person {
				isTable := audience.Kind == dataset.AudienceTable
				if int(person) >= audience.People || audience.Weight(person) < 0 ||
					(isTable && !(chunk.Probability[i] >= 0 && chunk.Probability[i] <= 1)) || (!isTable && !onEarth(chunk.Lat[i], chunk.Lon[i])) {
					t.Fatalf("bad row %s", rowsOf(audience)[i])
				}
			}
		}
	})
}

// FuzzZones reads the bytes as a whole file or, when they start as one does, as a shapefile with the table beside it.
func FuzzZones(f *testing.F) {
	f.Add([]byte(collection(zoneFeature(`{"name":"A","min_share":0.5}`, squareWithHole))), []byte{})
	f.Add([]byte(collection(`{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[1,2]},`+square+`]}`)), []byte{})
	f.Add([]byte(kml(placemark("A", kmlWithHole))), []byte{})
	f.Add([]byte(`{"type":"Topology","transform":{"scale":[1,1],"translate":[0,0]},"arcs":[[[0,0],[0,4],[4,0]],[[0,0],[4,4]]],"objects":{"z":{"type":"MultiPolygon","arcs":[[[0,-2]]]}}}`), []byte{})
	f.Add([]byte(`{"features":[{"attributes":{"a":1},"geometry":{"rings":[[[179,0],[179,4],[-179,4],[179,0]]]}}]}`), []byte{})
	f.Add([]byte("name,wkt\nA,\"POLYGON((0 0,0 4,4 4,0 0))\"\nB,0103000000010000000400000000000000000000000000000000000000"), []byte{})
	f.Add([]byte("name,lat,lon,radius\nA,40.5,-74.5,2 km"), []byte{})
	f.Add([]byte(shapefile([][]float64{clockwise, hole})), []byte(attributes("NAME", "Bronx")))
	f.Fuzz(func(t *testing.T, data, table []byte) {
		if len(data) > 0 && data[0] == 0 {
			data = zippedWith(zip.Store, "z.shp", string(data), "z.dbf", string(table), "z.shx", string(table[min(len(table), 128):]))
		}
		zones, _, err := readZones(t, data, limits.Default())
		if !accepted(t, err) {
			return
		}
		// What is accepted can be sent back in a plan.
		text, err := json.Marshal(zones)
		must(t, err)
		must(t, json.Unmarshal(text, &zones))
		must(t, zones.Check(limits.Default()))
	})
}
