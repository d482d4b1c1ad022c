package jobs

import (
	"context"
	"time"

	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// What a plan takes at its peak, in bytes, from the benchmarks of a whole city.
const (
	bytesPerPass = 24
	// Counting by passes, and planning for the population, each keep a chance for every entry.
	bytesPerChance = 12
	// Planning for the population takes this twice.
	bytesPerSlot       = 120
	bytesPerBillboard  = 1000
	bytesPerSlotInRule = 60
	// A rule that holds for each billboard makes a group of every one.
	bytesPerGroup = 450
)

// expectedBytes is about the most memory that building and solving a problem takes.
func expectedBytes(f *build.Filters) int64 {
	perEntry, perSlot := float64(bytesPerPass), float64(bytesPerSlot)
	if f.Spec.ByPasses {
		perEntry += bytesPerChance
	}
	if f.ForPopulation() {
		perEntry, perSlot = perEntry+bytesPerChance, 2*perSlot
	}
	slots, slotsInRules := f.MostSlots()
	return int64(perEntry*f.ExposureSize()+perSlot*slots+bytesPerSlotInRule*slotsInRules) +
		bytesPerBillboard*int64(len(f.Dataset.Inventory.Billboards)) + bytesPerGroup*int64(len(f.Groups))
}

// admit returns a plan's filters once the job has the memory that its problem takes, which it holds until it ends.
// While it waits for that, it keeps no smaller job from running.
func (r *Runner) admit(j *job, stored *plan.Plan) (*build.Filters, error) {
	// Only a dataset of very many billboards takes longer to load.
	loading, _ := j.afterStop(3 * time.Second)
	f, err := r.filtersOf(loading, stored)
	if err != nil && loading.Err() != nil {
		return nil, errStoppedEarly
	}
	if err != nil {
		return nil, err
	}
	bytes, next := expectedBytes(f), j.lane
	if next == quickLane && f.ExposureSize() > largeExposure {
		next = largeQuickLane
	}
	soon, cancel := context.WithTimeout(j.stopped, 100*time.Millisecond)
	defer cancel()
	if r.reserve(soon, j, bytes) == nil {
		if next != j.lane {
			r.queue.stepAside(j, next, func() {})
		}
		return f, nil
	}
	// Many may wait at once, so none keeps its filters meanwhile.
	r.queue.stepAside(j, next, func() { err = r.reserve(j.stopped, j, bytes) })
	if err != nil {
		return nil, errStoppedEarly
	}
	return r.filtersOf(j.alive, stored)
}

func (r *Runner) reserve(ctx context.Context, j *job, bytes int64) error {
	release, err := r.memory.Reserve(ctx, bytes)
	if err == nil {
		go func() {
			<-j.ended
			release()
		}()
	}
	return err
}

// Look builds a problem outside the queue, for a preview. It waits for memory only when it must build the exposure.
func (r *Runner) Look(ctx context.Context, f *build.Filters) (*build.Built, error) {
	if !r.exposures.has(keyOf(f)) {
		release, err := r.memory.Reserve(ctx, expectedBytes(f))
		if err != nil {
			return nil, err
		}
		defer release()
	}
	return r.build(ctx, f, func(float64) {})
}
