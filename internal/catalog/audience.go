package catalog

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
)

// removeAudience keeps a population of people, which is then the market's size.
func removeAudience(d *dataset.Dataset) {
	if d.Audience == nil {
		return
	}
	if d.Audience.Unit != dataset.UnitPeople || d.Population < dataset.LeastMarket {
		d.Population = 0
	}
	d.Audience, d.AudienceID, d.AudienceTotal, d.Sample = nil, "", 0, d.ID == SampleID
	d.Warnings = slices.DeleteFunc(d.Warnings, func(w dataset.Warning) bool { return w.File == "audience" })
}

var errClockUnknown = fault.New(fault.Unusable, "audience_clock_unknown",
	"It is not known which of this audience's times were converted to the dataset's time zone, so they cannot be "+
		"moved to another. Replace the audience with its file, and choose the time zone there.")

// moveToTimezone leaves a dataset as an import with that time zone would have. Times that change are written to fresh.
func moveToTimezone(ctx context.Context, d *dataset.Dataset, zone string, fresh *db.AudienceWriter) error {
	to, err := loadTimezone(zone)
	if err != nil {
		return err
	}
	from, err := loadTimezone(d.Timezone)
	if err != nil || zone == d.Timezone {
		return err
	}
	d.Timezone, d.Warnings = zone, withoutWarningsOn(d.Warnings, "timezone", nil)
	switch audience := d.Audience; {
	case audience == nil || audience.Clock == dataset.ClockAsWritten:
		return nil
	case audience.Kind == dataset.AudienceTable && !audience.Timed:
		return nil
	// A table keeps no dates, without which the zones' difference is not known.
	case audience.Kind == dataset.AudienceTable || audience.Clock != dataset.ClockConverted:
		return errClockUnknown
	}
	d.AudienceID = fresh.ID()
	d.Audience, err = convertTimes(ctx, d.Audience, from, to, fresh)
	return err
}

func convertTimes(ctx context.Context, stored *dataset.Audience, from, to *time.Location, sink dataset.ChunkSink,
) (*dataset.Audience, error) {
	points := map[dataset.Date]int{}
	for number := range stored.Chunks.Count() {
		shared, err := stored.Chunks.Chunk(ctx, number)
		if err != nil {
			return nil, err
		}
		chunk := *shared
		chunk.Time = make([]dataset.LocalTime, len(shared.Time))
		for i, reading := range shared.Time {
			chunk.Time[i] = convertTime(reading, from, to)
			points[chunk.Time[i].Date()]++
		}
		if err := sink.Add(ctx, &chunk); err != nil {
			return nil, err
		}
	}
	audience := *stored
	audience.Dates = nil
	for _, date := range slices.Sorted(maps.Keys(points)) {
		audience.Dates = append(audience.Dates, dataset.DateCount{Date: date, Points: points[date]})
	}
	return &audience, nil
}

// convertTime cannot tell the two hours apart that share their readings when clocks go back, and takes one of them.
func convertTime(reading dataset.LocalTime, from, to *time.Location) dataset.LocalTime {
	moment := time.Date(1970, time.January, 1, 0, 0, int(reading), 0, from).In(to)
	_, offset := moment.Zone()
	return dataset.LocalTime(min(max(moment.Unix()+int64(offset), 0), math.MaxUint32))
}
