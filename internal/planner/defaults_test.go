package planner

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// byDefault solves a request that names only the given fields and a budget for everything.
func (f *fixture) byDefault(datasetID string, fields ...string) *plan.Plan {
	f.t.Helper()
	text := fmt.Sprintf(`{"dataset_id": %q, %s}`, datasetID, strings.Join(append([]string{`"budget": 1000000`}, fields...), ", "))
	request, err := plan.ReadRequest([]byte(text), plan.ForSolving)
	must(f.t, err)
	solved := f.ended(f.submit(request))
	if solved.Status != plan.Done {
		f.t.Fatalf("the plan failed: %v", solved.Error)
	}
	return solved
}

// commuters pass longitude 1 each evening, from Monday 4 May 2026.
func commuters(days int, skip func(time.Weekday) bool) string {
	rows := []string{"person_id,lat,lon,time,weight"}
	for day := range days {
		date := time.Date(2026, 5, 4+day, 18, 15, 0, 0, time.UTC)
		for person := 0; person < 40 && !skip(date.Weekday()); person++ {
			rows = append(rows, fmt.Sprintf("p%d,10,1,%s,100", person, date.Format("2006-01-02 15:04")))
		}
	}
	return strings.Join(rows, "|")
}

func noDay(time.Weekday) bool { return false }

const (
	dailyScreen = "id,lat,lon,price,price_period,digital|A,10,1,100,day,yes"
	twoFaces    = "id,lat,lon,price,price_period,impressions,impressions_period|A,10,1,10,week,9000,week|B,10,2,10,week,9000,week"
)

func TestAStoredRequestNamesTheDefaultsOfItsDataset(t *testing.T) {
	f := newFixture(t)
	points := f.upload(dailyScreen, commuters(2, noDay))
	for name, c := range map[string]struct{ dataset, field, want string }{
		"points":           {points, "", "pass 300 viewshed [] <nil>"},
		"by slots":         {points, `"counting": "slot"`, "slot 0 radius [] <nil>"},
		"with no paths":    {points, `"path_gap_s": 0`, "pass 0 viewshed [] <nil>"},
		"a table":          {f.upload(dailyScreen, "billboard_id,person_id,probability|A,p1,0.5"), "", "pass 0 radius [] <nil>"},
		"a sheet":          {f.upload(twoFaces, ""), "", "slot 0 radius [impressions] <nil>"},
		"a market":         {f.upload(twoFaces, "", "population=50000"), "", "slot 0 radius [] &{400 0 0}"},
		"its impressions":  {f.upload(twoFaces, "", "population=50000"), `"objective": "impressions"`, "slot 0 radius [impressions] <nil>"},
		"prices and sizes": {f.upload("id,lat,lon,price,price_period,size|A,10,1,5,week,14x48 ft", ""), "", "slot 0 radius [area] <nil>"},
		"prices alone":     {f.upload(dailyScreen, ""), "", "slot 0 radius [billboards] <nil>"},
	} {
		r := f.byDefault(c.dataset, cmp.Or(c.field, `"seed": 1`)).Request
		if got := fmt.Sprintf("%s %d %s [%s] %v", r.Counting, r.PathGapS, r.View, r.Objective, r.Overlap); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
		if r.Billing != dataset.Standard || r.FixedCosts != plan.FixedCostsCharged || r.PlanFor != plan.ForPopulation {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

func TestPeopleAreStatedOnlyInAMarketOfKnownSize(t *testing.T) {
	f := newFixture(t)
	unsized := f.upload(twoFaces, "")
	f.refused(f.request(unsized, `"overlap": {}`), "market_size_needed", "market's size")
	wantWarning(t, f.byDefault(unsized).Result, plan.WarningNoMarketSize, true)
	result := f.byDefault(f.upload(twoFaces, "", "population=10000")).Result
	if result.Basis.Unit != dataset.UnitPeople || result.InfluenceRange[1] >= 10000 || result.Basis.TotalWeight != 10000 {
		t.Errorf("got %v on %+v", result.InfluenceRange, result.Basis)
	}
}

func TestTheCPMOfAShortAudienceIsThatOfItsDays(t *testing.T) {
	f := newFixture(t)
	weekends := func(day time.Weekday) bool { return day == time.Saturday || day == time.Sunday }
	whole := f.byDefault(f.upload(dailyScreen, commuters(28, noDay)), `"plan_for": "sample"`)
	if whole.Result.Basis.CoveredDays != 0 || !strings.Contains(report.Reach(whole, report.ShowPrices), "in 28 days for") {
		t.Errorf("got %+v", whole.Result.Basis)
	}
	for covered, audience := range map[int]string{2: commuters(2, noDay), 20: commuters(28, weekends)} {
		short := f.byDefault(f.upload(dailyScreen, audience), `"plan_for": "sample"`)
		wantNear(t, "the CPM", short.Result.Figures.CPM, *whole.Result.Figures.CPM)
		want := fmt.Sprintf("in the %d days that the audience covers. The whole flight of 28 days costs", covered)
		if got := report.Reach(short, report.ShowPrices); !strings.Contains(got, want) {
			t.Error(got)
		}
	}
	if got := report.Reach(f.byDefault(f.upload(dailyScreen, "billboard_id,person_id,probability|A,p1,0.5")), report.ShowPrices); strings.Contains(got, "day") {
		t.Errorf("an exposure table has no length, but the headline is %s", got)
	}
}

func TestWithNoStartDateTheFlightStartsToday(t *testing.T) {
	f := newFixture(t)
	in := func(days int) string { return time.Now().AddDate(0, 0, days).Format(time.DateOnly) }
	id := f.upload("id,lat,lon,price,price_period,influence,available_from,available_to|A,10,1,1,slot,1,,"+in(-300)+
		"|B,10,2,1,slot,1,"+in(3)+",|C,10,3,1,slot,1,"+in(-3)+","+in(30)+"|D,10,4,1,slot,1,,"+in(24), "")
	result := f.byDefault(id).Result
	wantBillboards(t, result, "C")
	wantWarning(t, result, "no_start_date", true)
}

func TestAFilterOnPriceComparesTheCostForTheFlight(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,influence|A,10,1,396,week,1|B,10,2,480,4weeks,1|C,10,3,100,week,1", "")
	wantBillboards(t, f.byDefault(id, `"only": [{"column": "price", "max": 500}]`).Result, "B C")
	wantBillboards(t, f.byDefault(id, `"only": [{"column": "listed_price", "max": 400}]`).Result, "A C")
	costs, err := f.FlightCosts(asServer(t), f.request(id))
	if must(t, err); costs["A"] != 1584_00 {
		t.Errorf("got %v", costs)
	}
}

func TestAPosterIsOrderedForEveryDayOfAWeekendFlight(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,digital|A,10,1,2800,4weeks,no|B,10,1,2800,4weeks,yes", commuters(28, noDay))
	solved := f.byDefault(id, `"weekdays": ["sat", "sun"]`)
	wantBought(t, solved.Result, "A 00:00-24:00 2800.00", "B 00:00-24:00 800.00")
	wantWarning(t, solved.Result, "static_on_weekdays", false)
	d, err := f.DatasetOf(asServer(t), solved)
	must(t, err)
	orders, err := f.Orders(asServer(t), solved, d)
	must(t, err)
	for i, want := range []string{"Every day", "Sat and Sun"} {
		if got := report.DayNames(orders[0].Lines[i].Purchases[0].Airing(&solved.Request).Weekdays); got != want {
			t.Errorf("line %d is ordered for %s", i, got)
		}
	}
}

func TestAPlanOfLocksClaimsNeitherTheSpacingNorToBeBest(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,influence|A,10,1,1,slot,1|B,10,1,1,slot,1", "")
	solved := f.byDefault(id, `"spacing_m": 300`, `"include": [{"billboard_id": "A"}, {"billboard_id": "B"}]`)
	const want = "Billboards that are locked in stand closer than the spacing. Everything in it is locked in, so the search chose nothing."
	if got := report.Sentence(solved, report.ShowPrices); !strings.HasSuffix(got, want) || strings.Contains(got, "is met") {
		t.Error(got)
	}
	if got := report.Standings(solved)[0]; got.Text != "0 m" || !strings.HasPrefix(got.Status, "Kept, except") {
		t.Errorf("got %+v", got)
	}
}
