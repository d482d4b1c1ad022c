package geo

import (
	"iter"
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

// A Way is straight. Its ends may be the same.
type Way struct{ From, To Position }

// Stretch is the part of a way that lies in one viewshed, from one share of its length to another.
type Stretch struct {
	Site     int32
	From, To float64
}

// ViewSearch is one goroutine's space for searching a ViewIndex.
type ViewSearch struct {
	*ViewIndex
	pieces []wayPiece
	// keys name the squares that the pieces cross, and lists have what is listed there.
	keys  []uint64
	lists [][]int32
	sites []int32
	found []Stretch
	// touched only keeps the compiler from dropping the reads that fetch the lists.
	touched int32
}

// A wayPiece is one of so many equal pieces of a way.
type wayPiece struct {
	from, to      vector
	way, keysEnd  int
	number, outOf float64
}

// NewSearch returns space for searching.
func (index *ViewIndex) NewSearch() *ViewSearch { return &ViewSearch{ViewIndex: index} }

// Along yields the index of each of a few dozen ways, with what is in view on it. A long way is yielded piece by piece.
// A piece's stretches are in no set order, may have the same one twice, and last until the next is yielded.
func (s *ViewSearch) Along(ways []Way) iter.Seq2[int, []Stretch] {
	return func(yield func(int, []Stretch) bool) {
		s.pieces, s.keys = s.pieces[:0], s.keys[:0]
		for i := range ways {
			s.cut(i, ways[i].From.vector(), ways[i].To.vector())
		}
		s.fetchLists()
		keysStart := 0
		for i := range s.pieces {
			p := &s.pieces[i]
			found := s.among(s.lists[keysStart:p.keysEnd], newPiece(p.from, p.to))
			keysStart = p.keysEnd
			for j := 0; p.outOf > 1 && j < len(found); j++ {
				found[j].From, found[j].To = (p.number+found[j].From)/p.outOf, (p.number+found[j].To)/p.outOf
			}
			if len(found) > 0 && !yield(p.way, found) {
				return
			}
		}
	}
}

// cut adds a way's pieces, and the keys of the squares that they cross.
func (s *ViewSearch) cut(way int, from, to vector) {
	start, along := from, to.minus(from)
	pieces := max(math.Ceil(along.length()/longestPiece), 1)
	for number := 0.0; number < pieces; number++ {
		end := to
		if number+1 < pieces {
			end = from.plus(along.times((number + 1) / pieces))
			end = end.times(orb.EarthRadius / end.length())
		}
		s.keys = chartOf(start, s.side).appendCrossed(s.keys, start, end)
		s.pieces, start = append(s.pieces, wayPiece{start, end, way, len(s.keys), number, pieces}), end
	}
}

// fetchLists takes each step for all keys before the next, so that their waits for memory overlap.
func (s *ViewSearch) fetchLists() {
	const sitesPerCacheLine = 16
	var touched int32
	for _, key := range s.keys {
		touched += int32(s.squares.cells[s.squares.home(key)].to)
	}
	s.lists = s.lists[:0]
	for _, key := range s.keys {
		s.lists = append(s.lists, s.squares.find(key))
	}
	for _, list := range s.lists {
		for i := 0; i < len(list); i += sitesPerCacheLine {
			touched += list[i]
		}
	}
	s.touched = touched
}

// among returns what a piece has in view of some lists of sites.
func (s *ViewSearch) among(lists [][]int32, p piece) []Stretch {
	s.found = s.found[:0]
	for _, sites := range lists {
		if s.hasFacings {
			s.sites = p.meeting(s.sites, sites, s.faces)
			sites = s.sites
		}
		s.found = p.cross(s.found, s.balls, sites)
	}
	if s.hasFacings {
		return p.narrow(s.found, s.balls, s.wedges)
	}
	return s.found
}
