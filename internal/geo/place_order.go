package geo

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// InOrderOfPlace returns the indexes of some places along a Z-order curve, on which most neighbours stay together.
func InOrderOfPlace(places []orb.Point) []int32 {
	// A step is about 10 m.
	const bits, stepsPerDegree = 22, 10_000
	keys, indexes := make([]uint64, len(places)), make([]int32, len(places))
	for i, place := range places {
		x, y := uint64((place.Lon()+180)*stepsPerDegree), uint64((place.Lat()+90)*stepsPerDegree)
		for bit := range bits {
			keys[i] |= (x&(1<<bit))<<bit | (y&(1<<bit))<<(bit+1)
		}
		indexes[i] = int32(i)
	}
	slices.SortFunc(indexes, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return indexes
}
