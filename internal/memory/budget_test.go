package memory

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
)

func TestWorkWaitsForRoomAndWhatFitsGoesAhead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		budget, running := NewBudget(10*Light), make(chan func(), 9)
		start := func(bytes int64) {
			go func() {
				release, err := budget.Reserve(t.Context(), bytes)
				if err != nil {
					t.Error(err)
				}
				running <- release
			}()
			synctest.Wait()
		}
		wantRunning := func(want int) {
			t.Helper()
			if synctest.Wait(); len(running) != want {
				t.Fatalf("%d are running, want %d", len(running), want)
			}
		}
		start(6 * Light)
		start(50 * Light)
		wantRunning(1)
		start(4 * Light)
		wantRunning(2)
		first, second := <-running, <-running
		first()
		first()
		wantRunning(0)
		second()
		wantRunning(1)
		start(Light - 1)
		wantRunning(2)

		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := budget.Reserve(ctx, Light); !errors.Is(err, context.Canceled) {
			t.Errorf("beside work larger than the budget, got %v", err)
		}
	})
}

func TestWorkThatHasHadItsTurnNeverWaitsButCounts(t *testing.T) {
	var rooms []int64
	budget := NewBudget(10 * Light)
	budget.AddCache(func(room int64) { rooms = append(rooms, room/Light) })
	// Whatever would wait fails instead.
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, first := budget.Reserve(ctx, 6*Light)
	_, second := budget.Reserve(Holding(ctx), 6*Light)
	_, other := budget.Reserve(ctx, Light)
	if first != nil || second != nil || other == nil || !slices.Equal(rooms, []int64{4, -2}) {
		t.Errorf("got %v, %v and %v, with %v left", first, second, other, rooms)
	}
}
