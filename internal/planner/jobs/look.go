package jobs

import (
	"context"

	"zonereach/internal/exposure"
	"zonereach/internal/memory"
	"zonereach/internal/planner/build"
)

// Look builds a problem outside the queue.
func (r *Runner) Look(ctx context.Context, f *build.Filters) (*build.Built, error) {
	release, err := r.reserveUnlessBegun(ctx, f, keysOf(f).exposure)
	if err != nil {
		return nil, err
	}
	defer release()
	return r.build(ctx, f, ignoreProgress)
}

// LookAt is Look for an answer that tells of only some billboards. The problem may lack the others' slots,
// so that a change of hours need not wait for a whole city's.
func (r *Runner) LookAt(ctx context.Context, f *build.Filters, isShown func(site int) bool) (*build.Built, error) {
	if isBegun, _, _ := r.cache.peek(keysOf(f).exposure); isBegun || f.Dataset.Audience == nil {
		return r.Look(ctx, f)
	}
	found, err := r.lookUpSightings(ctx, f)
	if err != nil {
		return nil, err
	}
	// These slots are not kept. Past a quarter, it is better to make them all once.
	shown := found.Only(isShown)
	if shown.Count > found.Count/4 {
		return r.Look(ctx, f)
	}
	release, err := r.memory.Reserve(memory.Holding(ctx), shown.Count*bytesPerEntry(f))
	if err != nil {
		return nil, err
	}
	defer release()
	reach, err := shown.Exposure(ctx, f.Dataset, f.Spec, ignoreProgress)
	if err != nil {
		return nil, err
	}
	return f.Build(ctx, reach, r.limits)
}

// PassersByHour returns the weight of those who pass one billboard in each hour, or nil without an audience's times.
func (r *Runner) PassersByHour(ctx context.Context, f *build.Filters, site int) ([]float64, error) {
	if f.Dataset.Audience == nil {
		return nil, nil
	}
	found, err := r.lookUpSightings(ctx, f)
	if err != nil {
		return nil, err
	}
	return found.PassersByHour(f.Dataset, f.Spec, site)
}

// lookUpSightings returns a request's sightings outside the queue, or refuses it.
func (r *Runner) lookUpSightings(ctx context.Context, f *build.Filters) (*exposure.Sightings, error) {
	keys := keysOf(f)
	release, err := r.reserveUnlessBegun(ctx, f, r.sightingsKey(keys))
	if err != nil {
		return nil, err
	}
	defer release()
	if err := r.Check(ctx, f); err != nil {
		return nil, err
	}
	r.cache.setLatest(keys.all())
	return r.sightings(ctx, f, ignoreProgress)
}
