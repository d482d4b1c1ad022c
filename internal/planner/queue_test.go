package planner

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

// Requests with these seeds make the solver misbehave.
const (
	endless = `"seed": 101`
	panicky = `"seed": 102`
)

func (f *fixture) misbehave() {
	f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		if settings.Seed == 102 {
			panic("secret detail")
		}
		result, err := optimize.Solve(ctx, p, settings)
		if settings.Seed == 101 {
			settings.Progress(problem.Progress{Slots: result.Slots, Influence: result.Influence, Met: true, UpperBound: 1.5 * result.Influence})
			<-ctx.Done()
			result.StopReason = problem.StopRequested
		}
		return result, err
	}
}

func (f *fixture) awaitSearching(id string) {
	f.t.Helper()
	apptest.Await(f.t, "a plan to show its gap", func() bool {
		progress := f.state(id).Progress
		return progress.Gap != nil && *progress.Gap == 0.5
	})
}

func (f *fixture) restart() {
	f.t.Helper()
	f.Close()
	f.solve = optimize.Solve
	f.start(f.db, f.catalog, f.limits)
}

func TestAFixStillHoldsAfterItsKeyWasBlanked(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period|A,10,1,100,4weeks|B,10,2,100,4weeks",
		"person_id,lat,lon,time|a,10,1,2026-05-04 08:00|b,10,2,2026-05-04 08:00", "timezone=UTC")
	minimum := zones(zone("All", 1, 2, `"min_share": 1`))
	tooPoor := f.ended(f.submit(f.request(id, minimum, `"budget": 100`)))
	must(t, f.db.KeyWitnesses(asServer(t), tooPoor.ID, ""))
	f.restart()
	var known [][]problem.Slot
	f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		if known == nil {
			known = append([][]problem.Slot{}, settings.Known...)
		}
		return optimize.Solve(ctx, p, settings)
	}
	if f.result(id, minimum, `"budget": 200`); len(known) != 1 || len(known[0]) != 2 {
		t.Errorf("the search was given %v, want the plan of both billboards", known)
	}
}

func TestAStopKeepsTheBestPlanSoFar(t *testing.T) {
	f := newFixture(t)
	f.misbehave()
	id := f.submit(f.request(f.street(), endless))
	f.awaitSearching(id)
	if state := f.state(id); state.Status != plan.Running || *state.Progress.Influence != 7 {
		t.Errorf("got %+v", state)
	}
	_, err := f.Stop(asServer(t), id)
	must(t, err)
	if ended := f.ended(id); ended.Result.StopReason != problem.StopRequested || ended.Result.Influence != 7 || ended.Progress != nil {
		t.Errorf("got %+v", ended)
	}
}

func TestAShortSolveAndAStopNeverWaitForLongSolves(t *testing.T) {
	f := newFixture(t)
	f.misbehave()
	dataset := f.street()
	var last string
	for range parallel.Cores() + 2 {
		last = f.submit(f.request(dataset, endless, `"time_limit_s": 600`))
	}
	f.result(dataset)
	f.result(dataset, `"time_limit_s": 1`)
	f.result(dataset, `"time_limit_s": 60`)
	if status := f.state(last).Status; status != plan.Queued {
		t.Fatalf("the last long solve is %s", status)
	}
	_, err := f.Stop(asServer(t), last)
	must(t, err)
	if ended := f.ended(last); ended.Status != plan.Done {
		t.Errorf("got %+v", ended)
	}
}

func TestPlansThatWaitForMemoryHoldUpNoSmallPlan(t *testing.T) {
	f := newFixture(t)
	var billboards strings.Builder
	billboards.WriteString("id,lat,lon,price,price_period,influence")
	for board := range 32_000 {
		fmt.Fprintf(&billboards, "|B%d,10,%g,1,slot,1", board, float64(board)/1000)
	}
	large, small := f.upload(billboards.String(), ""), f.street()
	release, err := f.catalog.Memory.Reserve(asServer(t), f.limits.MemoryBytes)
	must(t, err)
	const greedy = `"method": "greedy"`
	waiting := make([]string, parallel.Cores()/2+3)
	for i := range waiting {
		waiting[i] = f.submit(f.request(large, greedy, `"budget": 5`))
	}
	wantNear(t, "the small plan's influence", &f.result(small, greedy).Influence, 7)
	for _, id := range waiting {
		if state := f.state(id); state.Status.Ended() || state.Progress.Phase != plan.PhaseWaiting {
			t.Fatalf("with no memory free, a large plan is %+v", state)
		}
	}

	_, err = f.Stop(asServer(t), waiting[0])
	must(t, err)
	if stopped := f.ended(waiting[0]); stopped.Error == nil || stopped.Error.Code != "stopped" {
		t.Errorf("got %+v", stopped)
	}
	release()
	for _, id := range waiting[1:] {
		wantNear(t, "a large plan's influence", &f.ended(id).Result.Influence, 5)
	}
}

func TestTheQueueHasALimit(t *testing.T) {
	f := newFixture(t, func(l *limits.Limits) { l.Queue = 3 })
	f.misbehave()
	dataset := f.street()
	var last string
	for range 3 {
		last = f.submit(f.request(dataset, endless))
	}
	f.refused(f.request(dataset), "queue_full")
	if plans, err := f.db.Plans(asServer(t), ""); err != nil || len(plans) != 3 {
		t.Errorf("%d plans are stored, %v", len(plans), err)
	}
	must(t, f.Delete(asServer(t), team.KindPlan, last))
	apptest.Await(t, "room in the queue", func() bool {
		_, err := f.Submit(asServer(t), f.request(dataset))
		return err == nil
	})
}

func TestAPanicFailsThatPlanAlone(t *testing.T) {
	f := newFixture(t)
	f.misbehave()
	dataset := f.street()
	failed := f.ended(f.submit(f.request(dataset, panicky)))
	if failed.Status != plan.Failed || failed.Error.Code != "internal" || strings.Contains(failed.Error.Message, "secret") {
		t.Errorf("got %+v", failed)
	}
	wantNear(t, "the next plan's influence", &f.result(dataset).Influence, 7)
}

func TestAShutdownLeavesAPlanToRunAgainAndDoesNotCountAgainstIt(t *testing.T) {
	f := newFixture(t)
	f.misbehave()
	id := f.submit(f.request(f.street(), endless))
	f.awaitSearching(id)
	f.Close()
	if unfinished, err := f.db.RequeuePlans(asServer(t)); err != nil || len(unfinished) != 1 || unfinished[0].Attempts != 0 {
		t.Errorf("got %+v, %v", unfinished, err)
	}
	f.restart()
	if ended := f.ended(id); ended.Result == nil || ended.Result.StopReason != problem.StopOptimal {
		t.Errorf("got %+v", ended)
	}
}

func TestAPlanThatKeepsCrashingTheServerIsGivenUp(t *testing.T) {
	f := newFixture(t)
	request := f.request(f.street())
	bystander, err := f.admit(asServer(t), request)
	must(t, err)
	culprit, err := f.admit(asServer(t), request)
	must(t, err)
	must(t, f.db.CreatePlans(asServer(t), bystander, culprit))
	// The fourth crash is the last.
	for range 3 {
		must(t, f.db.StartPlan(asServer(t), bystander.ID))
		must(t, f.db.StartPlan(asServer(t), culprit.ID))
	}
	must(t, f.db.StartPlan(asServer(t), culprit.ID))
	f.restart()
	if ended := f.ended(culprit.ID); ended.Status != plan.Failed || ended.Error.Code != "keeps_crashing" {
		t.Errorf("got %+v", ended)
	}
	if ended := f.ended(bystander.ID); ended.Status != plan.Done {
		t.Errorf("got %+v", ended)
	}
}

func TestDeletingADatasetEndsItsSolvesAndRestoringItRunsThem(t *testing.T) {
	f := newFixture(t)
	began, ended := make(chan bool), make(chan bool)
	var isRestored atomic.Bool
	f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		if isRestored.Load() {
			return optimize.Solve(ctx, p, settings)
		}
		close(began)
		<-ctx.Done()
		close(ended)
		return optimize.Result{}, ctx.Err()
	}
	dataset := f.street()
	id := f.submit(f.request(dataset))
	<-began
	must(t, f.Delete(asServer(t), team.KindDataset, dataset))
	<-ended
	if _, err := f.Plan(asServer(t), id); !fault.Is(err, fault.NotFound) {
		t.Errorf("got %v", err)
	}
	isRestored.Store(true)
	must(t, f.Restore(asServer(t), team.KindDataset, dataset))
	if restored := f.ended(id); restored.Status != plan.Done {
		t.Errorf("got %+v", restored)
	}
}

func TestARunningPlanShowsItsBestSoFar(t *testing.T) {
	f := newFixture(t)
	f.misbehave()
	id := f.submit(f.request(f.street(), endless, zones(zone("West", 1, 1, ""))))
	f.awaitSearching(id)
	running, err := f.Interim(asServer(t), id)
	must(t, err)
	if best := running.Result; running.Status != plan.Running || running.Progress.Improvements == 0 || best.Influence != 7 || best.Zones[0].Influence != 4 || *best.Gap != 0.5 {
		t.Errorf("got %+v with %+v", running, best)
	}
	wantBought(t, running.Result, "A 00:00-24:00 672.00", "B 00:00-24:00 672.00", "C 00:00-24:00 672.00")
	_, err = f.Stop(asServer(t), id)
	must(t, err)
	f.ended(id)
	if done, err := f.Interim(asServer(t), id); err != nil || done.Status != plan.Done || done.Result.StopReason != problem.StopRequested {
		t.Errorf("got %+v, %v", done, err)
	}
}

func TestThePlanBehindAFixOutlivesARestart(t *testing.T) {
	f := newFixture(t)
	request := f.request(f.street(), halfDays, `"budget": 12`, zones(zone("East", 2, 3, `"min_share": 1`)))
	short := f.run(request)
	f.restart()
	var given [][]problem.Slot
	f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		if given == nil {
			given = append([][]problem.Slot{}, settings.Known...)
		}
		return optimize.Solve(ctx, p, settings)
	}
	if f.run(apply(*request, short.Fixes[0])); len(given) != 1 || len(given[0]) != 2 {
		t.Errorf("the search was given %v, want the two slots behind the budget needed", given)
	}
	given = nil
	if f.run(request); len(given) != 0 {
		t.Errorf("the search was given %v, which does not meet its request", given)
	}
}

func (f *fixture) curve(planID string) *plan.Curve {
	f.t.Helper()
	curve, err := f.StartCurve(asServer(f.t), planID)
	apptest.Await(f.t, "the curve", func() bool {
		must(f.t, err)
		if curve.Status.Ended() {
			return true
		}
		curve, err = f.Curve(asServer(f.t), planID)
		return false
	})
	return curve
}

func TestBudgetCurve(t *testing.T) {
	f := newFixture(t)
	// The minimum takes B and C, for 24. Then come A's morning with 3 people, and its evening with 1.
	id := f.submit(f.request(f.street(), halfDays, `"budget": 30`, zones(zone("East", 2, 3, `"min_share": 1`))))
	f.ended(id)
	f.curve(id)
	f.restart()
	curve, err := f.Curve(asServer(t), id)
	must(t, err)
	if len(curve.Points) != 10 || curve.MinimumsMetFrom == nil || *curve.MinimumsMetFrom != 2400 {
		t.Fatalf("got %+v", curve)
	}
	for i, want := range []float64{0, 2, 2, 3, 3, 6, 6, 7, 7, 7} {
		if point := curve.Points[i]; point.Budget != dataset.Cents(600*(i+1)) || point.Influence != want || (point.Outcome == plan.Met) != (i >= 3) {
			t.Errorf("point %d is %+v, want influence %v", i, point, want)
		}
	}
}
