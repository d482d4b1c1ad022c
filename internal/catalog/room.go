package catalog

import (
	"context"

	"zonereach/internal/dataset"
)

// These are rough, and on the high side.
const (
	// billboardBytes is what a billboard or a listed slot takes in memory.
	billboardBytes = 600
	// copiesInAChange counts the stored inventory, the copies that it is compared and merged in, and its packed form.
	copiesInAChange = 4
	// cachedInventoryBytes bounds all but the latest of the cached inventories.
	cachedInventoryBytes = 128 << 20
	// largeUploadBytes is the size from which an upload waits among the large ones.
	largeUploadBytes = 16 << 20
)

func bytesToChange(d *dataset.Summary) int64 {
	return int64(max(d.Billboards, d.ListedSlots)) * billboardBytes * copiesInAChange
}

// waitForTurn takes a place among the reads, and the memory that an audience of this size needs. Call leave when done, whatever happened.
func (im *importer) waitForTurn(ctx context.Context) (leave func(), err error) {
	places := im.smallReads
	if im.files.size() > largeUploadBytes {
		places = im.largeReads
	}
	if err := places.Acquire(ctx, 1); err != nil {
		return func() {}, err
	}
	im.held, im.giveBack = 0, func() {}
	leave = func() {
		im.giveBack()
		places.Release(1)
	}
	if file := im.files.Audience; file != nil {
		// The rows stream through, and only the people are held.
		err = im.needMemory(ctx, min(2*file.Size, 512<<20))
	}
	return leave, err
}

// needMemory raises the importer's share of the budget. It lets go before it waits, so that two never wait for each other.
func (im *importer) needMemory(ctx context.Context, bytes int64) error {
	if bytes <= im.held {
		return nil
	}
	im.giveBack()
	im.held, im.giveBack = 0, func() {}
	giveBack, err := im.Memory.Reserve(ctx, bytes)
	if err == nil {
		im.held, im.giveBack = bytes, giveBack
	}
	return err
}

// needMemoryToMerge is called once the tables have been read. A new dataset from one file takes that file's billboards as they are.
func (im *importer) needMemoryToMerge(ctx context.Context) error {
	if im.stored == nil && len(im.readings.tables) == 1 {
		return nil
	}
	var bytes int64
	if im.stored != nil {
		bytes = copiesInAChange * bytesOf(im.stored.Inventory)
	}
	for _, table := range im.tablesInUse() {
		bytes += copiesInAChange * bytesOf(table.inventory)
	}
	return im.needMemory(ctx, bytes)
}

func bytesOf(inventory *dataset.Inventory) int64 {
	return int64(max(len(inventory.Billboards), inventory.ListedSlots())) * billboardBytes
}

// trimInventories drops the least recently used until the cache is within its bound.
func (c *Catalog) trimInventories() {
	var total int64
	for _, inventory := range c.inventories.Values() {
		total += bytesOf(inventory)
	}
	for total > cachedInventoryBytes && c.inventories.Len() > 1 {
		if _, oldest, found := c.inventories.RemoveOldest(); found {
			total -= bytesOf(oldest)
		}
	}
}
