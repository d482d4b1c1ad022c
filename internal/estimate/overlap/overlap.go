// Package overlap estimates how many different people see a plan, from each face's impressions alone.
// docs/accuracy.md gives the method, and how far it holds.
package overlap

import (
	"cmp"
	"context"
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate"
	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// weeklyFrequency comes from Geopath's published examples.
const weeklyFrequency = 3.3

// Model stands for the people behind an inventory's impressions, over one flight. It is never changed.
type Model struct {
	inventory *dataset.Inventory
	flight    dataset.Flight
	hours     exposure.Hours
	assumed   plan.Overlap
	// statedTimes scales the frequencies that vendors state. It is 1, except at the ends of the range.
	statedTimes float64
	// market says how the audiences of distant faces combine.
	market estimate.Scale
}

// New needs a distance and a population. It does no work yet, so it is cheap to call beside a cached exposure.
func New(inventory *dataset.Inventory, flight dataset.Flight, hours exposure.Hours, assumed plan.Overlap) *Model {
	typical := dataset.StretchFrequency(weeklyFrequency, float64(flight.DaysOnAir())/7)
	assumed.Frequency = max(cmp.Or(assumed.Frequency, typical), 1)
	return &Model{inventory, flight, hours, assumed, 1, gallup(assumed.Population)}
}

// Assumptions returns those in force.
func (m *Model) Assumptions() plan.Overlap { return m.assumed }

// Exposure lists the slots inside the hours that have impressions. Its people are groups who pass the same faces.
func (m *Model) Exposure(ctx context.Context) (*exposure.Exposure, error) {
	var faces []face
	for site := range m.inventory.Billboards {
		if f := m.face(site); len(f.slots) > 0 {
			faces = append(faces, f)
		}
	}
	return share(ctx, faces, m.gridCount(), m.assumed.DistanceM)
}

// EstimateSize returns about how many entries Exposure lists.
func (m *Model) EstimateSize() float64 {
	// In a crowded cell, a face of middling size is in about this many groups.
	const groupsPerGrid = 4
	return float64(m.slots() * m.gridCount() * groupsPerGrid)
}

func (m *Model) slots() int { return max(len(m.inventory.Billboards), m.inventory.ListedSlots(), 1) }

// gridCount is lower for a long list of slots, so that the problem stays quick to solve.
func (m *Model) gridCount() int {
	const fewest, most, slotsTimesGrids = 2, 64, 400_000
	return min(max(slotsTimesGrids/m.slots(), fewest), most)
}

// Scales turns the exposure's influence into people.
func (m *Model) Scales(zones int) estimate.Scales {
	scales := estimate.Scales{Total: m.market, Zones: make([]estimate.Scale, zones)}
	for z := range scales.Zones {
		scales.Zones[z] = scales.Total
	}
	return scales
}

// Impressions adds up the vendors' own figures for some of the exposure's slots.
func (m *Model) Impressions(e *exposure.Exposure, slots []problem.Slot) (total float64) {
	for _, slot := range slots {
		board := &m.inventory.Billboards[e.Site[slot]]
		total += board.Impressions(m.flight, board.OfferAt(e.Windows[slot].Start))
	}
	return total
}

// SeenAtLeast estimates how many see a plan at least once, twice and so on, from its reach and impressions alone.
// Whoever has seen it is taken to be as likely to see it again, however often they have.
func SeenAtLeast(reach, impressions float64, most int) []float64 {
	people, again := make([]float64, most), 0.0
	if impressions > reach {
		again = 1 - reach/impressions
	}
	for i := range people {
		people[i] = reach * math.Pow(again, float64(i))
	}
	return people
}
