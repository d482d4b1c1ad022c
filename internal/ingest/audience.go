package ingest

import (
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

const audienceFile = "audience"

var audienceRoles = []header.Role{
	header.Person, header.Mover, header.Latitude, header.Longitude, header.Position, header.Time, header.Weight, header.BillboardID, header.Probability,
}

// audienceReading is an audience file, and where each of our values is read from it.
type audienceReading struct {
	*reading
	options AudienceOptions
	style   numberStyle
	seeds   [2]maphash.Seed

	// ends has one entry, or two for trips. An exposure table's has only a time.
	ends []tripEnd
	// person is none when each row is its own.
	person, weight         int
	billboard, probability int
	inPercent              bool
	// household is part of the person's identifier when people are numbered within it.
	household int
	// count is how many trips a row stands for.
	count int
	// weightPower and countPower are the powers of ten that their headers put on them.
	weightPower, countPower int
	// writtenIn is the zone that the planner gave for the file's times, if any.
	writtenIn cell.Stamp
	// contents remembers what each column holds by way of times.
	contents map[int]timeContent
	// attributeColumns are the unused columns that may describe the people.
	attributeColumns []int
}

// Audience reads an audience file into the sink, and leaves Audience.Chunks for the caller to set. A nil sink only reads.
// Memory grows with the number of people, and for an exposure table whose probabilities vary within a billboard, with its pairs.
func Audience(ctx context.Context, file File, options AudienceOptions, sink dataset.ChunkSink) (*dataset.Audience, *Report, error) {
	if err := options.tidy(); err != nil {
		return nil, nil, err
	}
	score := scorer(audienceRoles, options.Columns, func(has func(header.Role) bool) bool {
		return (hasPlace(has) && (has(header.Time) || has(header.Person))) || (has(header.BillboardID) && has(header.Person))
	})
	r, err := open(ctx, file, audienceFile, table.Options{Limits: options.Limits, Sheet: options.Sheet, Score: score, JoinParts: true}, options.Skipped)
	if r == nil {
		return nil, nil, named(audienceFile, err)
	}
	r.report.Kind, r.report.Columns = dataset.AudiencePoints, audienceColumns(dataset.AudiencePoints)
	var audience *dataset.Audience
	if err == nil {
		a := &audienceReading{reading: r, options: options, contents: map[int]timeContent{}, seeds: [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}}
		if options.TimesIn != TimesLocal {
			a.writtenIn, _ = cell.ParseZone(options.TimesIn)
		}
		audience, err = a.read(ctx, sink)
	}
	return audience, r.report, named(audienceFile, err)
}

func (o *AudienceOptions) tidy() error {
	o.Limits, o.Location = orDefault(o.Limits), cmp.Or(o.Location, time.UTC)
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	if o.DateOrder != "" && orders[o.DateOrder] == 0 {
		return badOption("date_order is %s. Give day_first or month_first, or leave it blank.", format.Quote(string(o.DateOrder)))
	}
	if zone, ok := cell.ParseZone(o.TimesIn); o.TimesIn != "" && o.TimesIn != TimesLocal && (!ok || !cell.NewClock(o.Location).Knows(zone)) {
		return badOption("audience_timezone is %s. Give local, UTC or an IANA name such as Europe/London, or leave it blank.", format.Quote(o.TimesIn))
	}
	return o.DecimalMark.check()
}

var errReadAgain = errors.New("a row changed how a whole column is read")

// read starts from what the first rows show of each column, and starts again if the rest of the file shows otherwise:
// at once the first time, and after that only when the whole file has had its say.
func (a *audienceReading) read(ctx context.Context, sink dataset.ChunkSink) (*dataset.Audience, error) {
	if len(a.table.Sample) == 0 {
		return nil, errNoRows
	}
	if err := a.choose(a.options.Columns, audienceColumnNames()); err != nil {
		return nil, err
	}
	if a.findColumns(); a.refusal != nil {
		return nil, a.trueCause(a.refusal)
	}
	if err := a.findAttributes(); err != nil {
		return nil, err
	}
	a.selectColumns()
	how := a.settle(a.newParser(a.settle(evidence{})).sample(a.table.Sample))
	for attempt := 1; ; attempt++ {
		gathered := a.newCollector(ctx, how, sink)
		err := table.Stream(ctx, a.table, func() func(table.Rows) (*batch, error) { return a.newParser(how).parse },
			func(next *batch, progress float64) error {
				if err := gathered.add(next); err != nil {
					return err
				}
				a.options.Progress(progress)
				if attempt == 1 && a.report.Rows >= len(a.table.Sample) && a.settle(gathered.seen) != how {
					return errReadAgain
				}
				return nil
			})
		if err != nil && !errors.Is(err, errReadAgain) {
			return nil, err
		}
		settled := a.settle(gathered.seen)
		if settled == how || attempt == 3 {
			return a.finish(gathered)
		}
		if how, err = settled, a.log.reset(); err == nil && sink != nil {
			err = sink.Reset(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (a *audienceReading) finish(gathered *collector) (*dataset.Audience, error) {
	if a.report.UsedRows == 0 {
		return nil, a.trueCause(a.log.noUsableRow())
	}
	if err := a.log.checkProbabilities(); err != nil {
		return nil, err
	}
	audience, err := gathered.finish()
	if err != nil {
		return nil, err
	}
	a.explain(gathered.how, gathered.seen, audience)
	a.checkSense(gathered, audience)
	a.report.Preview = a.preview(gathered.shown)
	if err := a.log.finish(); err != nil {
		return nil, err
	}
	a.options.Progress(1)
	return audience, nil
}
