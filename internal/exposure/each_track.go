package exposure

import (
	"context"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/parallel"
)

// Track is one person's points, in order of time.
type Track struct{ rows []row }

// Person returns whose track it is.
func (t Track) Person() int32 { return t.rows[0].person }

// Len counts the points, of which there is at least one.
func (t Track) Len() int { return len(t.rows) }

// At returns one point.
func (t Track) At(i int) (orb.Point, dataset.LocalTime) { return t.rows[i].place(), t.rows[i].time }

// EachTrack gives every track of an audience of points or trips to one of parallel.Cores workers.
// It takes ReadingBytes of memory, and a track lasts only as long as its visit.
func EachTrack(ctx context.Context, audience *dataset.Audience, visit func(worker int, track Track)) error {
	reader, sorters := &trackReader{audience: audience, members: &members{}}, make([]bucketSorter, parallel.Cores())
	batches, err := reader.batches(ctx)
	for i := 0; i < len(batches) && err == nil; i++ {
		b := batches[i]
		if err = reader.read(ctx, b, func(float64) {}); err != nil {
			break
		}
		err = parallel.Each(ctx, b.buckets(), func(worker, bucket int) error {
			rows := sorters[worker].sorted(b, bucket)
			for from, to := 0, 0; from < len(rows); from = to {
				for to < len(rows) && rows[to].person == rows[from].person {
					to++
				}
				visit(worker, Track{rows[from:to]})
			}
			return nil
		})
		b.chunks = nil
	}
	return err
}
