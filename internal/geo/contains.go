package geo

import (
	"cmp"
	"slices"
	"sort"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// borderDegrees, about a hundredth of a millimetre, keeps a place on a sloping border inside despite rounding.
const borderDegrees = 1e-10

// Contains reports whether the place is in the shape. Every border is inside, a hole's too.
func (s Shape) Contains(place orb.Point) bool { return len(s.Members([]orb.Point{place})) > 0 }

// Members returns the indexes of the places that the shape contains, ascending.
func (s Shape) Members(places []orb.Point) []int {
	var members []int
	var rays []ray
	for p, polygon := range s.polygons {
		bound := s.bounds[p].Pad(borderDegrees)
		rays = rays[:0]
		for _, turn := range [...]float64{0, 360, -360} {
			if bound.Left() > 180+turn || bound.Right() < turn-180 {
				continue
			}
			for i, place := range places {
				if shifted := (orb.Point{place[0] + turn, place[1]}); bound.Contains(shifted) {
					rays = append(rays, ray{from: shifted, place: i})
				}
			}
		}
		castEast(rays, polygon)
		for _, ray := range rays {
			if ray.inside || ray.onBorder {
				members = append(members, ray.place)
			}
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}

// A ray from a place is inside when it crosses the rings an odd number of times.
type ray struct {
	from             orb.Point
	place            int
	inside, onBorder bool
}

// castEast tests each edge against only the rays at its latitudes, so detailed outlines stay quick.
// orb's own test counts a hole's edge as outside, and has no slack for rounding.
func castEast(rays []ray, polygon orb.Polygon) {
	slices.SortFunc(rays, func(a, b ray) int { return cmp.Compare(a.from[1], b.from[1]) })
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			a, b := ring[i-1], ring[i]
			south, north := min(a[1], b[1])-borderDegrees, max(a[1], b[1])+borderDegrees
			r := sort.Search(len(rays), func(r int) bool { return rays[r].from[1] >= south })
			for ; r < len(rays) && rays[r].from[1] <= north; r++ {
				from := rays[r].from
				if planar.DistanceFromSegmentSquared(a, b, from) <= borderDegrees*borderDegrees {
					rays[r].onBorder = true
				} else if (a[1] > from[1]) != (b[1] > from[1]) && from[0] < a[0]+(from[1]-a[1])*(b[0]-a[0])/(b[1]-a[1]) {
					rays[r].inside = !rays[r].inside
				}
			}
		}
	}
}
