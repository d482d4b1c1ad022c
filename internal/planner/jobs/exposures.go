package jobs

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/planner/build"
)

// exposureKeys name each step on the way to a request's exposure.
type exposureKeys struct{ sample, forecast, sightings, allSightings, exposure, homes, stops cacheKey }

func keysOf(f *build.Filters) exposureKeys {
	id, keys := f.Dataset.ID, f.Keys()
	return exposureKeys{
		sample:       cacheKey{id, "sample", f.Dataset.AudienceID},
		forecast:     cacheKey{id, "forecast", keys.Sightings},
		sightings:    cacheKey{id, "sightings", keys.Sightings},
		allSightings: cacheKey{id, "sightings", keys.AllSightings},
		exposure:     cacheKey{id, "exposure", keys.Exposure},
		homes:        homesKey(f.Dataset),
		stops:        stopsKey(f.Dataset),
	}
}

func (k exposureKeys) all() []cacheKey {
	return []cacheKey{k.sample, k.forecast, k.sightings, k.allSightings, k.exposure, k.homes, k.stops}
}

func ignoreProgress(float64) {}

// Check refuses a request whose exposure cannot be built, or would be too large.
func (r *Runner) Check(ctx context.Context, f *build.Filters) error {
	if err := f.Locate(ctx, locator{r}); err != nil {
		return err
	}
	_, err := r.exposureSize(ctx, f)
	return err
}

// exposureSize returns about how many sightings a request has, which is also the most entries, or refuses it.
func (r *Runner) exposureSize(ctx context.Context, f *build.Filters) (float64, error) {
	if err := r.locate(ctx, f); err != nil {
		return 0, err
	}
	d, keys := f.Dataset, keysOf(f)
	if d.Unit() == "" {
		return 0, nil
	}
	if err := exposure.Check(d, f.Spec, r.limits); err != nil {
		return 0, err
	}
	switch model := f.Overlap(); {
	case model != nil:
		return model.EstimateSize(), nil
	case d.Audience == nil:
		return 0, nil
	case d.Audience.Kind == dataset.AudienceTable:
		return float64(d.Audience.Rows), nil
	}
	if _, _, refusal := r.cache.peek(keys.sightings); refusal != nil {
		return 0, refusal
	}
	takeSample := func(ctx context.Context, _ func(float64)) (*exposure.Sample, error) {
		return exposure.TakeSample(ctx, d.Audience)
	}
	forecast, err := fetch(ctx, r.cache, keys.forecast, ignoreProgress,
		func(ctx context.Context, _ func(float64)) (exposure.Forecast, error) {
			sample, err := fetch(ctx, r.cache, keys.sample, ignoreProgress, takeSample)
			if err != nil {
				return exposure.Forecast{}, err
			}
			return sample.Forecast(ctx, d, f.Spec, r.limits)
		})
	return forecast.Sightings, err
}

// sightingsKey prefers those of every date and everyone, where they are kept.
func (r *Runner) sightingsKey(keys exposureKeys) cacheKey {
	if _, isKept, _ := r.cache.peek(keys.allSightings); isKept {
		return keys.allSightings
	}
	return keys.sightings
}

func (r *Runner) sightings(ctx context.Context, f *build.Filters, progress func(float64)) (*exposure.Sightings, error) {
	return fetch(ctx, r.cache, r.sightingsKey(keysOf(f)), progress,
		func(ctx context.Context, progress func(float64)) (*exposure.Sightings, error) {
			size, err := r.exposureSize(ctx, f)
			if err != nil {
				return nil, err
			}
			r.cache.makeRoom(int64(size) * (bytesPerSighting + bytesPerEntry(f)))
			return exposure.Find(ctx, f.Dataset, f.Spec, r.limits, progress)
		})
}

func (r *Runner) exposure(ctx context.Context, f *build.Filters, progress func(float64)) (*exposure.Exposure, error) {
	keys := keysOf(f)
	r.cache.setLatest(keys.all())
	// Using the sightings last makes them outlast their exposures, which take far less time to make again.
	defer r.cache.touch(keys.sightings, keys.allSightings)
	return fetch(ctx, r.cache, keys.exposure, progress,
		func(ctx context.Context, progress func(float64)) (*exposure.Exposure, error) {
			if f.Dataset.Audience == nil {
				return f.BuildExposure(ctx, r.limits)
			}
			const findShare = 0.8
			found, err := r.sightings(ctx, f, func(done float64) { progress(findShare * done) })
			if err != nil {
				return nil, err
			}
			r.cache.makeRoom(found.Count * bytesPerEntry(f))
			report := func(done float64) { progress(findShare + (1-findShare)*done) }
			return found.Exposure(ctx, f.Dataset, f.Spec, report)
		})
}

// build makes the problem on the exposure, which is empty when there is nothing to count.
func (r *Runner) build(ctx context.Context, f *build.Filters, progress func(float64)) (*build.Built, error) {
	if f.Dataset.Unit() == "" {
		return f.Build(ctx, &exposure.Exposure{}, r.limits)
	}
	if err := r.locate(ctx, f); err != nil {
		return nil, err
	}
	reach, err := r.exposure(ctx, f, progress)
	if err != nil {
		return nil, err
	}
	return f.Build(ctx, reach, r.limits)
}
