package geo

import (
	"math"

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
	surelyIn, surelyOut float64
	cubes               map[cube][]listing
}

type cube [3]int32

type listing struct {
	at   [3]float64
	site int32
}

// NewIndex indexes the sites for a radius in metres.
func NewIndex(sites []orb.Point, radius float64) *Index {
	const slack, smallestSide = 0.001, 10 // metres
	chord := 2 * orb.EarthRadius * math.Sin(min(radius/orb.EarthRadius, math.Pi)/2)
	inner, outer := max(chord-slack, 0), chord+slack
	index := &Index{
		sites: sites, radius: radius, side: max(1.5*outer, smallestSide),
		surelyIn: inner * inner, surelyOut: outer * outer, cubes: map[cube][]listing{},
	}
	for site, place := range sites {
		at := inSpace(place)
		low, high := index.cubeOf(at, -outer), index.cubeOf(at, outer)
		for x := low[0]; x <= high[0]; x++ {
			for y := low[1]; y <= high[1]; y++ {
				for z := low[2]; z <= high[2]; z++ {
					index.cubes[cube{x, y, z}] = append(index.cubes[cube{x, y, z}], listing{at, int32(site)})
				}
			}
		}
	}
	return index
}

// Near appends to found the sites within the radius of the place, ascending. One exactly at the radius counts.
func (index *Index) Near(found []int32, place orb.Point) []int32 {
	at := inSpace(place)
	listings := index.cubes[index.cubeOf(at, 0)]
	for i := range listings {
		site := &listings[i]
		dx, dy, dz := site.at[0]-at[0], site.at[1]-at[1], site.at[2]-at[2]
		squared := dx*dx + dy*dy + dz*dz
		if squared <= index.surelyOut && (squared < index.surelyIn || Distance(index.sites[site.site], place) <= index.radius) {
			found = append(found, site.site)
		}
	}
	return found
}

func (index *Index) cubeOf(at [3]float64, offset float64) (c cube) {
	for axis := range c {
		c[axis] = int32(math.Floor((at[axis] + offset) / index.side))
	}
	return c
}

// inSpace returns the place's position in metres from the centre of the Earth.
func inSpace(place orb.Point) [3]float64 {
	sinLat, cosLat := math.Sincos(place.Lat() * (math.Pi / 180))
	sinLon, cosLon := math.Sincos(place.Lon() * (math.Pi / 180))
	return [3]float64{orb.EarthRadius * cosLat * cosLon, orb.EarthRadius * cosLat * sinLon, orb.EarthRadius * sinLat}
}
