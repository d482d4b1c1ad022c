package planner

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/geo"
	"zonereach/internal/plan"
)

// town is a few billboards of three vendors, some 100 m apart, with a dozen people about.
func town(random *rand.Rand) (boards, audience string) {
	boards, audience = "id,lat,lon,vendor,price,price_period,probability,digital,fixed_cost", "person_id,lat,lon,time"
	for board := range 6 {
		lat := 10 + 0.001*float64(board)
		boards += fmt.Sprintf("|B%d,%v,1,V%d,%d,day,0.6,%t,%d", board, lat, board%3, 2*random.IntN(40), random.IntN(3) > 0, 7*random.IntN(3))
		for range 4 {
			audience += fmt.Sprintf("|p%d,%v,1,2026-05-04 %02d:00", random.IntN(12), lat, random.IntN(24))
		}
	}
	return boards, audience
}

func randomRule(random *rand.Rand) plan.Rule {
	rule := plan.Rule{Measure: plan.MeasureSpend, Each: []string{"", "", "vendor", "id"}[random.IntN(4)]}
	if random.IntN(3) == 0 {
		rule.Where = []plan.Selector{{Column: "vendor", Values: []string{"V0"}, Not: random.IntN(2) == 0}}
	}
	amount, share := float64(10+random.IntN(70)), float64(1+random.IntN(8))/10
	switch random.IntN(7) {
	case 0:
		rule.Max = &amount
	case 1:
		rule.MaxShare = &share
	case 2:
		rule.Min, rule.OrNone = &amount, random.IntN(2) == 0
	case 3, 4:
		rule.MinShare, rule.OrNone = &share, random.IntN(3) == 0
	case 5:
		rule.Measure, rule.Max = plan.MeasureBillboards, new(float64(random.IntN(4)))
	default:
		rule.Measure, rule.Min = plan.MeasureBillboards, new(float64(1+random.IntN(3)))
	}
	return rule
}

// holdAgainstBrief checks a result by the request's own words, and returns whether its plain minimums are met.
func holdAgainstBrief(t *testing.T, request *plan.Request, result *plan.Result) (met bool) {
	t.Helper()
	var total dataset.Cents
	for _, slot := range result.Slots {
		total += slot.Cost
	}
	if total != result.Cost || total > request.Budget {
		t.Errorf("the slots cost %s, and the plan %s of %s", total, result.Cost, request.Budget)
	}
	for i, a := range result.Billboards {
		for _, b := range result.Billboards[:i] {
			if geo.Distance(orb.Point{a.Lon, a.Lat}, orb.Point{b.Lon, b.Lat}) < request.SpacingM {
				t.Errorf("%s and %s are too close", a.ID, b.ID)
			}
		}
	}
	met = true
	for r, rule := range request.Rules {
		least, most := limitsOf(rule, request.Budget)
		values, bought := groupValues(rule, result)
		ruleMet := true
		for group, value := range values {
			if value > most+1e-9 || (rule.OrNone && bought[group] && value < least-1e-9) {
				t.Errorf("group %q is at %v, against rule %d", group, value, r)
			}
			ruleMet = ruleMet && (rule.OrNone || value >= least-1e-9)
		}
		if met = met && ruleMet; result.Rules[r].Met != ruleMet {
			t.Errorf("rule %d is reported as %+v, with groups at %v", r, result.Rules[r], values)
		}
	}
	return met
}

func limitsOf(rule plan.Rule, budget dataset.Cents) (least, most float64) {
	or := func(value *float64, otherwise float64) float64 {
		if value == nil {
			return otherwise
		}
		return *value
	}
	return max(or(rule.Min, 0), or(rule.MinShare, 0)*budget.Float()), min(or(rule.Max, math.Inf(1)), or(rule.MaxShare, math.Inf(1))*budget.Float())
}

func groupValues(rule plan.Rule, result *plan.Result) (values map[string]float64, bought map[string]bool) {
	values, bought = map[string]float64{}, map[string]bool{}
	for board := range 6 {
		id, vendor := fmt.Sprint("B", board), fmt.Sprint("V", board%3)
		if rule.Where != nil && (vendor == "V0") == rule.Where[0].Not {
			continue
		}
		group := map[string]string{"id": id, "vendor": vendor}[rule.Each]
		values[group] += 0
		if at := slices.IndexFunc(result.Billboards, func(chosen plan.ChosenBillboard) bool { return chosen.ID == id }); at >= 0 {
			bought[group] = true
			values[group] += map[plan.Measure]float64{plan.MeasureSpend: result.Billboards[at].Cost.Float(), plan.MeasureBillboards: 1}[rule.Measure]
		}
	}
	return values, bought
}

func TestRandomBriefsAreKeptAndEveryFixLeadsToMet(t *testing.T) {
	f := newFixture(t)
	random, fixes := rand.New(rand.NewPCG(12, 0)), 0
	for trial := range 40 {
		request := f.request(f.upload(town(random)), halfDays, `"radius_m": 20, "fixed_costs": "charged"`, zones(zone("All", 1, 1, fmt.Sprintf(`"min_share": 0.%d`, random.IntN(6)))))
		request.Budget, request.SpacingM = dataset.Cents(4001+random.IntN(16000)), 150*float64(random.IntN(2))
		for range 1 + random.IntN(3) {
			request.Rules = append(request.Rules, randomRule(random))
		}
		if random.IntN(3) == 0 {
			request.Include = []plan.SlotRef{{BillboardID: "B2", Start: new(dataset.Clock(0))}}
		}
		queued, err := f.Submit(asServer(t), request)
		if err == nil {
			queued = f.ended(queued.ID)
		}
		if err != nil || queued.Error != nil {
			if err == nil {
				err = queued.Error
			}
			if code := fault.From(err).Code; request.Include == nil || (code != "locks_break_rule" && code != "locks_over_budget") {
				t.Fatalf("trial %d: %v", trial, err)
			}
			continue
		}
		result := queued.Result
		if met := holdAgainstBrief(t, request, result) && result.Zones[0].Cause == nil; met != (result.Outcome == plan.Met) || met != (len(result.Fixes) == 0) {
			t.Errorf("trial %d: the outcome is %s, with %d fixes", trial, result.Outcome, len(result.Fixes))
		}
		for _, fix := range result.Fixes {
			fixes++
			changed := apply(*request, fix)
			if fixed := f.run(changed); fixed.Outcome != plan.Met || !holdAgainstBrief(t, changed, fixed) {
				t.Errorf("trial %d: %q led to %s", trial, fix.Label, fixed.Outcome)
			}
		}
	}
	if fixes < 20 {
		t.Errorf("only %d fixes were tried", fixes)
	}
}
