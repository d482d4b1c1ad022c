package main

import (
	"bytes"
	"fmt"
	"math"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

// warehouse is a PostgreSQL database with PostGIS, in which a test has a schema of its own.
type warehouse struct {
	t       testing.TB
	address string
}

const warehouseSchema = "zonereach_test"

// openWarehouse lets a developer without PostGIS run the other tests, and never CI.
func openWarehouse(t testing.TB) warehouse {
	const need = "this needs PostGIS: run it through scripts/with-postgis.sh, or set ZONEREACH_TEST_POSTGRES"
	address := os.Getenv("ZONEREACH_TEST_POSTGRES")
	if address == "" && os.Getenv("CI") != "" {
		t.Fatal(need)
	} else if address == "" {
		t.Skip(need)
	}
	return warehouse{t, address}
}

func (w warehouse) run(script string) []byte {
	w.t.Helper()
	command := exec.CommandContext(w.t.Context(), "psql", "--no-psqlrc", "--quiet", "--tuples-only", "--set=ON_ERROR_STOP=1", "--dbname="+w.address)
	var messages bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader("SET search_path = "+warehouseSchema+", public;\n"+script), &messages
	output, err := command.Output()
	if err != nil {
		w.t.Fatalf("psql: %v\n%s", err, &messages)
	}
	return output
}

// load makes the two tables that the query reads. personID turns a column named number into an identifier.
func (w warehouse) load(city *sample.City, points []byte, personID string) {
	var script strings.Builder
	fmt.Fprintf(&script, `DROP SCHEMA IF EXISTS %[1]s CASCADE; CREATE SCHEMA %[1]s; CREATE EXTENSION IF NOT EXISTS postgis SCHEMA public;
CREATE TABLE billboards (id text, place geography, probability float, view_m float, facing float, spot_s float, loop_s float);
`, warehouseSchema)
	for _, b := range city.Dataset().Inventory.Billboards {
		fmt.Fprintf(&script, "INSERT INTO billboards VALUES ('%s', ST_Point(%v, %v), 0.5, %v, %v, nullif(%v, 0), nullif(%v, 0));\n",
			b.ID, b.Lon, b.Lat, b.ViewDistance(), *b.Facing, b.SpotS, b.LoopS)
	}
	fmt.Fprintf(&script, `CREATE TEMPORARY TABLE feed (person text, lat float, lon float, seen timestamp, age text, gender text);
COPY feed FROM STDIN CSV HEADER;
%s\.
CREATE TABLE points AS SELECT %s AS person_id, ST_Point(lon, lat)::geography AS place, seen AT TIME ZONE '%s' AS seen_at
FROM feed, substr(person, 2) AS number;
`, points, personID, sample.Timezone)
	w.run(script.String())
}

// query runs the query of docs/large-cities.md as it is written there, and returns the number of people sampled.
func (w warehouse) query() string {
	page, err := os.ReadFile("../../docs/large-cities.md")
	must(w.t, err)
	query := regexp.MustCompile("(?s)```sql\n(.*?)```").FindSubmatch(page)[1]
	return strings.TrimSpace(string(w.run(string(query))))
}

// export returns the query's table and the points that it sampled, and leaves the database as it was.
func (w warehouse) export() (table, sampled []byte) {
	table = w.run("COPY exposure TO STDOUT CSV HEADER;")
	return table, w.run(`COPY (
  SELECT person_id, ST_Y(place::geometry) AS lat, ST_X(place::geometry) AS lon, local_time AS time FROM sampled
) TO STDOUT CSV HEADER;
DROP SCHEMA ` + warehouseSchema + " CASCADE;")
}

func warehouseRequest() plan.Request {
	request := plan.NewRequest()
	request.Budget, request.SlotMinutes = 30_000_00, 180
	request.ReachBasis, request.Method = plan.BasisSample, problem.Greedy
	request.Counting, request.PathGapS, request.View = plan.CountPasses, 300, plan.ViewViewshed
	return request
}

func TestTheWarehouseQueryGivesTheServersOwnPasses(t *testing.T) {
	w := openWarehouse(t)
	city, boards, points := cityFiles(t, sample.Size{Billboards: 100, People: 1600, Points: 80_000, Days: 28, Seed: 1, Market: true, Tracks: true})
	s := apptest.Start(t, apptest.Options{})
	for name, personID := range map[string]string{"bigint": "number::bigint", "uuid": "md5(number)::uuid"} {
		w.load(city, points, personID)
		total := w.query()
		table, sampled := w.export()
		request := warehouseRequest()
		request.DatasetID = s.Upload(boards, sampled, nil).ID
		own := s.Solve(request).Result
		request.DatasetID = s.Upload(boards, table, map[string]string{"audience_total": total}).ID
		fromTable := s.Solve(request).Result
		for figure, pair := range map[string][2]float64{
			"reach %":     {*fromTable.Figures.ReachPct, *own.Figures.ReachPct},
			"impressions": {*fromTable.Figures.Impressions, *own.Figures.Impressions},
		} {
			t.Logf("%s identifiers: %s is %.2f from the table and %.2f from the points", name, figure, pair[0], pair[1])
			if !(math.Abs(pair[0]/pair[1]-1) < 0.02) {
				t.Fail()
			}
		}
	}
}

// BenchmarkWarehouse times the query, and the server's own exposure, on the points that the query samples.
func BenchmarkWarehouse(b *testing.B) {
	w, s := openWarehouse(b), apptest.Start(b, apptest.Options{})
	size := wholeCity(1)
	size.Billboards, size.Market, size.Tracks = 2000, true, true
	city, boards, points := cityFiles(b, size)
	w.load(city, points, "number::bigint")
	report(b, "query-s", func() { w.query() })
	table, sampled := w.export()
	request := warehouseRequest()
	report(b, "import-s", func() { request.DatasetID = s.Upload(boards, sampled, nil).ID })
	report(b, "exposure-s", func() { s.Call(http.MethodPost, "/previews", request).Expect(http.StatusOK) })
	b.ReportMetric(float64(bytes.Count(sampled, []byte("\n"))-1), "points")
	b.ReportMetric(float64(bytes.Count(table, []byte("\n"))-1), "passes")
}
