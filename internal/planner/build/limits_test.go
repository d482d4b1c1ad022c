package build

import (
	"errors"
	"fmt"
	"testing"

	"zonereach/internal/limits"
)

func lower(t *testing.T, limit *int, to int) {
	was := *limit
	*limit = to
	t.Cleanup(func() { *limit = was })
}

func TestSlotsMayBeNamedOnlyUpToALimit(t *testing.T) {
	lower(t, &mostNamedSlots, 3)
	for field, code := range map[string]string{"include": "too_many_locks", "exclude": "too_many_exclusions"} {
		until := func(end string) string {
			return fmt.Sprintf(`"slot_minutes": 60, %q: [{"billboard_id": "A", "start": "00:00", "end": %q}]`, field, end)
		}
		built(t, street(), until("03:00"))
		wantRefused(t, street(), code, until("04:00"))
	}
}

func TestZonesAndRulesMayHoldBillboardsOnlyUpToALimit(t *testing.T) {
	lower(t, &mostMemberships, 4)
	built(t, street(), zones([2]float64{1, 3}, [2]float64{3, 3}))
	wantRefused(t, street(), "zones_overlap_too_much", zones([2]float64{1, 3}, [2]float64{2, 3}))
	const all = `{"measure": "billboards", "max": 2}`
	built(t, street(), `"rules": [`+all+`, {"where": [{"column": "id", "values": ["A"]}], "measure": "spend", "max": 9}]`)
	wantRefused(t, street(), "rules_too_large", `"rules": [`+all+`, `+all+`]`)
}

func TestRulesMayHoldSlotsOnlyUpToALimit(t *testing.T) {
	// The street has 4 hourly slots with somebody in them, and rules may hold a third of the limit.
	const rule = `{"measure": "spend", "max": 9}`
	limit := limits.Default()
	limit.Exposure = 3 * 4
	for rules, want := range map[string]error{rule: nil, rule + ", " + rule: errRulesTooLarge} {
		if _, err := FromScratch(t.Context(), street(), request(t, `"slot_minutes": 60`, `"rules": [`+rules+`]`), limit); !errors.Is(err, want) {
			t.Errorf("with %s: got %v, want %v", rules, err, want)
		}
	}
}

func TestMostSlotsAreThoseThatCouldReachSomebody(t *testing.T) {
	// Of 3 whole days all could, and of 72 hours no more than the audience's 4 rows.
	for minutes, want := range map[int]float64{1440: 3, 60: 4} {
		const rule = `{"measure": "billboards", "max": 2}`
		if slots, inRules := built(t, street(), fmt.Sprint(`"slot_minutes": `, minutes), `"rules": [`+rule+`, `+rule+`]`).MostSlots(4); slots != want || inRules != 2*want {
			t.Errorf("at %d minutes: %v slots and %v in rules, want %v and twice that", minutes, slots, inRules, want)
		}
	}
}

func TestSizeCountsSlotsZonesAndRules(t *testing.T) {
	const rule, slots = `{"measure": "billboards", "max": 2}`, 4 * 16
	all := [2]float64{1, 3}
	for field, want := range map[string]int{
		zones(all): slots + 4, zones(all, all, all): slots + 12, `"rules": [` + rule + `, ` + rule + `]`: slots + 8,
	} {
		if got := built(t, street(), `"slot_minutes": 60`, field).Size(); got != want {
			t.Errorf("with %s the size is %d, want %d", field, got, want)
		}
	}
}

func TestZonesMayOverlapOnlyUpToALimit(t *testing.T) {
	// The street has 4 entries, and zones may hold twice the limit.
	limit, all := limits.Default(), [2]float64{1, 3}
	limit.Exposure = 4
	if _, err := FromScratch(t.Context(), street(), request(t, zones(all, all)), limit); err != nil {
		t.Error(err)
	}
	if _, err := FromScratch(t.Context(), street(), request(t, zones(all, all, [2]float64{3, 3})), limit); !errors.Is(err, errZonesOverlap) {
		t.Errorf("got %v", err)
	}
}
