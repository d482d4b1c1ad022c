package dataset

// Period is the time on air that a price or a count of impressions covers.
type Period string

// The periods. A month is 30 days, except where a Tariff has a start.
const (
	PerSlot      Period = "slot"
	PerHour      Period = "hour"
	PerDay       Period = "day"
	PerWeek      Period = "week"
	PerTwoWeeks  Period = "2weeks"
	PerFourWeeks Period = "4weeks"
	PerMonth     Period = "month"
)

// Periods lists every period, shortest first.
var Periods = []Period{PerSlot, PerHour, PerDay, PerWeek, PerTwoWeeks, PerFourWeeks, PerMonth}

var periodMinutes = map[Period]uint64{
	PerHour:      60,
	PerDay:       DayMinutes,
	PerWeek:      7 * DayMinutes,
	PerTwoWeeks:  14 * DayMinutes,
	PerFourWeeks: 28 * DayMinutes,
	PerMonth:     30 * DayMinutes,
}

// Days returns the period's length, or 0 for one that is shorter than a day or has no length.
func (p Period) Days() int { return int(periodMinutes[p] / DayMinutes) }
