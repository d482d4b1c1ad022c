package catalog

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/memory"
)

// manyBoards is a billboard file that counts as so many bytes of memory, and a little more.
func manyBoards(bytes int) string {
	var text strings.Builder
	text.WriteString("id,lat,lon,price,price_period\n")
	for id := range bytes/billboardBytes + 1 {
		fmt.Fprintf(&text, "%d,40.71234,-74.00123,24,day\n", id)
	}
	return text.String()
}

func TestALargeInventoryIsInMemoryOnceAndGivesWayToHeavyWork(t *testing.T) {
	c := open(t)
	large, err := c.Import(asServer(t), spool(t, c, manyBoards(cachedInventoryBytes), ""), Options{})
	must(t, err)
	load := func() *dataset.Inventory {
		d, err := c.Dataset(asServer(t), large.ID)
		if err != nil {
			t.Error(err)
			return nil
		}
		return d.Inventory
	}
	var loaded [3]*dataset.Inventory
	var loading sync.WaitGroup
	for i := range loaded {
		loading.Go(func() { loaded[i] = load() })
	}
	if loading.Wait(); loaded[0] != loaded[1] || loaded[0] != loaded[2] {
		t.Error("requests at once each loaded their own")
	}

	reserveAll := func() func() {
		release, err := c.Memory.Reserve(asServer(t), c.limits.WorkBytes())
		must(t, err)
		runtime.GC()
		return release
	}
	release := reserveAll()
	if load() != loaded[0] {
		t.Error("one that is in use was loaded again")
	}
	release()
	clear(loaded[:])
	defer reserveAll()()
	if c.inventories.find(revisionKey{large.ID, 0}) != nil {
		t.Error("one that is not in use stays beside work that takes the whole budget")
	}

	brief, cancel := context.WithTimeout(asServer(t), 50*time.Millisecond)
	defer cancel()
	if _, err := c.waitToLoad(brief, bytesToHold(&large.Summary)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a load that has no room got %v", err)
	}
	if _, err := c.Dataset(memory.Holding(asServer(t)), large.ID); err != nil {
		t.Errorf("the work that holds the budget got %v", err)
	}
}

func TestLargeUploadsThatAwaitReviewAreBoundedTogether(t *testing.T) {
	c := open(t)
	begin := func(billboards string) Upload {
		upload, err := c.BeginUpload(asServer(t), spool(t, c, billboards, ""), Options{})
		must(t, err)
		return awaitUpload(t, c, upload.ID, Ready)
	}
	// Two small ones stand in for uploads that fill the room.
	first, second := begin(boards), begin(boards)
	c.mu.Lock()
	c.uploads[first.ID].held, c.uploads[second.ID].held = 4*reviewedBytes, reviewedBytes
	c.mu.Unlock()
	if small := begin(boards); small.Review.Problem != nil {
		t.Errorf("a small upload got %v", small.Review.Problem)
	}
	refused := begin(manyBoards(memory.Light))
	if review := refused.Review; review.Problem == nil || review.Problem.Code != "too_many_uploads" || len(review.Files) != 0 {
		t.Fatalf("got %+v", review)
	}
	must(t, c.CancelUpload(second.ID))
	_, err := c.ReviseUpload(refused.ID, Options{})
	must(t, err)
	if review := awaitUpload(t, c, refused.ID, Ready).Review; review.Problem != nil || c.uploads[refused.ID].held < memory.Light {
		t.Errorf("with room again, got %v", review.Problem)
	}
}
