package geo

import (
	"math"

	"github.com/paulmach/orb"
)

// longestPiece, in metres, is short enough that a straight line stays within 8 cm of the ground.
const longestPiece = 2000

// ViewIndex finds the viewsheds that a straight way goes through. It is safe for concurrent use.
//
// Each is listed in the squares that it touches, and a search reads the squares that the way crosses.
type ViewIndex struct {
	side   float64
	balls  []ball
	wedges []wedge
	faces  []face
	// hasFacings is false when the balls say everything.
	hasFacings bool
	squares    listTable[int32]
}

// NewViewIndex indexes the viewsheds, which its results number in the same order.
func NewViewIndex(viewsheds []Viewshed) *ViewIndex {
	count := len(viewsheds)
	index := &ViewIndex{
		side:  squareSideFor(viewsheds),
		balls: make([]ball, count), wedges: make([]wedge, count), faces: make([]face, count),
	}
	var listings []keyed[int32]
	for site, viewshed := range viewsheds {
		b, w := &index.balls[site], &index.wedges[site]
		*b, *w, index.faces[site] = viewshed.solid()
		index.hasFacings = index.hasFacings || viewshed.Facing != nil
		// A piece is looked up on the chart of its start, which may not be the viewshed's own.
		own := math.Abs(chartOf(b.centre, index.side).turn(b.centre).z)
		for axis := range 3 {
			if c := (chart{axis, index.side}); math.Abs(c.turn(b.centre).z) >= own-2*(longestPiece+viewshed.DistanceM) {
				c.eachListing(b, w, func(key uint64) { listings = append(listings, keyed[int32]{key, int32(site)}) })
			}
		}
	}
	index.squares = newListTable(listings)
	return index
}

// squareSideFor balances the squares that a way crosses against the listings in each,
// and keeps a vast viewshed, or very many, to few squares.
func squareSideFor(viewsheds []Viewshed) float64 {
	const smallestSide = 150
	var squares, farthest float64
	for _, viewshed := range viewsheds {
		squares, farthest = squares+viewshed.DistanceM*viewshed.DistanceM, max(farthest, viewshed.DistanceM)
	}
	typical := math.Sqrt(squares / float64(max(len(viewsheds), 1)))
	sideInRadii := min(0.4+float64(len(viewsheds))/100_000, 4)
	return max(sideInRadii*typical, smallestSide, farthest/16)
}

// Stretch is the part of a way that lies in one viewshed, from one share of its length to another.
type Stretch struct {
	Site     int32
	From, To float64
}

// ViewSearch is one goroutine's space for searching a ViewIndex.
type ViewSearch struct {
	*ViewIndex
	keys  []uint64
	sites []int32
	parts []Stretch
	found []Stretch
	// foundAt has each site's index in found, or one that is left over from an earlier way.
	foundAt []int32
}

// NewSearch returns space for searching.
func (index *ViewIndex) NewSearch() *ViewSearch {
	return &ViewSearch{ViewIndex: index, foundAt: make([]int32, len(index.balls))}
}

// Along returns what is in view on the straight way between two positions, which may be the same.
// The result is in no set order, and lasts until the next call.
func (s *ViewSearch) Along(from, to Position) []Stretch {
	s.found = s.found[:0]
	start, along := from.vector(), to.vector().minus(from.vector())
	pieces := max(math.Ceil(along.length()/longestPiece), 1)
	for done := 1.0; done < pieces; done++ {
		end := from.vector().plus(along.times(done / pieces))
		end = end.times(orb.EarthRadius / end.length())
		s.join(s.onPiece(start, end), (done-1)/pieces, 1/pieces)
		start = end
	}
	s.join(s.onPiece(start, to.vector()), 1-1/pieces, 1/pieces)
	return s.found
}

// onPiece can return a viewshed twice, since a piece can come near one twice.
func (s *ViewSearch) onPiece(from, to vector) []Stretch {
	s.keys, s.sites = chartOf(from, s.side).appendCrossed(s.keys[:0], from, to), s.sites[:0]
	for _, key := range s.keys {
		s.sites = append(s.sites, s.squares.find(key)...)
	}
	return s.among(s.sites, newPiece(from, to))
}

// among returns what a piece has in view of some sites, whose list it overwrites.
func (s *ViewSearch) among(sites []int32, p piece) []Stretch {
	if !s.hasFacings {
		s.parts = p.cross(s.parts, s.balls, sites)
		return s.parts
	}
	s.parts = p.cross(s.parts, s.balls, p.meeting(sites, s.faces))
	return p.narrow(s.parts, s.balls, s.wedges)
}

// join adds the stretches of a piece that begins at one share of the way and takes another.
// Two of one viewshed become one, since a viewshed is convex.
func (s *ViewSearch) join(parts []Stretch, begins, takes float64) {
	found, foundAt := s.found, s.foundAt
	for _, part := range parts {
		from, to := begins+takes*clampToUnit(part.From), begins+takes*clampToUnit(part.To)
		if at := int(foundAt[part.Site]); at < len(found) && found[at].Site == part.Site {
			found[at].To = to
		} else {
			foundAt[part.Site], found = int32(len(found)), append(found, Stretch{part.Site, from, to})
		}
	}
	s.found = found
}
