package jobs

import (
	"context"

	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// What a plan takes at its peak, in bytes, from the benchmarks of a whole city.
const (
	bytesPerPass = 24
	// Counting by passes, and planning for the population, each keep a chance for every entry.
	bytesPerChance     = 12
	bytesPerBillboard  = 1000
	bytesPerListedSlot = 400
	// A rule that holds for each billboard makes a group of every one.
	bytesPerGroup      = 450
	bytesPerSlotInRule = 60
)

// expectedBytes is about the most memory that building and solving a problem takes.
func expectedBytes(f *build.Filters) int64 {
	each := float64(bytesPerPass)
	if f.Spec.ByPasses {
		each += bytesPerChance
	}
	if f.Request.PlanFor == plan.ForPopulation {
		each += bytesPerChance
	}
	inventory := f.Dataset.Inventory
	return int64(each*f.ExposureSize()+bytesPerSlotInRule*f.MostSlotsInRules()) + bytesPerBillboard*int64(len(inventory.Billboards)) +
		bytesPerListedSlot*int64(inventory.ListedSlots()) + bytesPerGroup*int64(len(f.Groups))
}

// reserve waits for the memory that a job's problem takes, and holds it until the job ends.
func (r *Runner) reserve(ctx context.Context, j *job, f *build.Filters) error {
	release, err := r.memory.Reserve(ctx, expectedBytes(f))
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
