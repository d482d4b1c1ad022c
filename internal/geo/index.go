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
// It is a grid of cubes around the globe, so the poles and the date line are not special.
// Each site is listed in every cube that its radius touches, so a search reads one cube.
type Index struct {
	sites  []orb.Point
	radius float64
	side   float64
	// Squared chords below surelyIn or above surelyOut settle the question. Distance decides the rest.
	surelyIn, surelyOut float32
	cubes               cubeTable
}

// vector is a position in metres from the centre of the Earth.
type vector [3]float64

// cube counts sides from the centre of the Earth.
type cube [3]int64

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
		sites: sites, radius: radius, side: max(sideInRadii*outer, smallestSide),
		surelyIn: float32(inner * inner), surelyOut: float32(outer * outer),
	}
	cubes := map[uint64][]listing{}
	for site, place := range sites {
		index.list(cubes, int32(site), inSpace(place), outer)
	}
	index.cubes = newCubeTable(cubes)
	return index
}

func (index *Index) list(cubes map[uint64][]listing, site int32, at vector, reach float64) {
	low, high := index.cubeOf(at, -reach), index.cubeOf(at, reach)
	for x := low[0]; x <= high[0]; x++ {
		for y := low[1]; y <= high[1]; y++ {
			for z := low[2]; z <= high[2]; z++ {
				c := cube{x, y, z}
				toSite, _ := index.distances(c, at)
				// No place is in a cube that lies wholly above or below the ground.
				if lowest, highest := index.distances(c, vector{}); toSite <= reach && lowest <= orb.EarthRadius+1 && highest >= orb.EarthRadius-1 {
					entry := index.fromCorner(c, at)
					entry.site = site
					cubes[c.key()] = append(cubes[c.key()], entry)
				}
			}
		}
	}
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
		at := inSpace(searches[i].Place)
		c := index.cubeOf(at, 0)
		searches[i].key, searches[i].from = c.key(), index.fromCorner(c, at)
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

func (index *Index) cubeOf(at vector, offset float64) (c cube) {
	for axis := range c {
		c[axis] = int64(math.Floor((at[axis] + offset) / index.side))
	}
	return c
}

func (c cube) key() uint64 {
	const bits, mask = 21, 1<<21 - 1
	return uint64(c[0]&mask)<<(2*bits) | uint64(c[1]&mask)<<bits | uint64(c[2]&mask)
}

func (index *Index) fromCorner(c cube, at vector) listing {
	side := index.side
	return listing{x: float32(at[0] - float64(c[0])*side), y: float32(at[1] - float64(c[1])*side), z: float32(at[2] - float64(c[2])*side)}
}

// distances returns how far the nearest and the farthest part of a cube are from a position.
func (index *Index) distances(c cube, at vector) (nearest, farthest float64) {
	for axis := range c {
		low := float64(c[axis])*index.side - at[axis]
		high := low + index.side
		near, far := max(low, -high, 0), max(-low, high)
		nearest, farthest = nearest+near*near, farthest+far*far
	}
	return math.Sqrt(nearest), math.Sqrt(farthest)
}

func inSpace(place orb.Point) vector {
	sinLat, cosLat := math.Sincos(place.Lat() * (math.Pi / 180))
	sinLon, cosLon := math.Sincos(place.Lon() * (math.Pi / 180))
	return vector{orb.EarthRadius * cosLat * cosLon, orb.EarthRadius * cosLat * sinLon, orb.EarthRadius * sinLat}
}
