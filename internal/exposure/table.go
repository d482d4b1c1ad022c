package exposure

import (
	"context"

	"zonereach/internal/dataset"
)

// tableRows holds the times and probabilities of an exposure table, chunk by chunk.
type tableRows []dataset.Chunk

func (t tableRows) at(row sighting) (dataset.LocalTime, float64) {
	chunk, i := &t[uint32(row)/dataset.ChunkRows], uint32(row)%dataset.ChunkRows
	return chunk.Time[i], chunk.Probability[i]
}

// scanTable takes each row of an exposure table as one visit, or one pass.
func (c *counter) scanTable(ctx context.Context, progress func(float64)) (sightings, error) {
	table, siteOf := make(tableRows, c.dataset.Audience.Chunks.Count()), tableSites(c.dataset)
	all, err := c.scanRows(ctx, progress, func(found *matches, chunk *dataset.Chunk, number int) error {
		table[number] = dataset.Chunk{Time: chunk.Time, Probability: chunk.Probability}
		for i, person := range chunk.Person {
			if site := siteOf[chunk.Billboard[i]]; site >= 0 && chunk.Probability[i] > 0 && c.members.has(person) {
				found.sites = append(found.sites, site)
				found.rows = append(found.rows, newSighting(person, uint32(number*dataset.ChunkRows+i)))
				found.ends = append(found.ends, len(found.sites))
				c.reached.mark(c.reached.key(person, 0))
			}
		}
		return nil
	})
	all.table = table
	return all, err
}

// tableSites returns the billboard for each identifier of an exposure table, or −1 for one that is unknown.
func tableSites(d *dataset.Dataset) []int32 {
	positions := d.Inventory.Positions()
	sites := make([]int32, len(d.Audience.BillboardIDs))
	for i, id := range d.Audience.BillboardIDs {
		sites[i] = -1
		if site, known := positions[id]; known {
			sites[i] = int32(site)
		}
	}
	return sites
}
