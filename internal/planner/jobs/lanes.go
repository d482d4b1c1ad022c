package jobs

import (
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

// A lane is a line of jobs that wait only for each other, so that a short solve is never stuck behind a long one.
type lane int

const (
	quickLane      lane = iota // one-pass methods, and limits of up to 2 s
	largeQuickLane             // the same on a large exposure, which takes far longer than their search
	usualLane                  // limits of up to 15 s, budget curves and rules' costs
	patientLane                // limits of up to 2 minutes
	longLane                   // longer limits
	compareLane                // one at a time, so that the methods' times can be compared
	suspectLane                // plans that were running at more than one crash: one at a time, to find the culprit
	laneCount
)

func laneFor(queued *plan.Plan) lane {
	switch request := &queued.Request; {
	case queued.ComparisonID != "":
		return compareLane
	case request.SearchSeconds() <= 2 || slices.Contains([]problem.Method{problem.Greedy, problem.TopK, problem.Random}, request.Method):
		return quickLane
	case request.SearchSeconds() <= 15:
		return usualLane
	case request.SearchSeconds() <= 120:
		return patientLane
	default:
		return longLane
	}
}

// width is how many of a lane's jobs run at once. Each uses every core, so more would only slow them all.
func (l lane) width() int {
	switch l {
	case quickLane, largeQuickLane, usualLane:
		return max(2, parallel.Cores()/2)
	case patientLane, longLane:
		return max(2, parallel.Cores()/4)
	default:
		return 1
	}
}
