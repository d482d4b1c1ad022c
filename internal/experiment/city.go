package experiment

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

// City is the data that a study runs on.
type City struct {
	Dataset *dataset.Dataset
	// Zones may be empty. Their own minimums are not used.
	Zones plan.Zones
}

// Files name a city's data. Without billboards, the city is generated.
type Files struct {
	Billboards, Audience, Zones string
	// Timezone is the IANA name of the city's time zone.
	Timezone string
}

// generatedBillboards is more than the sample city has, so that one-minute slots number over a million.
const generatedBillboards = 1000

// Load reads or generates a city.
func Load(ctx context.Context, files Files) (city City, err error) {
	switch {
	case files.Billboards != "":
		city.Dataset, err = ingest.LoadFiles(ctx, files.Billboards, files.Audience, files.Timezone)
	case files.Audience != "":
		err = errors.New("an audience file needs a billboard file to go with it")
	default:
		size := sample.Default
		size.Billboards = generatedBillboards
		city.Dataset = sample.Generate(size).Dataset()
	}
	if err != nil || files.Zones == "" {
		return city, err
	}
	text, err := os.ReadFile(files.Zones)
	if err != nil {
		return city, err
	}
	zones, warnings, err := ingest.Zones(ctx, ingest.FromBytes(filepath.Base(files.Zones), text), limits.Default())
	city.Zones, city.Dataset.Warnings = zones, append(city.Dataset.Warnings, warnings...)
	return city, err
}

// bands cuts a city from south to north into zones with about as many billboards each.
func bands(inventory *dataset.Inventory, count int) (plan.Zones, error) {
	const margin = 1e-6 // degrees, so that no band is flat
	places := inventory.Places()
	area := orb.MultiPoint(places).Bound()
	latitudes := make([]float64, len(places))
	for i, place := range places {
		latitudes[i] = place.Lat()
	}
	slices.Sort(latitudes)
	west, east, south := area.Left()-margin, area.Right()+margin, max(area.Bottom()-margin, -90)
	var zones plan.Zones
	for band := range count {
		north := min(latitudes[((band+1)*len(places)-1)/count]+margin, 90)
		if north == south {
			continue
		}
		outline := orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToPolygon()
		shape, _, err := geo.NewShape(orb.MultiPolygon{outline})
		name := fmt.Sprintf("Band %d", band+1)
		if err != nil {
			return nil, plan.ZoneFault(name, err)
		}
		zones, south = append(zones, plan.Zone{ZoneProperties: plan.ZoneProperties{Name: name}, Shape: shape}), north
	}
	return zones, nil
}
