package exposure

import (
	"context"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/parallel"
)

// batchRows bounds the rows that are in memory at once. Tests lower it.
var batchRows = 12_000_000

// ReadingBytes returns the memory that Find takes beside what it keeps.
func ReadingBytes(audience *dataset.Audience) int64 {
	return rowBytes * int64(min(audience.Rows, batchRows))
}

const rowBytes = 24

// A row is one of an audience's. Its values are a point's place, or a table's billboard and probability.
type row struct {
	values [2]float64
	time   dataset.LocalTime
	person int32
}

func rowOf(chunk *dataset.Chunk, i int) row {
	if chunk.Lat == nil {
		return row{[2]float64{float64(chunk.Billboard[i]), chunk.Probability[i]}, chunk.Time[i], chunk.Person[i]}
	}
	return row{[2]float64{chunk.Lon[i], chunk.Lat[i]}, chunk.Time[i], chunk.Person[i]}
}

func (r row) place() orb.Point     { return r.values }
func (r row) billboard() int       { return int(r.values[0]) }
func (r row) probability() float64 { return r.values[1] }

// A batch holds the rows of the people from first up to end, in buckets of neighbouring people.
//
// An audience is stored in the order of its file, which may be any. It is read once for each batch, which needs
// no temporary files. A bucket is small enough to be sorted within the processor's cache.
type batch struct {
	first, end int32
	// A bucket has 1<<bits people.
	bits   int
	chunks []bucketedChunk
}

// bucketedChunk holds one chunk's rows of a batch. Bucket b has rows[start[b]:start[b+1]], in the order of the file.
type bucketedChunk struct {
	rows  []row
	start []int
}

func newBatch(first, end int32) *batch {
	const wantedBuckets = 512
	return &batch{first: first, end: end, bits: bits.Len32(uint32(end-first) / wantedBuckets)}
}

func (b *batch) buckets() int { return int(b.end-b.first-1)>>b.bits + 1 }

// trackReader puts the rows of an audience's members in order of person and time.
type trackReader struct {
	audience *dataset.Audience
	members  *members
	// people has each chunk's lowest and highest person, when there are several batches, so that chunks can be skipped.
	people [][2]int32
}

// batches cuts the people into runs whose rows fit in memory. Their chunks are not yet read.
func (r *trackReader) batches(ctx context.Context) ([]*batch, error) {
	if r.audience.Rows <= batchRows {
		return []*batch{newBatch(0, int32(r.audience.People))}, nil
	}
	counts, err := r.countRows(ctx)
	if err != nil {
		return nil, err
	}
	var batches []*batch
	first, held := 0, 0
	for person, count := range counts {
		if int(count) > batchRows {
			return nil, fault.New(fault.Unusable, tooLarge,
				"One person in the audience has over %s rows, which is more than this server can put in order. "+
					"Check that the file's person column tells people apart.", format.Integer(batchRows))
		}
		if held += int(count); held > batchRows {
			batches, first, held = append(batches, newBatch(int32(first), int32(person))), person, int(count)
		}
	}
	return append(batches, newBatch(int32(first), int32(r.audience.People))), nil
}

// countRows returns how many rows each member has.
func (r *trackReader) countRows(ctx context.Context) ([]uint32, error) {
	chunks := r.audience.Chunks
	counts := make([]uint32, r.audience.People)
	r.people = make([][2]int32, chunks.Count())
	var counting sync.Mutex
	return counts, parallel.Each(ctx, chunks.Count(), func(_, number int) error {
		chunk, err := chunks.Chunk(ctx, number)
		if err != nil || len(chunk.Person) == 0 {
			return err
		}
		r.people[number] = [2]int32{slices.Min(chunk.Person), slices.Max(chunk.Person)}
		counting.Lock()
		defer counting.Unlock()
		for _, person := range chunk.Person {
			if r.members.has(person) {
				counts[person]++
			}
		}
		return nil
	})
}

// read fills a batch.
func (r *trackReader) read(ctx context.Context, b *batch, progress func(float64)) error {
	chunks := r.audience.Chunks
	b.chunks = make([]bucketedChunk, chunks.Count())
	var begun atomic.Int64
	err := parallel.Each(ctx, chunks.Count(), func(_, number int) error {
		progress(float64(begun.Add(1)) / float64(chunks.Count()))
		if r.people != nil && (r.people[number][1] < b.first || r.people[number][0] >= b.end) {
			return nil
		}
		chunk, err := chunks.Chunk(ctx, number)
		if err == nil {
			b.chunks[number] = b.bucketed(chunk, r.members)
		}
		return err
	})
	b.chunks = slices.DeleteFunc(b.chunks, func(chunk bucketedChunk) bool { return len(chunk.rows) == 0 })
	return err
}

// bucketed takes the batch's rows from a chunk, with a counting sort.
func (b *batch) bucketed(chunk *dataset.Chunk, members *members) bucketedChunk {
	holds := func(person int32) bool { return uint32(person-b.first) < uint32(b.end-b.first) && members.has(person) }
	start := make([]int, b.buckets()+1)
	for _, person := range chunk.Person {
		if holds(person) {
			start[(person-b.first)>>b.bits+1]++
		}
	}
	accumulate(start)
	rows, next := make([]row, start[len(start)-1]), slices.Clone(start)
	for i, person := range chunk.Person {
		if holds(person) {
			bucket := (person - b.first) >> b.bits
			rows[next[bucket]] = rowOf(chunk, i)
			next[bucket]++
		}
	}
	return bucketedChunk{rows, start}
}

// rowsIn counts the rows of the buckets from one up to another.
func (b *batch) rowsIn(from, to int) (count int) {
	for _, chunk := range b.chunks {
		count += chunk.start[to] - chunk.start[from]
	}
	return count
}

// cut returns the edges between runs of buckets that each have about so many rows, with the two ends.
func (b *batch) cut(rows int) []int {
	edges := []int{0}
	for end := 1; end <= b.buckets(); end++ {
		if end == b.buckets() || b.rowsIn(edges[len(edges)-1], end) >= rows {
			edges = append(edges, end)
		}
	}
	return edges
}

// bucketSorter is one worker's space for sorting buckets.
type bucketSorter struct {
	given, ordered []row
	// keys hold each row's time above its index in given, so that ties stay as in the file.
	keys []uint64
	next []int
}

// sorted returns a bucket's rows in order of person and time. They last until the next call.
func (s *bucketSorter) sorted(b *batch, bucket int) []row {
	first := b.first + int32(bucket<<b.bits)
	s.given, s.next = s.given[:0], resized(s.next, 1<<b.bits+1)
	for _, chunk := range b.chunks {
		s.given = append(s.given, chunk.rows[chunk.start[bucket]:chunk.start[bucket+1]]...)
	}
	clear(s.next)
	for i := range s.given {
		s.next[s.given[i].person-first+1]++
	}
	accumulate(s.next)
	s.keys, s.ordered = resized(s.keys, len(s.given)), resized(s.ordered, len(s.given))
	for i := range s.given {
		next := &s.next[s.given[i].person-first]
		s.keys[*next] = uint64(s.given[i].time)<<32 | uint64(i)
		*next++
	}
	from := 0
	for _, end := range s.next {
		slices.Sort(s.keys[from:end])
		from = end
	}
	for i, key := range s.keys {
		s.ordered[i] = s.given[uint32(key)]
	}
	return s.ordered
}
