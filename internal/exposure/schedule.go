package exposure

import "zonereach/internal/dataset"

// Schedule knows which slots each billboard has for sale.
type Schedule struct {
	inventory *dataset.Inventory
	spec      Spec
	// SlotMinutes is the length of a digital billboard's slots, or 0 when slots are listed.
	SlotMinutes int
	// digital and whole are the derived slots inside the hours, of a digital and of a static billboard.
	digital, whole []dataset.Window
}

// NewSchedule applies a spec's slot length and hours to a dataset.
func NewSchedule(d *dataset.Dataset, spec Spec) *Schedule {
	schedule := &Schedule{inventory: d.Inventory, spec: spec}
	if d.Inventory.Listed {
		return schedule
	}
	schedule.SlotMinutes = dataset.DayMinutes
	if d.DerivesSlots() {
		schedule.SlotMinutes = spec.SlotMinutes
	}
	schedule.digital, schedule.whole = cutDay(schedule.SlotMinutes, &spec.Hours), cutDay(dataset.DayMinutes, &spec.Hours)
	return schedule
}

func cutDay(minutes int, hours *Hours) []dataset.Window {
	var windows []dataset.Window
	for start := 0; start < dataset.DayMinutes; start += minutes {
		if window := (dataset.Window{Start: dataset.Clock(start), End: dataset.Clock(start + minutes)}); hours.Hold(window) {
			windows = append(windows, window)
		}
	}
	return windows
}

// Slots returns a billboard's slots that lie inside the hours, in order of start. The caller must not change them.
func (s *Schedule) Slots(site int) []dataset.Window {
	board := &s.inventory.Billboards[site]
	switch {
	case s.inventory.Listed:
		var windows []dataset.Window
		for _, offer := range board.Offers {
			if s.spec.Hours.Hold(offer.Window) {
				windows = append(windows, offer.Window)
			}
		}
		return windows
	case board.IsStatic():
		return s.whole
	default:
		return s.digital
	}
}

// nightEnd returns the time of day up to which a billboard is still showing the night that began the day before.
func (s *Schedule) nightEnd(site int) dataset.Clock {
	end := s.spec.Hours.nightEnd
	if s.inventory.Listed {
		for _, offer := range s.inventory.Billboards[site].Offers {
			end = max(end, offer.AfterMidnight())
		}
	}
	return end
}

// latestNightEnd returns the greatest nightEnd of any billboard.
func (s *Schedule) latestNightEnd() (end dataset.Clock) {
	for site := range s.inventory.Billboards {
		end = max(end, s.nightEnd(site))
	}
	return end
}
