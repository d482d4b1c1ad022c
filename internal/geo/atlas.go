package geo

import (
	"cmp"
	"slices"
	"sort"

	"github.com/paulmach/orb"
)

// Atlas holds places from south to north, so that each of many small shapes looks only at those in its latitudes.
type Atlas struct {
	places []orb.Point
	// indexes gives each one's index in the list that the atlas was made of.
	indexes []int
}

// NewAtlas sorts a copy of the places.
func NewAtlas(places []orb.Point) Atlas {
	atlas := Atlas{make([]orb.Point, len(places)), make([]int, len(places))}
	for i := range places {
		atlas.indexes[i] = i
	}
	slices.SortFunc(atlas.indexes, func(a, b int) int { return cmp.Compare(places[a].Lat(), places[b].Lat()) })
	for at, i := range atlas.indexes {
		atlas.places[at] = places[i]
	}
	return atlas
}

// Members returns what Shape.Members does for the atlas's places.
func (a Atlas) Members(shape Shape) []int {
	bound := shape.polygons.Bound().Pad(borderDegrees)
	from := sort.Search(len(a.places), func(at int) bool { return a.places[at].Lat() >= bound.Bottom() })
	to := sort.Search(len(a.places), func(at int) bool { return a.places[at].Lat() > bound.Top() })
	members := shape.Members(a.places[from:max(from, to)])
	for m, at := range members {
		members[m] = a.indexes[from+at]
	}
	slices.Sort(members)
	return members
}
