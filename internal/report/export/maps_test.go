package export_test

import (
	"encoding/json"
	"encoding/xml"
	"reflect"
	"strings"
	"testing"

	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/report/export"
)

func TestGeoJSONHasOnePointPerBillboard(t *testing.T) {
	p, d := solved(t)
	var file struct {
		Features []struct {
			Properties map[string]any
			Geometry   json.RawMessage
		}
	}
	if err := json.Unmarshal(written(t, export.GeoJSON, p, d), &file); err != nil {
		t.Fatal(err)
	}
	var cost, influence float64
	for _, feature := range file.Features {
		ownCost, _ := feature.Properties["cost"].(float64)
		ownInfluence, _ := feature.Properties["influence"].(float64)
		cost, influence = cost+ownCost, influence+ownInfluence
	}
	if len(file.Features) != 5 || cost != totalCost || influence != totalReach {
		t.Fatalf("%d features cost %v and reach %v", len(file.Features), cost, influence)
	}
	first := file.Features[3]
	if string(first.Geometry) != `{"type":"Point","coordinates":[-74.0021,40.7]}` {
		t.Errorf("the first billboard stands at %s", first.Geometry)
	}
	for name, want := range map[string]any{
		"billboard_id": "0042", "name": hostileName, "bookings": "08:00-10:00, 22:00-04:00", "unit": "people", "Cost (vendor)": "net",
	} {
		if got := first.Properties[name]; got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func TestKMLKeepsTextAsText(t *testing.T) {
	p, d := solved(t)
	var file struct {
		Placemarks []struct {
			Name        string `xml:"name"`
			Description string `xml:"description"`
			Point       string `xml:"Point>coordinates"`
			Data        []struct {
				Name  string `xml:"name,attr"`
				Value string `xml:"value"`
			} `xml:"ExtendedData>Data"`
		} `xml:"Document>Folder>Placemark"`
	}
	p.Result.Billboards[0].ID, d.Inventory.Billboards[0].ID = "<img>", "<img>"
	for _, slot := range []int{0, 2, 3, 4} {
		p.Result.Slots[slot].BillboardID = "<img>"
	}
	if err := xml.Unmarshal(written(t, export.KML, p, d), &file); err != nil || len(file.Placemarks) != 5 {
		t.Fatal(len(file.Placemarks), err)
	}
	first := file.Placemarks[0]
	if first.Name != hostileName || first.Point != "-74.0021,40.7" || !strings.HasPrefix(first.Description, "Billboard &lt;img&gt;<br>") {
		t.Errorf("the first placemark is %+v", first)
	}
	var costs []string
	for _, mark := range file.Placemarks {
		for _, data := range mark.Data {
			if data.Name == "cost" {
				costs = append(costs, data.Value)
			}
		}
	}
	if !reflect.DeepEqual(costs, []string{"1150.75", "4000.00"}) {
		t.Errorf("costs are %v", costs)
	}
}

func TestMapFilesImportAgainAsZones(t *testing.T) {
	for name, write := range map[string]format{"plan.geojson": export.GeoJSON, "plan.kml": export.KML} {
		p, d := solved(t)
		zones, _, err := ingest.Zones(t.Context(), ingest.FromBytes(name, written(t, write, p, d)), limits.Default())
		if name == "plan.kml" {
			p.Request.Zones[0].Circle = nil
		}
		if err != nil || !reflect.DeepEqual(zones, p.Request.Zones) {
			t.Errorf("%s gave %+v, %v\nwant %+v", name, zones, err, p.Request.Zones)
		}
	}
}
