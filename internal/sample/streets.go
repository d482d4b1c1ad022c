package sample

import (
	_ "embed"
	"fmt"
	"math"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
)

//go:embed streets.txt
var streetsText string

// corner is a street's meeting with a cross street.
type corner struct {
	place orb.Point
	cross string
	// junction numbers the place, which several streets may share.
	junction int
}

// stretch is a street between two neighbouring corners.
type stretch struct {
	street, borough string
	ends            [2]corner
	metres          float64
}

func (s *stretch) overWater() bool { return s.borough == "water" }

// at returns the place a share of the way along.
func (s *stretch) at(share float64) orb.Point {
	return between(s.ends[0].place, s.ends[1].place, share)
}

func (s *stretch) otherEnd(junction int) int {
	return s.ends[0].junction + s.ends[1].junction - junction
}

func between(from, to orb.Point, share float64) orb.Point {
	return orb.Point{from[0] + share*(to[0]-from[0]), from[1] + share*(to[1]-from[1])}
}

// network is the streets with the shortest way between any two junctions.
type network struct {
	stretches []stretch
	places    []orb.Point
	jobs      []float64
	// metres[a][b] is the length of the shortest way, and first[a][b] the stretch that it starts on.
	metres [][]float64
	first  [][]*stretch
}

var streets = sync.OnceValue(func() *network {
	n := parseStreets(streetsText)
	n.findShortestWays()
	return n
})

func parseStreets(text string) *network {
	n := &network{}
	junctions := map[orb.Point]int{}
	var street, borough string
	var previous *corner
	for line := range strings.Lines(text) {
		if name, rest, isStreet := strings.Cut(line, " | "); isStreet {
			street, borough, previous = name, strings.TrimSpace(rest), nil
		}
		if !strings.HasPrefix(line, " ") {
			continue
		}
		here := corner{cross: strings.Join(strings.Fields(line)[3:], " ")}
		var jobs float64
		if _, err := fmt.Sscan(line, &here.place[1], &here.place[0], &jobs); err != nil {
			panic(fmt.Sprintf("streets.txt: %q: %v", line, err))
		}
		if _, known := junctions[here.place]; !known {
			junctions[here.place] = len(n.places)
			n.places, n.jobs = append(n.places, here.place), append(n.jobs, 0)
		}
		here.junction = junctions[here.place]
		n.jobs[here.junction] += jobs
		if previous != nil {
			n.stretches = append(n.stretches, stretch{street, borough, [2]corner{*previous, here}, geo.Distance(previous.place, here.place)})
		}
		previous = &here
	}
	return n
}

// findShortestWays is the Floyd–Warshall algorithm.
func (n *network) findShortestWays() {
	count := len(n.places)
	n.metres, n.first = make([][]float64, count), make([][]*stretch, count)
	for a := range count {
		n.metres[a], n.first[a] = make([]float64, count), make([]*stretch, count)
		for b := range count {
			n.metres[a][b] = math.Inf(1)
		}
		n.metres[a][a] = 0
	}
	for i := range n.stretches {
		s := &n.stretches[i]
		a, b := s.ends[0].junction, s.ends[1].junction
		n.metres[a][b], n.metres[b][a], n.first[a][b], n.first[b][a] = s.metres, s.metres, s, s
	}
	for via := range count {
		for a := range count {
			for b, onward := range n.metres[via] {
				if length := n.metres[a][via] + onward; length < n.metres[a][b] {
					n.metres[a][b], n.first[a][b] = length, n.first[a][via]
				}
			}
		}
	}
}

// appendWay appends the stretches on land of the shortest way between two junctions.
func (n *network) appendWay(way []*stretch, from, to int) []*stretch {
	for from != to {
		next := n.first[from][to]
		if !next.overWater() {
			way = append(way, next)
		}
		from = next.otherEnd(from)
	}
	return way
}
