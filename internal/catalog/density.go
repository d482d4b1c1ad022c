package catalog

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
)

// Density counts an audience's different people in each cell of a grid.
type Density struct {
	// CellLat and CellLon are a cell's height and width in degrees.
	CellLat   float64 `json:"cell_lat"`
	CellLon   float64 `json:"cell_lon"`
	MinPeople int     `json:"min_people"`
	// Cells hold the south edge, the west edge and the sampled people. Those under MinPeople are left out.
	Cells [][3]float64 `json:"cells"`
}

const (
	// minCellPeople keeps a cell from showing where one person lives or goes.
	minCellPeople = 5
	// finestCell is 1/512 of a degree of latitude, about 220 m.
	finestCell  = 1.0 / 512
	cellsAcross = 160
	// mostDensityPoints bounds the memory used. A larger audience is counted on every nth person.
	mostDensityPoints = 4 << 20
)

// Density returns the grid for a dataset's audience, which has no cells when the audience has no places.
// It depends on the audience alone, so that two grids can never be subtracted to single someone out.
func (c *Catalog) Density(ctx context.Context, datasetID string) (*Density, error) {
	d, err := c.Dataset(ctx, datasetID)
	if err != nil {
		return nil, err
	}
	if d.Audience == nil || len(d.Audience.SamplePlaces) == 0 {
		return &Density{CellLat: finestCell, CellLon: finestCell, MinPeople: minCellPeople, Cells: [][3]float64{}}, nil
	}
	return cached(ctx, c.densities, d.AudienceID, func(ctx context.Context, _ string) (*Density, error) {
		return countDensity(ctx, d.Audience)
	})
}

// newGrid sizes roughly square cells to the middle four fifths of the places, so that a few far ones do not coarsen it.
func newGrid(places []orb.Point) *Density {
	var lats, lons []float64
	for _, place := range places {
		lats, lons = append(lats, place.Lat()), append(lons, place.Lon())
	}
	slices.Sort(lats)
	slices.Sort(lons)
	low, high := len(places)/10, len(places)-1-len(places)/10
	stretch := 1 / max(math.Cos(math.Round(lats[len(lats)/2])*math.Pi/180), 0.1)
	side := finestCell
	for side*cellsAcross < max(lats[high]-lats[low], (lons[high]-lons[low])/stretch) {
		side *= 2
	}
	return &Density{CellLat: side, CellLon: side * stretch, MinPeople: minCellPeople, Cells: [][3]float64{}}
}

func countDensity(ctx context.Context, audience *dataset.Audience) (*Density, error) {
	grid := newGrid(audience.SamplePlaces)
	everyNth := int32((audience.Rows-1)/mostDensityPoints + 1)
	// A sighting holds the row in 17 bits, the column in 18 and the person in the last 29.
	const columnBits, personBits = 18, 29
	var sightings []uint64
	for number := range audience.Chunks.Count() {
		chunk, err := audience.Chunks.Chunk(ctx, number)
		if err != nil {
			return nil, err
		}
		for i, person := range chunk.Person {
			if person%everyNth == 0 {
				cell := uint64((chunk.Lat[i]+90)/grid.CellLat)<<columnBits | uint64((chunk.Lon[i]+180)/grid.CellLon)
				sightings = append(sightings, cell<<personBits|uint64(person/everyNth))
			}
		}
	}
	slices.Sort(sightings)
	sightings = slices.Compact(sightings)
	for len(sightings) > 0 {
		cell, people := sightings[0]>>personBits, 1
		for people < len(sightings) && sightings[people]>>personBits == cell {
			people++
		}
		if people >= minCellPeople {
			south, west := float64(cell>>columnBits)*grid.CellLat-90, float64(cell&(1<<columnBits-1))*grid.CellLon-180
			grid.Cells = append(grid.Cells, [3]float64{south, west, float64(people) * float64(everyNth)})
		}
		sightings = sightings[people:]
	}
	return grid, nil
}
