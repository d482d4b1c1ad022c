package planner

import (
	"context"
	"slices"
	"sync"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// jobKey names the solving of a plan, or the making of its budget curve.
type jobKey struct {
	planID string
	curve  bool
}

// job is one piece of background work, and what can be seen of it meanwhile.
type job struct {
	key       jobKey
	datasetID string
	lane      lane
	work      func(*job)

	// alive ends when no result is wanted any more. stopped ends then too, or when the best so far is wanted now.
	alive, stopped context.Context
	abandon, stop  context.CancelFunc
	ended          chan struct{}

	mu       sync.Mutex
	progress plan.Progress
	// searchBegan and searchLimit give the share of the time limit that is used.
	searchBegan time.Time
	searchLimit time.Duration
	curve       plan.Curve
	unstored    *fault.Error
}

func newJob(key jobKey, datasetID string, lane lane, work func(*job)) *job {
	j := &job{key: key, datasetID: datasetID, lane: lane, work: work, ended: make(chan struct{})}
	j.progress.Phase = plan.PhaseWaiting
	j.alive, j.abandon = context.WithCancel(context.Background())
	j.stopped, j.stop = context.WithCancel(j.alive)
	return j
}

func (j *job) end() {
	j.abandon()
	close(j.ended)
}

// afterStop returns a context that outlasts a stop by stopGrace, counted from now if it has come, and ends at once when the job is abandoned or ends.
func (j *job) afterStop() (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(j.alive)
	context.AfterFunc(j.stopped, func() { time.AfterFunc(stopGrace, cancel) })
	return ctx, cancel
}

// waitBriefly waits about as long as a stop takes, so that the answer to one usually holds the result.
func (j *job) waitBriefly(ctx context.Context) {
	select {
	case <-j.ended:
	case <-ctx.Done():
	case <-time.After(400 * time.Millisecond):
	}
}

func (j *job) update(change func()) {
	j.mu.Lock()
	defer j.mu.Unlock()
	change()
}

func (j *job) failure() *fault.Error {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.unstored
}

// overlay adds to a stored state what only the job knows. The job may be nil.
func (j *job) overlay(state plan.State) plan.State {
	if state.Status.Ended() {
		return state
	}
	state.Progress = &plan.Progress{Phase: plan.PhaseWaiting}
	if j == nil {
		return state
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.unstored != nil {
		return plan.State{ID: state.ID, Status: plan.Failed, Error: j.unstored}
	}
	*state.Progress = j.progress
	if j.progress.Phase == plan.PhaseSearching {
		state.Progress.Fraction = min(time.Since(j.searchBegan).Seconds()/j.searchLimit.Seconds(), 1)
	}
	return state
}

func (j *job) curveSoFar() *plan.Curve {
	j.mu.Lock()
	defer j.mu.Unlock()
	curve := j.curve
	curve.Points = slices.Clone(curve.Points)
	if j.unstored != nil {
		curve.Status, curve.Error = plan.Failed, j.unstored
	}
	return &curve
}
