package sample_test

import (
	"bytes"
	"errors"
	"math"
	"net/http"
	"strconv"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/sample"
)

func TestMain(m *testing.M) { apptest.Main(m) }

func TestTheSampleDraftMakesAGoodFirstPlan(t *testing.T) {
	server := apptest.Start(t, apptest.Options{})
	request := sample.Request()
	request.DatasetID = apptest.Decode[plan.Draft](server.Call(http.MethodGet, "/drafts/"+plan.SampleDraftID, nil)).DatasetID
	request.TimeLimitS = new(1.0)

	result := server.Solve(request).Result
	if result.Outcome != plan.Met || len(result.Warnings) > 0 {
		t.Errorf("the plan is %s, with warnings %v", result.Outcome, result.Warnings)
	}
	if kept := result.Influence / *result.SampleInfluence; kept < 0.85 {
		t.Errorf("only %.2f of the plan's reach in the sample is expected of other people", kept)
	}

	for i := range request.Zones {
		request.Zones[i].MinInfluence = nil
	}
	binding := 0
	for i, zone := range server.Solve(request).Result.Zones {
		if zone.Influence < result.Zones[i].MinInfluence {
			binding++
		}
	}
	if binding == 0 {
		t.Error("the minimums would be met without being asked for")
	}
}

func TestTheFilesOfAMarketImportAsItsDataset(t *testing.T) {
	city := sample.Generate(sample.Size{Billboards: 60, People: 200, Points: 6000, Days: 7, Seed: 2, Market: true, Tracks: true})
	var boards, points bytes.Buffer
	if err := errors.Join(city.WriteBillboards(&boards), city.WriteShuffledAudience(&points)); err != nil {
		t.Fatal(err)
	}
	server := apptest.Start(t, apptest.Options{})
	request := sample.Request()
	request.DatasetID = server.Upload(boards.Bytes(), points.Bytes(), map[string]string{"population": strconv.Itoa(sample.Population)}).ID
	request.Zones, request.PlanFor, request.Method = nil, plan.ForSample, problem.Greedy
	request.Segment = map[string][]string{"gender": {"female"}, "age": {"25-34", "35-44", "45-54"}}
	imported := server.Solve(request).Result

	built, err := build.FromScratch(t.Context(), city.Dataset(), &request, limits.Default())
	if err != nil {
		t.Fatal(err)
	}
	want := built.Problem.Evaluate(greedy.Solve(t.Context(), built.Problem).Slots)
	if want.Influence == 0 || math.Abs(imported.Influence/want.Influence-1) > 1e-6 || int64(imported.Cost) != want.Cost {
		t.Errorf("the files reach %v for %v, and the dataset %v for %v cents", imported.Influence, imported.Cost, want.Influence, want.Cost)
	}
}
