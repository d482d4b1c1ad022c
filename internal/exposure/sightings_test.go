package exposure

import (
	"math"
	"slices"
	"testing"

	"zonereach/internal/dataset"
)

func TestPackedSightingsReadBackExactly(t *testing.T) {
	singles := []sighting{
		{0, 0, 1}, {0, 7, 0.5}, {longestStep, math.MaxUint32, 1}, {2*longestStep + 1, 59, 0.25}, {math.MaxInt32, 8, 0},
	}
	doubles := append([]sighting{{0, 86399, 0.3}}, singles...)
	packer := newPacker(listsPerGroup + 1)
	for _, part := range [][]sighting{singles, doubles} {
		for _, s := range part {
			packer.add(listsPerGroup, s)
			packer.add(1, s)
		}
		packer.pack()
	}
	packed, want := &Sightings{parts: packer.parts}, slices.Concat(singles, doubles)
	for list, wanted := range map[int][]sighting{0: nil, 1: want, 2: nil, listsPerGroup: want} {
		if got := slices.Collect(packed.list(list)); !slices.Equal(got, wanted) {
			t.Errorf("list %d is %v, want %v", list, got, wanted)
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
