package report

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func solved() *plan.Plan {
	from, to := dataset.Date(20577), dataset.Date(20632)
	request := plan.NewRequest()
	request.Budget = 25_000_00
	return &plan.Plan{Currency: "USD", Request: request, Result: &plan.Result{
		Outcome: plan.Met, Influence: 412_000, Cost: 24_998_00, TypicalSpend: 1_234_00, Gap: new(0.0031), SlotMinutes: 60,
		Basis:   plan.Basis{Unit: dataset.UnitPeople, PerFlight: true, Windows: 2, From: &from, To: &to, Days: 56, SampledPeople: 1083, TotalWeight: 2e6},
		Figures: plan.Figures{ReachPct: new(20.6), Impressions: new(1e6), CPM: new(24.998)},
		Zones:   []plan.ZoneResult{{MinInfluence: 1}, {MinInfluence: 1}, {MinInfluence: 1}, {}},
	}}
}

func TestSentence(t *testing.T) {
	const reach, met = "Reaches 412,000 people in 28 days for $24,998.", " All 3 zone minimums are met."
	short := func(outcome plan.Outcome) func(*plan.Result) {
		return func(r *plan.Result) { r.Outcome, r.Gap, r.Zones[0].Cause = outcome, nil, new(plan.TooLittleBudget) }
	}
	only := func(basis plan.Basis) func(*plan.Result) {
		return func(r *plan.Result) { r.Basis, r.Gap, r.Zones = basis, nil, nil }
	}
	for want, change := range map[string]func(*plan.Result){
		reach + met + " On this audience data, no plan can do more than 0.4% better.": func(*plan.Result) {},
		reach + met + " On this audience data, no plan can do better.":                func(r *plan.Result) { r.Gap = new(0.0) },
		reach + met + " On this audience data, at most 19% better exists. That is only what could be proven: " +
			"the best plan may be much closer to this one.": func(r *plan.Result) { r.Gap = new(0.181) },
		reach + met + " In 1 zone, too few people are sampled to be sure of that.":                                                             func(r *plan.Result) { r.Gap, r.Zones[0].TooFewSampled, r.Zones[3].TooFewSampled = nil, true, true },
		reach + " 1 of 3 zone minimums is not met. No plan within the budget can meet them all, and this is the closest found.":                short(plan.Impossible),
		reach + " 1 of 3 zone minimums is not met. A plan that meets them all was neither found nor ruled out, and this is the closest found.": short(plan.Shortfall),

		"Delivers 412,000 impressions in 28 days for $24,998.":                            only(plan.Basis{Unit: dataset.UnitImpressions}),
		"Scores 412,000 on the billboard file's own audience figures for $24,998.":        only(plan.Basis{Unit: dataset.UnitInfluence}),
		"Reaches 412,000 trips in the sample over 300 days of audience data for $24,998.": only(plan.Basis{Unit: dataset.UnitTrips, InSample: true, Days: 300}),
	} {
		p := solved()
		change(p.Result)
		if got := Sentence(p, ShowPrices); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestTheSentenceNamesTheDaysOnAir(t *testing.T) {
	for want, days := range map[string][]plan.Weekday{
		"Mon–Fri": {"fri", "mon", "tue", "wed", "thu"}, "Sat and Sun": {"sun", "sat"}, "Mon, Tue and Sun": {"sun", "mon", "tue"}, "Wed": {"wed"},
	} {
		p := solved()
		p.Request.Weekdays = days
		if got := Reach(p, HidePrices); got != "Reaches 412,000 people in 28 days, on air "+want+" only." {
			t.Errorf("%v gave %s", days, got)
		}
	}
}

func TestTheHeadlineAndTheShareNameATargetGroup(t *testing.T) {
	p := solved()
	p.Request.Segment = map[string][]string{"gender": {"f"}}
	if got := Reach(p, HidePrices); got != "Reaches 412,000 people of the target group in 28 days." {
		t.Error(got)
	}
	if got := Figures(p, HidePrices)[1].Definition; got != "The people reached, as a share of the target group." {
		t.Error(got)
	}
}

func TestNoAudienceIsClaimedWhereThereIsNone(t *testing.T) {
	result := &plan.Result{Gap: new(0.0), Basis: plan.Basis{Unit: dataset.UnitImpressions}}
	if got := Proof(result); got != "On the billboard file's figures, no plan can do better." {
		t.Error(got)
	}
}

func TestGapNeverUnderstates(t *testing.T) {
	for gap, want := range map[float64]string{1e-7: "0.1%", 0.004: "0.4%", 0.00401: "0.5%", 0.02: "2%", 0.101: "11%"} {
		if got := Gap(gap); got != want {
			t.Errorf("%v is written %s, want %s", gap, got, want)
		}
	}
}

func TestZoneStatus(t *testing.T) {
	for want, zone := range map[string]plan.ZoneResult{
		"Met":                            {MinInfluence: 5, Influence: 5},
		"No minimum":                     {Influence: 5, MaxInfluence: 9},
		"No billboard worth buying here": {},
		"Short by 1 person: no billboard can be bought there":                {MinInfluence: 1, Cause: new(plan.NoBillboards)},
		"Short by 9 people: all its billboards together give only 41 people": {MinInfluence: 50, Influence: 41, MaxInfluence: 41, Cause: new(plan.AudienceTooSmall)},
		"Just short: too little of the budget is left for it":                {MinInfluence: 5, Influence: 4.999, Cause: new(plan.TooLittleBudget)},
	} {
		if got := ZoneStatus(zone, dataset.UnitPeople); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestBasis(t *testing.T) {
	const want = "Modelled from a sample of 1,083 people seen 4 May – 28 Jun 2026. They stand for 2,000,000 people. " +
		"Figures are for one flight: the mean of 2 periods of 28 days."
	if got := Basis(solved()); got != want {
		t.Error(got)
	}
}

func TestFigures(t *testing.T) {
	var got []string
	for _, figure := range Figures(solved(), ShowPrices) {
		got = append(got, figure.Label+" "+figure.Text)
	}
	const want = "People reached 412,000; Reach 20.6%; Impressions 1,000,000; Cost $24,998; CPM $25; Billboards 0; Dayparts 0; Typical spend $1,234"
	if text := strings.Join(got, "; "); text != want {
		t.Error(text)
	}
}

func TestHiddenPricesAreNeverNamed(t *testing.T) {
	p, d := solved(), &dataset.Dataset{Inventory: &dataset.Inventory{}}
	p.Result.FixedCostsNotIncluded = 500_00
	for _, prices := range []Prices{ShowPrices, HidePrices} {
		for _, part := range []any{Sentence(p, prices), Figures(p, prices), MainAssumptions(p, d, prices), BriefTerms(p, d, prices)} {
			if text := fmt.Sprint(part); strings.Contains(text, "$") != bool(prices) {
				t.Errorf("with prices %v: %s", prices, text)
			}
		}
	}
}

func TestPriceRule(t *testing.T) {
	for want, offer := range map[string]dataset.Offer{
		"$1,200 a week is $4,800 for a 28-day flight.":                  {Window: dataset.WholeDay, Price: 1200_00, Period: dataset.PerWeek},
		"$10 an hour, on air 07:00–09:00, is $560 for a 28-day flight.": {Window: dataset.Window{Start: 420, End: 540}, Price: 10_00, Period: dataset.PerHour},
		"$35 a slot is the slot's whole cost, however long the flight.": {Window: dataset.WholeDay, Price: 35_00, Period: dataset.PerSlot},
	} {
		if got := PriceRule(&dataset.Inventory{Currency: "USD", Billboards: []dataset.Billboard{{Offers: []dataset.Offer{offer}}}}); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
