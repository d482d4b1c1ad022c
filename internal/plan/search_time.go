package plan

import (
	"time"

	"zonereach/internal/optimize/problem"
)

// MostSecondsUnasked ends the search of a request with no time limit, if it has not stopped by itself.
const MostSecondsUnasked = 10

// SearchSeconds returns how long the search may run.
func (r *Request) SearchSeconds() float64 {
	if r.TimeLimitS == nil {
		return MostSecondsUnasked
	}
	return *r.TimeLimitS
}

// TimeLimit is SearchSeconds as a duration above 0.
func (r *Request) TimeLimit() time.Duration {
	return max(time.Duration(r.SearchSeconds()*float64(time.Second)), time.Nanosecond)
}

// LongerSearch returns a time limit that could better a solved plan or its proof, or 0 when none is worth the wait.
func (p *Plan) LongerSearch() (seconds float64) {
	// A gap is shown in tenths of a percent, so a smaller one would look the same.
	const leastGap, longest = 0.001, 600
	result, allowed := p.Result, p.Request.SearchSeconds()
	switch {
	case result.Changes != nil && result.Outcome == Met && result.StopReason != problem.StopRequested:
		// A revision's gap is mostly the margin that it was allowed.
		return 0
	case result.Method != problem.Auto || result.Outcome == Impossible || (result.Gap != nil && *result.Gap <= leastGap):
		return 0
	case result.CostBound != nil && result.CostBound.Float() >= (1-leastGap)*result.Cost.Float():
		return 0
	case result.StopReason == problem.StopTimeLimit && 3*allowed <= longest:
		return max(3*allowed, MostSecondsUnasked)
	case result.StopReason == problem.StopRequested:
		return allowed
	case result.StopReason == problem.StopConverged && p.Request.TimeLimitS == nil:
		return allowed
	}
	return 0
}
