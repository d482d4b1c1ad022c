package exposure

import (
	"context"
	"sync/atomic"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/limits"
	"zonereach/internal/parallel"
)

// matches holds the rows of one chunk that pass a billboard: rows[i] passes sites[ends[i-1]:ends[i]].
type matches struct {
	rows  []pass
	ends  []int
	sites []int32
}

// scanner finds the matches in an audience's chunks.
type scanner struct {
	*passes
	spec  Spec
	limit limits.Limits
	found atomic.Int64
	// index serves points, and siteOf an exposure table, where it is −1 for an unknown billboard.
	index  *geo.Index
	siteOf []int32
}

func findPasses(ctx context.Context, d *dataset.Dataset, spec Spec, span Span, limit limits.Limits, progress func(float64)) (*passes, error) {
	chunks := d.Audience.Chunks
	s := &scanner{passes: newPasses(d, span), spec: spec, limit: limit}
	if d.Audience.Kind == dataset.AudienceTable {
		s.table, s.siteOf = make([]dataset.Chunk, chunks.Count()), sitesOf(d)
	} else {
		s.index = geo.NewIndex(d.Inventory.Places(), spec.RadiusM)
	}
	scratch := make([]matches, parallel.Cores())
	var done atomic.Int64
	err := parallel.Each(ctx, chunks.Count(), func(worker, number int) error {
		chunk, err := chunks.Chunk(ctx, number)
		if err != nil {
			return err
		}
		found := matches{scratch[worker].rows[:0], scratch[worker].ends[:0], scratch[worker].sites[:0]}
		if s.table != nil {
			s.matchTable(&found, chunk, number)
		} else if err := s.matchPoints(ctx, &found, chunk); err != nil {
			return err
		}
		s.keep(number, &found)
		scratch[worker] = found
		progress(float64(done.Add(1)) / float64(chunks.Count()))
		return nil
	})
	s.reached.seal()
	return s.passes, err
}

func sitesOf(d *dataset.Dataset) []int32 {
	positions := d.Inventory.Positions()
	sites := make([]int32, len(d.Audience.BillboardIDs))
	for i, id := range d.Audience.BillboardIDs {
		sites[i] = -1
		if site, known := positions[id]; known {
			sites[i] = int32(site)
		}
	}
	return sites
}

func (s *scanner) matchPoints(ctx context.Context, found *matches, chunk *dataset.Chunk) error {
	// A wide radius can make one chunk huge, so the limit and a stop are checked inside it.
	const checkEvery = 1 << 18
	for next, counted := 0, 0; next < len(chunk.Time); {
		next = s.matchBatch(found, chunk, next)
		if uncounted := len(found.sites) - counted; uncounted >= checkEvery || next == len(chunk.Time) {
			if s.found.Add(int64(uncounted)) > s.limit.Exposure {
				return tooManyPasses(s.spec, s.limit)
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
func (s *scanner) matchBatch(found *matches, chunk *dataset.Chunk, row int) (next int) {
	const most = 64
	var (
		searches [most]geo.Search
		rows     [most]pass
		keys     [most]int
		size     int
	)
	for ; row < len(chunk.Time) && size < most; row++ {
		when := chunk.Time[row]
		if window := s.span.WindowOf(when.Date()); window >= 0 && s.spec.Hours.holdMinute(when.Clock()) {
			searches[size].Place = orb.Point{chunk.Lon[row], chunk.Lat[row]}
			rows[size], keys[size] = newPass(chunk.Person[row], uint32(when)), s.reached.key(chunk.Person[row], window)
			size++
		}
	}
	s.index.Prepare(searches[:size])
	for i := range size {
		before := len(found.sites)
		if found.sites = s.index.Finish(found.sites, &searches[i]); len(found.sites) > before {
			found.rows, found.ends = append(found.rows, rows[i]), append(found.ends, len(found.sites))
			s.reached.mark(keys[i])
		}
	}
	return row
}

func (s *scanner) matchTable(found *matches, chunk *dataset.Chunk, number int) {
	s.table[number] = dataset.Chunk{Time: chunk.Time, Probability: chunk.Probability}
	for i, person := range chunk.Person {
		if site := s.siteOf[chunk.Billboard[i]]; site >= 0 && chunk.Probability[i] > 0 {
			found.sites = append(found.sites, site)
			found.rows = append(found.rows, newPass(person, uint32(number*dataset.ChunkRows+i)))
			found.ends = append(found.ends, len(found.sites))
			s.reached.mark(s.reached.key(person, 0))
		}
	}
}
