package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// longestPiece, in metres, is short enough that a straight line stays within 8 cm of the ground.
const longestPiece = 2000

// ViewIndex finds the viewsheds that a straight way goes through. It is safe for concurrent use.
//
// Each is listed in the squares that it touches, and a search reads the squares that the way crosses.
type ViewIndex struct {
	side  float64
	balls []ball
	// wedges is nil when no viewshed has a facing.
	wedges  []wedge
	squares listTable[int32]
}

// NewViewIndex indexes the viewsheds, which its results number in the same order.
func NewViewIndex(viewsheds []Viewshed) *ViewIndex {
	index := &ViewIndex{side: squareSideFor(viewsheds), balls: make([]ball, len(viewsheds))}
	wedges := make([]wedge, len(viewsheds))
	var listings []keyed[int32]
	for site, viewshed := range viewsheds {
		b, w := &index.balls[site], &wedges[site]
		if *b, *w = viewshed.solid(); viewshed.Facing != nil {
			index.wedges = wedges
		}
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
	// metOn has the number of the last piece that met each viewshed, since a piece can come near one twice.
	metOn []uint32
	piece uint32
	keys  []uint64
	lists [][]int32
	sites []int32
	found []Stretch
}

// NewSearch returns space for searching.
func (index *ViewIndex) NewSearch() *ViewSearch {
	return &ViewSearch{ViewIndex: index, metOn: make([]uint32, len(index.balls))}
}

// Along returns what is in view on the straight way between two positions, which may be the same.
// The result is in no set order, and lasts until the next call.
func (s *ViewSearch) Along(from, to Position) []Stretch {
	if from.Within(to, longestPiece) {
		return s.alongPiece(from.vector(), to.vector())
	}
	start, along := from.vector(), to.vector().minus(from.vector())
	pieces := math.Ceil(along.length() / longestPiece)
	var parts []Stretch
	for done := 0.0; done < pieces; done++ {
		end := from.vector().plus(along.times((done + 1) / pieces))
		end = end.times(orb.EarthRadius / end.length())
		for _, part := range s.alongPiece(start, end) {
			parts = append(parts, Stretch{part.Site, (done + part.From) / pieces, (done + part.To) / pieces})
		}
		start = end
	}
	return joined(parts)
}

// joined makes one stretch of each viewshed's parts. They touch, since a viewshed is convex.
func joined(parts []Stretch) []Stretch {
	slices.SortFunc(parts, func(a, b Stretch) int { return cmp.Compare(a.Site, b.Site) })
	whole := parts[:0]
	for _, part := range parts {
		if last := len(whole) - 1; last >= 0 && whole[last].Site == part.Site {
			whole[last].From, whole[last].To = min(whole[last].From, part.From), max(whole[last].To, part.To)
		} else {
			whole = append(whole, part)
		}
	}
	return whole
}

func (s *ViewSearch) alongPiece(from, to vector) []Stretch {
	p := newPiece(from, to)
	s.found = p.cross(s.found[:0], s.balls, s.near(from, to))
	if s.wedges != nil {
		return p.narrow(s.found, s.balls, s.wedges)
	}
	return s.found
}

// near returns, once each, the sites whose viewsheds touch a square on a piece.
func (s *ViewSearch) near(from, to vector) []int32 {
	if s.piece++; s.piece == 0 {
		clear(s.metOn)
		s.piece++
	}
	s.keys, s.lists = chartOf(from, s.side).appendCrossed(s.keys[:0], from, to), s.lists[:0]
	listed := 0
	for _, key := range s.keys {
		list := s.squares.find(key)
		s.lists, listed = append(s.lists, list), listed+len(list)
	}
	s.sites = slices.Grow(s.sites[:0], listed)[:listed]
	sites, metOn, piece, count := s.sites, s.metOn, s.piece, 0
	for _, list := range s.lists {
		for _, site := range list {
			sites[count] = site
			count += oneIf(metOn[site] != piece)
			metOn[site] = piece
		}
	}
	return sites[:count]
}
