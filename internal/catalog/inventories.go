package catalog

import (
	"context"
	"maps"
	"runtime/debug"
	"sync"
	"weak"

	lru "github.com/hashicorp/golang-lru/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/memory"
)

type revisionKey struct {
	datasetID string
	revision  int
}

// inventoryCache sees to it that an inventory is in memory once, however many use it.
type inventoryCache struct {
	mu     sync.Mutex
	recent *lru.Cache[revisionKey, sizedInventory]
	// inUse finds one that is no longer recent, for as long as some work holds it.
	inUse map[revisionKey]weak.Pointer[dataset.Inventory]
}

type sizedInventory struct {
	inventory *dataset.Inventory
	bytes     int64
}

func newInventoryCache() *inventoryCache {
	return &inventoryCache{
		recent: newCache[revisionKey, sizedInventory](),
		inUse:  map[revisionKey]weak.Pointer[dataset.Inventory]{},
	}
}

// find returns nil for an inventory that is not in memory.
func (c *inventoryCache) find(key revisionKey) *dataset.Inventory {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.inUse[key].Value()
}

// keep makes an inventory the most recent, which stays whatever its size until heavy work needs the room.
func (c *inventoryCache) keep(key revisionKey, inventory *dataset.Inventory, bytes int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	maps.DeleteFunc(c.inUse, func(_ revisionKey, held weak.Pointer[dataset.Inventory]) bool {
		return held.Value() == nil
	})
	c.inUse[key] = weak.Make(inventory)
	c.recent.Add(key, sizedInventory{inventory, bytes})
	c.trim(max(bytes, cachedInventoryBytes))
}

// shed keeps no more than the room that heavy work has left, or than the cache always may.
func (c *inventoryCache) shed(room int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.trim(max(room, cachedInventoryBytes))
}

func (c *inventoryCache) trim(room int64) {
	for _, kept := range c.recent.Values() {
		room -= kept.bytes
	}
	for room < 0 {
		_, oldest, _ := c.recent.RemoveOldest()
		room += oldest.bytes
	}
}

// retire drops a revision that has been replaced, unless some work holds it.
func (c *inventoryCache) retire(key revisionKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.recent.Remove(key)
}

// forget drops every revision of a dataset.
func (c *inventoryCache) forget(datasetID string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for key := range c.inUse {
		if key.datasetID == datasetID {
			c.recent.Remove(key)
			delete(c.inUse, key)
		}
	}
}

// inventory returns a revision's billboards, from memory if they are there.
func (c *Catalog) inventory(ctx context.Context, head *db.DatasetHead) (inventory *dataset.Inventory, err error) {
	key, bytes := revisionKey{head.ID, head.Revision}, bytesToHold(&head.Summary)
	if inventory = c.inventories.find(key); inventory == nil {
		leave, err := c.waitToLoad(ctx, bytes)
		if err != nil {
			return nil, err
		}
		defer leave()
		// Whoever went first may have loaded the same.
		inventory = c.inventories.find(key)
	}
	if inventory == nil {
		if bytes > cachedInventoryBytes {
			// Else the collector would let it grow beside one that has just been dropped.
			debug.FreeOSMemory()
		}
		if inventory, err = c.db.Inventory(ctx, key.datasetID, key.revision); err != nil {
			return nil, err
		}
	}
	c.inventories.keep(key, inventory, bytes)
	return inventory, nil
}

// waitToLoad lets all but light inventories load one at a time. One too large for the cache is heavy work.
func (c *Catalog) waitToLoad(ctx context.Context, bytes int64) (leave func(), err error) {
	giveBack := func() {}
	if bytes < memory.Light {
		return giveBack, nil
	}
	if bytes > cachedInventoryBytes {
		if giveBack, err = c.Memory.Reserve(ctx, bytes); err != nil {
			return nil, err
		}
	}
	if err := c.loads.Acquire(ctx, 1); err != nil {
		giveBack()
		return nil, err
	}
	return func() {
		c.loads.Release(1)
		giveBack()
	}, nil
}
