package model

import "zonereach/internal/optimize/problem"

// Ranked is a slot that takes some room, with a rank for choosing among slots.
type Ranked struct {
	Slot       problem.Slot
	Rank, Room float64
}

// Top moves to the front the highest-ranked slots that fit in the room, and returns how many they are.
// The slot after them, if any, is the highest-ranked of the rest. It takes linear time, as a sort would not.
func Top(slots []Ranked, room float64) int {
	from, to := 0, len(slots)
	for from < to {
		pivot := slots[from+(to-from)/2].Rank
		above, below, taken := partition(slots[from:to], pivot)
		if taken > room {
			to = from + above
			continue
		}
		room -= taken
		for place := from + above; place < from+below; place++ {
			if room -= slots[place].Room; room < 0 {
				return place
			}
		}
		from += below
	}
	return from
}

// partition puts ranks over the pivot before above, and those under it from below on. taken is the room of the first.
func partition(slots []Ranked, pivot float64) (above, below int, taken float64) {
	below = len(slots)
	for i := 0; i < below; {
		switch slot := slots[i]; {
		case slot.Rank > pivot:
			taken += slot.Room
			slots[i], slots[above] = slots[above], slot
			above++
			i++
		case slot.Rank < pivot:
			below--
			slots[i], slots[below] = slots[below], slot
		default:
			i++
		}
	}
	return above, below, taken
}
