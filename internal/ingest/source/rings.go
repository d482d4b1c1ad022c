package source

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Nest makes polygons of rings in ESRI's manner. Outlines run clockwise, and each hole belongs to the smallest
// one around it. Some programs get the direction wrong, so a hole that lies in no outline is an outline.
func Nest(rings []orb.Ring) orb.MultiPolygon {
	var polygons orb.MultiPolygon
	var holes []orb.Ring
	var bounds []orb.Bound
	for _, ring := range rings {
		if len(ring) > 2 && ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			polygons, bounds = append(polygons, orb.Polygon{ring}), append(bounds, ring.Bound())
		}
	}
	for _, hole := range holes {
		around, inner := -1, hole.Bound()
		for i, bound := range bounds {
			isSmaller := around < 0 || (bounds[around].Contains(bound.Min) && bounds[around].Contains(bound.Max))
			if isSmaller && bound.Contains(inner.Min) && bound.Contains(inner.Max) && encloses(polygons[i][0], hole) {
				around = i
			}
		}
		if around < 0 {
			polygons = append(polygons, orb.Polygon{hole})
		} else {
			polygons[around] = append(polygons[around], hole)
		}
	}
	// With every direction reversed, the one true outline was taken for a hole, and its holes for outlines.
	isLoneHole := len(holes) == 1 && len(bounds) > 0 && len(polygons) == len(rings)
	if isLoneHole && enclosesAll(holes[0], polygons[:len(bounds)]) {
		whole := orb.Polygon{holes[0]}
		for _, inside := range polygons[:len(bounds)] {
			whole = append(whole, inside[0])
		}
		return orb.MultiPolygon{whole}
	}
	return polygons
}

// encloses tests two corners, because a hole may touch its outline at one.
func encloses(outline, hole orb.Ring) bool {
	return len(outline) > 2 && len(hole) > 2 &&
		planar.RingContains(outline, hole[0]) && planar.RingContains(outline, hole[1])
}

func enclosesAll(outline orb.Ring, polygons orb.MultiPolygon) bool {
	for _, polygon := range polygons {
		if !encloses(outline, polygon[0]) {
			return false
		}
	}
	return true
}
