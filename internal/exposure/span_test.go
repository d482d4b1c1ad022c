package exposure

import (
	"slices"
	"testing"
	"time"

	"zonereach/internal/dataset"
)

func TestSpan(t *testing.T) {
	// 700 points on 7 dates: a tenth of the mean is 10, which the fourth date reaches and the third does not.
	audience := &dataset.Audience{}
	for day, points := range []int{131, 150, 9, 10, 0, 100, 150, 150} {
		if points > 0 {
			audience.Dates = append(audience.Dates, dataset.DateCount{Date: monday + dataset.Date(day), Points: points})
		}
	}
	for _, c := range []struct {
		name     string
		days     int
		change   func(*Spec)
		windows  int
		windowOf []int32
	}{
		{"thin dates are left out", 2, func(*Spec) {}, 3, []int32{0, 0, -1, 1, -1, 1, 2, 2}},
		{"the earliest dates are dropped", 4, func(*Spec) {}, 1, []int32{-1, -1, -1, 0, -1, 0, 0, 0}},
		{"too few dates use the whole audience", 14, func(*Spec) {}, 1, []int32{0, 0, 0, 0, -1, 0, 0, 0}},
		{"the sample basis uses the whole audience", 2, func(s *Spec) { s.PerFlight = false }, 1, []int32{0, 0, 0, 0, -1, 0, 0, 0}},
		{"dates are narrowed first", 1, func(s *Spec) { s.From, s.To = monday+2, monday+3 }, 2, []int32{-1, -1, 0, 1, -1, -1, -1, -1}},
		{"weekdays drop out after the cut", 7, func(s *Spec) { s.Flight.Off[time.Saturday] = true }, 1, []int32{-1, 0, -1, 0, -1, -1, 0, 0}},
	} {
		spec := everyDay(c.days)
		c.change(&spec)
		span := NewSpan(audience, spec)
		var got []int32
		for day := range dataset.Date(8) {
			got = append(got, span.day(monday+day).onAir)
		}
		if span.Flights != c.windows || !slices.Equal(got, c.windowOf) {
			t.Errorf("%s: got %d windows %v, want %d %v", c.name, span.Flights, got, c.windows, c.windowOf)
		}
	}
}
