package build

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/plan"
)

// specOf picks out what decides the exposure. Settings that the dataset makes no use of are
// left at fixed values, so that changing them does not build it again.
func specOf(d *dataset.Dataset, request *plan.Request) exposure.Spec {
	spec := exposure.Spec{
		SlotMinutes: dataset.DayMinutes, Flight: request.Flight(), PerFlight: request.ReachBasis == plan.BasisFlight,
		From: math.MinInt32, To: math.MaxInt32, Hours: exposure.NewHours(request.Hours),
	}
	spec.Segment = segmentOf(request)
	spec.ByPasses = d.Audience != nil && request.Counting == plan.CountPasses
	hasPlaces := d.Audience != nil && d.Audience.Kind != dataset.AudienceTable
	if hasPlaces {
		spec.RadiusM, spec.Viewshed = request.RadiusM, spec.ByPasses && request.View == plan.ViewViewshed
	}
	// A trips file does not say which way a trip went, and so has no legs.
	if spec.ByPasses && d.Audience.Kind == dataset.AudiencePoints {
		spec.PathGapS = request.PathGapS
	}
	// Whole weeks hold the same days whenever they start.
	if request.StartDate != nil && request.FlightDays%7 != 0 {
		spec.StartGiven = true
	} else {
		spec.Flight = dataset.NewFlight(request.FlightDays, request.DaysOnAir(), nil)
	}
	if d.DerivesSlots() {
		spec.SlotMinutes = request.SlotMinutes
	}
	if request.DateFrom != nil {
		spec.From = *request.DateFrom
	}
	if request.DateTo != nil {
		spec.To = *request.DateTo
	}
	return spec
}
