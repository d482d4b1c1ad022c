package cell

import (
	"regexp"
	"strings"

	"zonereach/internal/ingest/vocabulary"
)

var (
	minutesSeconds = regexp.MustCompile(`^(?:0?0:)?(\d{0,2}):(\d\d)$|` +
		`^(\d{1,2}) ?(?:m|min|mins|')\.? ?(\d{1,2}) ?(?:s|sec|secs|")?$`)
	secondsIn = vocabulary.Meanings(map[float64]string{
		1: "unit.second", 60: "unit.minute",
	})
	oneIn = regexp.MustCompile(`^(\d{1,2}) ?(?:/|:|in|of|de|sur|von|su) ?(\d{1,3})(?:th)?$`)
)

// SecondsIn returns the seconds in a unit of time such as "sec" or "min", or 0.
func SecondsIn(unit string) float64 { return secondsIn[unit] }

// ParseSeconds reads the length of a spot or a loop, such as "8", "8 sec", ":08", "1:04" or "2 min".
// A bare number counts units of so many seconds.
func ParseSeconds(c Cell, unit float64) (float64, bool) {
	const longest = 3600
	text := strings.ToLower(fold(c.Text))
	if parts := minutesSeconds.FindStringSubmatch(text); parts != nil {
		seconds := float64(60*wholeNumber(parts[1]+parts[3]) + wholeNumber(parts[2]+parts[4]))
		return seconds, seconds > 0 && seconds <= longest
	}
	number, ok := ParseNumber(Cell{Text: text})
	if number.After != "" {
		unit = secondsIn[strings.TrimSuffix(number.After, ".")]
	}
	value, _ := number.Decimal()
	return value * unit, ok && number.Before == "" && value*unit > 0 && value*unit <= longest
}

// ParseShareOfVoice reads "12.5%", "0.125", "1/8" or "1 in 8". inPercent is set when bare numbers are percentages.
func ParseShareOfVoice(c Cell, inPercent bool) (float64, bool) {
	const least = 0.001
	share, ok := ParseShare(c, inPercent)
	if parts := oneIn.FindStringSubmatch(strings.ToLower(c.Text)); parts != nil {
		share, ok = float64(wholeNumber(parts[1]))/float64(wholeNumber(parts[2])), true
	}
	return share, ok && share >= least && share <= 1
}
