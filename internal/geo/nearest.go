package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Places finds which of some places is nearest to another, at any distance. It is safe for concurrent use.
//
// It is a k-d tree in one slice: a range's middle node divides the rest, and holds the box round them all.
type Places struct {
	points []orb.Point
	nodes  []placeNode
}

type placeNode struct {
	at, low, high Position
	index         int
}

// NewPlaces indexes the points.
func NewPlaces(points []orb.Point) *Places {
	nodes := make([]placeNode, len(points))
	for i, point := range points {
		nodes[i] = placeNode{at: PositionOf(point), index: i}
	}
	divide(nodes)
	return &Places{points, nodes}
}

func divide(nodes []placeNode) {
	if len(nodes) == 0 {
		return
	}
	low, high, widest := nodes[0].at, nodes[0].at, 0
	for axis := range low {
		for i := range nodes {
			low[axis], high[axis] = min(low[axis], nodes[i].at[axis]), max(high[axis], nodes[i].at[axis])
		}
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	slices.SortFunc(nodes, func(a, b placeNode) int { return cmp.Compare(a.at[widest], b.at[widest]) })
	middle := len(nodes) / 2
	nodes[middle].low, nodes[middle].high = low, high
	divide(nodes[:middle])
	divide(nodes[middle+1:])
}

// Nearest returns the index of the nearest point, and its distance in metres. With no points, they are -1 and +Inf.
// Of several at one spot, it returns the first.
func (p *Places) Nearest(place orb.Point) (index int, metres float64) {
	search := nearestSearch{from: PositionOf(place), index: -1, squared: math.Inf(1)}
	if search.visit(p.nodes); search.index < 0 {
		return -1, math.Inf(1)
	}
	return search.index, Distance(place, p.points[search.index])
}

// nearestSearch goes by straight lines, which order places just as distances on the ground do.
type nearestSearch struct {
	from    Position
	index   int
	squared float64
}

func (s *nearestSearch) visit(nodes []placeNode) {
	if len(nodes) == 0 || s.toRange(nodes) > s.squared {
		return
	}
	middle := len(nodes) / 2
	node := &nodes[middle]
	if squared := s.toBox(node.at, node.at); squared < s.squared || (squared == s.squared && node.index < s.index) {
		s.index, s.squared = node.index, squared
	}
	nearer, further := nodes[:middle], nodes[middle+1:]
	if s.toRange(further) < s.toRange(nearer) {
		nearer, further = further, nearer
	}
	s.visit(nearer)
	s.visit(further)
}

func (s *nearestSearch) toRange(nodes []placeNode) float64 {
	if len(nodes) == 0 {
		return math.Inf(1)
	}
	return s.toBox(nodes[len(nodes)/2].low, nodes[len(nodes)/2].high)
}

func (s *nearestSearch) toBox(low, high Position) (squared float64) {
	for axis, from := range s.from {
		gap := max(low[axis]-from, from-high[axis], 0)
		squared += gap * gap
	}
	return squared
}
