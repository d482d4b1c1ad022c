package planner

import (
	"context"
	"testing"
	"time"

	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

func TestOnlyARequestWithNoTimeLimitStopsAtThePlateau(t *testing.T) {
	for _, c := range []struct {
		field       string
		serverLimit int64
		want        time.Duration
		atPlateau   bool
	}{
		{`"seed": 1`, 3600, 10 * time.Second, true},
		{`"time_limit_s": null`, 4, 4 * time.Second, true},
		{`"time_limit_s": 10`, 3600, 10 * time.Second, false},
	} {
		f := newFixture(t, func(limit *limits.Limits) { limit.TimeLimitSeconds = c.serverLimit })
		given := make(chan problem.Settings, 1)
		f.solve = func(ctx context.Context, p *problem.Problem, settings problem.Settings) (optimize.Result, error) {
			given <- settings
			return optimize.Solve(ctx, p, settings)
		}
		stored := f.ended(f.submit(f.request(f.uploadStreet(), c.field))).Request
		got := <-given
		if got.TimeLimit != c.want || got.StopAtPlateau != c.atPlateau || (stored.TimeLimitS == nil) != c.atPlateau {
			t.Errorf("%s is solved with %+v, and stored with the limit %v", c.field, got, stored.TimeLimitS)
		}
	}
}
