package exposure

import (
	"math"

	"zonereach/internal/dataset"
)

// Spec is the part of a request that decides who is reached. It is comparable.
type Spec struct {
	RadiusM     float64
	SlotMinutes int
	Flight      dataset.Flight
	// StartGiven is set when the flight's first weekday is that of a real date, and not merely the best one.
	StartGiven bool
	// PerFlight averages over flight-long windows of the audience, instead of using it whole.
	PerFlight bool
	// From and To are the first and last local dates to use.
	From, To dataset.Date
	Hours    Hours

	// ByPasses makes every pass a chance of its own. PathGapS and Viewshed need it.
	ByPasses bool
	// PathGapS joins a person's points that are at most this many seconds apart.
	PathGapS int
	// Viewshed lets a billboard's size and facing decide where it is seen from.
	Viewshed bool
	Segment  Segment
}

// The dates that leave nothing out.
const (
	earliest dataset.Date = math.MinInt32
	latest   dataset.Date = math.MaxInt32
)
