package exposure

import (
	"context"
	"errors"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/limits"
	"zonereach/internal/parallel"
)

// A finder is one way of counting, on one goroutine. It reports what it finds to its recorder.
type finder interface {
	// follow takes the next few rows, at most rowsAtOnce, in order of person and time.
	follow(rows []row)
	// finish is called after somebody's last row. Other people may follow.
	finish()
}

// rowsAtOnce is small, since a wide view can make a few rows huge, and the limit and a stop are looked at in between.
const rowsAtOnce = 64

// finders returns what makes finders for some billboards, which share one index of them.
func finders(boards []*dataset.Billboard, audience *dataset.Audience, spec Spec) func(*recorder) finder {
	switch {
	case audience.Kind == dataset.AudienceTable:
		return tableFinders(boards, audience)
	case spec.ByPasses:
		return passFinders(boards, spec)
	default:
		return pointFinders(boards, spec)
	}
}

const worthReturning = 100 << 20

var errTooMany = errors.New("more sightings than the limit")

// Find reads the audience, and keeps the sightings of the spec's dates and segment. The spec must have passed Check.
// It calls progress, from any goroutine, with the share done.
func Find(
	ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits, progress func(float64),
) (*Sightings, error) {
	found, err := find(ctx, d, spec, mostSightings(d.Audience, limit), progress)
	// The rows leave gaps that are too small for an exposure's lists, which would come on top of them.
	if ReadingBytes(d.Audience) >= worthReturning {
		debug.FreeOSMemory()
	}
	if !errors.Is(err, errTooMany) {
		return found, err
	}
	sample, err := TakeSample(ctx, d.Audience)
	if err != nil {
		return nil, err
	}
	return nil, sample.refusal(ctx, d, spec, limit)
}

func find(ctx context.Context, d *dataset.Dataset, spec Spec, most int64, progress func(float64)) (*Sightings, error) {
	members, err := spec.Segment.members(d.Audience)
	if err != nil {
		return nil, err
	}
	reader := &trackReader{audience: d.Audience, members: members}
	batches, err := reader.batches(ctx)
	if err != nil {
		return nil, err
	}
	s := newScan(d, spec, most)
	const readShare = 0.2
	for number, b := range batches {
		report := func(done float64) { progress((float64(number) + done) / float64(len(batches))) }
		if err := reader.read(ctx, b, func(done float64) { report(readShare * done) }); err != nil {
			return nil, err
		}
		if err := s.addBatch(ctx, b, func(done float64) { report(readShare + (1-readShare)*done) }); err != nil {
			return nil, err
		}
		b.chunks = nil
	}
	s.found.Count = s.count.Load()
	return s.found, nil
}

// scan follows an audience's people on all cores.
type scan struct {
	dataset   *dataset.Dataset
	spec      Spec
	newFinder func(*recorder) finder
	workers   []*scanWorker
	found     *Sightings
	count     atomic.Int64
	most      int64
}

// newScan numbers the billboards by place, so that those which one leg passes lie together in memory.
func newScan(d *dataset.Dataset, spec Spec, most int64) *scan {
	sites := geo.InOrderOfPlace(d.Inventory.Places())
	boards := make([]*dataset.Billboard, len(sites))
	for list, site := range sites {
		boards[list] = &d.Inventory.Billboards[site]
	}
	return &scan{
		dataset: d, spec: spec, most: most, newFinder: finders(boards, d.Audience, spec),
		workers: make([]*scanWorker, parallel.Cores()), found: &Sightings{sites: sites},
	}
}

type scanWorker struct {
	recorder
	finder finder
	sorter bucketSorter
}

func (s *scan) worker(number int) *scanWorker {
	if s.workers[number] == nil {
		w := &scanWorker{recorder: newRecorder(s.dataset.Audience, s.spec)}
		w.packer, w.finder = newPacker(s.found.trips()+1), s.newFinder(&w.recorder)
		s.workers[number] = w
	}
	return s.workers[number]
}

// addBatch gives each worker a run of a batch's buckets at a time.
func (s *scan) addBatch(ctx context.Context, b *batch, progress func(float64)) error {
	// Several runs for each core keep them equally busy, but finishing one takes a step for every billboard.
	const runsPerCore, fewestRows = 8, 10_000
	edges := b.cut(max(b.rowsIn(0, b.buckets())/(runsPerCore*parallel.Cores()), fewestRows, s.found.trips()))
	parts := make([][]part, len(edges)-1)
	var done atomic.Int64
	err := parallel.Each(ctx, len(parts), func(worker, number int) error {
		w := s.worker(worker)
		for bucket := edges[number]; bucket < edges[number+1]; bucket++ {
			if err := s.follow(ctx, w, w.sorter.sorted(b, bucket)); err != nil {
				return err
			}
			progress(float64(done.Add(1)) / float64(b.buckets()))
		}
		w.finder.finish()
		w.packer.pack()
		parts[number], w.packer.parts = w.packer.parts, nil
		return s.check(ctx, w)
	})
	s.found.parts = append(s.found.parts, slices.Concat(parts...)...)
	return err
}

func (s *scan) follow(ctx context.Context, w *scanWorker, rows []row) error {
	for few := range slices.Chunk(rows, rowsAtOnce) {
		w.finder.follow(few)
		for i := 0; i < len(few) && countsTrips(s.dataset.Audience); i++ {
			w.packer.add(int32(s.found.trips()), sighting{few[i].person, few[i].time, 1})
		}
		w.packer.packIfFull()
		if err := s.check(ctx, w); err != nil {
			return err
		}
	}
	return nil
}

func (s *scan) check(ctx context.Context, w *scanWorker) error {
	count := s.count.Add(w.count)
	if w.count = 0; count > s.most {
		return errTooMany
	}
	return ctx.Err()
}
