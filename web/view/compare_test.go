package view

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func TestWhatDiffersBetweenPlans(t *testing.T) {
	first := planOf(slot("same", 0, 120, 100, 1), slot("moved", 0, 60, 300, 1), slot("dropped", 0, 60, 200, 1))
	second := planOf(slot("same", 60, 120, 50, 1), slot("same", 0, 60, 50, 1), slot("moved", 60, 120, 300, 1), slot("added", 0, 60, 400, 1))
	compared := Compare([]*plan.Plan{first, second}, []*dataset.Inventory{inventoryOf(first), inventoryOf(second)})
	var different []string
	for _, row := range compared.Different {
		different = append(different, row.ID+" "+row.Letters)
	}
	if got, want := strings.Join(different, ", "), "added B, moved AB, dropped A"; got != want || len(compared.Shared) != 1 {
		t.Errorf("%d are shared and %q differ, want 1 and %q", len(compared.Shared), got, want)
	}
}

func TestARepricedBillboardDiffers(t *testing.T) {
	plans := []*plan.Plan{
		planOf(slot("same", 0, 60, 100, 1), slot("dearer", 0, 60, 900, 1), slot("dropped", 0, 60, 200, 1)),
		planOf(slot("same", 0, 60, 100, 1), slot("dearer", 0, 60, 990, 1)),
	}
	for revision, want := range []string{"[dropped] 0", "[dropped dearer] 1"} {
		plans[1].DatasetRevision = revision
		compared := Compare(plans, []*dataset.Inventory{inventoryOf(plans[0]), inventoryOf(plans[1])})
		var ids []string
		for _, row := range compared.Different {
			ids = append(ids, row.ID)
		}
		if got := fmt.Sprint(ids, " ", compared.Repriced); got != want {
			t.Errorf("on revision %d: %s, want %s", revision, got, want)
		}
	}
}

func TestUnlikePlansGetANote(t *testing.T) {
	for want, change := range map[string]func(*plan.Plan){
		"daypart lengths":     func(p *plan.Plan) { p.Result.SlotMinutes = 60 },
		"reach bases":         func(p *plan.Plan) { p.Result.Basis.PerFlight = true },
		"different things":    func(p *plan.Plan) { p.Result.Basis.Unit = dataset.UnitImpressions },
		"different dates":     func(p *plan.Plan) { p.Request.DateFrom = new(dataset.Date(2)) },
		"days of the week":    func(p *plan.Plan) { p.Request.Weekdays = []plan.Weekday{"mon"} },
		"different hours":     func(p *plan.Plan) { p.Request.Hours = []dataset.Window{{Start: 420, End: 600}} },
		"count differently":   func(p *plan.Plan) { p.Request.Counting = plan.CountPasses },
		"who sees":            func(p *plan.Plan) { p.Request.View = plan.ViewViewshed },
		"in the population":   func(p *plan.Plan) { p.Result.Basis.Expected = true },
		"target groups":       func(p *plan.Plan) { p.Request.Segment = map[string][]string{"gender": {"f"}} },
		"audiences overlap":   func(p *plan.Plan) { p.Result.Basis.Overlap = &plan.Overlap{DistanceM: 400} },
		"billed differently":  func(p *plan.Plan) { p.Request.Billing = dataset.WholePeriods },
		"dataset was changed": func(p *plan.Plan) { p.DatasetRevision = 1 },
		"":                    func(p *plan.Plan) { p.Request.Budget, p.Request.Counting = 5, plan.CountSlots },
	} {
		plans := []*plan.Plan{planOf(), planOf()}
		for _, p := range plans {
			p.Request.DateFrom, p.Result.Basis.SampledPeople = new(dataset.Date(1)), 100
		}
		change(plans[1])
		notes := unlike(plans)
		if len(notes) != min(len(want), 1) || !strings.Contains(strings.Join(notes, ""), want) {
			t.Errorf("want a note on %q, and got %q", want, notes)
		}
	}
}

func TestOnlySettingsAndRulesThatSomePlanHasAreCompared(t *testing.T) {
	plans := []*plan.Plan{planOf(), planOf()}
	for _, p := range plans {
		p.Result.SlotMinutes, p.Result.Method = dataset.DayMinutes, "auto"
		p.Request.Billing, p.Request.FixedCosts = dataset.Standard, plan.FixedCostsCharged
	}
	plans[1].Request.Only, plans[1].Request.SpacingM = []plan.Selector{{Column: "format", Values: []string{"Poster"}}}, 300
	plans[1].Result.ClosestPairM = new(312.4)
	const want = "[{Budget  [$0 $0]} {Flight  [28 days 28 days]} {Only billboards  [All whose format is Poster]}] [ 312 m]"
	if got := fmt.Sprint(settingRows(plans), figureRows(plans, rulesOf)[0].Cells); got != want {
		t.Error(got)
	}
}
