package planner

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// fixture is a Planner on a real database. The tests' billboards stand at latitude 10, at whole longitudes.
type fixture struct {
	*Planner
	t *testing.T
	// solve is optimize.Solve, unless a test puts a faulty method in its place.
	solve optimize.Solver
}

func newFixture(t *testing.T, changes ...func(*limits.Limits)) *fixture {
	t.Helper()
	limit, dir := limits.Default(), t.TempDir()
	for _, change := range changes {
		change(&limit)
	}
	store, err := db.Open(asServer(t), filepath.Join(dir, db.FileName))
	must(t, err)
	datasets, err := catalog.Open(store, filepath.Join(dir, "uploads"), limit)
	must(t, err)
	f := &fixture{t: t, solve: optimize.Solve}
	f.start(store, datasets, limit)
	t.Cleanup(func() {
		f.Close()
		must(t, store.Close())
	})
	return f
}

func (f *fixture) start(store *db.DB, datasets *catalog.Catalog, limit limits.Limits) {
	f.t.Helper()
	var err error
	f.Planner, err = start(asServer(f.t), store, datasets, limit, func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		return f.solve(ctx, p, settings)
	})
	must(f.t, err)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// upload imports two tables, whose rows are separated by "|", with options as name=value.
func (f *fixture) upload(billboards, audience string, options ...string) string {
	f.t.Helper()
	spool := func(table string) *catalog.SpooledFile {
		if table == "" {
			return nil
		}
		file, err := f.catalog.Spool("table.csv", strings.NewReader(strings.ReplaceAll(table, "|", "\n")))
		must(f.t, err)
		return file
	}
	files := catalog.Files{Audience: spool(audience)}
	if billboards != "" {
		files.Billboards = []*catalog.SpooledFile{spool(billboards)}
		options = append([]string{"currency=USD"}, options...)
	}
	parsed := catalog.Options{Answers: "suggested"}
	for _, option := range options {
		name, value, _ := strings.Cut(option, "=")
		must(f.t, parsed.Set(name, value))
	}
	summary, err := f.catalog.Import(asServer(f.t), files, parsed)
	must(f.t, err)
	return summary.ID
}

const asThePaper = `"counting": "slot", "path_gap_s": 0, "view": "radius", "plan_for": "sample", "fixed_costs": "beside", "billing": "prorated"`

// request reads the fields of a JSON object. The budget buys everything, under the paper's model, unless they say otherwise.
func (f *fixture) request(datasetID string, fields ...string) *plan.Request {
	f.t.Helper()
	text := fmt.Sprintf(`{"dataset_id": %q, %s}`, datasetID, strings.Join(append([]string{`"budget": 1000000`, asThePaper}, fields...), ", "))
	request, err := plan.ReadRequest([]byte(text), plan.ForSolving)
	must(f.t, err)
	return request
}

func (f *fixture) submit(request *plan.Request) string {
	f.t.Helper()
	queued, err := f.Submit(asServer(f.t), request)
	must(f.t, err)
	return queued.ID
}

func (f *fixture) state(id string) *plan.State {
	f.t.Helper()
	state, err := f.State(asServer(f.t), id)
	must(f.t, err)
	return state
}

func (f *fixture) ended(id string) *plan.Plan {
	f.t.Helper()
	apptest.Await(f.t, "a plan to end", func() bool { return f.state(id).Status.Ended() })
	ended, err := f.Plan(asServer(f.t), id)
	must(f.t, err)
	return ended
}

func (f *fixture) run(request *plan.Request) *plan.Result {
	f.t.Helper()
	ended := f.ended(f.submit(request))
	if ended.Status != plan.Done {
		f.t.Fatalf("the plan failed: %v", ended.Error)
	}
	return ended.Result
}

func (f *fixture) result(datasetID string, fields ...string) *plan.Result {
	f.t.Helper()
	return f.run(f.request(datasetID, fields...))
}

// refused expects a request to be refused with the code, in a message that has all the given words.
func (f *fixture) refused(request *plan.Request, code string, mentions ...string) {
	f.t.Helper()
	_, err := f.Submit(asServer(f.t), request)
	if err == nil || fault.From(err).Code != code {
		f.t.Fatalf("got %v, want %s", err, code)
	}
	for _, word := range mentions {
		if !strings.Contains(err.Error(), word) {
			f.t.Errorf("%q does not mention %q", err, word)
		}
	}
}

// zone returns a zone around the billboards from one longitude to another.
func zone(name string, from, to float64, properties string) string {
	west, east := from-0.5, to+0.5
	return fmt.Sprintf(`{"type":"Feature","properties":{"name":%q%s},"geometry":{"type":"Polygon","coordinates":[[[%g,9],[%g,9],[%g,11],[%g,11],[%g,9]]]}}`,
		name, strings.TrimSuffix(","+properties, ","), west, east, east, west, west)
}

func zones(features ...string) string {
	return `"zones": {"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

// wantBought compares a result's slots, in any order, each as "id start-end cost".
func wantBought(t *testing.T, result *plan.Result, want ...string) {
	t.Helper()
	var got []string
	for _, slot := range result.Slots {
		got = append(got, fmt.Sprintf("%s %s-%s %s", slot.BillboardID, slot.Start, slot.End, slot.Cost))
	}
	slices.Sort(got)
	if !slices.Equal(got, want) {
		t.Errorf("bought %q, want %q", got, want)
	}
}

func wantNear(t *testing.T, what string, got *float64, want float64) {
	t.Helper()
	if got == nil {
		t.Errorf("%s is null, want %v", what, want)
	} else if math.Abs(*got-want) > 1e-9*max(1, want) {
		t.Errorf("%s is %v, want %v", what, *got, want)
	}
}

func warningOf(result *plan.Result, code string) *plan.Warning {
	for _, warning := range result.Warnings {
		if warning.Code == code {
			return &warning
		}
	}
	return nil
}

func wantWarning(t *testing.T, result *plan.Result, code string, want bool) {
	t.Helper()
	if (warningOf(result, code) != nil) != want {
		t.Errorf("warning %s: want %t, got %+v", code, want, result.Warnings)
	}
}

// wantBillboards compares a result's billboards, in any order, with identifiers in order and apart by spaces.
func wantBillboards(t *testing.T, result *plan.Result, want string) {
	t.Helper()
	var ids []string
	for _, board := range result.Billboards {
		ids = append(ids, board.ID)
	}
	slices.Sort(ids)
	if got := strings.Join(ids, " "); got != want {
		t.Errorf("bought %q, want %q", got, want)
	}
}
