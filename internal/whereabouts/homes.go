// Package whereabouts works out where an audience's people live, and where they stop.
// It answers only who lives in a shape or stops near a place: no home or stop ever leaves it.
package whereabouts

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/geo"
	"zonereach/internal/parallel"
)

// Homes are those of an audience's people that are known. They are shared between requests and never changed.
type Homes struct {
	atlas geo.Atlas
	// people has the person of each of the atlas's places.
	people []int32
	// UnknownShare is the part of the audience's weight that has no known home.
	UnknownShare float64
}

const (
	hour, day = 60 * 60, 24 * 60 * 60
	// A night is from 22:00 to 06:00, and people are most surely at home at 03:00.
	nightStart, nightLength, deepestNight = 22 * hour, 8 * hour, 5 * hour
	// Nights agree when they are spent this near each other, which allows for GPS indoors.
	sameHomeM = 150
	// Fewer nights than this could be evenings at one bar.
	leastNights = 3
	// cellDegrees is about 55 m. A home is only ever its cell's centre, so that no zone, however small, finds a house.
	cellDegrees = 1.0 / 2048
)

// FindHomes takes each person's home from the file or else, in an audience with places, from their nights.
// It takes at most exposure.ReadingBytes of memory beside what it keeps.
func FindHomes(ctx context.Context, audience *dataset.Audience) (*Homes, error) {
	places := make([]orb.Point, audience.People)
	copy(places, audience.Homes)
	if audience.Kind != dataset.AudienceTable && slices.Contains(places, unknown) {
		atNight, spots := *audience, make([][]orb.Point, parallel.Cores())
		atNight.Chunks = nightChunks{audience.Chunks}
		err := exposure.EachTrack(ctx, &atNight, func(worker int, track exposure.Track) {
			if home := &places[track.Person()]; *home == unknown {
				spots[worker] = appendNights(spots[worker][:0], track)
				*home = usualSpot(spots[worker])
			}
		})
		if err != nil {
			return nil, err
		}
	}
	homes, cells := &Homes{}, places[:0]
	for person, place := range places {
		if place == unknown {
			homes.UnknownShare += audience.Weight(int32(person))
		} else {
			cells, homes.people = append(cells, cellOf(place)), append(homes.people, int32(person))
		}
	}
	homes.atlas, homes.UnknownShare = geo.NewAtlas(cells), homes.UnknownShare/audience.TotalWeight()
	return homes, nil
}

var unknown orb.Point

// In lists the people who live in a shape, ascending.
func (h *Homes) In(shape geo.Shape) []int32 {
	members := h.atlas.Members(shape)
	people := make([]int32, len(members))
	for i, member := range members {
		people[i] = h.people[member]
	}
	return people
}

// Bytes returns the memory that the homes hold.
func (h *Homes) Bytes() int64 {
	const perHome = 16 + 8 + 4
	return perHome * int64(len(h.people))
}

func cellOf(place orb.Point) orb.Point {
	centre := func(degrees float64) float64 { return (math.Floor(degrees/cellDegrees) + 0.5) * cellDegrees }
	return orb.Point{centre(place.Lon()), centre(place.Lat())}
}

// nightOf numbers the night that began last, and gives the seconds since.
func nightOf(time dataset.LocalTime) (night, seconds int64) {
	sinceFirst := int64(time) + day - nightStart
	return sinceFirst / day, sinceFirst % day
}

// nightChunks leaves out the daytime, which spares most of the memory and the sorting.
type nightChunks struct{ dataset.ChunkSource }

// Chunk implements dataset.ChunkSource.
func (n nightChunks) Chunk(ctx context.Context, number int) (*dataset.Chunk, error) {
	whole, err := n.ChunkSource.Chunk(ctx, number)
	if err != nil {
		return nil, err
	}
	kept := &dataset.Chunk{}
	for i, time := range whole.Time {
		if _, seconds := nightOf(time); seconds < nightLength {
			kept.Person, kept.Time = append(kept.Person, whole.Person[i]), append(kept.Time, time)
			kept.Lat, kept.Lon = append(kept.Lat, whole.Lat[i]), append(kept.Lon, whole.Lon[i])
		}
	}
	return kept, nil
}

// appendNights adds one spot for each night of a track: the point nearest to the depth of it.
// So an evening out, or the way home, does not outweigh a phone that is silent until morning.
func appendNights(spots []orb.Point, track exposure.Track) []orb.Point {
	last, nearest := int64(-1), int64(0)
	for i := range track.Len() {
		place, time := track.At(i)
		night, seconds := nightOf(time)
		switch away := max(seconds-deepestNight, deepestNight-seconds); {
		case night != last:
			spots, last, nearest = append(spots, place), night, away
		case away < nearest:
			spots[len(spots)-1], nearest = place, away
		}
	}
	return spots
}

// usualSpot returns the middle of the spots at which over half of the nights are spent, or unknown.
func usualSpot(spots []orb.Point) orb.Point {
	// A spot with most of the nights is almost sure to be among so many, however the others fall.
	const mostTried = 16
	var best cluster
	for i := 0; i < len(spots) && best.count < len(spots); i += 1 + len(spots)/mostTried {
		around := clusterAt(spots[i])
		for _, spot := range spots {
			around.addIfWithin(spot, sameHomeM)
		}
		if around.count > best.count {
			best = around
		}
	}
	if best.count < leastNights || 2*best.count <= len(spots) {
		return unknown
	}
	return best.middle()
}
