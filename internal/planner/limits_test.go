package planner

import (
	"errors"
	"fmt"
	"testing"

	"zonereach/internal/limits"
)

// lower sets a fixed limit for one test. Call it before newFixture, so that the planner has stopped when it is put back.
func lower(t *testing.T, limit *int, to int) {
	was := *limit
	*limit = to
	t.Cleanup(func() { *limit = was })
}

func TestSlotsMayBeSteeredOnlyUpToALimit(t *testing.T) {
	lower(t, &mostSteered, 3)
	f := newFixture(t)
	id := f.street()
	for field, code := range map[string]string{"include": "too_many_locks", "exclude": "too_many_exclusions"} {
		until := func(end string) string {
			return fmt.Sprintf(`"slot_minutes": 60, %q: [{"billboard_id": "A", "start": "00:00", "end": %q}]`, field, end)
		}
		f.result(id, until("03:00"))
		f.refused(f.request(id, until("04:00")), code, "Over 3")
	}
}

func TestZonesMayHoldBillboardsOnlyUpToALimit(t *testing.T) {
	lower(t, &mostMemberships, 4)
	f := newFixture(t)
	id, all := f.street(), zone("All", 1, 3, "")
	f.result(id, zones(all, zone("C", 3, 3, "")))
	f.refused(f.request(id, zones(all, zone("B and C", 2, 3, ""))), "zones_overlap_too_much")
}

func TestZonesMayOverlapOnlyUpToALimit(t *testing.T) {
	// The street has 7 entries, and zones may hold twice the limit.
	f := newFixture(t, func(l *limits.Limits) { l.Exposure = 7 })
	id, all := f.street(), zone("All", 1, 3, "")
	f.result(id, zones(all, all))
	if _, err := f.Preview(t.Context(), f.request(id, zones(all, all, zone("C", 3, 3, "")))); !errors.Is(err, errOverlap) {
		t.Errorf("got %v", err)
	}
}
