package jobs

import (
	"context"
	"sync"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
)

// jobKey names one kind of work on a plan.
type jobKey struct {
	planID string
	kind   jobKind
}

type jobKind int

const (
	solveJob jobKind = iota
	curveJob
	ruleCostsJob
)

// job is one piece of background work, and what can be seen of it meanwhile.
type job struct {
	key       jobKey
	datasetID string
	lane      lane
	work      func(*job)
	// began is when the work got its memory, for an exposure of about that size. Only the work itself uses them.
	began        time.Time
	exposureSize float64

	// alive ends when no result is wanted any more. stopped ends then too, or when the best so far is wanted now.
	alive, stopped context.Context
	abandon, stop  context.CancelFunc
	ended          chan struct{}

	mu       sync.Mutex
	progress plan.Progress
	// searchBegan and searchLimit give the share of the time limit that is used.
	searchBegan time.Time
	searchLimit time.Duration
	incumbent   incumbent
	// findings are a study's, so far.
	findings any
	// unstored is a failure that only this job knows of.
	unstored *fault.Error

	interim interim
}

func newJob(key jobKey, datasetID string, lane lane, work func(*job)) *job {
	j := &job{key: key, datasetID: datasetID, lane: lane, work: work, ended: make(chan struct{})}
	j.progress.Phase = plan.PhaseWaiting
	j.alive, j.abandon = context.WithCancel(caller.AsServer(context.Background()))
	j.stopped, j.stop = context.WithCancel(j.alive)
	return j
}

func (j *job) end() {
	j.abandon()
	close(j.ended)
}

// afterStop returns a context that outlasts a stop by a grace, counted from now if it has come, and ends at once when the job is abandoned or ends.
func (j *job) afterStop(grace time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(j.alive)
	context.AfterFunc(j.stopped, func() { time.AfterFunc(grace, cancel) })
	return ctx, cancel
}

func (j *job) update(change func()) {
	j.mu.Lock()
	defer j.mu.Unlock()
	change()
}

// advance records a search's better plan or bound.
func (j *job) advance(b *build.Built, now problem.Progress) {
	progress := explain.Progress(b, now)
	j.mu.Lock()
	defer j.mu.Unlock()
	progress.Improvements, j.incumbent.built, j.incumbent.upperBound = j.progress.Improvements, b, now.UpperBound
	if now.Slots != nil {
		progress.Improvements, j.incumbent.slots = progress.Improvements+1, now.Slots
	}
	j.progress = progress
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
