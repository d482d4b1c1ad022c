package ingest

import (
	"context"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/table"
)

var (
	weightsDiffer = &rowError{cause: "the person's weight differs from an earlier row", hint: "The first counts."}
	pairsDiffer   = &rowError{cause: "an earlier row gives the same billboard and person another probability", hint: "The first counts."}
)

// collector numbers the people and fills the chunks, taking batches in the file's order.
type collector struct {
	*audienceReading
	ctx  context.Context
	how  parseOptions
	sink dataset.ChunkSink

	audience dataset.Audience
	seen     evidence
	shown    []previewedRecord
	chunk    *dataset.Chunk

	people    map[personKey]int32
	lastKey   personKey
	last      int32
	lastRow   int64
	perDate   []int
	perHour   [24]int
	placeStep int // every placeStep-th point is among the sample places

	attributes *attributeCollector

	billboards map[string]int32
	// The first probability of each billboard and, when those vary, of each pair.
	firstChance []float64
	pairChance  map[[2]int32]float64
}

func (a *audienceReading) newCollector(ctx context.Context, how parseOptions, sink dataset.ChunkSink) *collector {
	a.report.Rows, a.report.UsedRows = 0, 0
	c := &collector{
		audienceReading: a, ctx: ctx, how: how, sink: sink, seen: evidence{byPair: how.byPair}, chunk: &dataset.Chunk{},
		people: map[personKey]int32{}, last: none, perDate: make([]int, dataset.LocalTime(math.MaxUint32).Date()+1), placeStep: 1,
		attributes: newAttributeCollector(a.attributeColumns), billboards: map[string]int32{}, pairChance: map[[2]int32]float64{},
	}
	c.audience = dataset.Audience{Kind: a.report.Kind, Unit: dataset.UnitPeople, Timed: a.billboard != none && a.ends[0].time.column != none}
	if a.person == none {
		c.audience.Unit = dataset.UnitTrips
	}
	return c
}

func (c *collector) add(next *batch) error {
	c.report.Rows, c.report.UsedRows = c.report.Rows+next.rows, c.report.UsedRows+next.used
	if int64(c.report.Rows) > c.options.Limits.Rows {
		return table.TooManyRows(c.options.Limits.Rows)
	}
	c.seen.add(next.seen)
	c.shown = append(c.shown, next.shown[:min(len(next.shown), previewRows-len(c.shown))]...)
	for _, erring := range next.errors {
		if erring.skipped {
			c.log.skip(erring.row, erring.problem, "")
		} else {
			c.log.remark(erring.row, erring.problem, "")
		}
	}
	billboards := c.numberBillboards(next.billboards)
	cells := next.attributes
	for i := range next.records {
		one := &next.records[i]
		isNewRow := one.row != c.lastRow
		person := c.number(one)
		if isNewRow && len(cells) > 0 {
			cells = c.attributes.see(person, cells)
		}
		if c.billboard != none {
			c.addExposure(one, person, billboards[one.billboard])
		} else {
			c.addPoint(one)
		}
		c.chunk.Person, c.chunk.Time = append(c.chunk.Person, person), append(c.chunk.Time, one.time)
		if c.audience.Rows++; len(c.chunk.Person) == dataset.ChunkRows {
			if err := c.flush(); err != nil {
				return err
			}
		}
	}
	return c.log.err
}

// number returns the number of a record's person, counting people in order of appearance.
func (c *collector) number(one *record) int32 {
	if c.last == none || one.person != c.lastKey {
		person, known := c.people[one.person]
		if !known {
			person = int32(c.audience.People)
			c.audience.People++
			if c.person != none {
				c.people[one.person] = person
			}
			if c.weight != none || c.count != none {
				c.audience.Weights = append(c.audience.Weights, blankWeight)
			}
		}
		c.lastKey, c.last = one.person, person
	}
	if one.weight != blankWeight && one.row != c.lastRow {
		if first := &c.audience.Weights[c.last]; *first == blankWeight {
			*first = one.weight
		} else if *first != one.weight {
			c.log.remark(int(one.row), weightsDiffer, "")
		}
	}
	c.lastRow = one.row
	return c.last
}

func (c *collector) addPoint(one *record) {
	c.chunk.Lat, c.chunk.Lon = append(c.chunk.Lat, one.place.Lat()), append(c.chunk.Lon, one.place.Lon())
	c.perDate[one.time.Date()]++
	c.perHour[one.time%daySeconds/3600]++
	if c.audience.Rows&(c.placeStep-1) != 0 {
		return
	}
	places := c.audience.SamplePlaces
	if len(places) == dataset.MaxSamplePlaces {
		for i := range len(places) / 2 {
			places[i] = places[2*i]
		}
		places, c.placeStep = places[:len(places)/2], 2*c.placeStep
	}
	places = append(places, one.place)
	c.audience.SamplePlaces = places
}

func (c *collector) numberBillboards(ids []string) []int32 {
	numbers := make([]int32, len(ids))
	for i, id := range ids {
		number, known := c.billboards[id]
		if !known {
			number, id = int32(len(c.billboards)), strings.Clone(id)
			c.billboards[id], c.audience.BillboardIDs = number, append(c.audience.BillboardIDs, id)
			c.firstChance = append(c.firstChance, math.NaN())
		}
		numbers[i] = number
	}
	return numbers
}

func (c *collector) addExposure(one *record, person, billboard int32) {
	probability := one.probability
	if c.how.byPair {
		pair := [2]int32{billboard, person}
		if first, known := c.pairChance[pair]; !known {
			c.pairChance[pair] = probability
		} else if first != probability {
			probability = first
			c.log.remark(int(one.row), pairsDiffer, "")
		}
	} else if first := &c.firstChance[billboard]; math.IsNaN(*first) {
		*first = probability
	} else if *first != probability {
		c.seen.byPair = true
	}
	c.chunk.Billboard, c.chunk.Probability = append(c.chunk.Billboard, billboard), append(c.chunk.Probability, probability)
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

func (c *collector) finish() (*dataset.Audience, error) {
	audience := c.audience
	for date, points := range c.perDate {
		if points > 0 {
			audience.Dates = append(audience.Dates, dataset.DateCount{Date: dataset.Date(date), Points: points})
		}
	}
	audience.Attributes = c.keepAttributes(c.attributes)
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
		c.report.warn("The weight is blank for %s, who count as 1 each. Fill it in if they stand for more.", format.Count(unweighted, "person", "people"))
	}
	return &audience, c.flush()
}
