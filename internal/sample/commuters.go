package sample

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
)

// firstDate is Monday 4 May 2026.
const firstDate dataset.Date = 20577

const daySeconds = 24 * 60 * 60

func isWeekend(day int) bool { return day%7 >= 5 }

// point is one sighting of a person.
type point struct {
	person int32
	place  orb.Point
	time   dataset.LocalTime
}

// commuter is one person's habits.
type commuter struct {
	number                     int32
	random                     *rand.Rand
	home, work                 orb.Point
	homeJunction, workJunction int
	// way begins with the stretch that the person lives on.
	way []*stretch
	// aside is the offset, in degrees, of the side streets that the person takes instead of the main ones.
	aside orb.Point
	// leaves and returns are hours of the day.
	leaves, returns float64
}

// settlePeople spreads homes along the streets. People are likelier to work near home.
func (c *City) settlePeople() {
	const typicalCommuteMetres = 6000
	n := c.streets
	c.homes = newLottery(len(n.stretches), func(i int) float64 {
		if n.stretches[i].overWater() {
			return 0
		}
		return n.stretches[i].metres
	})
	c.workplaces = make([]lottery, len(n.places))
	for home := range c.workplaces {
		c.workplaces[home] = newLottery(len(n.places), func(work int) float64 {
			return n.jobs[work] * math.Exp(-n.metres[home][work]/typicalCommuteMetres)
		})
	}
}

func (c *City) commuter(person int) commuter {
	random := c.stream(uint64(person) + 1)
	street := &c.streets.stretches[c.homes.draw(random)]
	start := street.ends[random.IntN(2)].junction
	work := c.workplaces[start].draw(random)
	leaves := 8 + 0.9*random.NormFloat64()
	return commuter{
		number: int32(person), homeJunction: start, workJunction: work,
		random:  random,
		home:    scatter(random, street.at(random.Float64()), 280),
		work:    scatter(random, c.streets.places[work], 200),
		way:     c.streets.appendWay([]*stretch{street}, start, work),
		aside:   scatter(random, orb.Point{}, c.spread),
		leaves:  leaves,
		returns: leaves + 9.5 + 0.6*random.NormFloat64(),
	}
}

// sighting returns where the person is seen on a day, and at what hour.
func (p *commuter) sighting(weekend bool) (place orb.Point, hour float64) {
	kind, wobble := p.random.Float64(), p.random.NormFloat64()
	switch {
	case kind < 0.12:
		return p.home, 21.5 + 2.5*wobble
	case weekend:
		return p.along(p.way[:min(len(p.way), 4)]), 14.5 + 3.2*wobble
	case kind < 0.22:
		return scatter(p.random, p.work, 120), 13 + 1.3*wobble
	case kind < 0.61:
		return p.along(p.way), p.leaves + 0.35*wobble
	default:
		return p.along(p.way), p.returns + 0.6*wobble
	}
}

func (p *commuter) along(way []*stretch) orb.Point {
	s := way[p.random.IntN(len(way))]
	return scatter(p.random, s.at(nearAnEnd(p.random, s)), 35)
}

func (p *commuter) appendCheckIns(track []point, count int, days lottery) []point {
	for range count {
		day := days.draw(p.random)
		place, hour := p.sighting(isWeekend(day))
		track = append(track, p.pointAt(place, day, int(hour*3600+daySeconds)))
	}
	return track
}

// pointAt moves a place to the person's own side streets, and a second that is past midnight back into its day.
func (p *commuter) pointAt(place orb.Point, day, second int) point {
	return point{
		person: p.number,
		place:  rounded(orb.Point{place[0] + p.aside[0], place[1] + p.aside[1]}),
		time:   dataset.LocalTime((int(firstDate)+day)*daySeconds + (second+daySeconds)%daySeconds),
	}
}

// points yields every point, person by person and then in order of time.
func (c *City) points() iter.Seq[point] {
	days := newLottery(c.size.Days, func(day int) float64 {
		if isWeekend(day) {
			return 0.55
		}
		return 1
	})
	return func(yield func(point) bool) {
		var track []point
		for person := range c.size.People {
			p := c.commuter(person)
			count := (c.size.Points + person) / c.size.People
			nights := min(c.size.Nights, c.size.Days, count-1)
			if count -= nights; c.size.Tracks {
				track = c.appendJourneys(track[:0], &p, count, days)
			} else {
				track = p.appendCheckIns(track[:0], count, days)
			}
			for night := range nights {
				track = append(track, p.pointAt(p.home, night, 3*60*60))
			}
			slices.SortFunc(track, func(a, b point) int { return cmp.Compare(a.time, b.time) })
			for _, seen := range track {
				if !yield(seen) {
					return
				}
			}
		}
	}
}

func (c *City) audience() *dataset.Audience {
	var chunks dataset.MemoryChunks
	audience := &dataset.Audience{Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople, People: c.size.People, Chunks: &chunks}
	audience.Attributes = c.attributes()
	perDay := make([]int, c.size.Days)
	sampleEvery := (c.size.Points-1)/dataset.MaxSamplePlaces + 1
	for seen := range c.points() {
		if audience.Rows%dataset.ChunkRows == 0 {
			chunks = append(chunks, newChunk(min(dataset.ChunkRows, c.size.Points-audience.Rows)))
		}
		if audience.Rows%sampleEvery == 0 {
			audience.SamplePlaces = append(audience.SamplePlaces, seen.place)
		}
		chunk, row := chunks[len(chunks)-1], audience.Rows%dataset.ChunkRows
		chunk.Person[row], chunk.Time[row] = seen.person, seen.time
		chunk.Lat[row], chunk.Lon[row] = seen.place.Lat(), seen.place.Lon()
		perDay[seen.time.Date()-firstDate]++
		audience.Rows++
	}
	for day, points := range perDay {
		if points > 0 {
			audience.Dates = append(audience.Dates, dataset.DateCount{Date: firstDate + dataset.Date(day), Points: points})
		}
	}
	return audience
}

func newChunk(rows int) *dataset.Chunk {
	return &dataset.Chunk{
		Person: make([]int32, rows), Time: make([]dataset.LocalTime, rows),
		Lat: make([]float64, rows), Lon: make([]float64, rows),
	}
}
