package whereabouts

import (
	"context"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
)

const (
	hour, day = 60 * 60, 24 * 60 * 60
	// A night is from 22:00 to 06:00. Its small hours begin at 01:00, and people are most surely at home at 04:00.
	nightStart, nightLength, smallHours, deepestNight = 22 * hour, 8 * hour, 3 * hour, 6 * hour
	// Nights agree when they are spent this near each other, which allows for GPS indoors.
	sameHomeM = 150
	// Fewer nights than these could be evenings at one bar.
	leastNights, leastLateNights = 3, 2
)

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

// nights has one spot for each night on which a person is seen: the point nearest to the depth of it.
// So an evening out, or the way home, does not outweigh one point from a phone on the bedside table.
type nights struct {
	// late are those of all that are in the small hours.
	all, late []orb.Point
}

func (n *nights) read(track exposure.Track) {
	n.all, n.late = n.all[:0], n.late[:0]
	fromDepth := func(seconds int64) int64 { return max(seconds-deepestNight, deepestNight-seconds) }
	for i := 0; i < track.Len(); {
		spot, time := track.At(i)
		night, nearest := nightOf(time)
		for ; i < track.Len(); i++ {
			place, time := track.At(i)
			own, seconds := nightOf(time)
			if own != night {
				break
			}
			if fromDepth(seconds) < fromDepth(nearest) {
				spot, nearest = place, seconds
			}
		}
		if n.all = append(n.all, spot); nearest >= smallHours {
			n.late = append(n.late, spot)
		}
	}
}

// home goes by the small hours. Evenings alone will do only where they agree on most of the audience's days.
func (n *nights) home(days int) orb.Point {
	if late := commonest(n.late); late.count >= leastLateNights && 2*late.count > len(n.late) {
		if agreeing := gather(n.all, late.middle()); agreeing.count >= leastNights {
			return agreeing.middle()
		}
	}
	if usual := commonest(n.all); usual.count >= leastNights && 2*usual.count > max(days, len(n.all)) {
		return usual.middle()
	}
	return unknown
}

// commonest returns the cluster that holds over half of the spots or, where there is none, a smaller one.
func commonest(spots []orb.Point) (best cluster) {
	// One of the first half, and one more, must then be in it.
	for _, anchor := range spots[:min(len(spots)/2+1, len(spots))] {
		if around := gather(spots, anchor); around.count > best.count {
			best = around
		}
		if 2*best.count > len(spots) {
			break
		}
	}
	return best
}

func gather(spots []orb.Point, anchor orb.Point) cluster {
	around := clusterAt(anchor)
	for _, spot := range spots {
		around.addIfWithin(spot, sameHomeM)
	}
	return around
}
