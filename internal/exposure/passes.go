package exposure

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/parallel"
)

// topSpeed, in metres a second, is the fastest that a leg may be. Anything faster is a jump in the data.
const topSpeed = 60

// passScanner counts by passes: it follows each person's track, and finds their runs of moments in view of a billboard.
type passScanner struct {
	*counter
	index *geo.ViewIndex
	loops []loop
	found *passSightings
	// pairs counts the legs and lone points in view of a billboard, which is what the limit on exposure bounds.
	pairs atomic.Int64
}

// viewshedOf returns where a billboard is seen from.
func viewshedOf(board *dataset.Billboard, spec Spec) geo.Viewshed {
	if !spec.Viewshed {
		return geo.Viewshed{Place: board.Place(), DistanceM: spec.RadiusM}
	}
	return geo.Viewshed{Place: board.Place(), DistanceM: cmp.Or(board.ViewDistance(), spec.RadiusM), Facing: board.Facing, HalfAngle: dataset.ViewAngle}
}

func viewsheds(inventory *dataset.Inventory, spec Spec) []geo.Viewshed {
	views := make([]geo.Viewshed, len(inventory.Billboards))
	for site := range views {
		views[site] = viewshedOf(&inventory.Billboards[site], spec)
	}
	return views
}

func (c *counter) scanTracks(ctx context.Context, progress func(float64)) (sightings, error) {
	reader := &trackReader{counter: c}
	batches, err := reader.batches(ctx)
	if err != nil {
		return nil, err
	}
	s := &passScanner{
		counter: c, index: geo.NewViewIndex(viewsheds(c.dataset.Inventory, c.spec)), loops: loopsOf(c.dataset.Inventory),
		found: &passSightings{grouping: newGrouping(c.dataset)},
	}
	const readShare = 0.2
	for number, b := range batches {
		report := func(done float64) { progress((float64(number) + done) / float64(len(batches))) }
		var read atomic.Int64
		err := reader.read(ctx, b, func() { report(readShare * float64(read.Add(1)) / float64(c.dataset.Audience.Chunks.Count())) })
		if err == nil {
			err = s.scanBatch(ctx, b, func(done float64) { report(readShare + (1-readShare)*done) })
		}
		if err != nil {
			return nil, err
		}
		b.chunks = nil
	}
	return s.found, nil
}

func (s *passScanner) scanBatch(ctx context.Context, b *batch, progress func(float64)) error {
	blocks := make([]passBlock, b.buckets())
	finders := make([]*passFinder, parallel.Cores())
	forecast := pairForecast{pairsBefore: s.pairs.Load(), fixes: b.fixesIn(0, b.buckets())}
	// With the bits of their numbers reversed, the first few buckets are spread over all the people, and so foretell the rest.
	width := bits.Len(uint(b.buckets() - 1))
	err := parallel.Each(ctx, 1<<width, func(worker, item int) error {
		bucket := int(bits.Reverse32(uint32(item)) >> (32 - width))
		if bucket >= b.buckets() {
			return nil
		}
		if finders[worker] == nil {
			finders[worker] = &passFinder{passScanner: s, latest: make([]int32, len(s.dataset.Inventory.Billboards)), search: s.index.NewSearch()}
		}
		f := finders[worker]
		f.passes, f.bucketPairs = f.passes[:0], 0
		if err := f.sorter.eachTrack(b, bucket, func(t track) error { return f.follow(ctx, t) }); err != nil {
			return err
		}
		if err := f.checkLimit(ctx); err != nil {
			return err
		}
		done, atLeast := forecast.add(b.fixesIn(bucket, bucket+1), f.bucketPairs)
		if atLeast > float64(s.limit.Exposure) {
			return tooManyPairs(s.spec, s.limit)
		}
		blocks[bucket] = f.block(b.firstOf(bucket))
		progress(done)
		return nil
	})
	s.found.blocks = append(s.found.blocks, blocks...)
	return err
}

// A pass is a run of one person's moments in view of one billboard, with gaps under visitGap. Its times are in seconds.
type pass struct {
	site, person int32
	began        dataset.LocalTime
	// counts is false for a pass that begins outside the flights or the hours. It is followed all the same, to tell where it ends.
	counts       bool
	ended, dwell float64
}

// passFinder is one worker's state.
type passFinder struct {
	*passScanner
	sorter trackSorter
	search *geo.ViewSearch
	// passes are the bucket's so far, and latest has the index of each billboard's last. It may be left over from another bucket.
	passes       []pass
	latest       []int32
	firstOfTrack int
	// countedUntil is the last moment of any pass that counts, on this track so far.
	countedUntil           float64
	bucketPairs, unchecked int64
}

// follow finds the passes on a track's legs and at its lone points.
func (f *passFinder) follow(ctx context.Context, t track) error {
	f.firstOfTrack, f.countedUntil = len(f.passes), math.Inf(-1)
	here := t.at(0)
	at, arrivedByLeg := geo.PositionOf(orb.Point{here.lon, here.lat}), false
	for i := 1; i < len(t.order); i++ {
		next := t.at(i)
		nextAt, seconds := geo.PositionOf(orb.Point{next.lon, next.lat}), int(next.time-here.time)
		isLeg := seconds > 0 && seconds <= f.spec.PathGapS && at.Within(nextAt, topSpeed*float64(seconds))
		if isLeg {
			f.travel(here, next.time, at, nextAt)
		} else if !arrivedByLeg {
			f.travel(here, here.time, at, at)
		}
		here, at, arrivedByLeg = next, nextAt, isLeg
		if f.unchecked >= checkEveryPairs || i%checkEveryPairs == 0 {
			if err := f.checkLimit(ctx); err != nil {
				return err
			}
		}
	}
	if !arrivedByLeg {
		f.travel(here, here.time, at, at)
	}
	if f.unchecked >= checkEveryPairs {
		return f.checkLimit(ctx)
	}
	return nil
}

func (f *passFinder) checkLimit(ctx context.Context) error {
	pairs := f.pairs.Add(f.unchecked)
	f.bucketPairs, f.unchecked = f.bucketPairs+f.unchecked, 0
	if pairs > f.limit.Exposure {
		return tooManyPairs(f.spec, f.limit)
	}
	return ctx.Err()
}

// travel adds the moments in view on a leg. A lone point is a leg that takes no time.
func (f *passFinder) travel(start *fix, arrival dataset.LocalTime, from, to geo.Position) {
	if !f.matters(start.time, arrival) {
		return
	}
	departure, seconds := float64(start.time), float64(arrival-start.time)
	stretches := f.search.Along(from, to)
	f.unchecked += int64(len(stretches))
	for _, inView := range stretches {
		began, ended := departure+inView.From*seconds, departure+inView.To*seconds
		p := f.openPass(inView.Site, start.person, began)
		p.ended, p.dwell = ended, p.dwell+(inView.To-inView.From)*seconds
		if p.counts && ended > f.countedUntil {
			f.countedUntil = ended
		}
	}
}

// matters reports whether a leg could prolong a pass that counts, begin one, or be the earlier start of what would seem to be one.
func (f *passFinder) matters(departure, arrival dataset.LocalTime) bool {
	if float64(departure)-f.countedUntil < visitGap {
		return true
	}
	for date, last := departure.Date(), max(arrival, arrival+visitGap).Date(); date <= last; date++ {
		if f.span.counts(date) {
			return true
		}
	}
	return false
}

// openPass returns the pass that a moment in view belongs to, which is a new one after a gap.
func (f *passFinder) openPass(site, person int32, moment float64) *pass {
	if latest := int(f.latest[site]); f.firstOfTrack <= latest && latest < len(f.passes) {
		if p := &f.passes[latest]; p.site == site && moment-p.ended < visitGap {
			return p
		}
	}
	began := dataset.LocalTime(moment)
	nightEnd := f.nightEnds[0]
	if f.nightEnds[1] != nightEnd {
		nightEnd = f.schedule.nightEnd(int(site))
	}
	flight := f.span.flightAt(began, nightEnd)
	counts := flight >= 0 && f.spec.Hours.holdMinute(began.Clock())
	if counts {
		f.reached.mark(f.reached.key(person, flight))
	}
	f.latest[site] = int32(len(f.passes))
	f.passes = append(f.passes, pass{site: site, person: person, began: began, counts: counts})
	return &f.passes[len(f.passes)-1]
}
