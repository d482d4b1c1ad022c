package plan

import "zonereach/internal/dataset"

// Airing is the days on which a run of slots starts.
type Airing struct {
	// Weekdays is indexed by time.Weekday.
	Weekdays [7]bool
	// First and Last are nil when the request has no start date, or its flight no day on air.
	First, Last *dataset.Date
}

// DaysOnAir marks the days for which the purchase is ordered, indexed by time.Weekday.
func (p *Purchase) DaysOnAir(r *Request) [7]bool {
	if p.AllWeek {
		return [7]bool{true, true, true, true, true, true, true}
	}
	return r.DaysOnAir()
}

// Airing gives the calendar's days for a run that opens with this purchase.
// A night belongs to the day on which it starts, so Friday night's 01:00 is on a Saturday.
func (p *Purchase) Airing(r *Request) Airing {
	var airing Airing
	var shift int
	if p.NextDay {
		shift = 1
	}
	onAir := p.DaysOnAir(r)
	for day, on := range onAir {
		airing.Weekdays[(day+shift)%7] = on
	}
	if r.StartDate == nil {
		return airing
	}
	for i := range dataset.Date(min(r.FlightDays, 7)) {
		if date := *r.StartDate + i; airing.First == nil && onAir[date.Weekday()] {
			airing.First = new(date + dataset.Date(shift))
		}
		if date := *r.EndDate() - i; airing.Last == nil && onAir[date.Weekday()] {
			airing.Last = new(date + dataset.Date(shift))
		}
	}
	return airing
}

// With returns the days of both.
func (a Airing) With(other Airing) Airing {
	for day, on := range other.Weekdays {
		a.Weekdays[day] = a.Weekdays[day] || on
	}
	if a.First == nil {
		a.First, a.Last = other.First, other.Last
	} else if other.First != nil {
		a.First, a.Last = new(min(*a.First, *other.First)), new(max(*a.Last, *other.Last))
	}
	return a
}
