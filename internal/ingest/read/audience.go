package read

import (
	"context"
	"errors"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

var (
	weightsDiffer = problem("the person's weight differs from an earlier row", "The first counts.")
	pairsDiffer   = problem("an earlier row gives the same billboard and person another probability",
		"The first counts.")
)

// ErrVariesByPair says that an exposure table must be read again, with mapping.Audience.VariesByPair set.
var ErrVariesByPair = errors.New("a billboard's probability varies")

// People is an audience as read, with what package check needs to judge it.
type People struct {
	*dataset.Audience
	// PerHour counts the points in each hour of the local day.
	PerHour [24]int
	// Converted counts the times that were in a named zone, and Midnights those written as exactly 00:00:00.
	Converted, Midnights int
	// First holds the file's first points.
	First []Point
	// Telling are rows from all over the file, and some that were skipped, which can show a guess to be wrong.
	Telling []source.Row
}

// collector numbers the people and fills the chunks, taking batches in the file's order.
type collector struct {
	*mapping.Audience
	ctx   context.Context
	log   *Log
	sink  dataset.ChunkSink
	found People
	chunk *dataset.Chunk
	shown []shownRecord

	people     map[personKey]int32
	lastKey    personKey
	last       int32
	lastRow    int64
	perDate    []int
	placeStep  int // every placeStep-th point is among the sample places
	attributes *attributeCollector

	billboards map[string]int32
	// The first probability of each billboard and, when those vary, of each pair.
	firstChance []float64
	pairChance  map[[2]int32]float64
}

// Audience reads a table into the sink, which may be nil. Telling is set even when the rows are refused.
// Memory grows with the number of people and, for an exposure table that varies by pair, with its pairs.
func Audience(ctx context.Context, m *mapping.Audience, table *source.Table, options *review.AudienceOptions,
	sink dataset.ChunkSink, log *Log,
) (People, error) {
	c := &collector{
		Audience: m, ctx: ctx, log: log, sink: sink, chunk: &dataset.Chunk{}, people: map[personKey]int32{}, last: -1,
		perDate: make([]int, dataset.LocalTime(math.MaxUint32).Date()+1), placeStep: 1,
		attributes: newAttributeCollector(m.Attributes), billboards: map[string]int32{},
		pairChance: map[[2]int32]float64{},
	}
	c.found.Audience = &dataset.Audience{
		Kind: m.Kind, Unit: dataset.UnitPeople, Timed: m.Billboard != 0 && m.Ends[0].Time.Column != 0,
	}
	if m.Person == 0 {
		c.found.Unit = dataset.UnitTrips
	}
	table, stored := narrowed(m, table)
	seeds := [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}
	newParser := func() func(source.Rows) (*batch, error) {
		return (&parser{
			Audience: m, stored: stored, seeds: seeds, clock: cell.NewClock(options.Location), out: &batch{},
			billboardAt: map[string]int32{},
		}).parse
	}
	err := source.Stream(ctx, table, newParser, func(next *batch, progress float64) error {
		if err := c.add(next); err != nil {
			return err
		}
		options.Progress(progress)
		if int64(log.report.Rows) > options.Limits.Rows {
			return source.TooManyRows(options.Limits.Rows)
		}
		return nil
	})
	if err == nil {
		err = log.refusal()
	}
	if err == nil {
		err = c.finish()
	}
	return c.found, err
}

// narrowed tells a table that is stored by column which to read, and which can be taken as numbers.
func narrowed(m *mapping.Audience, table *source.Table) (_ *source.Table, stored [2]storedEnd) {
	columns := []mapping.Column{
		m.Person, m.Household, m.Weight.Column, m.Count.Column, m.Billboard, m.Probability.Column,
		m.Home.Lat.Column, m.Home.Lon.Column,
	}
	for _, attribute := range m.Attributes {
		columns = append(columns, attribute.Column)
	}
	var used, asValues []int
	for i, end := range m.Ends {
		lat, lon, t := end.Place.Lat, end.Place.Lon, end.Time
		columns = append(slices.Concat(columns, t.Columns()), lat.Column, lat.Minutes, lat.Seconds, lat.Hemisphere,
			lon.Column, lon.Minutes, lon.Seconds, lon.Hemisphere)
		isAlone := lat == mapping.Axis{Column: lat.Column} && lon == mapping.Axis{Column: lon.Column}
		areFloats := lat.Column != 0 && table.Column(lat.Index()).IsFloat && table.Column(lon.Index()).IsFloat
		if stored[i].place = isAlone && areFloats && !end.Place.Swapped && end.Place.Power == 0; stored[i].place {
			asValues = append(asValues, lat.Index(), lon.Index())
		}
		if t.Column != 0 && t.Date+t.Half == 0 && !t.IsUndated && table.Column(t.Index()).IsTimestamp {
			stored[i].time, stored[i].inUTC = true, table.Column(t.Index()).InUTC
			asValues = append(asValues, t.Index())
		}
	}
	for _, column := range columns {
		if column != 0 && !slices.Contains(used, column.Index()) {
			used = append(used, column.Index())
		}
	}
	return table.Select(used, asValues), stored
}

func (c *collector) add(next *batch) error {
	c.account(next)
	billboards, cells := c.numberBillboards(next.billboards), next.attributes
	for i := range next.records {
		one := &next.records[i]
		isNewRow := one.row != c.lastRow
		person := c.number(one)
		if isNewRow && len(cells) > 0 {
			cells = c.attributes.see(person, cells)
		}
		if isNewRow && len(next.homes) > 0 {
			c.addHome(person, next.homes[0])
			next.homes = next.homes[1:]
		}
		if c.Billboard == 0 {
			c.addPoint(one, person)
		} else if err := c.addExposure(one, person, billboards[one.billboard]); err != nil {
			return err
		}
		c.chunk.Person, c.chunk.Time = append(c.chunk.Person, person), append(c.chunk.Time, one.time)
		if c.found.Rows++; len(c.chunk.Person) == dataset.ChunkRows {
			if err := c.flush(); err != nil {
				return err
			}
		}
	}
	return c.log.err
}

func (c *collector) account(next *batch) {
	const mostTelling = 4000
	c.log.use(next.used)
	for _, o := range next.outcomes {
		switch {
		case o.noData != "":
			c.log.report.PassOver(o.row, o.noData)
		case o.isSkipped:
			c.log.skip(o.row, o.problem, "")
		default:
			c.log.Remark(o.row, o.problem, "")
		}
	}
	c.found.Converted, c.found.Midnights = c.found.Converted+next.converted, c.found.Midnights+next.midnights
	c.shown = append(c.shown, next.shown[:min(len(next.shown), previewRows-len(c.shown))]...)
	if len(c.found.Telling) >= mostTelling {
		c.found.Telling = everyOther(c.found.Telling)
	}
	c.found.Telling = append(c.found.Telling, next.telling...)
}

func everyOther[T any](items []T) []T {
	for i := range len(items) / 2 {
		items[i] = items[2*i]
	}
	return items[:len(items)/2]
}

// number returns the number of a record's person, counting people in order of appearance.
func (c *collector) number(one *record) int32 {
	if c.last < 0 || one.person != c.lastKey {
		person, known := c.people[one.person]
		if !known {
			person = int32(c.found.People)
			c.found.People++
			if c.Person != 0 {
				c.people[one.person] = person
			}
			if c.Weight.Column+c.Count.Column != 0 {
				c.found.Weights = append(c.found.Weights, blankWeight)
			}
		}
		c.lastKey, c.last = one.person, person
	}
	if one.weight != blankWeight && one.row != c.lastRow {
		if first := &c.found.Weights[c.last]; *first == blankWeight {
			*first = one.weight
		} else if *first != one.weight {
			c.log.Remark(int(one.row), weightsDiffer, "")
		}
	}
	c.lastRow = one.row
	return c.last
}

// addHome keeps a person's first.
func (c *collector) addHome(person int32, home orb.Point) {
	if int(person) == len(c.found.Homes) {
		c.found.Homes = append(c.found.Homes, home)
	} else if c.found.Homes[person] == (orb.Point{}) {
		c.found.Homes[person] = home
	}
}

// Point is where and when a person was.
type Point struct {
	Person int32
	Place  orb.Point
	Time   dataset.LocalTime
}

func (c *collector) addPoint(one *record, person int32) {
	const firstPoints = 2000
	c.chunk.Lat, c.chunk.Lon = append(c.chunk.Lat, one.place.Lat()), append(c.chunk.Lon, one.place.Lon())
	c.perDate[one.time.Date()]++
	c.found.PerHour[one.time%daySeconds/3600]++
	if len(c.found.First) < firstPoints {
		c.found.First = append(c.found.First, Point{person, one.place, one.time})
	}
	if c.found.Rows&(c.placeStep-1) != 0 {
		return
	}
	if len(c.found.SamplePlaces) == dataset.MaxSamplePlaces {
		c.found.SamplePlaces, c.placeStep = everyOther(c.found.SamplePlaces), 2*c.placeStep
	}
	c.found.SamplePlaces = append(c.found.SamplePlaces, one.place)
}

func (c *collector) numberBillboards(ids []string) []int32 {
	numbers := make([]int32, len(ids))
	for i, id := range ids {
		number, known := c.billboards[id]
		if !known {
			number, id = int32(len(c.billboards)), strings.Clone(id)
			c.billboards[id], c.found.BillboardIDs = number, append(c.found.BillboardIDs, id)
			c.firstChance = append(c.firstChance, math.NaN())
		}
		numbers[i] = number
	}
	return numbers
}

func (c *collector) addExposure(one *record, person, billboard int32) error {
	pair := [2]int32{billboard, person}
	switch first, isKnown := c.pairChance[pair]; {
	case isKnown && first != one.probability:
		one.probability = first
		c.log.Remark(int(one.row), pairsDiffer, "")
	case c.VariesByPair:
		c.pairChance[pair] = one.probability
	case math.IsNaN(c.firstChance[billboard]):
		c.firstChance[billboard] = one.probability
	case c.firstChance[billboard] != one.probability:
		return ErrVariesByPair
	}
	c.chunk.Billboard = append(c.chunk.Billboard, billboard)
	c.chunk.Probability = append(c.chunk.Probability, one.probability)
	return nil
}

// flush hands over the chunk, and starts another with the same room.
func (c *collector) flush() error {
	full := c.chunk
	c.chunk = &dataset.Chunk{
		Person: roomLike(full.Person), Time: roomLike(full.Time), Lat: roomLike(full.Lat), Lon: roomLike(full.Lon),
		Billboard: roomLike(full.Billboard), Probability: roomLike(full.Probability),
	}
	if c.sink == nil || len(full.Person) == 0 {
		return nil
	}
	return c.sink.Add(c.ctx, full)
}

func roomLike[T any](column []T) []T { return slices.Grow([]T(nil), len(column)) }

func (c *collector) finish() error {
	audience, report := c.found.Audience, c.log.report
	for date, points := range c.perDate {
		if points > 0 {
			audience.Dates = append(audience.Dates, dataset.DateCount{Date: dataset.Date(date), Points: points})
		}
	}
	switch c.found.Converted {
	case 0:
		audience.Clock = dataset.ClockAsWritten
	case audience.Rows:
		audience.Clock = dataset.ClockConverted
	}
	unweighted := 0
	for person, weight := range audience.Weights {
		if weight == blankWeight {
			audience.Weights[person] = 1
			unweighted++
		}
	}
	if unweighted == audience.People {
		audience.Weights = nil
	} else if unweighted > 0 {
		report.Warn("The weight is blank for %s, who count as 1 each. Fill it in if they stand for more.",
			format.Count(unweighted, "person", "people"))
	}
	audience.Attributes, report.Preview = c.attributes.kept(&c.Table, report), previewAudience(audience, c.shown)
	return c.flush()
}
