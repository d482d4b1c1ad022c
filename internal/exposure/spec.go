package exposure

import (
	"fmt"
	"strings"

	"zonereach/internal/dataset"
)

// Spec is the part of a request that decides who is reached. It is comparable, and so can key a cache.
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

// Key returns the text under which plans for this spec are stored, so it is a storage format.
// A new field adds to it only when it is set, which keeps the plans of earlier releases within reach.
func (s Spec) Key() string {
	var key strings.Builder
	var onAir [7]bool
	daysPerWeek := 0
	for day, off := range s.Flight.Off {
		if !off {
			onAir[day] = true
			daysPerWeek++
		}
	}
	fmt.Fprintf(&key, "{%g %d {%d %d} %t %s %s %t {%d}}",
		s.RadiusM, s.SlotMinutes, s.Flight.Days, daysPerWeek, s.PerFlight, s.From, s.To, onAir, s.Hours.off)
	if s.StartGiven {
		fmt.Fprintf(&key, " first_weekday=%d", s.Flight.FirstWeekday)
	}
	if s.ByPasses {
		fmt.Fprintf(&key, " passes path_gap_s=%d viewshed=%t", s.PathGapS, s.Viewshed)
	}
	if s.Segment != "" {
		fmt.Fprintf(&key, " segment=%s", s.Segment)
	}
	return key.String()
}
