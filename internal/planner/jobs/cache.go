package jobs

import (
	"context"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/planner/build"
)

// exposureCache builds each exposure once, however many ask for it, and keeps the latest within a limit on memory.
type exposureCache struct {
	limits limits.Limits
	// largeBuild lets one large exposure be built at a time: each already uses every core, and much memory.
	largeBuild chan struct{}

	mu      sync.Mutex
	entries map[exposureKey]*cacheEntry
	// clock orders the entries by last use.
	clock int64
}

// exposureKey holds the spec itself beside the stored key, whose format is too old to tell every two specs apart.
type exposureKey struct {
	datasetID, stored string
	spec              exposure.Spec
}

func keyOf(f *build.Filters) exposureKey { return exposureKey{f.Dataset.ID, f.ExposureKey(), f.Spec} }

type cacheEntry struct {
	cancel context.CancelFunc
	// fraction holds the bits of the share built so far.
	fraction atomic.Uint64
	// built is closed once exposure or err is set.
	built    chan struct{}
	exposure *exposure.Exposure
	err      error

	waiters  int
	lastUsed int64
}

const (
	largeExposure = 5_000_000
	// unwantedAfter lets a build outlive its last waiter, since a page drops one preview just before asking for the next.
	unwantedAfter = 2 * time.Second
)

func newExposureCache(limit limits.Limits) *exposureCache {
	return &exposureCache{limits: limit, largeBuild: make(chan struct{}, 1), entries: map[exposureKey]*cacheEntry{}}
}

// has reports whether an exposure is kept, or being built.
func (c *exposureCache) has(key exposureKey) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.entries[key] != nil
}

// get returns an exposure, and tells progress how far a build has come while it waits.
func (c *exposureCache) get(ctx context.Context, f *build.Filters, progress func(float64)) (*exposure.Exposure, error) {
	key := keyOf(f)
	entry := c.join(key, f)
	defer c.leave(key, entry)
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-entry.built:
			return entry.exposure, entry.err
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-ticker.C:
			progress(math.Float64frombits(entry.fraction.Load()))
		}
	}
}

func (c *exposureCache) join(key exposureKey, f *build.Filters) *cacheEntry {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry, found := c.entries[key]
	if !found {
		ctx, cancel := context.WithCancel(context.Background())
		entry = &cacheEntry{cancel: cancel, built: make(chan struct{})}
		c.entries[key] = entry
		go c.build(ctx, key, f, entry)
	}
	c.clock++
	entry.waiters, entry.lastUsed = entry.waiters+1, c.clock
	return entry
}

func (c *exposureCache) leave(key exposureKey, entry *cacheEntry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if entry.waiters--; entry.waiters > 0 || entry.exposure != nil {
		return
	}
	leftAt := entry.lastUsed
	time.AfterFunc(unwantedAfter, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if entry.lastUsed == leftAt && entry.exposure == nil {
			c.drop(key, entry)
		}
	})
}

func (c *exposureCache) build(ctx context.Context, key exposureKey, f *build.Filters, entry *cacheEntry) {
	var built *exposure.Exposure
	err := fault.Contain(func() (err error) {
		if f.ExposureSize() > largeExposure {
			c.largeBuild <- struct{}{}
			defer func() { <-c.largeBuild }()
		}
		built, err = f.BuildExposure(ctx, c.limits, func(done float64) { entry.fraction.Store(math.Float64bits(done)) })
		return err
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	entry.exposure, entry.err = built, err
	close(entry.built)
	if err != nil || built.Bytes() > c.limits.CacheBytes {
		c.drop(key, entry)
	}
	c.evict()
}

// drop removes an entry, unless another has taken its key. Those waiting for a finished one still get it.
func (c *exposureCache) drop(key exposureKey, entry *cacheEntry) {
	entry.cancel()
	if c.entries[key] == entry {
		delete(c.entries, key)
	}
}

// evict drops the exposures used longest ago, until the rest are within the limit.
func (c *exposureCache) evict() {
	const mostEntries = 64
	for {
		var held int64
		var oldestKey exposureKey
		var oldest *cacheEntry
		for key, entry := range c.entries {
			if entry.exposure == nil {
				continue
			}
			held += entry.exposure.Bytes()
			if oldest == nil || entry.lastUsed < oldest.lastUsed {
				oldestKey, oldest = key, entry
			}
		}
		if oldest == nil || (held <= c.limits.CacheBytes && len(c.entries) <= mostEntries) {
			return
		}
		c.drop(oldestKey, oldest)
	}
}

// forget drops the entries that match, and ends their builds.
func (c *exposureCache) forget(match func(exposureKey) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for key, entry := range c.entries {
		if match(key) {
			c.drop(key, entry)
		}
	}
}
