package build

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// street has digital billboards A, B and C at longitudes 1, 2 and 3. Each has one passer-by at 08:00, and A another at 20:00.
func street() *dataset.Dataset {
	inventory := &dataset.Inventory{Currency: "USD"}
	for i, id := range []string{"A", "B", "C"} {
		inventory.Billboards = append(inventory.Billboards, dataset.Billboard{
			ID: id, Lat: 10, Lon: float64(i + 1), Probability: 1,
			Offers: []dataset.Offer{{Window: dataset.WholeDay, Price: 2400, Period: dataset.PerDay}},
		})
	}
	const morning, evening = 8 * 3600, 20 * 3600
	return &dataset.Dataset{ID: "street", AudienceID: "people", Inventory: inventory, Audience: &dataset.Audience{
		Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople, People: 4, Rows: 4, Dates: []dataset.DateCount{{Points: 4}},
		Chunks: &dataset.MemoryChunks{{
			Person: []int32{0, 1, 2, 3}, Time: []dataset.LocalTime{morning, morning, morning, evening},
			Lat: []float64{10, 10, 10, 10}, Lon: []float64{1, 2, 3, 1},
		}},
	}}
}

func request(t *testing.T, fields ...string) *plan.Request {
	t.Helper()
	read, err := plan.ReadRequest([]byte("{"+strings.Join(append([]string{`"dataset_id": "street", "budget": 1000000`}, fields...), ", ")+"}"), plan.ForSolving)
	if err == nil {
		err = read.Check(limits.Default())
	}
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func built(t *testing.T, d *dataset.Dataset, fields ...string) *Built {
	t.Helper()
	b, err := FromScratch(t.Context(), d, request(t, fields...), limits.Default())
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func wantRefused(t *testing.T, d *dataset.Dataset, code string, fields ...string) {
	t.Helper()
	if _, err := ForSolving(d, request(t, fields...)); err == nil || fault.From(err).Code != code {
		t.Errorf("%v: got %v, want %s", fields, err, code)
	}
}

// zones returns a zone around the billboards of each pair of longitudes.
func zones(spans ...[2]float64) string {
	features := make([]string, len(spans))
	for i, span := range spans {
		west, east := span[0]-0.5, span[1]+0.5
		features[i] = fmt.Sprintf(`{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[%g,9],[%g,9],[%g,11],[%g,11],[%g,9]]]}}`, west, east, east, west, west)
	}
	return `"zones": {"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}
