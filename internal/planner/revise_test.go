package planner

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/catalog"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
	"zonereach/internal/team"
)

// street has figures that add up. $300 buys A, B and C, and E with F gives 1 more than D for the same money.
const street = "id,vendor,name,lat,lon,price,price_period,influence" +
	"|A,Alpha,Ash,10,1,100,4weeks,400|B,Alpha,Birch,10,1.01,100,4weeks,300|C,Alpha,Cedar,10,1.02,100,4weeks,200" +
	"|D,Alpha,Dock,10,1.03,100,4weeks,100|E,Alpha,Elm,10,1.04,50,4weeks,51|F,Alpha,Fir,10,1.05,50,4weeks,50"

func revises(p *plan.Plan) string { return fmt.Sprintf(`"revises": %q`, p.ID) }

func without(id string) string { return fmt.Sprintf(`"exclude": [{"billboard_id": %q}]`, id) }

func (f *fixture) solved(datasetID string, fields ...string) *plan.Plan {
	f.t.Helper()
	ended := f.ended(f.submit(f.request(datasetID, fields...)))
	if ended.Result == nil {
		f.t.Fatalf("the plan failed: %v", ended.Error)
	}
	return ended
}

func wantNumbers(t *testing.T, p *plan.Plan, want map[string]int) {
	t.Helper()
	got := map[string]int{}
	for _, board := range p.Result.Billboards {
		got[board.ID] = board.Number
	}
	if !maps.Equal(got, want) {
		t.Errorf("the numbers are %v, want %v", got, want)
	}
}

func wantChanges(t *testing.T, p *plan.Plan, want string) {
	t.Helper()
	if got := strings.TrimSpace(report.WhatChanged(p) + ". " + report.Afresh(p)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNumbersLastDownAChainOfRevisions(t *testing.T) {
	f := newFixture(t)
	id := f.upload(street, "")
	first := f.solved(id, `"budget": 300`)
	wantNumbers(t, first, map[string]int{"A": 1, "B": 2, "C": 3})

	second := f.solved(id, `"budget": 300`, without("C"), revises(first))
	wantNumbers(t, second, map[string]int{"A": 1, "B": 2, "D": 4})
	wantChanges(t, second, "−1, +1, −11.1% audience score. "+
		"A fresh plan would drop or add 3 billboards, for +0.1% audience score.")
	c := second.Result.Changes
	if c.FreshInfluence != 801 || c.DroppedBillboards[0].Name != "Cedar" || *second.Result.UpperBound < 801 {
		t.Errorf("got %+v", c)
	}
	exact := f.solved(id, `"budget": 300, "revise_within": 0`, without("C"), revises(first))
	wantNumbers(t, exact, map[string]int{"A": 1, "B": 2, "E": 4, "F": 5})

	must(t, f.Erase(asServer(t), team.KindPlan, first.ID))
	third := f.solved(id, `"budget": 200`, without("C"), revises(second))
	wantChanges(t, third, "−1, −$100, −12.5% audience score.")
	must(t, f.Erase(asServer(t), team.KindPlan, second.ID))
	fourth := f.solved(id, `"budget": 350`, revises(third))
	wantNumbers(t, fourth, map[string]int{"A": 1, "B": 2, "C": 3, "E": 5})
	wantChanges(t, f.solved(id, `"budget": 360`, revises(fourth)), "The same billboards.")

	bought := f.solved(id, `"buy": [{"billboard_id": "D"}, {"billboard_id": "F"}]`, revises(fourth))
	wantNumbers(t, bought, map[string]int{"D": 4, "F": 6})
}

func TestARevisionOfATargetCostsAtMostTheMarginMore(t *testing.T) {
	f := newFixture(t)
	id := f.upload(street+"|G,Alpha,Gum,10,1.06,97,4weeks,200", "")
	const target = `"budget": 0, "target": {"influence": 900}`
	first := f.solved(id, target, without("G"))
	kept := f.solved(id, target, revises(first))
	wantChanges(t, kept, "The same billboards. A fresh plan would drop or add 2 billboards, for −1.0% in cost.")
	wantCents(t, "the bound", *kept.Result.CostBound, 297_00)
	wantBillboards(t, f.result(id, target, `"revise_within": 0.005`, revises(first)), "A B G")
	wantBillboards(t, f.result(id, target, `"budget": 299`, revises(first)), "A B G")
}

func TestARevisionFollowsAChangedDataset(t *testing.T) {
	f := newFixture(t)
	id := f.upload(street, "")
	first := f.solved(id, `"budget": 300`)
	sheet := strings.NewReplacer("|B,Alpha,Birch,10,1.01,100,4weeks,300", "",
		"Ash,10,1,100", "Aspen,10,1,90", "|", "\n")
	file, err := f.catalog.Spool("new.csv", strings.NewReader(sheet.Replace(street)))
	must(t, err)
	files := catalog.Files{Billboards: []*catalog.SpooledFile{file}}
	_, err = f.catalog.Import(asServer(t), files, catalog.Options{DatasetID: id, Answers: "suggested"})
	must(t, err)

	second := f.solved(id, `"budget": 290`, revises(first))
	wantNumbers(t, second, map[string]int{"A": 1, "C": 3, "D": 4})
	gone := second.Result.Changes.DroppedBillboards
	if len(gone) != 1 || gone[0].Name != "Birch" || gone[0].Number != 2 {
		t.Errorf("got %+v", gone)
	}
}

func TestARevisionOutlastsARestartAndThePlanThatItRevises(t *testing.T) {
	f := newFixture(t)
	id := f.upload(street, "")
	first := f.solved(id, `"budget": 300`)
	f.solve = func(ctx context.Context, _ *problem.Problem, _ problem.Settings) (optimize.Result, error) {
		<-ctx.Done()
		return optimize.Result{}, ctx.Err()
	}
	waiting := f.submit(f.request(id, `"budget": 300`, without("C"), revises(first)))
	f.refused(f.request(id, revises(&plan.Plan{ID: waiting})), "revises_unfinished")
	f.refused(f.request(f.upload(street, ""), revises(first)), "revises_other_dataset", first.Name)
	f.refused(f.request(id, `"method": "greedy"`, revises(first)), "method_lacks_minimums", "a revision")
	f.refused(f.request(id, `"revise_within": 2`, revises(first)), "bad_value", "0.02")
	must(t, f.Erase(asServer(t), team.KindPlan, first.ID))
	f.refused(f.request(id, revises(first)), "revises_unknown")

	f.Close()
	f.solve = optimize.Solve
	f.start(f.db, f.catalog, f.limits)
	wantNumbers(t, f.ended(waiting), map[string]int{"A": 1, "B": 2, "D": 4})
}

func TestARevisionForRepeatsKeepsItsMarginInThoseWhoSeeItThatOften(t *testing.T) {
	f := newFixture(t)
	// Each billboard has its own people. A's ten pass once, and the others' three times.
	audience := "person_id,lat,lon,time"
	for lon, crowd := range []struct{ people, passes int }{{10, 1}, {5, 3}, {4, 3}, {1, 3}} {
		for person := range crowd.people {
			for day := range crowd.passes {
				audience += fmt.Sprintf("|%d-%d,10,%d,2026-05-0%d 12:00", lon, person, lon+1, day+4)
			}
		}
	}
	id := f.upload("id,lat,lon,price,price_period,probability|A,10,1,100,4weeks,1|B,10,2,100,4weeks,1"+
		"|C,10,3,100,4weeks,1|D,10,4,100,4weeks,1", audience)
	const often = `"budget": 100, "counting": "pass", "min_frequency": 3`
	for earlier, want := range map[string]string{"A": "B", "C": "C", "D": "B"} {
		first := f.solved(id, often, `"buy": [{"billboard_id": "`+earlier+`"}]`)
		result := f.result(id, often, `"revise_within": 0.25`, revises(first))
		wantBillboards(t, result, want)
		wantNear(t, "the fresh plan's effective reach", result.Changes.FreshEffectiveReach, 5)
		if slices.Contains(result.Changes.Dropped, want) || (want == "C") != (*result.Figures.EffectiveReach == 4) {
			t.Errorf("from %s: got %+v", earlier, result.Figures)
		}
	}
}
