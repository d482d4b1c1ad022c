package report

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func expected() *plan.Plan {
	p := solved()
	p.Result.Influence, p.Result.InfluenceRange, p.Result.Basis.Expected, p.Result.Zones = 412_345, &[2]float64{368_700, 453_100}, true, nil
	return p
}

func TestAnExpectedReachIsRoundedToItsRange(t *testing.T) {
	p := expected()
	const want = "Expected to reach about 410,000 people (370,000 to 450,000) in 28 days for $24,998. " +
		"In the model behind this estimate, no plan can do more than 0.4% better, which is small beside the range."
	if got := Sentence(p, ShowPrices); got != want {
		t.Error(got)
	}
	if figures := Figures(p, ShowPrices); figures[0].Text != "about 410,000" || figures[1].Text != "about 21%" || figures[3].Text != "$24,998" {
		t.Errorf("the figures are %+v", figures)
	}
	p.Result.Basis.InSample = true
	if got := Reach(p, HidePrices); got != "Expected to reach about 410,000 (370,000 to 450,000) of every 2,000,000 people over 28 days." {
		t.Errorf("with no population: %s", got)
	}
	p.Result.Basis.InSample = false
	p.Result.InfluenceRange = &[2]float64{411_000, 414_000}
	if got := Sentence(p, HidePrices); !strings.Contains(got, "about 412,000 people (411,000 to 414,000)") || strings.Contains(got, "small") {
		t.Errorf("with a range as narrow as the gap: %s", got)
	}
}

func TestARoundedFigureStaysInsideItsRoundedRange(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	read := func(text string) float64 {
		value, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
	for range 2000 {
		value := 1 + random.ExpFloat64()*[]float64{3, 300, 3e6}[random.IntN(3)]
		width := []float64{0.001, 0.2, 1}[random.IntN(3)]
		span := &[2]float64{value * (1 - width*random.Float64()), value * (1 + 3*width*random.Float64())}
		lowText, highText, _ := strings.Cut(Range(value, span), " to ")
		low, rounded, high := read(lowText), Rounded(value, span), read(highText)
		if low > rounded || rounded > high || low == high || rounded < value/1.5 || rounded > value*1.5 {
			t.Fatalf("%v in %v is written %v (%v to %v)", value, *span, rounded, low, high)
		}
	}
}

func TestARoundedZoneAgreesWithItsStatus(t *testing.T) {
	span := &[2]float64{80_000, 130_000}
	for want, zone := range map[string]plan.ZoneResult{
		"about 104,500 people; Met": {MinInfluence: 104_200, Influence: 104_470, InfluenceRange: span},
		"about 96,000 people; Short by about 4,000 people: the rules stand in the way": {
			MinInfluence: 100_000, Influence: 96_100, InfluenceRange: span, Cause: new(plan.RulesClash),
		},
		"about 96,000 people; Too few sampled people to say": {MinInfluence: 5, Influence: 96_100, InfluenceRange: span, TooFewSampled: true},
	} {
		if got := ZoneAmount(zone, dataset.UnitPeople) + "; " + ZoneStatus(zone, dataset.UnitPeople); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestPlansWithNoAudienceSayWhatTheyAre(t *testing.T) {
	for want, basis := range map[string]plan.Basis{
		"Buys a total billboard area of 412,000. Planned on the size of the billboards": {Unit: dataset.UnitArea},
		"Buys 412,000 billboards. Planned on the number of billboards":                  {Unit: dataset.UnitBillboards},
		"Estimated to reach 412,000 people in 28 days. Reach is an estimate from vendors' impressions, not a measurement. " +
			"It assumes that billboards within 1.5 km": {Unit: dataset.UnitPeople, Overlap: &plan.Overlap{DistanceM: 1500}},
	} {
		p := solved()
		p.Result.Basis = basis
		if got := Reach(p, HidePrices) + " " + Basis(p); !strings.HasPrefix(got, want) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAssumptionsSayHowPeopleAreCounted(t *testing.T) {
	p, audience := solved(), &dataset.Audience{Kind: dataset.AudiencePoints, Dates: []dataset.DateCount{{}}}
	request := &p.Request
	request.Counting, request.PathGapS, request.View = plan.CountPasses, 300, plan.ViewViewshed
	request.Segment, request.Weekdays, request.FlightDays = map[string][]string{"gender": {"f"}, "age": {"35-44", "25-34"}}, []plan.Weekday{"sat", "sun"}, 2
	var text string
	for _, assumption := range Assumptions(p, &dataset.Dataset{Inventory: &dataset.Inventory{}, Audience: audience}, Brief) {
		text += assumption.Text + "\n"
	}
	for _, want := range []string{
		"Every pass of a billboard", "up to 5 minutes apart", "seen from in front", "Only people whose age is 25-34 or 35-44 and whose gender is f count.",
		"Sat and Sun: 2 of the flight's 2 days, if it starts on a Saturday",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("want %q in\n%s", want, text)
		}
	}
}

func TestAShortRuleIsNamedWithItsCause(t *testing.T) {
	p := solved()
	p.Request.Rules = []plan.Rule{{Measure: plan.MeasureSpend, Min: new(500.0)}}
	p.Result.Rules = []plan.RuleResult{{Measure: plan.MeasureSpend, Min: new(500.0), Value: 380, Cause: new(plan.RulesClash)}}
	p.Result.Outcome = plan.Impossible
	if got := Minimums(p.Result); !strings.HasPrefix(got, "All 3 zone minimums are met. The rule is not met. No plan within the budget can meet them all") {
		t.Error(got)
	}
	if got := Standings(p)[0]; got.Status != "Short by $120: other rules stand in the way" || got.Text != "$380" {
		t.Errorf("got %+v", got)
	}
	if got := Caveats(p.ForClient(plan.Disclosure{HidePrices: true}).Result); len(got) != 1 || !strings.Contains(got[0], "is not met") {
		t.Errorf("with prices hidden, got %q", got)
	}
}
