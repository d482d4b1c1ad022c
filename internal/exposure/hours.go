package exposure

import "zonereach/internal/dataset"

// Hours is the set of minutes of the day at which a campaign may be on air. The zero value is the whole day.
type Hours struct {
	off [(dataset.DayMinutes + 63) / 64]uint64
	// nightEnd is the latest end of a range that crosses midnight, or 0.
	nightEnd dataset.Clock
}

// NewHours returns the union of the windows, or the whole day when there are none.
func NewHours(windows []dataset.Window) Hours {
	var hours Hours
	for minute := range dataset.Clock(dataset.DayMinutes) {
		on := len(windows) == 0
		for _, window := range windows {
			on = on || window.Holds(minute)
		}
		if !on {
			hours.off[minute/64] |= 1 << (minute % 64)
		}
	}
	for _, window := range windows {
		hours.nightEnd = max(hours.nightEnd, window.AfterMidnight())
	}
	return hours
}

func (h *Hours) wholeDay() bool { return h.off == Hours{}.off }

func (h *Hours) holdMinute(minute dataset.Clock) bool { return h.off[minute/64]>>(minute%64)&1 == 0 }

// Hold reports whether the window lies wholly inside the hours.
func (h *Hours) Hold(window dataset.Window) bool {
	if h.wholeDay() {
		return true
	}
	for i := range dataset.Clock(window.Minutes()) {
		if !h.holdMinute((window.Start + i) % dataset.DayMinutes) {
			return false
		}
	}
	return true
}
