package sample

import (
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// fixEvery is the seconds between two points of a journey.
const fixEvery = 60

// journeyKind is a reason to be on the road.
type journeyKind int

const (
	toWork journeyKind = iota
	toHome
	errand
)

// appendJourneys adds so many of a person's points to a track: a few of their journeys, the last of them cut short.
func (c *City) appendJourneys(track []point, p *commuter, points int, days lottery) []point {
	route := c.route(p)
	made := map[[2]int]bool{}
	for want := len(track) + points; len(track) < want; {
		day := days.draw(p.random)
		kind, way, hour := p.journey(route, isWeekend(day))
		// Nobody makes two journeys at once, unless there are too few days to hold their points.
		if key := [2]int{day, int(kind)}; !made[key] || len(made) >= c.size.Days {
			made[key] = true
			track = p.appendFixes(track, way, day, hour)
			track = track[:min(len(track), want)]
		}
	}
	return track
}

// route returns the corners of a person's way from home to work.
func (c *City) route(p *commuter) []orb.Point {
	n := c.streets
	route := []orb.Point{p.home, n.places[p.homeJunction]}
	for at := p.homeJunction; at != p.workJunction; {
		at = n.first[at][p.workJunction].otherEnd(at)
		route = append(route, n.places[at])
	}
	return append(route, p.work)
}

// journey draws a kind of journey, with its way and the hour at which it starts.
func (p *commuter) journey(route []orb.Point, weekend bool) (kind journeyKind, way []orb.Point, hour float64) {
	draw, wobble := p.random.Float64(), p.random.NormFloat64()
	switch {
	case weekend || draw < 0.2:
		out := route[:min(len(route), 5)]
		return errand, slices.Concat(out, reversed(out)), 14.5 + 3.6*wobble
	case draw < 0.6:
		return toWork, route, p.leaves + 0.35*wobble
	default:
		return toHome, reversed(route), p.returns + 0.6*wobble
	}
}

func reversed(way []orb.Point) []orb.Point {
	back := slices.Clone(way)
	slices.Reverse(back)
	return back
}

// appendFixes travels a way at the pace of city traffic, with the error of a phone's GPS.
func (p *commuter) appendFixes(track []point, way []orb.Point, day int, hour float64) []point {
	const slowest, fastest, errorMetres = 4, 11, 12
	second, ahead := int(hour*3600), 0.0
	for i := 1; i < len(way); i++ {
		from, to := way[i-1], way[i]
		metres := geo.Distance(from, to)
		for ; ahead <= metres; ahead += fixEvery * (slowest + (fastest-slowest)*p.random.Float64()) {
			place := between(from, to, ahead/max(metres, 1))
			track = append(track, p.pointAt(scatter(p.random, place, errorMetres), day, second))
			second += fixEvery
		}
		ahead -= metres
	}
	return track
}

// attributeValues are the columns that describe the people of a city with tracks.
var attributeValues = []struct {
	name   string
	values []string
}{
	{"age", []string{"18-24", "25-34", "35-44", "45-54", "55+"}},
	{"gender", []string{"female", "male"}},
}

// attributesOf returns the index of a person's value of each attribute. Younger people leave home later.
func (p *commuter) attributesOf() [2]int {
	const ages = 5
	age := int(ages/2.0 + 0.9*(8-p.leaves) + p.random.NormFloat64())
	return [2]int{min(max(age, 0), ages-1), p.random.IntN(2)}
}

// attributes describes every person of a city with tracks.
func (c *City) attributes() []dataset.Attribute {
	if !c.size.Tracks {
		return nil
	}
	attributes := make([]dataset.Attribute, len(attributeValues))
	for i, column := range attributeValues {
		attributes[i] = dataset.Attribute{
			Name: column.name, Values: column.values, People: make([]int, len(column.values)), Of: make([]uint8, c.size.People),
		}
	}
	for person := range c.size.People {
		p := c.commuter(person)
		for i, value := range p.attributesOf() {
			attributes[i].Of[person] = uint8(value + 1)
			attributes[i].People[value]++
		}
	}
	return attributes
}
