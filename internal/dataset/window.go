package dataset

import (
	"fmt"
	"regexp"
	"strconv"
)

// DayMinutes is the length of a local day.
const DayMinutes = 1440

// Clock is a time of day in minutes from midnight, 0 to 1,440. As text it is "08:30".
type Clock int16

var clockPattern = regexp.MustCompile(`^(\d{1,2}):(\d\d)$`)

// ParseClock reads "8:30" or "24:00". Sixty minutes carry over, so "07:60" is 08:00.
func ParseClock(text string) (Clock, error) {
	if parts := clockPattern.FindStringSubmatch(text); parts != nil {
		hours, _ := strconv.Atoi(parts[1])
		minutes, _ := strconv.Atoi(parts[2])
		if total := hours*60 + minutes; minutes <= 60 && total <= DayMinutes {
			return Clock(total), nil
		}
	}
	return 0, fmt.Errorf("%.40q is not a time of day such as 08:30", text)
}

func (c Clock) String() string { return fmt.Sprintf("%02d:%02d", c/60, c%60) }

// MarshalText writes "08:30".
func (c Clock) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads what ParseClock reads.
func (c *Clock) UnmarshalText(text []byte) (err error) {
	*c, err = ParseClock(string(text))
	return err
}

// Window is the half-open part of the local day [Start, End). When End is not after Start, it runs past midnight.
type Window struct {
	Start Clock `json:"start"`
	End   Clock `json:"end"`
}

// WholeDay is the window of a slot that lasts the whole flight.
var WholeDay = Window{0, DayMinutes}

// NewWindow writes midnight as 00:00 at the start and as 24:00 at the end.
func NewWindow(start, end Clock) Window {
	if end == 0 {
		end = DayMinutes
	}
	return Window{start % DayMinutes, end}
}

// Minutes returns the window's length.
func (w Window) Minutes() int {
	if w.End > w.Start {
		return int(w.End - w.Start)
	}
	return int(w.End-w.Start) + DayMinutes
}

// Holds reports whether the minute of the day, 0 to 1,439, lies in the window.
func (w Window) Holds(minute Clock) bool {
	return int(minute-w.Start+DayMinutes)%DayMinutes < w.Minutes()
}

// AfterMidnight returns the end of a window that crosses midnight, and 0 for any other. Until then, it is still the day before's night.
func (w Window) AfterMidnight() Clock { return Clock(max(int(w.Start)+w.Minutes()-DayMinutes, 0)) }

// Overlaps reports whether the two windows share a minute.
func (w Window) Overlaps(other Window) bool {
	return w.Holds(other.Start) || other.Holds(w.Start)
}

func (w Window) String() string { return w.Start.String() + "–" + w.End.String() }
