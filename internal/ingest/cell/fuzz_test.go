package cell

import (
	"math"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// FuzzCells gives one text to every parser, and checks what must hold of any value that is accepted.
func FuzzCells(f *testing.F) {
	for _, seed := range []string{
		"$12,500.00", "1.250,50 €", "(1 234,5)", "1,00,000/-", "1.2k/week", "35%", "4 Weeks", "4.07E1", `10'6" x 32'`, "6 x 3 m", "48 sheet", "18 m²",
		`40°43'08.4"N`, "POINT (-74 40.7)", `{"coordinates":[1.5,2.5]}`, "48,16; 11,58", "lat: 1.5, lng: 2.5", "Tue Apr 03 18:00:09 +0000 2012",
		"2026-05-04T08:15:00.5-04:00[America/New_York]", "3/4/26 9:05 p.m. EST", "20260504T081500Z", "1782907200000", "46146.34375", "07:60", "yes", `="007"`,
	} {
		f.Add(seed, false)
	}
	clock := NewClock(time.UTC)
	f.Fuzz(func(t *testing.T, text string, typed bool) {
		c := Of(text)
		c.Typed = typed
		if tidy := Tidy(text); !utf8.ValidString(tidy) || strings.ContainsAny(tidy, "\x00\n\r\t") {
			t.Errorf("Tidy gives %q", tidy)
		}
		checkNumbers(t, c)
		if coordinate, ok := ParseCoordinate(c); ok && !isFinite(coordinate.Value) {
			t.Errorf("coordinate %v", coordinate)
		}
		if first, second, ok := ParsePair(c); ok && !isFinite(first.Value+second.Value) {
			t.Errorf("pair %v %v", first, second)
		}
		if period, ok := ParsePeriod(c.Text); ok == (period == "") {
			t.Errorf("period %q, %v", period, ok)
		}
		ParseDigital(c)
		if stamp, ok := ParseStamp(c); ok {
			if local, known := clock.Local(stamp); stamp.Day < 0 || stamp.Second < 0 || stamp.Second > daySeconds || (known && local.Date().Time().Year() > 2100) {
				t.Errorf("stamp %+v", stamp)
			}
		}
		if stamp, ok := ParseClock(c, ClockStyleOf([]Cell{c})); ok && (stamp.Second < 0 || stamp.Second > daySeconds) {
			t.Errorf("clock %+v", stamp)
		}
	})
}

func checkNumbers(t *testing.T, c Cell) {
	if number, ok := ParseNumber(c); ok {
		point, pointOK := number.Float(Point, 0)
		comma, commaOK := number.Float(Comma, 0)
		if pointOK && commaOK && (point != comma) != (number.Doubt != 0) {
			t.Errorf("%+v is %g or %g", number, point, comma)
		}
	}
	if amount, ok := ParseAmount(c); ok {
		value, _ := amount.Float(Point, amount.Power)
		if cents, ok := amount.Cents(Point, 0); ok && math.Abs(cents.Float()-value) > 0.01 {
			t.Errorf("%g is %v", value, cents)
		}
	}
	if share, ok := ParseShare(c, false); ok && !isFinite(share) {
		t.Errorf("share %g", share)
	}
	if size, ok := ParseSize(c, Point); ok && (!isFinite(size.Area.Value) || size.Area.Value <= 0) {
		t.Errorf("area %v", size)
	}
}
