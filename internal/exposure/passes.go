package exposure

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/limits"
	"zonereach/internal/parallel"
)

// A pass is one person going by one billboard. The person fills its upper half, so that sorting groups a person's passes.
// The lower half is a point's local time, or the position of an exposure table's row.
type pass uint64

func newPass(person int32, when uint32) pass { return pass(person)<<32 | pass(when) }

func (p pass) person() int32 { return int32(p >> 32) }

// passes holds every pass, grouped by billboard.
type passes struct {
	// all[start[site]:start[site+1]] are one billboard's.
	start   []int
	all     []pass
	reached *reachedSet
	span    Span
	// table holds an exposure table's times and probabilities, and is nil for points.
	table []dataset.Chunk
}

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
	s := &scanner{passes: &passes{span: span, reached: newReachedSet(d.Audience.People, span.Windows)}, spec: spec, limit: limit}
	if d.Audience.Kind == dataset.AudienceTable {
		s.table, s.siteOf = make([]dataset.Chunk, chunks.Count()), sitesOf(d)
	} else {
		s.index = geo.NewIndex(d.Inventory.Places(), spec.RadiusM)
	}
	byWorker := make([][]matches, parallel.Cores())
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
		scratch[worker] = found
		byWorker[worker] = append(byWorker[worker], matches{slices.Clone(found.rows), slices.Clone(found.ends), slices.Clone(found.sites)})
		progress(float64(done.Add(1)) / float64(chunks.Count()))
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.reached.seal()
	return s.passes, s.groupBySite(ctx, byWorker, len(d.Inventory.Billboards))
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
	counted := 0
	for i, when := range chunk.Time {
		if window := s.span.WindowOf(when.Date()); window >= 0 && s.spec.Hours.holdMinute(when.Clock()) {
			before := len(found.sites)
			if found.sites = s.index.Near(found.sites, orb.Point{chunk.Lon[i], chunk.Lat[i]}); len(found.sites) > before {
				found.rows = append(found.rows, newPass(chunk.Person[i], uint32(when)))
				found.ends = append(found.ends, len(found.sites))
				s.reached.mark(s.reached.key(chunk.Person[i], window))
			}
		}
		if uncounted := len(found.sites) - counted; uncounted >= checkEvery || i == len(chunk.Time)-1 {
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

// groupBySite is a counting sort in which each worker fills its own stretch of every billboard's passes.
func (p *passes) groupBySite(ctx context.Context, byWorker [][]matches, sites int) error {
	next := make([][]int, len(byWorker))
	for worker, chunks := range byWorker {
		next[worker] = make([]int, sites)
		for _, found := range chunks {
			for _, site := range found.sites {
				next[worker][site]++
			}
		}
	}
	p.start = make([]int, sites+1)
	for site := range sites {
		end := p.start[site]
		for _, counts := range next {
			counts[site], end = end, end+counts[site]
		}
		p.start[site+1] = end
	}
	p.all = make([]pass, p.start[sites])
	return parallel.Each(ctx, len(byWorker), func(_, worker int) error {
		at := next[worker]
		for number, found := range byWorker[worker] {
			from := 0
			for i, row := range found.rows {
				for _, site := range found.sites[from:found.ends[i]] {
					p.all[at[site]] = row
					at[site]++
				}
				from = found.ends[i]
			}
			byWorker[worker][number] = matches{}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		return nil
	})
}

// tableRow returns the time and probability of a pass from an exposure table.
func (p *passes) tableRow(row pass) (dataset.LocalTime, float64) {
	chunk, i := &p.table[uint32(row)/dataset.ChunkRows], uint32(row)%dataset.ChunkRows
	return chunk.Time[i], chunk.Probability[i]
}

// locate returns who made a pass, as a key of the reached set, and when.
func (p *passes) locate(row pass) (key int, when dataset.LocalTime) {
	if p.table != nil {
		when, _ = p.tableRow(row)
		return p.reached.key(row.person(), 0), when
	}
	when = dataset.LocalTime(row)
	return p.reached.key(row.person(), p.span.WindowOf(when.Date())), when
}
