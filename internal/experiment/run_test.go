package experiment

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

func readTable(folder, study string) (rows []map[string]string) {
	records := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(folder, study+".csv"))))).ReadAll())
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, cell := range record {
			row[records[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func writeFile(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestACutDownRunWritesEveryStudy(t *testing.T) {
	config := cutDown(t)
	config.PaperPrices = true
	var out strings.Builder
	if err := Run(t.Context(), City{Dataset: town().Dataset()}, config, &out); err != nil {
		t.Fatal(err)
	}
	if estimate := strings.Index(out.String(), "This will take about"); estimate < 0 || strings.Index(out.String(), "[1/44]") < estimate {
		t.Errorf("no estimate before the progress:\n%s", &out)
	}
	for study, want := range map[string]string{
		"budget": "5000 10000 15000 20000 25000", "theta": "0.5 0.6 0.7 0.8 0.9", "epsilon": "0.0001 0.001 0.01 0.1 1",
		"zones": "1 2 3 4 5", "minimums": "0.2 0.4 0.6 0.8 1", "points": "1000 1500 2000 2500 3000",
		"radius": "25 50 100 125 150", "slots": "8 16 24 32 40",
	} {
		var values []string
		for i, row := range readTable(config.Folder, study) {
			if values = append(values, row["value"]); row["method"] != string(problem.Methods[i%6]) || row["runs"] != "2" {
				t.Errorf("%s, row %d: %v", study, i, row)
			}
			if study == "budget" && must(strconv.ParseFloat(row["cost"], 64)) > must(strconv.ParseFloat(row["value"], 64)) {
				t.Errorf("over the budget: %v", row)
			}
		}
		if got := strings.Join(slices.Compact(values), " "); got != want {
			t.Errorf("%s runs over %s, want %s", study, got, want)
		}
	}
	for _, study := range StudyNames() {
		file := must(os.ReadFile(filepath.Join(config.Folder, study+".svg")))
		if err := xml.Unmarshal(file, new(struct{})); err != nil || len(file) > 60_000 {
			t.Errorf("%s.svg has %d bytes: %v", study, len(file), err)
		}
		for _, label := range []string{"Influence (people)", "bfbs", "Sample city: New York (made-up data), mean of 2 runs"} {
			if !bytes.Contains(file, []byte(">"+label+"<")) {
				t.Errorf("%s.svg lacks %q", study, label)
			}
		}
	}
}

func TestOwnFilesWithoutAnAudience(t *testing.T) {
	city := must(Load(t.Context(), Files{
		Billboards: writeFile(t, "a<b&c.csv", "id,lat,lon,price,price_period,influence\n"+
			"a,40.1,-74,100,slot,2\nb,40.2,-74,200,slot,3\nc,40.3,-74,400,slot,7\nd,40.4,-74,300,slot,5\n"),
		Zones: writeFile(t, "zones.geojson", `{"type":"FeatureCollection","features":[
			{"type":"Feature","properties":{"name":"Empty"},"geometry":{"type":"Polygon","coordinates":[[[-75,41],[-73,41],[-74,42],[-75,41]]]}},
			{"type":"Feature","properties":{"name":"South"},"geometry":{"type":"Polygon","coordinates":[[[-75,40],[-73,40],[-74,40.15],[-75,40]]]}}]}`),
		Timezone: "UTC",
	}))
	config := Quick()
	config.Folder, config.Budgets, config.TimeLimit = t.TempDir(), []dataset.Cents{400_00, 1000_00}, Default().TimeLimit
	var out strings.Builder
	if err := Run(t.Context(), city, config, &out); err != nil {
		t.Fatal(err)
	}
	for _, said := range []string{"Skipping the points study", "Skipping the radius study", "Skipping the all-slots study", "1 zone with a minimum"} {
		if !strings.Contains(out.String(), said) {
			t.Errorf("%q is not in:\n%s", said, &out)
		}
	}
	// The zone needs billboard a. With 400, d is the best to go with it. With 1,000, all four fit.
	if rows := readTable(config.Folder, "budget"); rows[1]["influence"] != "7.000" || rows[7]["influence"] != "17.000" {
		t.Errorf("greedy gives %v and %v", rows[1], rows[7])
	}
	if err := xml.Unmarshal(must(os.ReadFile(filepath.Join(config.Folder, "zones.svg"))), new(struct{})); err != nil {
		t.Errorf("the file's name broke the plot: %v", err)
	}
}

func TestTheTableTellsOfShortAndUnfinishedRuns(t *testing.T) {
	runs := tally{value: 5, method: problem.BBS}
	for _, r := range []struct {
		influence, shortfall float64
		stop                 problem.StopReason
	}{{10, 0, problem.StopTheta}, {20, 0.5, problem.StopTimeLimit}, {60, 0, problem.StopTheta}} {
		runs.add(optimize.Result{
			Solution:   problem.Solution{StopReason: r.stop, UpperBound: math.Inf(1)},
			Evaluation: problem.Evaluation{Influence: r.influence, Shortfall: r.shortfall},
		}, 1)
	}
	folder, r := t.TempDir(), &results{rows: [][]tally{{runs}}}
	if err := writeTable(filepath.Join(folder, "t.csv"), r); err != nil {
		t.Fatal(err)
	}
	row := readTable(folder, "t")[0]
	for column, want := range map[string]string{
		"runs": "3", "runs_met": "2", "influence": "30.000", "influence_min": "10.000", "influence_max": "60.000",
		"upper_bound": "", "stop_reasons": "theta 2; time_limit 1",
	} {
		if row[column] != want {
			t.Errorf("%s is %q, want %q", column, row[column], want)
		}
	}
	if got := r.caveats(); got != "Of 3 runs, 1 missed a minimum and 1 reached their time limit." {
		t.Error(got)
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Config){
		`no study "cost"`:      func(c *Config) { c.Studies = []string{"cost"} },
		"1 or more":            func(c *Config) { c.Runs = 0 },
		"budget, each above 0": func(c *Config) { c.Budgets = []dataset.Cents{100, 0} },
		"time limits":          func(c *Config) { c.AutoTimeLimit = 0 },
		"a number above 0":     func(c *Config) { c.InfluenceScale = math.NaN() },
		"paper's prices":       func(c *Config) { c.InfluenceScale = 10 },
	} {
		config := Quick()
		spoil(&config)
		if err := Run(t.Context(), City{}, config, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// cancelOnProgress interrupts a run at its first line of progress.
type cancelOnProgress context.CancelFunc

func (cancel cancelOnProgress) Write(line []byte) (int, error) {
	if bytes.HasPrefix(line, []byte("[1/")) {
		cancel()
	}
	return len(line), nil
}

func TestAnInterruptedStudyWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	config := cutDown(t)
	if err := Run(ctx, City{Dataset: town().Dataset()}, config, cancelOnProgress(cancel)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if files := must(os.ReadDir(config.Folder)); len(files) > 0 {
		t.Errorf("wrote %v", files)
	}
}
