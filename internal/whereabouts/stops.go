package whereabouts

import (
	"context"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/geo"
	"zonereach/internal/parallel"
)

// Stops are the places where an audience's people stay a while. They are shared between requests and never changed.
type Stops struct {
	people int
	// byWorker has them in no order.
	byWorker [][]stop
}

// A stop's place is exact to about a metre.
type stop struct {
	lon, lat float32
	person   int32
}

const (
	// A stop is five minutes within 100 m, which is longer than a red light or a walk past.
	stopM, leastStopSeconds = 100, 5 * 60
	// Two points at one place with a longer silence between them may as well be two drives past.
	longestSilence = 3 * hour
)

// FindStops needs an audience of points, or of trips, each end of which is a stop.
// It takes exposure.ReadingBytes of memory beside what it keeps.
func FindStops(ctx context.Context, audience *dataset.Audience) (*Stops, error) {
	stops := &Stops{audience.People, make([][]stop, parallel.Cores())}
	return stops, exposure.EachTrack(ctx, audience, func(worker int, track exposure.Track) {
		for from := 0; from < track.Len(); {
			place, _ := track.At(from)
			points := 1
			if audience.Kind != dataset.AudienceTrips {
				place, points = stayFrom(track, from)
			}
			if from += max(points, 1); points > 0 {
				found := stop{float32(place.Lon()), float32(place.Lat()), track.Person()}
				stops.byWorker[worker] = append(stops.byWorker[worker], found)
			}
		}
	})
}

// stayFrom returns the middle of the stop that begins at one of a track's points, and how many it has: 0 for no stop.
func stayFrom(track exposure.Track, from int) (middle orb.Point, points int) {
	anchor, arrived := track.At(from)
	around, last := clusterAt(anchor), arrived
	for i := from; i < track.Len(); i++ {
		place, time := track.At(i)
		if time-last > longestSilence || !around.addIfWithin(place, stopM) {
			break
		}
		last = time
	}
	if last-arrived < leastStopSeconds {
		return unknown, 0
	}
	return around.middle(), around.count
}

// Near marks the people who stop within a distance of any of the places.
func (s *Stops) Near(places []orb.Point, metres float64) []bool {
	index, visits := geo.NewIndex(places, metres), make([]bool, s.people)
	var found []int32
	for _, stops := range s.byWorker {
		for _, at := range stops {
			if !visits[at.person] {
				found = index.Near(found[:0], orb.Point{float64(at.lon), float64(at.lat)})
				visits[at.person] = len(found) > 0
			}
		}
	}
	return visits
}

// Bytes returns the memory that the stops hold.
func (s *Stops) Bytes() (bytes int64) {
	const perStop = 12
	for _, stops := range s.byWorker {
		bytes += perStop * int64(cap(stops))
	}
	return bytes
}
