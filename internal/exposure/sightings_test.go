package exposure

import (
	"math"
	"slices"
	"testing"

	"zonereach/internal/dataset"
)

func TestPackedSightingsReadBackExactly(t *testing.T) {
	want := []sighting{
		{0, 0, 1}, {0, 7, 0.5}, {longestStep, math.MaxUint32, 0.3}, {2*longestStep + 1, 9, 1}, {math.MaxInt32, 9, 0},
	}
	writers := make([]listWriter, 3)
	for range 2 {
		var given []listed
		for _, s := range want {
			given = append(given, listed{s, 2}, listed{s, 1})
		}
		packed := newPart(given, writers)
		for list, wanted := range [][]sighting{nil, want, want} {
			if got := slices.Collect(packed.list(list)); !slices.Equal(got, wanted) {
				t.Errorf("list %d is %v, want %v", list, got, wanted)
			}
		}
	}
}

// Plans are stored under this key. When its form changes, add a migration that blanks the stored keys.
func TestTheKeyOfAnExposureKeepsItsForm(t *testing.T) {
	d := oneBillboard(dataset.Billboard{}, standing(0, "08:00:00"))
	if got, want := KeysOf(d, inViewsheds(28)).Exposure, "38c6cf045fd953d16d3c750e6ff4a09c"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
