package planner

import (
	"strings"
	"testing"

	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// The street's billboards stand 1,096 m apart, the best in the west.
const endsOfTheStreet = `"places": [{"name": "West", "lat": 10, "lon": 1}, {"name": "East", "lat": 10, "lon": 1.05}]`

func countingRule(fields string) string {
	return `"rules": [{"measure": "billboards", ` + fields + `}]`
}

func TestOneRuleHoldsForEveryStore(t *testing.T) {
	f := newFixture(t)
	id := f.upload(street, "")
	solved := f.solved(id, `"budget": 300`, endsOfTheStreet, countingRule(`"for_each": "place", "within_m": 1200, "min": 2`))
	wantBillboards(t, solved.Result, "A B E F")
	rule := report.Standings(solved)[0]
	if rule.Sentence != "At least 2 billboards within 1.2 km of every store" || len(rule.Groups) != 2 {
		t.Errorf("got %+v", rule)
	}
	east := solved.Result.Places[1]
	if east.Billboards != 2 || east.Cost != 100_00 || east.Nearest.ID != "F" || east.Nearest.Number != 4 {
		t.Errorf("got %+v", east)
	}
	shown := solved.ForClient(plan.Disclosure{HidePrices: true}).Result
	if shown.Places[1].Cost != 0 || shown.Places[1].Billboards != 2 || shown.NearPlacesM != 1200 {
		t.Errorf("with prices hidden, a client reads %+v", shown.Places)
	}

	short := f.solved(id, `"places": [{"name": "West", "lat": 10, "lon": 1}, {"name": "Far", "lat": 11, "lon": 1}]`,
		countingRule(`"for_each": "place", "within_m": 500, "min": 1`))
	status := report.Standings(short)[0].Status
	if short.Result.Outcome != plan.Impossible || !strings.Contains(status, "for Far: no such billboard") {
		t.Errorf("got %s: %s", short.Result.Outcome, status)
	}
}

func TestOneRuleHoldsForEveryZoneThatIsNotKeptOut(t *testing.T) {
	f := newFixture(t)
	id := f.upload(street, "")
	between := func(name string, west, east float64) string { return zone(name, west+0.5, east-0.5, "") }
	areas := zones(between("A and B", 0.995, 1.015), between("D to F", 1.025, 1.055), zone("Out", 7, 7, `"exclude": true`))
	wantBillboards(t, f.result(id, areas, `"budget": 200`, countingRule(`"for_each": "zone", "min": 1`)), "A E F")
	wantBillboards(t, f.result(id, areas, countingRule(`"for_each": "zone", "max": 1`)), "A C D")

	for fields, mention := range map[string]string{
		`"for_each": "place", "within_m": 5`: "Add a store",
		`"for_each": "zone"`:                 "Draw a zone",
		`"for_each": "vendor"`:               "use each",
		`"within_m": 5`:                      "for_each",
	} {
		f.refused(f.request(id, countingRule(`"min": 1, `+fields)), "bad_rule", mention)
	}
}
