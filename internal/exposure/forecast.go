package exposure

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/parallel"
)

// Sample holds some of an audience's people, each for a whole day, and so foretells what Find would keep.
// Single points would not: they say nothing of legs, nor of how many of them make one pass.
type Sample struct {
	// rows are in order of person and time.
	rows []row
}

// TakeSample reads every chunk of an audience of points or trips: remember the answer.
func TakeSample(ctx context.Context, audience *dataset.Audience) (*Sample, error) {
	const wantedRows, goldenRatio = 30_000, 0x9E3779B97F4A7C15
	below := math.MaxUint64 / uint64(audience.Rows/wantedRows+1)
	byChunk := make([][]row, audience.Chunks.Count())
	err := parallel.Each(ctx, len(byChunk), func(_, number int) error {
		chunk, err := audience.Chunks.Chunk(ctx, number)
		if err != nil {
			return err
		}
		for i, person := range chunk.Person {
			hash := (uint64(person)<<32 | uint64(chunk.Time[i].Date())) * goldenRatio
			if (hash^hash>>32)*goldenRatio <= below {
				byChunk[number] = append(byChunk[number], rowOf(chunk, i))
			}
		}
		return nil
	})
	rows := slices.Concat(byChunk...)
	slices.SortStableFunc(rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.person, b.person), cmp.Compare(a.time, b.time))
	})
	return &Sample{rows}, err
}

// Bytes returns the memory that the sample holds.
func (s *Sample) Bytes() int64 { return rowBytes * int64(cap(s.rows)) }

// Forecast is about how many sightings a spec has. Its exposure has at most as many entries.
type Forecast struct {
	Sightings float64
	// atLeast allows for the luck of the sample.
	atLeast float64
}

// Bytes returns the memory that is worth counting.
func (Forecast) Bytes() int64 { return 0 }

// Forecast refuses a spec that is clearly past the limit. Find counts exactly, and refuses the rest.
func (s *Sample) Forecast(ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits) (Forecast, error) {
	forecast, err := s.forecast(ctx, d, spec)
	if err == nil && forecast.atLeast > float64(limit.Exposure) {
		err = s.refusal(ctx, d, spec, limit)
	}
	return forecast, err
}

func (s *Sample) forecast(ctx context.Context, d *dataset.Dataset, spec Spec) (Forecast, error) {
	members, err := spec.Segment.members(d.Audience)
	if err != nil || len(s.rows) == 0 {
		return Forecast{Sightings: float64(d.Audience.Rows)}, err
	}
	all, counted := d.Inventory.Billboards, newRecorder(d.Audience, spec)
	rows := slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return !members.has(r.person) })
	boards := someBillboards(all)
	f := finders(boards, d.Audience, spec)(&counted)
	for few := range slices.Chunk(rows, rowsAtOnce) {
		if err := ctx.Err(); err != nil {
			return Forecast{}, err
		}
		f.follow(few)
	}
	f.finish()
	rowShare, boardShare := float64(len(s.rows))/float64(d.Audience.Rows), float64(len(boards))/float64(len(all))
	expected := float64(counted.count) / rowShare / boardShare
	// One day, or one billboard, differs from the mean by about as much as the mean. This is three standard errors.
	days := float64(daysOf(rows, &counted))
	doubt := 3 * math.Sqrt((1-rowShare)/max(days, 1)+(1-boardShare)/float64(len(boards)))
	return Forecast{Sightings: expected, atLeast: expected * (1 - doubt)}, nil
}

// someBillboards returns a seeded sample, since indexing them all takes as long as following a small audience.
func someBillboards(all []dataset.Billboard) []*dataset.Billboard {
	const most = 1000
	some, random := make([]*dataset.Billboard, min(len(all), most)), rand.New(rand.NewPCG(1, 1))
	for i := range some {
		first, end := i*len(all)/len(some), (i+1)*len(all)/len(some)
		some[i] = &all[first+random.IntN(end-first)]
	}
	return some
}

// daysOf counts the pairs of a person and a date within the recorder's dates.
func daysOf(rows []row, dates *recorder) (days int) {
	for i, r := range rows {
		isNew := i == 0 || r.person != rows[i-1].person || r.time.Date() != rows[i-1].time.Date()
		if isNew && dates.holds(r.time) {
			days++
		}
	}
	return days
}
