package population

import "zonereach/internal/dataset"

// hourly holds an amount for each hour of the day.
type hourly [24]float64

func isPartOfDay(window dataset.Window) bool { return window.Minutes() < dataset.DayMinutes }

// eachHour calls do with every hour that a window touches, and its minutes in it.
func eachHour(window dataset.Window, do func(hour, minutes int)) {
	for at, left := int(window.Start), window.Minutes(); left > 0; {
		minutes := min(60-at%60, left)
		do(at/60%24, minutes)
		at, left = at+minutes, left-minutes
	}
}

// spread adds an amount evenly over a window.
func (h *hourly) spread(window dataset.Window, amount float64) {
	perMinute := amount / float64(window.Minutes())
	eachHour(window, func(hour, minutes int) { h[hour] += perMinute * float64(minutes) })
}

// within returns the amount that falls in a window.
func (h *hourly) within(window dataset.Window) (amount float64) {
	eachHour(window, func(hour, minutes int) { amount += h[hour] * float64(minutes) })
	return amount / 60
}

// blurred shares each hour's amount with the three on either side.
func (h *hourly) blurred() (blurred hourly) {
	for hour, amount := range h {
		if amount == 0 {
			continue
		}
		for i, part := range [...]float64{1, 2, 3, 4, 3, 2, 1} {
			blurred[(hour+i+21)%24] += amount * part / 16
		}
	}
	return blurred
}
