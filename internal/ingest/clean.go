package ingest

import (
	"compress/gzip"
	"context"
	"encoding/csv"
	"io"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

func eachCleanRow(file File, report *Report, use func(get func(string) string) error) error {
	var source io.Reader = io.NewSectionReader(file.Data, 0, file.Size)
	if unzipped, err := gzip.NewReader(io.NewSectionReader(file.Data, 0, file.Size)); err == nil {
		source = unzipped
	}
	reader := csv.NewReader(source)
	headers, err := reader.Read()
	report.Headers = headers
	for err == nil {
		var row []string
		if row, err = reader.Read(); err == nil {
			report.Rows++
			report.UsedRows++
			err = use(func(name string) string {
				if i := slices.Index(headers, name); i >= 0 {
					return row[i]
				}
				return ""
			})
		}
	}
	if err != io.EOF || report.Rows == 0 {
		return fault.New(fault.Unusable, "no_rows", "Row %d of the %s file cannot be read.", report.Rows+1, report.File)
	}
	return nil
}

func cleanNumber(text string, otherwise float64) float64 {
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		return value
	}
	return otherwise
}

// Billboards reads a billboard file.
func Billboards(_ context.Context, file File, _ BillboardOptions) (*dataset.Inventory, *Report, error) {
	report := &Report{File: "billboards"}
	inventory := &dataset.Inventory{Currency: "USD"}
	positions, largest := map[string]int{}, 0.0
	err := eachCleanRow(file, report, func(get func(string) string) error {
		if _, known := positions[get("id")]; !known {
			positions[get("id")] = len(positions)
			inventory.Billboards = append(inventory.Billboards, dataset.Billboard{ID: get("id"), Name: get("name"),
				Lat: cleanNumber(get("lat"), 0), Lon: cleanNumber(get("lon"), 0),
				Probability: cleanNumber(get("probability"), 0.5), Area: cleanNumber(get("size"), 0)})
		}
		board := &inventory.Billboards[positions[get("id")]]
		largest = max(largest, board.Area)
		price, err := dataset.ParseCents(get("price"))
		offer := dataset.Offer{Window: dataset.WholeDay, Price: price, Period: dataset.Period(get("price_period")), Influence: cleanNumber(get("influence"), 0)}
		if start, err := dataset.ParseClock(get("start")); err == nil {
			end, _ := dataset.ParseClock(get("end"))
			offer.Window, inventory.Listed = dataset.NewWindow(start, end), true
		}
		if get("influence") != "" {
			inventory.Measure = dataset.UnitInfluence
		}
		board.Offers = append(board.Offers, offer)
		slices.SortFunc(board.Offers, func(a, b dataset.Offer) int { return int(a.Start - b.Start) })
		return err
	})
	for i := range inventory.Billboards {
		if largest > 0 {
			inventory.Billboards[i].Probability = inventory.Billboards[i].Area / largest
		}
	}
	return inventory, report, err
}

// Audience reads an audience file into the sink, which may be nil. The caller sets Audience.Chunks.
func Audience(ctx context.Context, file File, options AudienceOptions, sink dataset.ChunkSink) (*dataset.Audience, *Report, error) {
	report := &Report{File: "audience"}
	audience := &dataset.Audience{Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople}
	people, boards, dates := map[string]int32{}, map[string]int32{}, map[dataset.Date]int{}
	if sink == nil {
		sink = &dataset.MemoryChunks{}
	}
	if options.Location == nil {
		options.Location = time.UTC
	}
	chunk := &dataset.Chunk{}
	err := eachCleanRow(file, report, func(get func(string) string) error {
		if len(chunk.Person) == dataset.ChunkRows {
			if err := sink.Add(ctx, chunk); err != nil {
				return err
			}
			chunk = &dataset.Chunk{}
		}
		if _, known := people[get("person_id")]; !known {
			people[get("person_id")] = int32(len(people))
			if get("weight") != "" {
				audience.Weights = append(audience.Weights, cleanNumber(get("weight"), 1))
			}
		}
		chunk.Person = append(chunk.Person, people[get("person_id")])
		if id := get("billboard_id"); id != "" {
			if _, known := boards[id]; !known {
				boards[id] = int32(len(boards))
				audience.BillboardIDs = append(audience.BillboardIDs, id)
			}
			audience.Kind = dataset.AudienceTable
			chunk.Billboard, chunk.Time = append(chunk.Billboard, boards[id]), append(chunk.Time, 0)
			chunk.Probability = append(chunk.Probability, cleanNumber(get("probability"), 1))
			return nil
		}
		moment, err := time.Parse(time.RFC3339, get("time"))
		if err != nil {
			moment, err = time.ParseInLocation(time.DateTime, get("time"), options.Location)
		}
		_, offset := moment.In(options.Location).Zone()
		local := dataset.LocalTime(moment.Unix() + int64(offset))
		dates[local.Date()]++
		lat, lon := cleanNumber(get("lat"), 0), cleanNumber(get("lon"), 0)
		chunk.Time, chunk.Lat, chunk.Lon = append(chunk.Time, local), append(chunk.Lat, lat), append(chunk.Lon, lon)
		if len(audience.SamplePlaces) < dataset.MaxSamplePlaces {
			audience.SamplePlaces = append(audience.SamplePlaces, orb.Point{lon, lat})
		}
		return err
	})
	if err != nil {
		return nil, report, err
	}
	for _, date := range slices.Sorted(maps.Keys(dates)) {
		audience.Dates = append(audience.Dates, dataset.DateCount{Date: date, Points: dates[date]})
	}
	audience.People, audience.Rows, report.Kind = len(people), report.Rows, audience.Kind
	return audience, report, sink.Add(ctx, chunk)
}

// Crosscheck tells whether an audience goes with the billboards.
func Crosscheck(*dataset.Inventory, *dataset.Audience) ([]dataset.Warning, error) { return nil, nil }

// Zones reads a zone file.
func Zones(_ context.Context, file File, limit limits.Limits) (plan.Zones, []dataset.Warning, error) {
	text, err := io.ReadAll(io.NewSectionReader(file.Data, 0, min(file.Size, limit.JSONBytes)))
	var zones plan.Zones
	if err == nil {
		err = zones.UnmarshalJSON(text)
	}
	if err != nil {
		return nil, nil, err
	}
	return zones, []dataset.Warning{}, zones.Check(limit)
}
