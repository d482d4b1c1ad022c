package jobs

import (
	"context"
	"log/slog"

	"zonereach/internal/db"
	"zonereach/internal/fault"
)

// A plan that was running at suspectFrom crashes then runs apart from its like, and at failedFrom it is given up.
const (
	suspectFrom = 2
	failedFrom  = 4
)

var errCrashes = fault.New(fault.Unusable, "keeps_crashing",
	"The server went down each time that it tried this plan, most likely for lack of memory. Try longer dayparts, a smaller radius or fewer dates.")

func (r *Runner) resume(ctx context.Context) error {
	unfinished, err := r.db.RequeuePlans(ctx)
	if err != nil {
		return err
	}
	for _, interrupted := range unfinished {
		if interrupted.Attempts >= failedFrom {
			slog.Warn("gave up a plan that keeps crashing the server", "plan", interrupted.ID)
			if err := r.db.FailPlan(ctx, interrupted.ID, fault.From(errCrashes)); err != nil && !fault.Is(err, fault.DiskFull) {
				return err
			}
			continue
		}
		if err := r.Requeue(ctx, interrupted); err != nil {
			return err
		}
	}
	return nil
}

// Requeue queues a stored plan that has not ended, room or not.
func (r *Runner) Requeue(ctx context.Context, unfinished db.UnfinishedPlan) error {
	stored, err := r.db.Plan(ctx, unfinished.ID)
	if err != nil {
		return err
	}
	lane := laneFor(stored)
	if unfinished.Attempts >= suspectFrom {
		lane = suspectLane
	}
	r.queue.restore(r.newPlanJob(stored, lane))
	return nil
}
