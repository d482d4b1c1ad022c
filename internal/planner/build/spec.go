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
	if d.Audience != nil && d.Audience.Kind != dataset.AudienceTable {
		spec.RadiusM = request.RadiusM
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
