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

// The defaults come from Geopath's published examples.
const (
	// DefaultDistanceM suits city streets.
	DefaultDistanceM = 400
	weeklyFrequency  = 3.3
)

// WithDefaults fills in the assumptions that a request leaves open.
func WithDefaults(assumed plan.Overlap, flight dataset.Flight) plan.Overlap {
	weeks := float64(flight.DaysOnAir()) / 7
	assumed.DistanceM = cmp.Or(assumed.DistanceM, DefaultDistanceM)
	assumed.Frequency = max(cmp.Or(assumed.Frequency, dataset.StretchFrequency(weeklyFrequency, weeks)), 1)
	return assumed
}

// Model stands for the people behind an inventory's impressions, over one flight. It is never changed.
type Model struct {
	inventory *dataset.Inventory
	flight    dataset.Flight
	hours     exposure.Hours
	assumed   plan.Overlap
	// statedTimes scales the frequencies that vendors state. It is 1, except at the ends of the range.
	statedTimes float64
}

// New does no work yet, so it is cheap to call beside a cached exposure.
func New(inventory *dataset.Inventory, flight dataset.Flight, hours exposure.Hours, assumed plan.Overlap) *Model {
	return &Model{inventory, flight, hours, WithDefaults(assumed, flight), 1}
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
	scales := estimate.Scales{Total: market(m.assumed.Population), Zones: make([]estimate.Scale, zones)}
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

// market is a population, in which separate audiences overlap at random (Sainsbury's formula). At 0 they add up.
type market float64

// Reported implements estimate.Scale.
func (p market) Reported(modelled float64) float64 {
	if p == 0 {
		return modelled
	}
	return -float64(p) * math.Expm1(-modelled/float64(p))
}

// Modelled implements estimate.Scale.
func (p market) Modelled(reported float64) float64 {
	// outOfReach, in markets, is far beyond what every face together comes to.
	const outOfReach = 1e9
	switch {
	case p == 0:
		return reported
	case reported >= float64(p):
		return outOfReach * reported
	}
	return -float64(p) * math.Log1p(-reported/float64(p))
}
