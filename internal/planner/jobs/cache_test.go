package jobs

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"zonereach/internal/fault"
)

type weight int64

func (w weight) Bytes() int64 { return int64(w) }

func named(name string) cacheKey { return cacheKey{name: name} }

// put fetches values of ten bytes each.
func put(t *testing.T, c *cache, names ...string) {
	t.Helper()
	for _, name := range names {
		create := func(context.Context, func(float64)) (weight, error) { return 10, nil }
		if _, err := fetch(t.Context(), c, named(name), ignoreProgress, create); err != nil {
			t.Fatal(err)
		}
	}
}

func wantKept(t *testing.T, c *cache, when string, want ...string) {
	t.Helper()
	c.mu.Lock()
	defer c.mu.Unlock()
	var kept []string
	for key := range c.entries {
		kept = append(kept, key.name)
	}
	if slices.Sort(kept); !slices.Equal(kept, want) {
		t.Errorf("%s, %v are kept, want %v", when, kept, want)
	}
}

func TestTheValueUsedLongestAgoGoesFirst(t *testing.T) {
	c := newCache(20)
	put(t, c, "a", "b", "a", "c")
	wantKept(t, c, "after a third", "a", "c")
	c.makeRoom(10)
	wantKept(t, c, "before a fourth", "c")
}

func TestTheLatestRequestKeepsItsValuesUntilOtherWorkNeedsTheMemory(t *testing.T) {
	c := newCache(5)
	c.setLatest([]cacheKey{named("a"), named("b")})
	put(t, c, "a", "b", "c")
	wantKept(t, c, "past the limit", "a", "b")
	c.shed(15)
	wantKept(t, c, "while there is room", "a", "b")
	unpin := c.pin([]cacheKey{named("a")})
	c.shed(0)
	wantKept(t, c, "with no room", "a")
	unpin()
	c.shed(0)
	wantKept(t, c, "once nothing holds it")
}

func TestOnlyValuesAndRefusalsAreMadeOnce(t *testing.T) {
	const askers = 8
	refusal := fault.New(fault.Unusable, "too_large", "No.")
	for outcome, wantMade := range map[error]int64{nil: 1, refusal: 1, errors.New("a failed read"): askers} {
		var made atomic.Int64
		c, create := newCache(100), func(context.Context, func(float64)) (weight, error) {
			made.Add(1)
			return 10, outcome
		}
		var asking sync.WaitGroup
		for range askers {
			asking.Go(func() {
				if _, err := fetch(t.Context(), c, named("a"), ignoreProgress, create); !errors.Is(err, outcome) {
					t.Errorf("got %v, want %v", err, outcome)
				}
			})
			if wantMade > 1 {
				asking.Wait()
			}
		}
		if asking.Wait(); made.Load() != wantMade {
			t.Errorf("with the error %v it was made %d times, want %d", outcome, made.Load(), wantMade)
		}
	}
}
