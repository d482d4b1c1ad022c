package exposure

import (
	"context"
	"sync/atomic"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// pointScanner counts as the paper does: a person is reached when one of their points lies within the radius.
type pointScanner struct {
	*counter
	index *geo.Index
	pairs atomic.Int64
}

func (c *counter) scanPoints(ctx context.Context, progress func(float64)) (sightings, error) {
	s := &pointScanner{counter: c, index: geo.NewIndex(c.dataset.Inventory.Places(), c.spec.RadiusM)}
	return c.scanRows(ctx, progress, func(found *matches, chunk *dataset.Chunk, _ int) error {
		c.noteTrips(chunk)
		return s.match(ctx, found, chunk)
	})
}

func (s *pointScanner) match(ctx context.Context, found *matches, chunk *dataset.Chunk) error {
	for next, counted := 0, 0; next < len(chunk.Time); {
		next = s.matchBatch(found, chunk, next)
		if uncounted := len(found.sites) - counted; uncounted >= checkEveryPairs || next == len(chunk.Time) {
			if s.pairs.Add(int64(uncounted)) > s.limit.Exposure {
				return tooManyPairs(s.spec, s.limit)
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			counted = len(found.sites)
		}
	}
	return nil
}

// matchBatch takes the next few points that lie in the dates and hours, and returns the row after them.
func (s *pointScanner) matchBatch(found *matches, chunk *dataset.Chunk, row int) (next int) {
	const most = 64
	var (
		searches [most]geo.Search
		rows     [most]sighting
		// A point after midnight can count for the night before at one billboard, and for its own date at another.
		flights [most][2]int32
		size    int
	)
	for ; row < len(chunk.Time) && size < most; row++ {
		when, person := chunk.Time[row], chunk.Person[row]
		flights[size] = [2]int32{s.span.flightAt(when, s.nightEnds[0]), s.span.flightAt(when, s.nightEnds[1])}
		if flights[size] != [2]int32{-1, -1} && s.spec.Hours.holdMinute(when.Clock()) && s.members.has(person) {
			searches[size].Place, rows[size] = orb.Point{chunk.Lon[row], chunk.Lat[row]}, newSighting(person, uint32(when))
			size++
		}
	}
	s.index.Prepare(searches[:size])
	for i := range size {
		before := len(found.sites)
		if found.sites = s.index.Finish(found.sites, &searches[i]); len(found.sites) == before {
			continue
		}
		found.rows, found.ends = append(found.rows, rows[i]), append(found.ends, len(found.sites))
		for _, flight := range flights[i] {
			if flight >= 0 {
				s.reached.mark(s.reached.key(rows[i].person(), flight))
			}
		}
	}
	return row
}
