package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const (
	// longestPiece, in metres, is short enough that a straight line stays within half a metre of the ground.
	longestPiece = 5000
	// viewSlack, in metres, covers that dip and the rounding of a listing.
	viewSlack = 1
)

// ViewIndex finds the viewsheds that a straight way goes through. It is safe for concurrent use.
//
// Each is listed in every cube that it touches, and a search reads the cubes that the way crosses.
type ViewIndex struct {
	grid
	views []flatView
	cubes cubeTable[viewListing]
}

// viewListing is enough to rule most viewsheds out without reading them.
type viewListing struct {
	// centre, from the cube's corner, and radiusSquared are those of a ball that holds the viewshed.
	centre        [3]float32
	radiusSquared float32
	// facing is all 0 without one.
	facing [3]float32
	site   int32
}

// NewViewIndex indexes the viewsheds, which its results number in the same order.
func NewViewIndex(viewsheds []Viewshed) *ViewIndex {
	index := &ViewIndex{grid: grid{cubeSideFor(viewsheds)}, views: make([]flatView, len(viewsheds))}
	cubes := map[uint64][]viewListing{}
	for site, viewshed := range viewsheds {
		view := viewshed.flatten()
		index.views[site] = view
		entry, centre, radius := viewListing{site: int32(site)}, view.origin, view.distance
		if view.isSector() {
			// The smallest ball around a sector has the ends of its arc on its rim, and also the apex if the sector is narrow.
			forward := min(view.cos, 0.5/view.cos) * view.distance
			radius = max(view.sin*view.distance, math.Hypot(view.sin*view.distance, view.cos*view.distance-forward))
			for axis := range centre {
				centre[axis] += forward * view.ahead[axis]
				entry.facing[axis] = float32(view.ahead[axis])
			}
		}
		// The ground falls away from the viewshed's plane.
		radius += viewSlack + view.distance*view.distance/orb.EarthRadius
		entry.radiusSquared = float32(radius * radius)
		for c := range index.cubesAround(centre, radius) {
			entry.centre = index.fromCorner(c, centre)
			cubes[c.key()] = append(cubes[c.key()], entry)
		}
	}
	index.cubes = newCubeTable(cubes)
	return index
}

// cubeSideFor balances the cubes that a way crosses against the listings in each, and keeps a vast viewshed to few cubes.
func cubeSideFor(viewsheds []Viewshed) float64 {
	const smallestSide = 250
	var squares, farthest float64
	for _, viewshed := range viewsheds {
		squares, farthest = squares+viewshed.DistanceM*viewshed.DistanceM, max(farthest, viewshed.DistanceM)
	}
	typical := math.Sqrt(squares / float64(max(len(viewsheds), 1)))
	sideInRadii := float64(min(1+len(viewsheds)/100_000, 4))
	return max(sideInRadii*typical, smallestSide, farthest/8)
}

// Stretch is the part of a way that lies in one viewshed, from one share of its length to another.
type Stretch struct {
	Site     int32
	From, To float64
}

// ViewSearch is one goroutine's space for searching a ViewIndex.
type ViewSearch struct {
	*ViewIndex
	// testedOn has the number of the last way that each viewshed was tested against, since several cubes list it.
	testedOn []uint32
	way      uint32
	crossed  []crossedCube
	sites    []int32
	found    []Stretch
	// A search mostly waits for memory. Each step first reads all that it needs in a tight loop, so that the waits overlap,
	// and fetched keeps the compiler from dropping those reads.
	fetched int32
}

type crossedCube struct {
	cube     cube
	listings []viewListing
}

// NewSearch returns space for searching.
func (index *ViewIndex) NewSearch() *ViewSearch {
	return &ViewSearch{ViewIndex: index, testedOn: make([]uint32, len(index.views))}
}

// Along returns what is in view on the straight way between two positions, which may be the same.
// The result is in no set order, and lasts until the next call.
func (s *ViewSearch) Along(from, to Position) []Stretch {
	if s.way++; s.way == 0 {
		clear(s.testedOn)
		s.way++
	}
	s.sites, s.found = s.sites[:0], s.found[:0]
	if from.Within(to, longestPiece) {
		s.collect(&from, &to)
	} else {
		pieces := math.Ceil(math.Hypot(math.Hypot(to[0]-from[0], to[1]-from[1]), to[2]-from[2]) / longestPiece)
		for piece, start := 1.0, from; piece <= pieces; piece++ {
			end := groundBetween(from, to, piece/pieces)
			s.collect(&start, &end)
			start = end
		}
	}
	distinct, fetched := 0, 0.0
	for _, site := range s.sites {
		s.sites[distinct] = site
		distinct += oneIf(s.testedOn[site] != s.way)
		s.testedOn[site] = s.way
		fetched += s.views[site].origin[0] + s.views[site].cos
	}
	s.fetched += int32(fetched)
	for _, site := range s.sites[:distinct] {
		if low, high, inView := s.views[site].clip(&from, &to); inView {
			s.found = append(s.found, Stretch{site, low, high})
		}
	}
	return s.found
}

// groundBetween returns the ground above the point a share of the way along a straight line.
func groundBetween(from, to Position, share float64) (at Position) {
	squared := 0.0
	for axis := range at {
		at[axis] = from[axis] + share*(to[axis]-from[axis])
		squared += at[axis] * at[axis]
	}
	scale := orb.EarthRadius / math.Sqrt(squared)
	return Position{at[0] * scale, at[1] * scale, at[2] * scale}
}

// collect adds the sites that a short way may be in view of.
func (s *ViewSearch) collect(from, to *Position) {
	const listingsPerCacheLine = 2
	s.crossCubes(from, to)
	fetched := s.fetched
	for i := range s.crossed {
		fetched += int32(s.cubes.cells[s.cubes.home(s.crossed[i].cube.key())].to)
	}
	for i := range s.crossed {
		s.crossed[i].listings = s.cubes.find(s.crossed[i].cube.key())
	}
	for i := range s.crossed {
		for j, listings := 0, s.crossed[i].listings; j < len(listings); j += listingsPerCacheLine {
			fetched += listings[j].site
		}
	}
	s.fetched = fetched
	along := [3]float32{float32(to[0] - from[0]), float32(to[1] - from[1]), float32(to[2] - from[2])}
	for i := range s.crossed {
		if crossed := &s.crossed[i]; len(crossed.listings) > 0 {
			s.filter(crossed.listings, s.fromCorner(crossed.cube, *from), along)
		}
	}
}

// crossCubes lists the cubes on a straight way, as in Amanatides and Woo, "A Fast Voxel Traversal Algorithm for Ray Tracing" (1987).
func (s *ViewSearch) crossCubes(from, to *Position) {
	c, last := s.cubeOf(*from, 0), s.cubeOf(*to, 0)
	var (
		step [3]int64
		// leaves is the share of the way at which it next leaves a cube on each axis, and perCube how much later it does so again.
		leaves, perCube [3]float64
	)
	for axis := range c {
		length := to[axis] - from[axis]
		leaves[axis] = math.Inf(1)
		if c[axis] != last[axis] {
			step[axis] = int64(math.Copysign(1, length))
			leaves[axis] = (float64(c[axis]+max(step[axis], 0))*s.side - from[axis]) / length
			perCube[axis] = s.side / math.Abs(length)
		}
	}
	s.crossed = append(s.crossed[:0], crossedCube{cube: c})
	for c != last {
		axis := oneIf(leaves[1] < leaves[0])
		if leaves[2] < leaves[axis] {
			axis = 2
		}
		c[axis], leaves[axis] = c[axis]+step[axis], leaves[axis]+perCube[axis]
		if c[axis] == last[axis] {
			leaves[axis] = math.Inf(1)
		}
		s.crossed = append(s.crossed, crossedCube{cube: c})
	}
}

// filter adds the listed sites whose ball a way touches, unless it heads the way that they face.
func (s *ViewSearch) filter(listings []viewListing, start, along [3]float32) {
	dx, dy, dz := along[0], along[1], along[2]
	var inverse float32
	if squared := dx*dx + dy*dy + dz*dz; squared > 0 {
		inverse = 1 / squared
	}
	count := len(s.sites)
	sites := slices.Grow(s.sites, len(listings))[:count+len(listings)]
	for i := range listings {
		entry := &listings[i]
		x, y, z := entry.centre[0]-start[0], entry.centre[1]-start[1], entry.centre[2]-start[2]
		share := clampToUnit((x*dx + y*dy + z*dz) * inverse)
		x, y, z = x-share*dx, y-share*dy, z-share*dz
		// Every site is written, and only kept by counting it, which spares a branch that is hard to predict.
		sites[count] = entry.site
		count += oneIf(x*x+y*y+z*z <= entry.radiusSquared) & oneIf(entry.facing[0]*dx+entry.facing[1]*dy+entry.facing[2]*dz <= 0)
	}
	s.sites = sites[:count]
}

// clampToUnit returns the nearest number from 0 to 1. Floats of one sign order as their bits do,
// and min and max are several times quicker on integers.
func clampToUnit(value float32) float32 {
	const one = 0x3f800000
	return math.Float32frombits(uint32(min(max(int32(math.Float32bits(value)), 0), one)))
}
