package whereabouts

import (
	"math"

	"github.com/paulmach/orb"
)

const metresPerDegree = orb.EarthRadius * math.Pi / 180

// A cluster gathers the points close to an anchor, over which the earth is flat enough.
type cluster struct {
	anchor orb.Point
	// eastward is the length of a degree of longitude at the anchor.
	eastward float64
	// offsets adds up the points' degrees from the anchor.
	offsets orb.Point
	count   int
}

func clusterAt(anchor orb.Point) cluster {
	return cluster{anchor: anchor, eastward: metresPerDegree * math.Cos(anchor.Lat()*math.Pi/180)}
}

func (c *cluster) addIfWithin(place orb.Point, metres float64) bool {
	lon, lat := place.Lon()-c.anchor.Lon(), place.Lat()-c.anchor.Lat()
	east, north := lon*c.eastward, lat*metresPerDegree
	if east*east+north*north > metres*metres {
		return false
	}
	c.offsets, c.count = orb.Point{c.offsets.Lon() + lon, c.offsets.Lat() + lat}, c.count+1
	return true
}

func (c *cluster) middle() orb.Point {
	count := float64(c.count)
	return orb.Point{c.anchor.Lon() + c.offsets.Lon()/count, c.anchor.Lat() + c.offsets.Lat()/count}
}
