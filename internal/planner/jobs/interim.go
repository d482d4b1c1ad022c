package jobs

import (
	"context"
	"sync"
	"time"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
)

// incumbent is the best plan of a running search.
type incumbent struct {
	built      *build.Built
	slots      []problem.Slot
	upperBound float64
}

// interim keeps the last result that was made of an incumbent, since making one takes time from the search.
type interim struct {
	mu           sync.Mutex
	result       *plan.Result
	improvements int
	freshUntil   time.Time
}

const (
	// interimRest is how many times its own cost a result is shown for, before a better plan's is made.
	interimRest = 4
	// interimRanking bounds the time spent on putting a large interim plan in order.
	interimRanking = 100 * time.Millisecond
)

// Interim returns a running plan with the best result so far, or a finished plan as it is.
func (r *Runner) Interim(ctx context.Context, id string) (*plan.Plan, error) {
	job := r.queue.find(jobKey{id, solveJob})
	running, err := r.Plan(ctx, id)
	if err != nil {
		return nil, err
	}
	if job != nil && !running.Status.Ended() {
		running.Result = job.interimResult(ctx)
	}
	if running.Result == nil {
		return nil, plan.ErrNoResult
	}
	return running, nil
}

func (j *job) interimResult(ctx context.Context) *plan.Result {
	shown := &j.interim
	shown.mu.Lock()
	defer shown.mu.Unlock()
	var best incumbent
	var improvements int
	j.update(func() { best, improvements = j.incumbent, j.progress.Improvements })
	if improvements == shown.improvements || time.Now().Before(shown.freshUntil) {
		return shown.result
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), interimRanking)
	defer cancel()
	began := time.Now()
	shown.result, shown.improvements = explain.Interim(ctx, best.built, best.slots, best.upperBound), improvements
	shown.freshUntil = time.Now().Add(interimRest * time.Since(began))
	return shown.result
}
