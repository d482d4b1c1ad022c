package exposure

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/parallel"
)

// batchFixes bounds the points that are in memory at once, at 24 bytes each. Tests lower it.
var batchFixes = 12_000_000

// A fix is one point of a person's track.
type fix struct {
	lat, lon float64
	time     dataset.LocalTime
	person   int32
}

// A batch holds the points of the people from first up to end, in buckets of neighbouring people.
//
// An audience is stored in the order of its file, which may be any. It is read once for each batch, which needs
// no temporary files. A bucket is small enough to be sorted within the processor's cache.
type batch struct {
	first, end int32
	// A bucket has 1<<bits people.
	bits   int
	chunks []bucketedChunk
}

// bucketedChunk holds one chunk's points of a batch. Bucket b has fixes[start[b]:start[b+1]], in the order of the file.
type bucketedChunk struct {
	fixes []fix
	start []int
}

func newBatch(first, end int32) *batch {
	const wantedBuckets = 512
	return &batch{first: first, end: end, bits: min(bits.Len32(uint32(end-first)/wantedBuckets), 16)}
}

func (b *batch) buckets() int { return int(b.end-b.first-1)>>b.bits + 1 }

func (b *batch) firstOf(bucket int) int32 { return b.first + int32(bucket<<b.bits) }

// trackReader puts an audience's points in order of person and time.
type trackReader struct {
	*counter
	// people has each chunk's lowest and highest person, when there are several batches, so that chunks can be skipped.
	people [][2]int32
}

// batches cuts the people into runs whose points fit in memory. Their chunks are not yet read.
func (r *trackReader) batches(ctx context.Context) ([]*batch, error) {
	audience := r.dataset.Audience
	if audience.Rows <= batchFixes {
		return []*batch{newBatch(0, int32(audience.People))}, nil
	}
	counts, err := r.countFixes(ctx)
	if err != nil {
		return nil, err
	}
	var batches []*batch
	first, held := 0, 0
	for person, count := range counts {
		if int(count) > batchFixes {
			return nil, fault.New(fault.Unusable, "exposure_too_large",
				"One person in the audience has over %s points, which is more than this server can put in order. "+
					"Check that the file's person column tells people apart, or count as the paper does.", format.Integer(batchFixes))
		}
		if held += int(count); held > batchFixes {
			batches, first, held = append(batches, newBatch(int32(first), int32(person))), person, int(count)
		}
	}
	return append(batches, newBatch(int32(first), int32(audience.People))), nil
}

// countFixes returns how many points each member has.
func (r *trackReader) countFixes(ctx context.Context) ([]uint32, error) {
	chunks := r.dataset.Audience.Chunks
	counts := make([]uint32, r.dataset.Audience.People)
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

// read fills a batch, and calls chunkRead after each chunk.
func (r *trackReader) read(ctx context.Context, b *batch, chunkRead func()) error {
	chunks := r.dataset.Audience.Chunks
	b.chunks = make([]bucketedChunk, chunks.Count())
	err := parallel.Each(ctx, chunks.Count(), func(_, number int) error {
		defer chunkRead()
		if r.people != nil && (r.people[number][1] < b.first || r.people[number][0] >= b.end) {
			return nil
		}
		chunk, err := chunks.Chunk(ctx, number)
		if err == nil {
			r.noteTrips(chunk)
			b.chunks[number] = b.bucketed(chunk, r.members)
		}
		return err
	})
	b.chunks = slices.DeleteFunc(b.chunks, func(chunk bucketedChunk) bool { return len(chunk.fixes) == 0 })
	return err
}

// bucketed takes the batch's points from a chunk, with a counting sort.
func (b *batch) bucketed(chunk *dataset.Chunk, members *members) bucketedChunk {
	holds := func(person int32) bool { return uint32(person-b.first) < uint32(b.end-b.first) && members.has(person) }
	start := make([]int, b.buckets()+1)
	for _, person := range chunk.Person {
		if holds(person) {
			start[(person-b.first)>>b.bits+1]++
		}
	}
	accumulate(start)
	fixes, next := make([]fix, start[len(start)-1]), slices.Clone(start)
	for row, person := range chunk.Person {
		if holds(person) {
			bucket := (person - b.first) >> b.bits
			fixes[next[bucket]] = fix{chunk.Lat[row], chunk.Lon[row], chunk.Time[row], person}
			next[bucket]++
		}
	}
	return bucketedChunk{fixes, start}
}

// fixesIn counts the points of the buckets from one up to another.
func (b *batch) fixesIn(from, to int) (count int) {
	for _, chunk := range b.chunks {
		count += chunk.start[to] - chunk.start[from]
	}
	return count
}

// A track is one person's points. Its order has a key for each: the time above the index in fixes.
// Sorting those puts the points in order of time, with ties as in the file.
type track struct {
	fixes []fix
	order []uint64
}

func (t track) at(i int) *fix { return &t.fixes[uint32(t.order[i])] }

// trackSorter is one worker's space for sorting buckets.
type trackSorter struct {
	fixes []fix
	order []uint64
	next  []int
}

// eachTrack calls do with the track of each person of a bucket, in order, until it fails.
func (s *trackSorter) eachTrack(b *batch, bucket int, do func(track) error) error {
	first := b.firstOf(bucket)
	s.fixes, s.next = s.fixes[:0], resized(s.next, 1<<b.bits+1)
	for _, chunk := range b.chunks {
		s.fixes = append(s.fixes, chunk.fixes[chunk.start[bucket]:chunk.start[bucket+1]]...)
	}
	clear(s.next)
	for i := range s.fixes {
		s.next[s.fixes[i].person-first+1]++
	}
	accumulate(s.next)
	s.order = resized(s.order, len(s.fixes))
	for i := range s.fixes {
		next := &s.next[s.fixes[i].person-first]
		s.order[*next] = uint64(s.fixes[i].time)<<32 | uint64(i)
		*next++
	}
	from := 0
	for _, end := range s.next {
		if from == end {
			continue
		}
		slices.Sort(s.order[from:end])
		if err := do(track{s.fixes, s.order[from:end]}); err != nil {
			return err
		}
		from = end
	}
	return nil
}
