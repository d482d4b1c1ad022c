package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"
)

// Distance is the haversine distance in metres, on a sphere of 6,378,137 m.
func Distance(a, b orb.Point) float64 { return orbgeo.DistanceHaversine(a, b) }

// Index finds the sites within a fixed radius of a place. It is safe for concurrent use.
//
// Each site is listed in every cube that its radius touches, so a search reads one cube.
type Index struct {
	sites  []orb.Point
	radius float64
	grid
	// Squared chords below surelyIn or above surelyOut settle the question. Distance decides the rest.
	surelyIn, surelyOut float32
	cubes               listTable[listing]
}

// A listing holds a site's position from its cube's corner, which is small enough for single precision.
type listing struct {
	x, y, z float32
	site    int32
}

// NewIndex indexes the sites for a radius in metres.
func NewIndex(sites []orb.Point, radius float64) *Index {
	// With this side, the globe is under 2²¹ cubes across, which cube.key relies on.
	const smallestSide = 10
	chord := 2 * orb.EarthRadius * math.Sin(min(radius/orb.EarthRadius, math.Pi)/2)
	// The slack is far above the rounding error of a listing.
	slack := 1e-4 * max(chord, smallestSide)
	inner, outer := max(chord-slack, 0), chord+slack
	// Small cubes make a search quicker, and large ones list each site fewer times.
	sideInRadii := float64(min(1+len(sites)/100_000, 4))
	index := &Index{
		sites: sites, radius: radius, grid: grid{max(sideInRadii*outer, smallestSide)},
		surelyIn: float32(inner * inner), surelyOut: float32(outer * outer),
	}
	var listings []keyed[listing]
	for site, place := range sites {
		at := PositionOf(place)
		for c := range index.cubesAround(at, outer) {
			entry := index.listingAt(c, at)
			entry.site = int32(site)
			listings = append(listings, keyed[listing]{c.key(), entry})
		}
	}
	index.cubes = newListTable(listings)
	return index
}

// Near appends to found the sites within the radius of the place, ascending. One exactly at the radius counts.
func (index *Index) Near(found []int32, place orb.Point) []int32 {
	searches := [1]Search{{Place: place}}
	index.Prepare(searches[:])
	return index.Finish(found, &searches[0])
}

// Search is Near in two steps, which is faster for millions of places.
type Search struct {
	Place    orb.Point
	from     listing
	key      uint64
	listings []listing
	// touched only keeps the compiler from dropping the reads that fetch the cube.
	touched int32
}

// Prepare finds the cubes of a few dozen searches. Done back to back, their waits for memory overlap.
func (index *Index) Prepare(searches []Search) {
	const listingsPerCacheLine = 4
	for i := range searches {
		at := PositionOf(searches[i].Place)
		c := index.cubeOf(at, 0)
		searches[i].key, searches[i].from = c.key(), index.listingAt(c, at)
	}
	for i := range searches {
		searches[i].touched = int32(index.cubes.cells[index.cubes.home(searches[i].key)].to)
	}
	for i := range searches {
		searches[i].listings = index.cubes.find(searches[i].key)
	}
	for i := range searches {
		for j := 0; j < len(searches[i].listings); j += listingsPerCacheLine {
			searches[i].touched += searches[i].listings[j].site
		}
	}
}

// Finish does the rest of Near for a prepared search.
func (index *Index) Finish(found []int32, search *Search) []int32 {
	listings, from, place := search.listings, search.from, search.Place
	count := len(found)
	found = slices.Grow(found, len(listings))[:count+len(listings)]
	surelyIn, surelyOut := index.surelyIn, index.surelyOut
	for _, entry := range listings {
		dx, dy, dz := entry.x-from.x, entry.y-from.y, entry.z-from.z
		squared := dx*dx + dy*dy + dz*dz
		// Every site is written, and only kept by counting it: a branch here would be guessed wrong a third of the time.
		inside := oneIf(squared < surelyIn)
		if inside != oneIf(squared <= surelyOut) {
			inside = oneIf(Distance(index.sites[entry.site], place) <= index.radius)
		}
		found[count] = entry.site
		count += inside
	}
	return found[:count]
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (index *Index) listingAt(c cube, at Position) listing {
	from := index.fromCorner(c, at)
	return listing{x: from[0], y: from[1], z: from[2]}
}
