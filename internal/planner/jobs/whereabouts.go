package jobs

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/memory"
	"zonereach/internal/planner/build"
	"zonereach/internal/whereabouts"
)

// locator works out each audience's homes and stops once, and keeps them beside its exposures.
type locator struct{ *Runner }

func homesKey(d *dataset.Dataset) cacheKey { return cacheKey{d.ID, "homes", d.AudienceID} }

func stopsKey(d *dataset.Dataset) cacheKey { return cacheKey{d.ID, "stops", d.AudienceID} }

// Homes implements build.Locator.
func (l locator) Homes(ctx context.Context, d *dataset.Dataset) (*whereabouts.Homes, error) {
	return readOnce(ctx, l.Runner, homesKey(d), d.Audience, whereabouts.FindHomes)
}

// Stops implements build.Locator.
func (l locator) Stops(ctx context.Context, d *dataset.Dataset) (*whereabouts.Stops, error) {
	return readOnce(ctx, l.Runner, stopsKey(d), d.Audience, whereabouts.FindStops)
}

// readOnce waits for the memory to read an audience only when nobody has made the value, or is making it.
func readOnce[T sized](
	ctx context.Context, r *Runner, key cacheKey, audience *dataset.Audience,
	find func(context.Context, *dataset.Audience) (T, error),
) (T, error) {
	if isBegun, _, _ := r.cache.peek(key); !isBegun {
		release, err := r.memory.Reserve(ctx, exposure.ReadingBytes(audience))
		if err != nil {
			return *new(T), err
		}
		defer release()
	}
	return fetch(ctx, r.cache, key, ignoreProgress, func(ctx context.Context, _ func(float64)) (T, error) {
		return find(ctx, audience)
	})
}

// locate is for work that has had its turn for memory, or must not wait for it.
func (r *Runner) locate(ctx context.Context, f *build.Filters) error {
	return f.Locate(memory.Holding(ctx), locator{r})
}

// addHomes gives a plan the homes that its result tells of. After a stop it does without them.
func (r *Runner) addHomes(ctx context.Context, b *build.Built) error {
	if len(b.Request.Zones) == 0 || !b.Dataset.Audience.MayHaveHomes() {
		return nil
	}
	homes, err := locator{r}.Homes(memory.Holding(ctx), b.Dataset)
	if err == nil {
		b.Homes = homes
	} else if ctx.Err() == nil {
		return err
	}
	return nil
}
