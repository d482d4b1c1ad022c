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
	// rows are in the order of the file.
	rows []row
}

// A look is at about so many rows and billboards.
type look struct{ rows, billboards int }

// Every request gets a quick look, and one that may be past the limit a close one.
var quickLook, closeLook = look{30_000, 1000}, look{300_000, 50_000}

// quickCount is how many sightings are found in about a third of a second.
const quickCount = 3_000_000

// tolerance is about the worst error of a close look.
const tolerance = 0.05

// mostSightings is the count at which Find gives up. Where a count takes seconds, the forecast decides,
// and what it lets through must not then be refused for the luck of the sample.
func mostSightings(audience *dataset.Audience, limit limits.Limits) int64 {
	if audience.Rows <= closeLook.rows && limit.Exposure <= quickCount {
		return limit.Exposure
	}
	return limit.Exposure + int64(2*tolerance*float64(limit.Exposure))
}

// highestDraw returns the draw up to which the look takes a person's day.
func (l look) highestDraw(audience *dataset.Audience) uint64 {
	return math.MaxUint64 / uint64(max(audience.Rows, l.rows)) * uint64(l.rows)
}

func drawOf(person int32, time dataset.LocalTime) uint64 {
	const goldenRatio = 0x9E3779B97F4A7C15
	hash := (uint64(person)<<32 | uint64(time.Date())) * goldenRatio
	return (hash ^ hash>>32) * goldenRatio
}

// TakeSample reads every chunk of an audience of points or trips: remember the answer.
func TakeSample(ctx context.Context, audience *dataset.Audience) (*Sample, error) {
	highest, byChunk := closeLook.highestDraw(audience), make([][]row, audience.Chunks.Count())
	err := parallel.Each(ctx, len(byChunk), func(_, number int) error {
		chunk, err := audience.Chunks.Chunk(ctx, number)
		if err != nil {
			return err
		}
		for i, person := range chunk.Person {
			if drawOf(person, chunk.Time[i]) <= highest {
				byChunk[number] = append(byChunk[number], rowOf(chunk, i))
			}
		}
		return nil
	})
	return &Sample{slices.Concat(byChunk...)}, err
}

// Bytes returns the memory that the sample holds.
func (s *Sample) Bytes() int64 { return rowBytes * int64(cap(s.rows)) }

// Forecast is about how many sightings a spec has. Its exposure has at most as many entries.
type Forecast struct {
	Sightings float64
	// doubt is the share by which the luck of the sample may have put it out.
	doubt float64
}

// Bytes returns the memory that is worth counting.
func (Forecast) Bytes() int64 { return 0 }

// Forecast refuses a spec that is past the limit.
func (s *Sample) Forecast(ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits) (Forecast, error) {
	most := float64(limit.Exposure)
	forecast, err := s.forecast(ctx, d, spec, quickLook)
	if err == nil && math.Abs(forecast.Sightings-most) < forecast.doubt*forecast.Sightings {
		closer, affordable := closeLook, int(quickCount/forecast.Sightings*float64(d.Audience.Rows))
		closer.rows = min(closer.rows, max(affordable, quickLook.rows))
		forecast, err = s.forecast(ctx, d, spec, closer)
		forecast.doubt = min(forecast.doubt, tolerance)
	}
	if err == nil && forecast.Sightings*(1-forecast.doubt) > most {
		err = s.refusal(ctx, d, spec, limit)
	}
	return forecast, err
}

func (s *Sample) forecast(ctx context.Context, d *dataset.Dataset, spec Spec, l look) (Forecast, error) {
	var rows []row
	highest := l.highestDraw(d.Audience)
	for _, r := range s.rows {
		if drawOf(r.person, r.time) <= highest {
			rows = append(rows, r)
		}
	}
	members, err := spec.Segment.members(d.Audience)
	if err != nil || len(rows) == 0 {
		return Forecast{Sightings: float64(d.Audience.Rows)}, err
	}
	rowShare := float64(len(rows)) / float64(d.Audience.Rows)
	rows = slices.DeleteFunc(rows, func(r row) bool { return !members.has(r.person) })
	slices.SortStableFunc(rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.person, b.person), cmp.Compare(a.time, b.time))
	})
	all, counted := d.Inventory.Billboards, newRecorder(d.Audience, spec)
	boards := someBillboards(all, l.billboards)
	f := finders(boards, d.Audience, spec)(&counted)
	for few := range slices.Chunk(rows, rowsAtOnce) {
		if err := ctx.Err(); err != nil {
			return Forecast{}, err
		}
		f.follow(few)
	}
	f.finish()
	boardShare := float64(len(boards)) / float64(len(all))
	expected := float64(counted.count) / rowShare / boardShare
	// One day, or one billboard, differs from the mean by about as much as the mean. This is three standard errors.
	days := float64(daysOf(rows, &counted))
	doubt := 3 * math.Sqrt((1-rowShare)/max(days, 1)+(1-boardShare)/float64(len(boards)))
	return Forecast{expected, doubt}, nil
}

// someBillboards returns a seeded sample, since indexing them all takes as long as following a small audience.
func someBillboards(all []dataset.Billboard, most int) []*dataset.Billboard {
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
