package exposure

import (
	"math/bits"
	"slices"

	"zonereach/internal/dataset"
)

// A pass is one person going by. The person fills its upper half, so that sorting groups a person's passes.
// The lower half is a point's local time, or the position of an exposure table's row.
type pass uint64

func newPass(person int32, when uint32) pass { return pass(person)<<32 | pass(when) }

func (p pass) person() int32 { return int32(p >> 32) }

// passes holds who goes by which billboard, chunk by chunk.
//
// Billboards are taken in a few hundred groups, so that one group's passes can be gathered and sorted within
// the processor's cache. Sorting them all by billboard at once takes twice the time and the memory.
type passes struct {
	sites int
	// A group has 1<<groupBits billboards.
	groupBits int
	chunks    []chunkPasses
	reached   *reachedSet
	span      Span
	// table holds an exposure table's times and probabilities, and is nil for points.
	table []dataset.Chunk
}

// chunkPasses holds the rows of one chunk that pass any billboard.
type chunkPasses struct {
	rows []pass
	// pairs[groupStart[g]:groupStart[g+1]] are those of group g.
	pairs      []pair
	groupStart []int
}

// A pair is a row of a chunk, and a billboard of a group that it passes.
type pair struct{ row, member uint16 }

func newPasses(d *dataset.Dataset, span Span) *passes {
	sites := len(d.Inventory.Billboards)
	return &passes{
		sites: sites, groupBits: min(bits.Len(uint(sites/512)), 16), chunks: make([]chunkPasses, d.Audience.Chunks.Count()),
		reached: newReachedSet(d.Audience.People, span.Windows), span: span,
	}
}

func (p *passes) groups() int { return p.sites>>p.groupBits + 1 }

// keep stores a chunk's matches by group, with a counting sort.
func (p *passes) keep(number int, found *matches) {
	start := make([]int, p.groups()+1)
	for _, site := range found.sites {
		start[site>>p.groupBits+1]++
	}
	accumulate(start)
	pairs, next, from := make([]pair, len(found.sites)), slices.Clone(start), 0
	for row, end := range found.ends {
		for _, site := range found.sites[from:end] {
			group := site >> p.groupBits
			pairs[next[group]] = pair{uint16(row), uint16(site - group<<p.groupBits)}
			next[group]++
		}
		from = end
	}
	p.chunks[number] = chunkPasses{slices.Clone(found.rows), pairs, start}
}

// accumulate turns counts into running totals.
func accumulate(counts []int) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

func (c *chunkPasses) of(group int) []pair { return c.pairs[c.groupStart[group]:c.groupStart[group+1]] }

// gather returns a group's passes, in the given space if that is enough. Member m has all[start[m]:start[m+1]].
func (p *passes) gather(group int, space []pass) (all []pass, start []int) {
	start = make([]int, 1<<p.groupBits+1)
	for c := range p.chunks {
		for _, pair := range p.chunks[c].of(group) {
			start[int(pair.member)+1]++
		}
	}
	accumulate(start)
	total := start[len(start)-1]
	all, next := slices.Grow(space[:0], total)[:total], slices.Clone(start)
	for c := range p.chunks {
		rows := p.chunks[c].rows
		for _, pair := range p.chunks[c].of(group) {
			all[next[pair.member]] = rows[pair.row]
			next[pair.member]++
		}
	}
	return all, start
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
