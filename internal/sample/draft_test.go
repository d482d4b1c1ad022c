package sample_test

import (
	"net/http"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

func TestMain(m *testing.M) { apptest.Main(m) }

func TestTheSampleDraftMakesAGoodFirstPlan(t *testing.T) {
	server := apptest.Start(t, apptest.Options{})
	request := sample.Request()
	request.DatasetID = apptest.Decode[plan.Draft](server.Call(http.MethodGet, "/drafts/"+plan.SampleDraftID, nil)).DatasetID
	request.TimeLimitS = 1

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
