package catalog

import (
	"cmp"
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/memory"
)

// These are rough, and on the high side.
const (
	// billboardBytes is what a billboard or a listed slot takes in memory.
	billboardBytes = 600
	// copiesInAChange counts the stored inventory, its changed copy, the indexes that compare them, and its packed
	// form.
	copiesInAChange = 4
	// cachedInventoryBytes bounds all but the latest of the cached inventories.
	cachedInventoryBytes = 128 << 20
	// reviewedBytes bounds the billboards of all but the largest of the uploads that await review.
	reviewedBytes = 256 << 20
	// largeUploadBytes is the size from which an upload waits among the large ones.
	largeUploadBytes = 16 << 20
)

func bytesToHold(d *dataset.Summary) int64 {
	return int64(max(d.Billboards, d.ListedSlots)) * billboardBytes
}

// waitForTurn takes a place among the reads. Call leave when done, whatever happened.
func (im *importer) waitForTurn(ctx context.Context) error {
	turn := im.smallReads
	if im.files.size() > largeUploadBytes {
		turn = im.largeReads
	}
	err := turn.Acquire(ctx, 1)
	if err == nil {
		im.turn = turn
	}
	return err
}

// leave gives back the importer's place and its memory.
func (im *importer) leave() {
	im.giveBack()
	im.held, im.giveBack = 0, func() {}
	if im.turn != nil {
		im.turn.Release(1)
		im.turn = nil
	}
}

// outOfTurn lets other uploads be read while this one waits for minutes on something else.
func (im *importer) outOfTurn(ctx context.Context, wait func() error) error {
	held := im.held
	im.leave()
	err := wait()
	return cmp.Or(im.waitForTurn(ctx), im.needMemory(ctx, held), err)
}

// needMemoryForAudience comes after the stored datasets have been loaded, which may wait for memory too.
func (im *importer) needMemoryForAudience(ctx context.Context) error {
	if im.files.Audience == nil {
		return nil
	}
	// The rows stream through, and only the people are held.
	return im.needMemory(ctx, min(2*im.files.Audience.Size, 512<<20))
}

// withinBudget has a workbook wait for the memory that it unpacks into.
func (im *importer) withinBudget(ctx context.Context, file ingest.File) ingest.File {
	file.Reserve = func(bytes int64) error { return im.needMemory(ctx, bytes) }
	return file
}

// needMemory raises the importer's share of the budget.
// It lets go before it waits, so that two never wait for each other.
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

// needMemoryToMerge is called once the tables have been read.
// A new dataset from one file takes that file's billboards as they are.
func (im *importer) needMemoryToMerge(ctx context.Context) error {
	if im.stored == nil && len(im.readings.tables) == 1 {
		return nil
	}
	var bytes int64
	if im.stored != nil {
		bytes = copiesInAChange * bytesOf(im.stored.Inventory)
	}
	for _, table := range im.tablesInUse() {
		if table.inventory != nil {
			bytes += copiesInAChange * bytesOf(table.inventory)
		}
	}
	return im.needMemory(ctx, bytes)
}

func bytesOf(inventory *dataset.Inventory) int64 {
	return int64(max(len(inventory.Billboards), inventory.ListedSlots())) * billboardBytes
}

func (r *readings) bytes() (total int64) {
	for _, table := range r.tables {
		if table.inventory != nil {
			total += bytesOf(table.inventory)
		}
	}
	return total
}

// hasRoomToReview is called with the lock held.
// A review waits for a person, so no other work may be made to wait for its memory.
func (c *Catalog) hasRoomToReview(bytes int64) bool {
	total, largest := bytes, bytes
	for _, upload := range c.uploads {
		total, largest = total+upload.held, max(largest, upload.held)
	}
	return bytes < memory.Light || total-largest <= reviewedBytes
}
