package jobs

import (
	"context"
	"time"

	"zonereach/internal/exposure"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// What a plan takes at its peak, in bytes, from the benchmarks of a whole city.
const (
	bytesPerSighting = 7
	// bytesToSearch is for each entry.
	bytesToSearch = 4
	// Planning for the population takes this twice.
	bytesPerSlot       = 120
	bytesPerBillboard  = 1000
	bytesPerSlotInRule = 60
	// A rule that holds for each billboard makes a group of every one.
	bytesPerGroup = 450
)

// largeExposure is the size from which building a problem takes far longer than a quick search of it.
const largeExposure = 5_000_000

// bytesPerEntry is what an exposure keeps: a person, their visits and, by passes, their chance.
func bytesPerEntry(f *build.Filters) int64 {
	if f.Spec.ByPasses {
		return 13
	}
	return 5
}

// expectedBytes is about the most memory that building and solving a problem takes, given its exposure's size.
func expectedBytes(f *build.Filters, size float64) int64 {
	bytes, perSlot := int64(size)*(bytesPerSighting+bytesPerEntry(f)+bytesToSearch), float64(bytesPerSlot)
	if f.ForPopulation() {
		perSlot *= 2
	}
	if f.Dataset.Audience != nil {
		bytes += exposure.ReadingBytes(f.Dataset.Audience)
	}
	slots, slotsInRules := f.MostSlots(size)
	return bytes + int64(perSlot*slots+bytesPerSlotInRule*slotsInRules) +
		bytesPerBillboard*int64(len(f.Dataset.Inventory.Billboards)) + bytesPerGroup*int64(len(f.Groups))
}

// A need is what one request takes: so many bytes, which include the cached values that it holds.
type need struct {
	exposureSize float64
	bytes        int64
	keys         []cacheKey
}

func (r *Runner) needOf(ctx context.Context, f *build.Filters) (need, error) {
	size, err := r.exposureSize(ctx, f)
	return need{size, expectedBytes(f, size), keysOf(f).all()}, err
}

// hold waits until a need can be met, and returns what gives the memory back.
func (r *Runner) hold(ctx context.Context, n need) (release func(), err error) {
	var unpin func()
	unreserve, err := r.memory.ReserveKeeping(ctx, n.bytes, func() { unpin = r.cache.pin(n.keys) })
	if err != nil {
		return nil, err
	}
	return func() {
		unpin()
		unreserve()
	}, nil
}

// reserve holds the memory for work outside the queue.
func (r *Runner) reserve(ctx context.Context, f *build.Filters) (release func(), err error) {
	n, err := r.needOf(ctx, f)
	if err != nil {
		return nil, err
	}
	return r.hold(ctx, n)
}

// reserveUnlessBegun waits for memory only when nobody has made a value, or is making it.
func (r *Runner) reserveUnlessBegun(ctx context.Context, f *build.Filters, key cacheKey) (release func(), err error) {
	if err := f.Locate(ctx, locator{r}); err != nil {
		return nil, err
	}
	if isBegun, _, _ := r.cache.peek(key); isBegun {
		return r.cache.pin(keysOf(f).all()), nil
	}
	return r.reserve(ctx, f)
}

// admit returns a plan's filters once the job has the memory that its problem takes, which it holds until it ends.
// While it waits for that, it keeps no smaller job from running.
func (r *Runner) admit(j *job, stored *plan.Plan) (*build.Filters, error) {
	// Only a dataset of very many billboards or points takes longer to load and measure.
	loading, _ := j.afterStop(3 * time.Second)
	var n need
	f, err := r.filtersOf(loading, stored)
	if err == nil {
		n, err = r.needOf(loading, f)
	}
	if err != nil && loading.Err() != nil {
		return nil, errStoppedEarly
	}
	if err != nil {
		return nil, err
	}
	j.exposureSize = n.exposureSize
	next := j.lane
	if next == quickLane && n.exposureSize > largeExposure {
		next = largeQuickLane
	}
	soon, cancel := context.WithTimeout(j.stopped, 100*time.Millisecond)
	defer cancel()
	if r.holdFor(soon, j, n) == nil {
		if next != j.lane {
			r.queue.stepAside(j, next, func() {})
		}
		return f, nil
	}
	// Many may wait at once, so none keeps its filters meanwhile.
	r.queue.stepAside(j, next, func() { err = r.holdFor(j.stopped, j, n) })
	if err != nil {
		return nil, errStoppedEarly
	}
	return r.filtersOf(j.alive, stored)
}

func (r *Runner) holdFor(ctx context.Context, j *job, n need) error {
	release, err := r.hold(ctx, n)
	if err == nil {
		go func() {
			<-j.ended
			release()
		}()
	}
	return err
}
