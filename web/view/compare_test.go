package view

import (
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func TestWhatDiffersBetweenPlans(t *testing.T) {
	first := planOf(slot("same", 0, 120, 100, 1), slot("moved", 0, 60, 300, 1), slot("dropped", 0, 60, 200, 1))
	second := planOf(slot("same", 60, 120, 50, 1), slot("same", 0, 60, 50, 1), slot("moved", 60, 120, 300, 1), slot("added", 0, 60, 400, 1))
	compared := Compare([]*plan.Plan{first, second})
	var different []string
	for _, row := range compared.Different {
		different = append(different, row.ID+" "+row.Letters)
	}
	if got, want := strings.Join(different, ", "), "added B, moved AB, dropped A"; got != want || len(compared.Shared) != 1 {
		t.Errorf("%d are shared and %q differ, want 1 and %q", len(compared.Shared), got, want)
	}
}

func TestUnlikePlansGetANote(t *testing.T) {
	for want, change := range map[string]func(*plan.Plan){
		"slot lengths":     func(p *plan.Plan) { p.Result.SlotMinutes = 60 },
		"reach bases":      func(p *plan.Plan) { p.Result.Basis.PerFlight = true },
		"different things": func(p *plan.Plan) { p.Result.Basis.Unit = dataset.UnitImpressions },
		"different dates":  func(p *plan.Plan) { p.Request.DateFrom = new(dataset.Date(2)) },
		"days of the week": func(p *plan.Plan) { p.Request.Weekdays = []plan.Weekday{"mon"} },
		"different hours":  func(p *plan.Plan) { p.Request.Hours = []dataset.Window{{Start: 420, End: 600}} },
		"":                 func(p *plan.Plan) { p.Request.Budget = 5 },
	} {
		plans := []*plan.Plan{planOf(), planOf()}
		for _, p := range plans {
			p.Request.DateFrom = new(dataset.Date(1))
		}
		change(plans[1])
		notes := Compare(plans).Notes
		if len(notes) != min(len(want), 1) || !strings.Contains(strings.Join(notes, ""), want) {
			t.Errorf("want a note on %q, and got %q", want, notes)
		}
	}
}
