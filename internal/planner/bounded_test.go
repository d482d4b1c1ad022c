package planner

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/planner/explain"
	"zonereach/internal/report"
)

// crowd has 100 billboards at $1, each passed by the same number of people of its own.
func (f *fixture) crowd() string {
	billboards, audience := "id,lat,lon,price,price_period,probability", "person_id,lat,lon,time"
	for board := range 100 {
		billboards += fmt.Sprintf("|B%d,10,%d,1,slot,1", board, board)
		for person := range 8 {
			audience += fmt.Sprintf("|p%d-%d,10,%d,2026-05-04 08:00", board, person, board)
		}
	}
	return f.upload(billboards, audience)
}

func TestALargeProblemIsCheckedOnASampleAndSaysSo(t *testing.T) {
	was := explain.LargeSize
	t.Cleanup(func() { explain.LargeSize = was })
	f := newFixture(t)
	request := f.request(f.crowd(), `"budget": 30`, `"flight_days": 1`)
	whole := f.run(request)

	explain.LargeSize = (100*16 + 800) / 2
	// A long search leaves the check its time, however slow the machine.
	f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
		defer time.Sleep(time.Second)
		return optimize.Solve(ctx, p, settings)
	}
	sampled := f.ended(f.submit(request))
	if result := sampled.Result; whole.HoldoutShare != 0 || result.HoldoutShare != 0.5 || result.Influence != whole.Influence ||
		math.Abs(*result.HoldoutRatio-*whole.HoldoutRatio) > 0.15 {
		t.Errorf("on a share of %v the ratio is %v, and on all it is %v", result.HoldoutShare, *result.HoldoutRatio, *whole.HoldoutRatio)
	}
	if figures := fmt.Sprint(report.Figures(sampled, report.ShowPrices)); !strings.Contains(figures, "a random 50% of the billboards") {
		t.Errorf("the figures are %s", figures)
	}
}

func TestASearchThatRanOutOfTimeSaysWhyMoneyIsLeft(t *testing.T) {
	f := newFixture(t)
	id := f.crowd()
	// This search gets as far as ten billboards, and proves a bound of so many times their reach.
	cutShort := func(bound float64) optimize.Solver {
		return func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
			part := *p
			part.Budget = 10_00
			solved, err := optimize.Solve(ctx, &part, settings)
			solved.StopReason, solved.UpperBound = problem.StopTimeLimit, bound*solved.Influence
			return solved, err
		}
	}
	f.solve = cutShort(3)
	for field, want := range map[string]string{`"seed": 1`: "The time ran out", `"spacing_m": 10`: "Loosen one, or raise the time limit"} {
		if warning := warningOf(f.result(id, `"budget": 30`, field), "budget_unspent"); warning == nil || !strings.Contains(warning.Message, want) {
			t.Errorf("with %s: got %+v, want %q", field, warning, want)
		}
	}
	f.solve = cutShort(1.01)
	wantWarning(t, f.result(id, `"budget": 30`), "budget_unspent", false)
}
