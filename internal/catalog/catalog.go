// Package catalog keeps the datasets: it imports them, with or without a review, and loads them for planning.
package catalog

import (
	"context"
	"os"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/semaphore"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/geocode"
	"zonereach/internal/limits"
	"zonereach/internal/memory"
)

// Catalog is safe for concurrent use.
type Catalog struct {
	// Memory is shared by all heavy work: imports, solves and exports.
	Memory *memory.Budget
	// Geocoder is off until it is started.
	Geocoder *geocode.Geocoder

	db     *db.DB
	limits limits.Limits
	// spoolDir holds uploaded files until they are imported.
	spoolDir string
	// These never change once stored, so a cached one is never stale.
	inventories *inventoryCache
	audiences   *lru.Cache[string, *dataset.Audience]
	gaps        *lru.Cache[string, int]
	densities   *lru.Cache[string, *Density]
	// Each read of an upload holds a place in one of these, so that small files never wait for large.
	smallReads, largeReads *semaphore.Weighted
	// loads has one place, for whoever loads a large inventory.
	loads *semaphore.Weighted

	// changing holds a mutex for each dataset that has been changed, so that changes build on each other.
	changing sync.Map

	mu         sync.Mutex
	uploads    map[string]*pendingUpload
	uploadLife time.Duration
	background sync.WaitGroup
}

// Open returns a Catalog, and empties spoolDir of whatever a crash left there.
func Open(store *db.DB, spoolDir string, limit limits.Limits) (*Catalog, error) {
	if err := os.RemoveAll(spoolDir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(spoolDir, 0o700); err != nil {
		return nil, err
	}
	c := &Catalog{
		Memory: memory.NewBudget(limit.WorkBytes()), db: store, limits: limit, spoolDir: spoolDir,
		Geocoder: geocode.New(store), inventories: newInventoryCache(),
		audiences: newCache[string, *dataset.Audience](), densities: newCache[string, *Density](),
		gaps:       newCache[string, int](),
		smallReads: semaphore.NewWeighted(4), largeReads: semaphore.NewWeighted(2), loads: semaphore.NewWeighted(1),
		uploads: map[string]*pendingUpload{}, uploadLife: time.Hour,
	}
	c.Memory.AddCache(c.inventories.shed)
	return c, nil
}

func newCache[K comparable, V any]() *lru.Cache[K, V] {
	const entries = 8
	cache, err := lru.New[K, V](entries)
	if err != nil {
		panic(err)
	}
	return cache
}

func cached[K comparable, V any](ctx context.Context, cache *lru.Cache[K, V], key K,
	load func(context.Context, K) (V, error),
) (V, error) {
	if value, found := cache.Get(key); found {
		return value, nil
	}
	value, err := load(ctx, key)
	if err == nil {
		cache.Add(key, value)
	}
	return value, err
}

// Ping reports whether storage answers.
func (c *Catalog) Ping(ctx context.Context) error { return c.db.Ping(ctx) }

// List describes every dataset, newest first.
func (c *Catalog) List(ctx context.Context) ([]dataset.Summary, error) {
	heads, err := c.db.DatasetHeads(ctx)
	summaries := make([]dataset.Summary, len(heads))
	for i, head := range heads {
		summaries[i] = head.Summary
	}
	return summaries, err
}

// Summary describes one dataset.
func (c *Catalog) Summary(ctx context.Context, id string) (*dataset.Summary, error) {
	head, err := c.db.DatasetHead(ctx, id)
	if err != nil {
		return nil, err
	}
	return &head.Summary, nil
}

// Dataset loads a dataset's latest revision. Its inventory and audience are shared, and must not be changed.
func (c *Catalog) Dataset(ctx context.Context, id string) (*dataset.Dataset, error) {
	var tried *db.DatasetHead
	for {
		head, err := c.db.DatasetHead(ctx, id)
		if err != nil {
			return nil, err
		}
		// A change may replace the revision between the reads.
		d, err := c.load(ctx, head)
		if !fault.Is(err, fault.NotFound) || (tried != nil && tried.Revision == head.Revision) {
			return d, err
		}
		tried = head
	}
}

// DatasetAt loads a dataset as it was at one revision, under its present name.
// A past revision is kept only while a plan was solved on it.
func (c *Catalog) DatasetAt(ctx context.Context, id string, revision int) (*dataset.Dataset, error) {
	head, err := c.db.DatasetHeadAt(ctx, id, revision)
	if err != nil {
		return nil, err
	}
	return c.load(ctx, head)
}

func (c *Catalog) load(ctx context.Context, head *db.DatasetHead) (d *dataset.Dataset, err error) {
	d = &dataset.Dataset{
		ID: head.ID, Name: head.Name, Revision: head.Revision, Timezone: head.Timezone, AudienceID: head.AudienceID,
		Population: head.Population, AudienceTotal: head.AudienceTotal,
		Sample: head.Sample, Warnings: head.Warnings, CreatedAt: head.CreatedAt,
	}
	if d.Inventory, err = c.inventory(ctx, head); err != nil {
		return nil, err
	}
	if d.AudienceID != "" {
		if d.Audience, err = cached(ctx, c.audiences, d.AudienceID, c.db.Audience); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// TypicalGap returns the median time in seconds between one person's fixes, or 0 when the dataset has no tracks.
func (c *Catalog) TypicalGap(ctx context.Context, id string) (int, error) {
	d, err := c.Dataset(ctx, id)
	if err != nil || d.Audience == nil {
		return 0, err
	}
	return cached(ctx, c.gaps, d.AudienceID, func(ctx context.Context, _ string) (int, error) {
		return exposure.TypicalGap(ctx, d.Audience)
	})
}

// Forget drops what is held in memory of a dataset that has been deleted.
func (c *Catalog) Forget(id, audienceID string) {
	c.inventories.forget(id)
	c.changing.Delete(id)
	c.audiences.Remove(audienceID)
	c.densities.Remove(audienceID)
	c.gaps.Remove(audienceID)
}
