package plan

import (
	"testing"

	"zonereach/internal/optimize/problem"
)

func TestALongerSearchIsOfferedOnlyWhereItCouldHelp(t *testing.T) {
	ended := func(reason problem.StopReason, gap float64) Result {
		return Result{Method: problem.Auto, Outcome: Met, StopReason: reason, Gap: &gap}
	}
	for _, c := range []struct {
		name   string
		limit  *float64
		result Result
		want   float64
	}{
		{"stopped by itself", nil, ended(problem.StopConverged, 0.02), 10},
		{"ran out of time", nil, ended(problem.StopTimeLimit, 0.02), 30},
		{"ran out of a short limit", new(0.5), ended(problem.StopTimeLimit, 0.02), 10},
		{"stopped by hand", new(60.0), ended(problem.StopRequested, 0.02), 60},
		{"undecided", nil, Result{Method: problem.Auto, Outcome: Shortfall, StopReason: problem.StopTimeLimit}, 30},
		{"had time to spare", new(60.0), ended(problem.StopConverged, 0.02), 0},
		{"already very long", new(600.0), ended(problem.StopTimeLimit, 0.02), 0},
		{"proven close", nil, ended(problem.StopConverged, 0.0005), 0},
		{"proven impossible", nil, Result{Method: problem.Auto, Outcome: Impossible, StopReason: problem.StopTimeLimit}, 0},
		{"another method", nil, Result{Method: problem.BBS, Outcome: Met, StopReason: problem.StopTimeLimit}, 0},
	} {
		p := Plan{Request: Request{TimeLimitS: c.limit}, Result: &c.result}
		if got := p.LongerSearch(); got != c.want {
			t.Errorf("%s: offers %v s, want %v", c.name, got, c.want)
		}
	}
}
