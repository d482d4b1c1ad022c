package jobs

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/memory"
)

// cache makes each value once, however many ask for it, and keeps the latest within a limit on memory.
// It remembers a refusal as it does a value.
type cache struct {
	limit int64

	mu      sync.Mutex
	entries map[cacheKey]*cacheEntry
	// clock orders the entries by last use.
	clock int64
	// pacedFor is what the collector was last told that the values take.
	pacedFor int64
	// pins counts the work that holds each value, which dropping it would therefore not free.
	pins map[cacheKey]int
	// latest are the values of the last request. They stay past the limit, until other work needs the memory.
	latest []cacheKey
}

type cacheKey struct{ datasetID, kind, name string }

type sized interface{ Bytes() int64 }

type cacheEntry struct {
	cancel context.CancelFunc
	// fraction holds the bits of the share made so far.
	fraction atomic.Uint64
	// made is closed, and isMade set, once value or err is.
	made   chan struct{}
	isMade bool
	value  sized
	bytes  int64
	err    error

	waiters  int
	lastUsed int64
}

// unwantedAfter lets work outlive its last waiter, since a page drops one preview just before asking for the next.
const unwantedAfter = 2 * time.Second

func newCache(limit int64) *cache {
	return &cache{limit: limit, entries: map[cacheKey]*cacheEntry{}, pins: map[cacheKey]int{}}
}

// A maker makes a value, and tells progress the share that is done.
type maker[T sized] func(ctx context.Context, progress func(float64)) (T, error)

// fetch returns a value, and tells progress how far making it has come while it waits.
func fetch[T sized](ctx context.Context, c *cache, key cacheKey, progress func(float64), create maker[T]) (T, error) {
	entry := c.join(key, func(ctx context.Context, progress func(float64)) (sized, error) {
		return create(ctx, progress)
	})
	defer c.leave(key, entry)
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-entry.made:
			value, _ := entry.value.(T)
			return value, entry.err
		case <-ctx.Done():
			return *new(T), ctx.Err()
		case <-ticker.C:
			progress(math.Float64frombits(entry.fraction.Load()))
		}
	}
}

// peek reports whether a value is kept or being made, and whether it is kept. Its error is a remembered refusal.
func (c *cache) peek(key cacheKey) (isBegun, isKept bool, refusal error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry := c.entries[key]
	if entry == nil {
		return false, false, nil
	}
	return true, entry.value != nil, entry.err
}

// touch counts as a use of those of the values that are kept.
func (c *cache) touch(keys ...cacheKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, key := range keys {
		if entry := c.entries[key]; entry != nil && entry.isMade {
			c.use(entry)
		}
	}
}

func (c *cache) use(entry *cacheEntry) {
	c.clock++
	entry.lastUsed = c.clock
}

func (c *cache) join(key cacheKey, create maker[sized]) *cacheEntry {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry, found := c.entries[key]
	if !found {
		ctx, cancel := context.WithCancel(context.Background())
		entry = &cacheEntry{cancel: cancel, made: make(chan struct{})}
		c.entries[key] = entry
		go c.fill(ctx, key, entry, create)
	}
	entry.waiters++
	c.use(entry)
	return entry
}

func (c *cache) leave(key cacheKey, entry *cacheEntry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if entry.waiters--; entry.waiters > 0 || entry.isMade {
		return
	}
	leftAt := entry.lastUsed
	time.AfterFunc(unwantedAfter, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if entry.lastUsed == leftAt && entry.waiters == 0 && !entry.isMade {
			c.drop(key, entry)
		}
	})
}

func (c *cache) fill(ctx context.Context, key cacheKey, entry *cacheEntry, create maker[sized]) {
	var value sized
	err := fault.Contain(func() (err error) {
		value, err = create(ctx, func(done float64) { entry.fraction.Store(math.Float64bits(done)) })
		return err
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	entry.isMade, entry.err = true, err
	if err == nil {
		entry.value, entry.bytes = value, value.Bytes()
	} else if !fault.Is(err, fault.Unusable) {
		c.drop(key, entry)
	}
	close(entry.made)
	c.evict(c.limit, c.latest)
}

// drop removes an entry, unless another has taken its key. Those waiting for a finished one still get it.
func (c *cache) drop(key cacheKey, entry *cacheEntry) {
	entry.cancel()
	if c.entries[key] == entry {
		delete(c.entries, key)
	}
}

// pin keeps values, made or not, until what it returns is called.
func (c *cache) pin(keys []cacheKey) (unpin func()) {
	add := func(change int) {
		c.mu.Lock()
		defer c.mu.Unlock()
		for _, key := range keys {
			if c.pins[key] += change; c.pins[key] == 0 {
				delete(c.pins, key)
			}
		}
	}
	add(1)
	return func() {
		add(-1)
		c.makeRoom(0)
	}
}

func (c *cache) setLatest(keys []cacheKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.latest = keys
}

// makeRoom is called before so many bytes are made, so that they take the place of older values.
func (c *cache) makeRoom(bytes int64) {
	const worthCollecting = 100 << 20
	c.mu.Lock()
	c.evict(c.limit-bytes, c.latest)
	c.mu.Unlock()
	if bytes >= worthCollecting {
		runtime.GC()
	}
}

// shed is told how much memory heavy work has left. Only that much may be held past the limit.
func (c *cache) shed(room int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.evict(c.limit+max(room, 0), nil)
}

// evict drops the values used longest ago, until the rest take at most so many bytes or must all stay.
func (c *cache) evict(most int64, spared []cacheKey) {
	const mostEntries = 256
	for {
		var held int64
		var oldestKey cacheKey
		var oldest *cacheEntry
		for key, entry := range c.entries {
			held += entry.bytes
			mayGo := entry.isMade && c.pins[key] == 0 && !slices.Contains(spared, key)
			isWorthIt := entry.bytes > 0 || len(c.entries) > mostEntries
			if mayGo && isWorthIt && (oldest == nil || entry.lastUsed < oldest.lastUsed) {
				oldestKey, oldest = key, entry
			}
		}
		if oldest == nil || (held <= most && len(c.entries) <= mostEntries) {
			c.pace(held)
			return
		}
		c.drop(oldestKey, oldest)
	}
}

// pace stops the world for a moment, so small changes are left to add up.
func (c *cache) pace(held int64) {
	if change := held - c.pacedFor; max(change, -change) >= memory.Light {
		c.pacedFor = held
		memory.PaceCollector(held)
	}
}

// forget drops the entries that match, and ends the work on them.
func (c *cache) forget(match func(cacheKey) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for key, entry := range c.entries {
		if match(key) {
			c.drop(key, entry)
		}
	}
	c.evict(c.limit, c.latest)
}
