package view

import "zonereach/internal/dataset"

// MinutesByHour counts the minutes bought in each hour of the day.
func (l Line) MinutesByHour() (minutes [24]int) {
	for _, slot := range l.Purchases {
		for offset := range slot.Minutes() {
			minutes[(int(slot.Start)+offset)%dataset.DayMinutes/60]++
		}
	}
	return minutes
}

// OnAirByHour counts the billboards that are on air for some of each hour.
func (b BuyList) OnAirByHour() (billboards [24]int) {
	for _, line := range b.Lines {
		for hour, minutes := range line.MinutesByHour() {
			if minutes > 0 {
				billboards[hour]++
			}
		}
	}
	return billboards
}
