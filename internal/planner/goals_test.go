package planner

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// shops has figures that add up, so that every answer can be worked out by hand.
const shops = "id,vendor,lat,lon,price,price_period,influence,digital,fixed_cost" +
	"|A1,Alpha,10,1,1000,4weeks,10,false,100|A2,Alpha,10,1.01,1000,4weeks,9,false,0" +
	"|B1,Bravo,10,1.02,800,4weeks,10,false,0|B2,Bravo,10,1.03,3000,4weeks,2,false,0"

const asBilled = `"billing": "standard", "fixed_costs": "charged"`

func (f *fixture) uploadShops() string { return f.upload(shops, "") }

func wantCents(t *testing.T, what string, got, want dataset.Cents) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %s, want %s", what, got, want)
	}
}

func TestATargetCostsTheLeastOrSaysWhatCanBeReached(t *testing.T) {
	f := newFixture(t)
	id := f.uploadShops()
	cheapest := f.result(id, asBilled, `"budget": 0, "target": {"influence": 19}`)
	wantBillboards(t, cheapest, "A2 B1")
	wantCents(t, "the bound", *cheapest.CostBound, 1800_00)
	wantBillboards(t, f.result(id, asBilled, `"budget": 0, "target": {"influence": 19}, "exclude": [{"billboard_id": "A2"}]`), "A1 B1")

	for fields, want := range map[string]string{
		`"budget": 0, "target": {"influence": 40}`:    "cannot be reached. The most that was found is 31",
		`"budget": 1000, "target": {"influence": 19}`: "cannot be reached within the budget. The most that was found is 10",
	} {
		request := f.request(id, asBilled, fields)
		missed := f.ended(f.submit(request))
		if verdict := report.Verdict(missed); !strings.Contains(verdict, want) || len(missed.Result.Fixes) == 0 {
			t.Errorf("%s: %q, with %d fixes", fields, verdict, len(missed.Result.Fixes))
		}
	}
	f.refused(f.request(id, `"target": {"reach_pct": 30}`), "target_needs_people")
}

func TestABuyIsScoredBesideTheBestPlans(t *testing.T) {
	f := newFixture(t)
	id := f.uploadShops()
	const buy = `"budget": 0, "buy": [{"billboard_id": "A2"}, {"billboard_id": "B2"}]`
	scored := f.result(id, asBilled, buy)
	wantBillboards(t, scored, "A2 B2")
	wantCents(t, "the cost", scored.Cost, 4000_00)
	wantNear(t, "the same money", scored.Benchmark.SameCostInfluence, 29)
	wantCents(t, "the same influence", *scored.Benchmark.SameInfluenceCost, 1800_00)

	packaged := f.result(id, asBilled, buy, `"package_price": 2000`)
	wantCents(t, "the package", packaged.Cost, 2000_00)
	wantCents(t, "its saving", packaged.Discount, 2000_00)
	wantNear(t, "the package's money", packaged.Benchmark.SameCostInfluence, 20)

	if ruled := f.result(id, asBilled, buy, `"rules": [{"measure": "billboards", "max": 1}]`); ruled.Rules[0].Met || len(ruled.Slots) != 2 {
		t.Errorf("a buy over a rule gives %+v", ruled.Rules)
	}
}

func TestATargetIsJudgedByItsOwnCostAndFigure(t *testing.T) {
	f := newFixture(t)
	id := f.uploadShops()
	// Two vendors cannot both have under half of what is spent.
	missed := f.result(id, asBilled, `"budget": 0, "target": {"influence": 5}`, rules(`{"each": "vendor", "measure": "spend", "max_share": 0.4}`))
	if missed.Outcome == plan.Met || missed.Rules[0].Met {
		t.Errorf("the outcome is %s, with %+v", missed.Outcome, missed.Rules)
	}
	reached := f.ended(f.submit(f.request(id, asBilled, `"budget": 0, "target": {"influence": 19}`)))
	edited, err := f.WhatIfEdited(asServer(t), reached.ID, plan.Edits{Exclude: []plan.SlotRef{{BillboardID: "A2"}}})
	if must(t, err); edited.Met || !strings.Contains(edited.Summary, "misses the target") {
		t.Errorf("got %+v", edited)
	}
}

func TestAPackagePaysProductionOnceAndBlamesNoBudget(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,fixed_cost|A,10,1,900,4weeks,100|B,10,2,900,4weeks,0",
		"person_id,lat,lon,time|a,10,1,2026-05-04 08:00|b,10,2,2026-05-04 08:00")
	scored := f.result(id, halfDays, `"budget": 0, "buy": [{"billboard_id": "A"}], "package_price": 500`, zones(zone("All", 1, 2, `"min_share": 1`)))
	wantCents(t, "all that is paid", scored.Cost+scored.FixedCostsNotIncluded, 500_00)
	if cause := scored.Zones[0].Cause; cause == nil || *cause != plan.NotInTheBuy {
		t.Errorf("the zone is %+v", scored.Zones[0])
	}
}

func TestADealIsTakenWhereItPays(t *testing.T) {
	f := newFixture(t)
	id := f.uploadShops()
	const deal = `"terms": [{"vendor": "alpha", "discount": 0.25, "from_spend": 2000}]`
	taken := f.result(id, asBilled, deal, `"budget": 2630, "agency_fee": 0.1`)
	wantBillboards(t, taken, "A1 A2 B1")
	wantCents(t, "the saving", taken.Discount, 500_00)
	wantCents(t, "the fee", taken.AgencyFee, 230_00)
	wantCents(t, "the cost", taken.Cost, 1500_00+800_00+100_00+230_00)

	left := f.result(id, asBilled, deal, `"budget": 1900`)
	wantBillboards(t, left, "A1 B1")
	wantCents(t, "the saving", left.Discount, 0)

	f.refused(f.request(id, `"terms": [{"vendor": "Coast", "discount": 0.1}]`), "unknown_vendor", "Coast", "Alpha")
}

func TestAVendorIsAskedHowItBillsPartOfAPeriod(t *testing.T) {
	f := newFixture(t)
	id := f.uploadShops()
	wantWarning(t, f.result(id, asBilled), "billing_unknown", false)
	request := f.request(id, asBilled, `"flight_days": 42, "budget": 0, "buy": [{"billboard_id": "B1"}]`)
	question := warningOf(f.run(request), "billing_unknown")
	for i, want := range []dataset.Cents{1200_00, 1600_00} {
		answered := f.run(apply(*request, question.Answers[i]))
		wantCents(t, question.Answers[i].Label, answered.Cost, want)
		wantWarning(t, answered, "billing_unknown", false)
	}
}

func TestMoneyThatBuysNothingIsSaid(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,influence|A,10,1,100,4weeks,1000|B,10,1,900,4weeks,1", "")
	request := f.request(id)
	wantBillboards(t, f.run(apply(*request, *warningOf(f.run(request), plan.WarningSaturated).Remedy)), "A")
	wantWarning(t, f.result(f.uploadShops()), plan.WarningSaturated, false)
}

func TestRepeatsAreBoughtWhereTheyAreAskedFor(t *testing.T) {
	f := newFixture(t)
	audience := "person_id,lat,lon,time"
	for person := range 5 {
		audience += fmt.Sprintf("|once%d,10,1,2026-05-04 08:00", person)
	}
	for sighting := range 12 {
		audience += fmt.Sprintf("|often%d,10,1.1,2026-05-04 %02d:00", sighting%3, 2*sighting)
	}
	id := f.upload("id,lat,lon,price,price_period,probability|Wide,10,1,100,4weeks,1|Deep,10,1.1,100,4weeks,1", audience)
	const passes = `"budget": 100, "counting": "pass", "reach_basis": "sample"`
	wantBillboards(t, f.result(id, passes), "Wide")
	often := f.result(id, passes, `"min_frequency": 3`)
	wantBillboards(t, often, "Deep")
	wantNear(t, "effective reach", often.Figures.EffectiveReach, 3)
	if often.UpperBound != nil {
		t.Errorf("a bound of %v is claimed", *often.UpperBound)
	}
	capped := f.request(id, passes, `"min_frequency": 3, "target": {"influence": 3}, "budget": 50`)
	wantBillboards(t, f.run(apply(*capped, f.run(capped).Fixes[0])), "Deep")
	f.refused(f.request(f.uploadShops(), `"min_frequency": 3`), "frequency_needs_people")
}

func TestALowerBudgetIsOfferedOnlyWhereItCuresTheShare(t *testing.T) {
	f := newFixture(t)
	boards := "id,vendor,lat,lon,price,price_period,influence"
	for board := range 14 {
		boards += fmt.Sprintf("|B%d,V%d,10,1,100,4weeks,1", board, min(board/2, 2))
	}
	id, capped := f.upload(boards, ""), `"budget": 2000, "rules": [{"each": "vendor", "measure": "spend", "max_share": 0.4}`
	request := f.request(id, capped+"]")
	wantWarning(t, f.run(apply(*request, *warningOf(f.run(request), "share_of_spend").Remedy)), "share_of_spend", false)

	for reason, fields := range map[string]string{
		"two vendors cannot both be under 40%": capped + `], "only": [{"column": "vendor", "values": ["V1", "V2"]}]`,
		"a minimum would break":                capped + `, {"measure": "billboards", "min": 10}]`,
	} {
		if warning := warningOf(f.result(id, fields), "share_of_spend"); warning == nil || warning.Remedy != nil {
			t.Errorf("%s, but got %+v", reason, warning)
		}
	}
}

func TestAPapersMethodIsNotRunAgainForItsButtons(t *testing.T) {
	f := newFixture(t)
	id, runs := f.upload("id,lat,lon,price,price_period,influence|A,10,1,100,4weeks,1000|B,10,1,900,4weeks,1", ""), 0
	f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		runs++
		return optimize.Solve(ctx, p, settings)
	}
	if f.result(id, `"method": "bbs"`); runs != 1 {
		t.Errorf("it ran %d times", runs)
	}
}

func randomBrief(f *fixture, random *rand.Rand) *plan.Request {
	request := f.request(f.upload(town(random)), halfDays, `"radius_m": 20, "fixed_costs": "charged"`,
		zones(zone("All", 1, 1, fmt.Sprintf(`"min_share": 0.%d`, random.IntN(8)))))
	request.Budget = dataset.Cents(4001 + random.IntN(60000))
	for range random.IntN(3) {
		request.Rules = append(request.Rules, randomRule(random))
	}
	if random.IntN(3) == 0 {
		request.Include = []plan.SlotRef{{BillboardID: "B2", Start: new(dataset.Clock(0))}}
	}
	if random.IntN(3) == 0 {
		request.Terms = []plan.VendorTerms{{Vendor: "V1", Discount: 0.2, FromSpend: dataset.Cents(random.IntN(6000))}}
	}
	if random.IntN(3) == 0 {
		request.Target, request.Budget = &plan.Target{ReachPct: float64(10 + random.IntN(70))}, request.Budget*dataset.Cents(random.IntN(2))/4
	}
	return request
}

func TestEveryButtonLeadsToAPlanThatIsMet(t *testing.T) {
	f := newFixture(t)
	random, pressed := rand.New(rand.NewPCG(7, 0)), map[string]int{}
	for trial := range 60 {
		request := randomBrief(f, random)
		queued, err := f.Submit(asServer(t), request)
		if err != nil {
			continue
		}
		result := f.ended(queued.ID).Result
		if result == nil {
			continue
		}
		buttons := map[string][]plan.Remedy{"fix": result.Fixes}
		for _, warning := range result.Warnings {
			if warning.Remedy != nil && result.Outcome == plan.Met {
				buttons[warning.Code] = append(buttons[warning.Code], *warning.Remedy)
			}
		}
		for code, remedies := range buttons {
			for _, remedy := range remedies {
				pressed[code]++
				after := f.run(apply(*request, remedy))
				isRepeated := slices.ContainsFunc(after.Warnings, func(w plan.Warning) bool {
					return w.Code == code && (code == "share_of_spend" || (w.Remedy != nil && w.Remedy.Label == remedy.Label))
				})
				if after.Outcome != plan.Met || isRepeated {
					t.Errorf("trial %d: %q led to %s, with the same warning: %t", trial, remedy.Label, after.Outcome, isRepeated)
				}
			}
		}
	}
	if pressed["fix"] < 10 || len(pressed) < 2 {
		t.Errorf("only %v were pressed", pressed)
	}
}
