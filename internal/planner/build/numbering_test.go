package build

import (
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
)

func TestAStoredPlanKeepsItsSlotsUnderOtherIdleLocks(t *testing.T) {
	const sixHours = `"slot_minutes": 360`
	describe := func(b *Built, slots []problem.Slot) (names []string) {
		for _, s := range slices.Sorted(slices.Values(slots)) {
			names = append(names, b.Billboard(b.Slot(s).Site).ID+b.Slot(s).Window.Start.String())
		}
		return names
	}
	first := built(t, street(), sixHours, `"include": [{"billboard_id": "A"}]`)
	all := []problem.Slot{0, 1, 2, 3, 4, 5}
	if got := describe(first, all); !slices.Equal(got, []string{"A00:00", "A06:00", "A12:00", "A18:00", "B06:00", "C06:00"}) || first.IdleLocks() != 2 {
		t.Fatalf("got %v", got)
	}
	if figures := first.Problem.Evaluate(first.Problem.Locked); figures.Influence != 2 || figures.Cost != 28*2400 {
		t.Errorf("the locks give %+v", figures)
	}
	second := built(t, street(), sixHours, `"include": [{"billboard_id": "C", "start": "18:00"}, {"billboard_id": "B", "start": "00:00"}]`)
	if got := describe(second, second.FromExposure(first.InExposure(all))); !slices.Equal(got, []string{"A06:00", "A18:00", "B00:00", "B06:00", "C06:00", "C18:00"}) {
		t.Errorf("got %v", got)
	}
	if first.ExposureKey() != second.ExposureKey() {
		t.Error("locks changed the exposure's key")
	}
}
