package dataset

import "testing"

func TestParseClock(t *testing.T) {
	for text, want := range map[string]Clock{"0:00": 0, "07:60": 480, "23:60": 1440, "24:00": 1440, "8:05": 485} {
		if got, err := ParseClock(text); got != want || err != nil {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "8", "24:01", "07:61", "-1:00", "08:00 "} {
		if _, err := ParseClock(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestWindowsAreHalfOpenAndMayPassMidnight(t *testing.T) {
	overnight := NewWindow(1320, 120)
	for minute, want := range map[Clock]bool{1319: false, 1320: true, 1439: true, 0: true, 119: true, 120: false} {
		if overnight.Holds(minute) != want {
			t.Errorf("%s holds %s: want %t", overnight, minute, want)
		}
	}
	if overnight.Minutes() != 240 || NewWindow(1440, 0) != WholeDay || WholeDay.Minutes() != 1440 {
		t.Error("wrong length")
	}
	if !overnight.Overlaps(Window{60, 180}) || overnight.Overlaps(Window{120, 1320}) {
		t.Error("windows that only touch must not overlap, and those that share a minute must")
	}
}
