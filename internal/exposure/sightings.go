package exposure

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"zonereach/internal/dataset"
	"zonereach/internal/parallel"
)

// A sighting is one person in view of a billboard. The person fills its upper half, so that sorting groups a person's sightings.
// The lower half is the local time, or the position of an exposure table's row.
type sighting uint64

func newSighting(person int32, when uint32) sighting { return sighting(person)<<32 | sighting(when) }

func (s sighting) person() int32 { return int32(s >> 32) }

// sightings is what a scan of the audience finds.
type sightings interface {
	// count returns how many sightings a group of billboards has.
	count(group int) int
	// gather puts a group's sightings into g, reusing its space.
	gather(group int, g *gathered)
	// release is told when a stripe's groups are no longer needed.
	release(stripe int)
}

// gathered holds a group's sightings. Its m-th billboard has rows[start[m]:start[m+1]], in ascending order.
type gathered struct {
	rows  []sighting
	start []int
	// loopShares goes with rows when they are passes, and is otherwise empty.
	loopShares []float32
	// table is set when the rows are an exposure table's.
	table tableRows
}

// grouping takes billboards in a few hundred groups, so that one group's sightings can be gathered and sorted within
// the processor's cache. Sorting them all by billboard at once takes twice the time and the memory.
type grouping struct {
	groups int
	// A group has 1<<bits billboards.
	bits int
}

func newGrouping(d *dataset.Dataset) grouping {
	sites := len(d.Inventory.Billboards)
	size := min(bits.Len(uint(sites/512)), 16)
	return grouping{groups: sites>>size + 1, bits: size}
}

// stripes is the number of runs in which groups are turned into slots, so that memory can be given back on the way.
const stripes = 8

// groupsOf returns a stripe's first group, and the one after its last.
func (g grouping) groupsOf(stripe int) (first, end int) {
	each := g.groupsPerStripe()
	return min(stripe*each, g.groups), min((stripe+1)*each, g.groups)
}

func (g grouping) groupsPerStripe() int { return (g.groups + stripes - 1) / stripes }

// locate returns a billboard's group, and its place in that.
func (g grouping) locate(site int32) (group int, member uint16) {
	return int(site >> g.bits), uint16(site & (1<<g.bits - 1))
}

// accumulate turns counts into running totals.
func accumulate(counts []int) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// resized returns a slice of that length, in the given one's space if that is enough.
func resized[T any](space []T, length int) []T { return slices.Grow(space[:0], length)[:length] }

// matches holds the rows of one chunk that are near a billboard: rows[i] is near sites[ends[i-1]:ends[i]].
type matches struct {
	rows  []sighting
	ends  []int
	sites []int32
}

// rowSightings holds the sightings of an audience that is read row by row, chunk by chunk.
type rowSightings struct {
	grouping
	chunks []chunkSightings
	table  tableRows
}

// chunkSightings holds the rows of one chunk that are near any billboard.
type chunkSightings struct {
	rows []sighting
	// pairs[groupStart[g]:groupStart[g+1]] are those of group g.
	pairs      []pair
	groupStart []int
}

// A pair is a row of a chunk, and a billboard of a group that it is near.
type pair struct{ row, member uint16 }

// scanRows lets match find each chunk's sightings, on all cores.
func (c *counter) scanRows(
	ctx context.Context, progress func(float64), match func(found *matches, chunk *dataset.Chunk, number int) error,
) (*rowSightings, error) {
	chunks := c.dataset.Audience.Chunks
	all := &rowSightings{grouping: newGrouping(c.dataset), chunks: make([]chunkSightings, chunks.Count())}
	scratch := make([]matches, parallel.Cores())
	var done atomic.Int64
	return all, parallel.Each(ctx, chunks.Count(), func(worker, number int) error {
		chunk, err := chunks.Chunk(ctx, number)
		if err != nil {
			return err
		}
		found := matches{scratch[worker].rows[:0], scratch[worker].ends[:0], scratch[worker].sites[:0]}
		if err := match(&found, chunk, number); err != nil {
			return err
		}
		all.keep(number, &found)
		scratch[worker] = found
		progress(float64(done.Add(1)) / float64(chunks.Count()))
		return nil
	})
}

// keep stores a chunk's matches by group, with a counting sort.
func (r *rowSightings) keep(number int, found *matches) {
	start := make([]int, r.groups+1)
	for _, site := range found.sites {
		start[site>>r.bits+1]++
	}
	accumulate(start)
	pairs, next, from := make([]pair, len(found.sites)), slices.Clone(start), 0
	for row, end := range found.ends {
		for _, site := range found.sites[from:end] {
			group, member := r.locate(site)
			pairs[next[group]] = pair{uint16(row), member}
			next[group]++
		}
		from = end
	}
	r.chunks[number] = chunkSightings{slices.Clone(found.rows), pairs, start}
}

func (c *chunkSightings) of(group int) []pair {
	return c.pairs[c.groupStart[group]:c.groupStart[group+1]]
}

func (r *rowSightings) count(group int) (total int) {
	for c := range r.chunks {
		total += len(r.chunks[c].of(group))
	}
	return total
}

// release keeps everything: a pair is smaller than the entry that it becomes, and the rows serve all groups.
func (r *rowSightings) release(int) {}

func (r *rowSightings) gather(group int, g *gathered) {
	start := make([]int, 1<<r.bits+1)
	for c := range r.chunks {
		for _, pair := range r.chunks[c].of(group) {
			start[int(pair.member)+1]++
		}
	}
	accumulate(start)
	all, next := resized(g.rows, start[len(start)-1]), slices.Clone(start)
	for c := range r.chunks {
		rows := r.chunks[c].rows
		for _, pair := range r.chunks[c].of(group) {
			all[next[pair.member]] = rows[pair.row]
			next[pair.member]++
		}
	}
	for member := range len(start) - 1 {
		slices.Sort(all[start[member]:start[member+1]])
	}
	*g = gathered{rows: all, start: start, table: r.table}
}
