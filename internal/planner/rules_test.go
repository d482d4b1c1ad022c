package planner

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

const vendorCap = `{"name": "No vendor over 40%", "each": "vendor", "measure": "spend", "max_share": 0.4}`

func rules(list ...string) string { return `"rules": [` + strings.Join(list, ",") + `]` }

func TestEveryMethodKeepsMaximumsAndSpacing(t *testing.T) {
	f := newFixture(t)
	id := f.market()
	for _, method := range problem.Methods {
		result := f.result(id, fmt.Sprintf(`"method": %q, "budget": 750, "spacing_m": 112`, method), rules(vendorCap, `{"measure": "billboards", "max": 3}`))
		if method == problem.Auto {
			wantBillboards(t, result, "A B C")
		}
		if capped := result.Rules[0]; !capped.Met || *capped.Max != 300 || capped.Min != nil || capped.Value != 300 || len(capped.Groups) != 2 || *result.ClosestPairM < 112 {
			t.Errorf("%s: got %+v", method, result)
		}
	}
	wantBillboards(t, f.result(id, `"budget": 200, "spacing_m": 111`), "A E")
	both := f.result(id, `"budget": 200, "spacing_m": 112, "include": [{"billboard_id": "A"}, {"billboard_id": "E"}]`)
	if wantBillboards(t, both, "A E"); !both.LocksBreakSpacing {
		t.Errorf("two locked billboards are exempt, and the closest pair is %v", *both.ClosestPairM)
	}
}

func TestABriefThatLeavesMoneyOverSaysSo(t *testing.T) {
	f := newFixture(t)
	id, one := f.market(), rules(`{"measure": "billboards", "max": 1}`)
	if warning := warningOf(f.result(id, one, `"budget": 106`), "budget_unspent"); warning == nil || !strings.HasPrefix(warning.Message, "$6 of") || warning.Caveat != "" {
		t.Errorf("got %+v", warning)
	}
	wantWarning(t, f.result(id, one, `"budget": 105`), "budget_unspent", false)
}

func TestMinimumsAndMinimumOrders(t *testing.T) {
	f := newFixture(t)
	id := f.market()
	wantBillboards(t, f.result(id, `"budget": 400`, rules(`{"where": [{"column": "vendor", "values": ["Bravo"]}], "measure": "spend", "min_share": 0.75}`)), "A C")
	// Alpha has only 400 for sale, so nothing of it is bought. D has no format, and so is in no group.
	wantBillboards(t, f.result(id, `"budget": 800`, rules(`{"each": "vendor", "measure": "spend", "min": 400.01, "or_none": true}`)), "C D")
	each := f.result(id, `"budget": 400`, rules(`{"each": "format", "measure": "billboards", "min": 1}`))
	if wantBillboards(t, each, "A B E"); each.Outcome != plan.Met || len(each.Rules[0].Groups) != 3 {
		t.Errorf("got %+v", each)
	}
	// What is filtered out is no group.
	filtered := f.result(id, `"budget": 100`, rules(`{"each": "vendor", "measure": "billboards", "min": 1}`), `"only": [{"column": "price", "max": 200}]`)
	if filtered.Outcome != plan.Met {
		t.Errorf("got %+v", filtered)
	}
}

func TestChargedFixedCostsArePaidOnceAndSlotsStillAddUp(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,probability,digital,fixed_cost|D,10,1,24,day,1,yes,100|E,10,2,24,day,1,yes,10",
		"person_id,lat,lon,time|p1,10,1,2026-05-04 08:00|p2,10,1,2026-05-04 09:00|p3,10,1,2026-05-04 09:00|p4,10,2,2026-05-04 08:00")
	const hourly = `"slot_minutes": 60, "flight_days": 1`
	beside := f.request(id, hourly, `"budget": 102`)
	charged := f.run(apply(*beside, *warningOf(f.run(beside), "fixed_costs").Remedy))
	wantBought(t, charged, "D 08:00-09:00 1.00", "D 09:00-10:00 101.00")
	if charged.Cost != 10200 || charged.Slots[0].FixedCost != 10000 || charged.FixedCostsNotIncluded != 0 || warningOf(charged, "fixed_costs") != nil {
		t.Errorf("got %+v", charged)
	}
	// A locked hour that reaches nobody opens its billboard all the same, and counts in the rules.
	const idle = `"fixed_costs": "charged", "include": [{"billboard_id": "E", "start": "03:00"}]`
	wantBought(t, f.result(id, hourly, idle, rules(`{"measure": "billboards", "max": 1}`)), "E 03:00-04:00 1.00", "E 08:00-09:00 11.00")
	f.refused(f.request(id, hourly, idle, `"budget": 10.99`), "locks_over_budget", "$11")
}

func TestLocksThatBreakARuleAreRefusedByName(t *testing.T) {
	f := newFixture(t)
	id := f.market()
	const lockD = `"include": [{"billboard_id": "D"}]`
	f.refused(f.request(id, `"budget": 999`, lockD, rules(vendorCap)), "locks_break_rule", "“No vendor over 40%”", "“Bravo”", "“D” ($400)")
	f.refused(f.request(id, lockD, rules(`{"each": "id", "measure": "spend", "min": 401, "or_none": true}`)), "locks_break_rule", "“D” ($400)")
	f.refused(f.request(id, `"budget": 499`, lockD, rules(`{"each": "vendor", "measure": "spend", "min": 500, "or_none": true}`)), "locks_break_rule", "“D”")
	// The money is there, but the only other billboard of Bravo's costs more than that.
	stuck := f.ended(f.submit(f.request(id, `"budget": 600`, lockD, rules(`{"each": "vendor", "measure": "spend", "min": 500, "or_none": true}`))))
	if stuck.Error == nil || stuck.Error.Code != "locks_break_rule" || !strings.Contains(stuck.Error.Message, "“D”") {
		t.Errorf("got %+v", stuck)
	}
}

func TestAClashIsNamedAndEveryFixLeadsToMet(t *testing.T) {
	f := newFixture(t)
	id := f.market()
	const bravoHalf = `{"where": [{"column": "vendor", "values": ["Bravo"]}], "measure": "spend", "min_share": 0.5}`
	for _, c := range []struct {
		fields []string
		clash  plan.Clash
		cause  plan.Cause
		fixes  []string
	}{
		{
			[]string{`"budget": 800`, rules(`{"measure": "billboards", "max": 9}`, vendorCap, bravoHalf)},
			plan.Clash{Rules: []int{1, 2}}, plan.RulesClash,
			[]string{"No vendor over 50%", "At least 37% of the budget"},
		},
		{
			[]string{`"spacing_m": 300`, rules(`{"measure": "billboards", "min": 5}`)},
			plan.Clash{Rules: []int{0}, Spacing: true}, plan.RulesClash,
			[]string{"spacing to 111 m", "At least 4 billboards"},
		},
		{
			// The cap grows with the budget: Bravo's 300 needs one of 750.
			[]string{`"budget": 500`, rules(vendorCap), zones(zone("East", 3, 3, `"min_share": 1`))},
			plan.Clash{Rules: []int{0}, Zones: []int{0}, Budget: true}, plan.TooLittleBudget,
			[]string{"Raise the budget to $750", "No vendor over 60%", "Lower the minimum in East to 0"},
		},
		{
			// Bravo has only 700 for sale.
			[]string{`"budget": 2000`, rules(bravoHalf)},
			plan.Clash{Rules: []int{0}}, plan.TooFewBillboards,
			[]string{"At least 35% of the budget"},
		},
		{
			[]string{rules(`{"where": [{"near": [[50, 50]], "within_m": 9}], "measure": "billboards", "min": 1}`)},
			plan.Clash{Rules: []int{0}}, plan.NoBillboards,
			[]string{"Drop the rule"},
		},
	} {
		// Each search ends by its proof. The long limit only keeps a slow machine from cutting one short.
		request := f.request(id, append(c.fields, `"time_limit_s": 100`)...)
		result := f.run(request)
		if result.Outcome != plan.Impossible || result.Clash == nil || len(result.Fixes) != len(c.fixes) {
			t.Fatalf("%v: got %s, %+v, %+v", c.fields, result.Outcome, result.Clash, result.Fixes)
		}
		clash, cause := result.Clash, result.Rules[len(result.Rules)-1].Cause
		if len(result.Zones) > 0 {
			cause = result.Zones[0].Cause
		}
		if !slices.Equal(clash.Rules, c.clash.Rules) || !slices.Equal(clash.Zones, c.clash.Zones) || clash.Spacing != c.clash.Spacing ||
			clash.Budget != c.clash.Budget || *cause != c.cause || !strings.HasPrefix(clash.Message, "No plan can keep “") {
			t.Errorf("%v: got %+v, for %s", c.fields, clash, *cause)
		}
		for i, fix := range result.Fixes {
			if fixed := f.run(apply(*request, fix)); fixed.Outcome != plan.Met || !strings.Contains(fix.Label, c.fixes[i]) {
				t.Errorf("%q, which should say %q, led to %s", fix.Label, c.fixes[i], fixed.Outcome)
			}
		}
	}
}

func TestTheProofNamesAClashThatNoOneRuleWouldEnd(t *testing.T) {
	f := newFixture(t)
	const atMostTwo = `{"measure": "billboards", "max": 2}`
	result := f.result(f.market(), rules(atMostTwo, atMostTwo, `{"measure": "billboards", "min": 3}`))
	if !strings.Contains(result.Clash.Message, "“At most 2 billboards” and “At least 3 billboards”") || *result.Rules[2].Cause != plan.RulesClash || len(result.Fixes) != 1 {
		t.Errorf("got %+v, %+v", result.Clash, result.Fixes)
	}
}

func TestTheCurveMovesSharesWithTheBudget(t *testing.T) {
	f := newFixture(t)
	id := f.submit(f.request(f.market(), `"budget": 500`, rules(vendorCap), `"include": [{"billboard_id": "B"}]`, zones(zone("East", 3, 3, `"min_share": 1`))))
	f.ended(id)
	// Under 500, the lock alone passes the cap. From 750, the cap allows C, and Alpha 300.
	curve := f.curve(id)
	var got []string
	for _, point := range curve.Points {
		got = append(got, fmt.Sprint(point.Budget, " ", point.Cost, " ", point.Outcome))
	}
	want := []string{"500.00 200.00 impossible", "600.00 200.00 impossible", "700.00 200.00 impossible", "800.00 600.00 met", "900.00 600.00 met", "1000.00 700.00 met"}
	if !slices.Equal(got, want) || len(curve.Budgets) != len(want) || *curve.MinimumsMetFrom != 75000 {
		t.Errorf("got %q in %+v", got, curve)
	}
}

func TestWhatEachRuleCosts(t *testing.T) {
	f := newFixture(t)
	market := f.market()
	// A, B and C give 4,800. Without the cap, D joins them; without the spacing, E takes the place of B.
	id := f.submit(f.request(market, `"budget": 1000, "spacing_m": 200, "method": "topk"`,
		rules(`{"each": "vendor", "measure": "spend", "max": 300}`, `{"measure": "billboards", "max": 5}`)))
	f.ended(id)
	costs, err := f.StartRuleCosts(asServer(t), id)
	apptest.Await(t, "the rules' costs", func() bool {
		must(t, err)
		if costs.Status.Ended() {
			return true
		}
		costs, err = f.RuleCosts(asServer(t), id)
		return false
	})
	f.restart()
	costs, err = f.RuleCosts(asServer(t), id)
	must(t, err)
	if costs.Total != 3 || len(costs.Costs) != 3 || *costs.Costs[1].Rule != 1 || costs.Costs[2].Rule != nil {
		t.Fatalf("got %+v", costs)
	}
	for i, gain := range []float64{800, 0, 200} {
		wantNear(t, "the gain", &costs.Costs[i].Gain, gain)
		wantNear(t, "the influence", &costs.Costs[i].Influence, 4800+gain)
	}
	unruled := f.ended(f.submit(f.request(market)))
	if _, err := f.StartRuleCosts(asServer(t), unruled.ID); fault.From(err).Code != "no_rules" {
		t.Errorf("got %v", err)
	}
}

func TestManyTinyBookingsWarnAndTheRuleOfferedMendsThem(t *testing.T) {
	f := newFixture(t)
	// Each billboard has a crowd in one hour, and a single passer-by in each of the others.
	boards, audience := "id,lat,lon,price,price_period,probability,digital", "person_id,lat,lon,time"
	for board := range 30 {
		boards += fmt.Sprintf("|B%d,10,%d,240,day,1,yes", board, board+1)
		for who := range 16 {
			audience += fmt.Sprintf("|p%d-%d,10,%d,2026-05-04 %02d:00", board, who, board+1, max(who, 7))
		}
	}
	request := f.request(f.upload(boards, audience), `"slot_minutes": 60, "flight_days": 1, "budget": 300, "time_limit_s": 0.5`)
	warning := warningOf(f.run(request), "tiny_bookings")
	if warning == nil || warning.Caveat != "" || !strings.Contains(warning.Message, "$10, over 30 billboards") || !strings.Contains(warning.Remedy.Label, "$60") {
		t.Fatalf("got %+v", warning)
	}
	mended := f.run(apply(*request, *warning.Remedy))
	if len(mended.Billboards) > 5 || mended.TypicalSpend < 6000 || warningOf(mended, "tiny_bookings") != nil {
		t.Errorf("got %+v", mended)
	}

	// A minimum order that is too low to help is raised, not kept beside the new one.
	request.Rules = []plan.Rule{{Each: "id", Measure: plan.MeasureSpend, Min: new(5.0), OrNone: true}}
	if warning = warningOf(f.run(request), "tiny_bookings"); warning == nil || len(*warning.Remedy.Rules) != 1 || *(*warning.Remedy.Rules)[0].Min != 60 {
		t.Errorf("got %+v", warning)
	}
}

func TestACapThatLooksBrokenOnWhatIsSpentSaysSoAndOffersABudget(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,vendor,lat,lon,price,price_period,influence|A,Alpha,10,1,100,slot,9|B,Alpha,10,2,100,slot,8|C,Alpha,10,3,100,slot,7|D,Bravo,10,4,100,slot,1|E,Bravo,10,5,100,slot,1", "")
	request := f.request(id, `"budget": 600`, rules(`{"each": "vendor", "measure": "spend", "max_share": 0.5}`))
	warning := warningOf(f.run(request), "share_of_spend")
	if warning == nil || !strings.Contains(warning.Message, "Alpha has 60% of what is") || warning.Remedy.Label != "Lower the budget to $400" {
		t.Fatalf("got %+v", warning)
	}
	mended := f.run(apply(*request, *warning.Remedy))
	wantBillboards(t, mended, "A B D E")
	wantWarning(t, mended, "share_of_spend", false)
}

func TestAFixSaysWhichMinimumsItDrops(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,influence|A,10,1,100,slot,9|B,10,2,500,slot,8", "")
	west, east := zone("West", 1, 1, `"min_influence": 20`), zone("East", 2, 2, `"min_influence": 20`)
	const want = "Lower 2 minimums to what this plan reaches, 1 of them to nothing"
	if fixes := f.result(id, `"budget": 100`, zones(west, east)).Fixes; len(fixes) != 1 || fixes[0].Label != want {
		t.Errorf("got %+v, want %q", fixes, want)
	}
}
