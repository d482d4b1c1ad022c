package planner

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

const (
	forPopulation = `"plan_for": "population"`
	// twoSpots has two faces at one spot, a quieter one far away, and one without impressions.
	twoSpots = "id,lat,lon,price,price_period,impressions,impressions_period|A,10,1,10,slot,1000,week|B,10,1,10,slot,1000,week|C,10,2,10,slot,600,week|D,10,3,1,slot,0,week"
	inMarket = `"overlap": {"frequency": 4, "population": 10000}`
)

// smallSample uploads 12 billboards, and 150 people who pass the first 11 at random. Only one passes the last.
func (f *fixture) smallSample(table bool) string {
	boards, rows := []string{"id,lat,lon,price,price_period"}, []string{"person_id,lat,lon,time,age"}
	if table {
		rows[0] = "person_id,billboard_id,probability,time,age"
	}
	pass := func(person, site, hour int) {
		if age := []string{"young", "old"}[person%2]; table {
			rows = append(rows, fmt.Sprintf("p%d,B%d,0.5,%02d:10,%s", person, site, hour, age))
		} else {
			rows = append(rows, fmt.Sprintf("p%d,10,%d,2026-05-04 %02d:10,%s", person, site, hour, age))
		}
	}
	for site := 1; site <= 12; site++ {
		boards = append(boards, fmt.Sprintf("B%d,10,%d,24,day", site, site))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 600 {
		pass(i%150, 1+random.IntN(11), 6+random.IntN(16))
	}
	pass(0, 12, 8)
	return f.upload(strings.Join(boards, "|"), strings.Join(rows, "|"))
}

// wantConsistent holds an estimated result to what every result promises.
func wantConsistent(t *testing.T, result *plan.Result) {
	t.Helper()
	var ofSlots, ofBillboards float64
	for _, slot := range result.Slots {
		ofSlots += slot.Influence
	}
	for _, board := range result.Billboards {
		ofBillboards += board.Influence
	}
	wantNear(t, "the slots' sum", &ofSlots, result.Influence)
	wantNear(t, "the billboards' sum", &ofBillboards, result.Influence)
	if ends := result.InfluenceRange; ends == nil || ends[0] >= result.Influence || ends[1] <= result.Influence {
		t.Errorf("%v is not inside %v", result.Influence, ends)
	}
	if bound := result.UpperBound; bound != nil && result.Outcome == plan.Met && *bound < result.Influence {
		t.Errorf("the bound %v is under %v", *bound, result.Influence)
	}
	for _, z := range result.Zones {
		if z.Influence > result.Influence || !problem.Meets(z.MaxInfluence, z.Influence) || (z.Cause == nil) != problem.Meets(z.Influence, z.MinInfluence) ||
			z.InfluenceRange[0] > z.Influence || z.InfluenceRange[1] < z.Influence {
			t.Errorf("in a plan of %v, a zone has %+v in %v", result.Influence, z, z.InfluenceRange)
		}
	}
}

func TestOverlapPlansForDifferentPeople(t *testing.T) {
	f := newFixture(t)
	id := f.upload(twoSpots, "")
	wantBought(t, f.result(id, `"budget": 20`), "A 00:00-24:00 10.00", "B 00:00-24:00 10.00")

	request := f.request(id, `"budget": 21`, inMarket, `"include": [{"billboard_id": "D"}]`, zones(zone("East", 2, 3, `"min_influence": 600`)))
	result := f.run(request)
	wantConsistent(t, result)
	const odds = 1000.0/9000 + 600.0/9400
	const reach = 10000 * odds / (1 + odds)
	wantNear(t, "the reach", &result.Influence, reach)
	wantNear(t, "the zone's reach", &result.Zones[0].Influence, 600)
	wantNear(t, "the impressions", result.Figures.Impressions, 6400)
	wantNear(t, "the frequency", result.Figures.Frequency, 6400/reach)
	wantNear(t, "the reach in percent", result.Figures.ReachPct, reach/100)
	wantNear(t, "the GRP", result.Figures.GRP, 64)
	if want := (plan.Overlap{DistanceM: 400, Frequency: 4, Population: 10000}); result.Outcome != plan.Met || result.Basis.Unit != dataset.UnitPeople || *result.Basis.Overlap != want {
		t.Errorf("got %s on %+v", result.Outcome, result.Basis)
	}

	preview, err := f.Preview(asServer(t), request)
	must(t, err)
	if wantNear(t, "the zone's most", &preview.Zones[0].MaxInfluence, 600); preview.Unit != dataset.UnitPeople {
		t.Errorf("the preview counts %s", preview.Unit)
	}
	// Other assumptions must not find the last ones' exposure in the cache.
	unbounded := f.result(id, `"budget": 20`, `"overlap": {"frequency": 2, "population": 1e10}`, forPopulation)
	if math.Abs(unbounded.Influence-3200) > 0.01 || unbounded.Basis.Expected {
		t.Errorf("got %+v on %+v", unbounded.Figures, unbounded.Basis)
	}
	if beyond := f.result(id, inMarket, zones(zone("All", 1, 3, `"min_influence": 20000`))); beyond.Outcome != plan.Impossible {
		t.Errorf("a minimum above the population is %s", beyond.Outcome)
	}
}

func TestPopulationFiguresAreExpectedOnes(t *testing.T) {
	f := newFixture(t)
	points, table := f.smallSample(false), f.smallSample(true)
	common := []string{`"budget": 30`, `"slot_minutes": 60`, `"flight_days": 1`, `"time_limit_s": 0.05`, zones(zone("West", 1, 4, `"min_share": 0.3`), zone("Edge", 12, 12, ""))}
	for name, c := range map[string]struct{ id, field string }{
		"by slots":     {points, `"counting": "slot"`},
		"by passes":    {points, `"counting": "pass"`},
		"a table":      {table, `"counting": "pass"`},
		"a segment":    {points, `"segment": {"age": ["young"]}`},
		"a rule":       {points, `"rules": [{"measure": "billboards", "max": 4}]`},
		"an idle lock": {points, `"include": [{"billboard_id": "B1", "start": "02:00"}]`},
	} {
		t.Run(name, func(t *testing.T) {
			request := f.request(c.id, append(common, c.field, forPopulation)...)
			result := f.run(request)
			wantConsistent(t, result)
			if !result.Basis.Expected || result.Outcome != plan.Met || result.HoldoutRatio != nil || result.Zones[0].TooFewSampled || !result.Zones[1].TooFewSampled {
				t.Errorf("got %s on %+v, with %+v", result.Outcome, result.Basis, result.Zones)
			}
			// Everyone makes 4 passes, over 11 × 16 equal slots of which 30 are bought, and sees half of them.
			truth := 100 * (1 - math.Pow(1-0.5*30/176, 4))
			if figures := result.Figures; math.Abs(*figures.ReachPct/truth-1) > 0.15 || *figures.Frequency < 1 || *figures.Reach3Plus > result.Influence {
				t.Errorf("expected %v%% at a frequency of %v, where %v%% is true", *figures.ReachPct, *figures.Frequency, truth)
			}
			for code, want := range map[string]bool{"thin_sample": false, "not_checked": false, "too_few_sampled": true} {
				wantWarning(t, result, code, want)
			}
			preview, err := f.Preview(asServer(t), request)
			must(t, err)
			wantNear(t, "the previewed ceiling", &preview.Zones[0].MaxInfluence, result.Zones[0].MaxInfluence)

			request.PlanFor, request.Budget, request.Include, request.Zones = plan.ForSample, result.Cost, nil, nil
			for _, slot := range result.Slots {
				request.Include = append(request.Include, plan.SlotRef{BillboardID: slot.BillboardID, Start: &slot.Start})
			}
			wantNear(t, "the influence on the sample", result.SampleInfluence, f.run(request).Influence)
		})
	}
	wantWarning(t, f.result(points, append(common, forPopulation)...), "small_sample", true)
	wantWarning(t, f.result(points, `"flight_days": 1`, forPopulation), "small_sample", false)
}

func TestPopulationFixesAndCurvesKeepTheirFigures(t *testing.T) {
	f := newFixture(t)
	request := f.request(f.smallSample(false), `"budget": 48`, `"flight_days": 1`, forPopulation, zones(zone("West", 1, 6, `"min_share": 0.7`)))
	short := f.run(request)
	if short.Outcome == plan.Met || len(short.Fixes) != 2 {
		t.Fatalf("got %s, with %+v", short.Outcome, short.Fixes)
	}
	lowered := f.request(request.DatasetID, `"budget": 48`, `"flight_days": 1`, forPopulation,
		zones(zone("West", 1, 6, fmt.Sprintf(`"min_influence": %v`, short.Fixes[1].Minimums[0].MinInfluence))))
	request.Budget = *short.Fixes[0].Budget
	raised := f.ended(f.submit(request))
	if outcome := f.run(lowered).Outcome; outcome != plan.Met || raised.Result.Outcome != plan.Met {
		t.Errorf("the fixes lead to %s and %s", outcome, raised.Result.Outcome)
	}
	curve, err := f.StartCurve(asServer(t), raised.ID)
	must(t, err)
	apptest.Await(t, "the curve", func() bool {
		curve, err = f.Curve(asServer(t), raised.ID)
		return err != nil || curve.Status.Ended()
	})
	must(t, err)
	wantNear(t, "the curve at the plan's budget", &curve.Points[4].Influence, raised.Result.Influence)
}

func TestAStoppedPopulationPlanKeepsItsRange(t *testing.T) {
	f := newFixture(t)
	f.misbehave()
	id := f.submit(f.request(f.smallSample(false), endless, forPopulation, `"budget": 48`, `"flight_days": 1`))
	var running *float64
	apptest.Await(t, "the search to go on without end", func() bool {
		progress := f.state(id).Progress
		running = progress.Influence
		return progress.Gap != nil && *progress.Gap > 0.2
	})
	_, err := f.Stop(asServer(t), id)
	must(t, err)
	result := f.ended(id).Result
	wantConsistent(t, result)
	if math.Abs(*running/result.Influence-1) > 0.05 || result.StopReason != problem.StopRequested || !result.Basis.Expected {
		t.Errorf("it ran at %v and ended at %v, as %s, on %+v", *running, result.Influence, result.StopReason, result.Basis)
	}
}

func TestAllOfASaturatedMarketCanBeAskedFor(t *testing.T) {
	f, rows := newFixture(t), "id,lat,lon,price,price_period,impressions,impressions_period"
	for site := 1; site <= 10; site++ {
		rows += fmt.Sprintf("|B%d,10,%d,10,slot,1000,week", site, site)
	}
	result := f.result(f.upload(rows, ""), `"overlap": {"population": 100}`, zones(zone("All", 1, 10, `"min_share": 1`)))
	if wantWarning(t, result, "reach_above_population", true); result.Outcome != plan.Met || result.Influence > 100 {
		t.Errorf("it is %s, with %v of 100 people", result.Outcome, result.Influence)
	}
}
