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

// cellDegrees is about 55 m. A home is only ever its cell's centre, so that no zone, however small, finds a house.
const cellDegrees = 1.0 / 2048

// FindHomes takes each person's home from the file or else, in an audience with places, from their nights.
// It takes at most exposure.ReadingBytes of memory beside what it keeps.
func FindHomes(ctx context.Context, audience *dataset.Audience) (*Homes, error) {
	places := make([]orb.Point, audience.People)
	copy(places, audience.Homes)
	if audience.Kind != dataset.AudienceTable && slices.Contains(places, unknown) {
		atNight, spent := *audience, make([]nights, parallel.Cores())
		atNight.Chunks = nightChunks{audience.Chunks}
		err := exposure.EachTrack(ctx, &atNight, func(worker int, track exposure.Track) {
			if home := &places[track.Person()]; *home == unknown {
				spent[worker].read(track)
				*home = spent[worker].home(len(audience.Dates))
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
