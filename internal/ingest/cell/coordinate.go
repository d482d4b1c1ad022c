package cell

import (
	"regexp"
	"strconv"
	"strings"
)

// Axis is the axis that a coordinate's own spelling names, or 0.
type Axis byte

// The axes.
const (
	Latitude Axis = iota + 1
	Longitude
)

// Coordinate is an angle in degrees, or a projected distance: its range is not checked.
type Coordinate struct {
	Value float64
	Axis  Axis
}

// ParseCoordinate reads decimal degrees, or degrees with minutes and seconds, signed or with a compass letter.
func ParseCoordinate(c Cell) (Coordinate, bool) {
	if value, ok := plainDecimal(c.Text); ok {
		return Coordinate{Value: value}, true
	}
	if len(c.Text) > longestNumber {
		return Coordinate{}, false
	}
	text, axis, negative := takeCompass(strings.ToUpper(fold(c.Text)))
	value, ok := sexagesimal(text)
	if number, isNumber := ParseNumber(Cell{Text: text}); isNumber && number.Before == "" && degreeSigns[number.After] {
		value, ok = number.Decimal()
		// A spreadsheet in another locale turns 40.719013 into 40.719.013, and where the point stood is lost.
		ok = ok && (strings.Count(text, ".") < 2 || strings.Contains(text, ","))
	}
	// A minus beside S or W says the same thing twice, and beside N or E contradicts it.
	if value < 0 && axis != 0 && !negative {
		return Coordinate{}, false
	}
	if negative && value > 0 {
		value = -value
	}
	return Coordinate{value, axis}, ok
}

var degreeSigns = map[string]bool{"": true, "°": true, "DEG": true, "DEGREES": true}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// plainDecimal is the fast path for "-73.991108" and "-73,991108". Up to 15 digits, one division rounds exactly.
func plainDecimal(text string) (float64, bool) {
	var mantissa uint64
	digits, mark := 0, -1
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			mantissa = mantissa*10 + uint64(c-'0')
			digits++
		case isMark(c) && mark < 0:
			mark = i
		case c != '-' || i > 0:
			return 0, false
		}
	}
	if digits == 0 || digits >= len(powersOfTen) {
		return longDecimal(text, digits)
	}
	value := float64(mantissa)
	if mark >= 0 {
		value /= powersOfTen[len(text)-1-mark]
	}
	if text[0] == '-' {
		value = -value
	}
	return value, true
}

func longDecimal(text string, digits int) (float64, bool) {
	if digits == 0 || digits > longestNumber {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil
}

// O is left out: it is east in German and Dutch, and west in French and Spanish.
var compass = []struct {
	name     string
	axis     Axis
	negative bool
}{
	{"NORTH", Latitude, false}, {"SOUTH", Latitude, true}, {"EAST", Longitude, false}, {"WEST", Longitude, true},
	{"NORD", Latitude, false}, {"NORTE", Latitude, false},
	{"SUD", Latitude, true}, {"SUR", Latitude, true}, {"SUL", Latitude, true},
	{"OUEST", Longitude, true}, {"OESTE", Longitude, true}, {"OVEST", Longitude, true},
	{"OST", Longitude, false}, {"EST", Longitude, false},
	{"北緯", Latitude, false}, {"北纬", Latitude, false}, {"東経", Longitude, false}, {"东经", Longitude, false},
	{"N", Latitude, false}, {"S", Latitude, true}, {"E", Longitude, false}, {"W", Longitude, true},
}

// ParseHemisphere reads a cell that holds only a compass word, such as "W" or "South".
func ParseHemisphere(c Cell) (axis Axis, negative bool) {
	rest, axis, negative := takeCompass(strings.ToUpper(c.Text))
	if rest != "" {
		return 0, false
	}
	return axis, negative
}

func takeCompass(text string) (rest string, axis Axis, negative bool) {
	for _, point := range compass {
		rest, found := strings.CutPrefix(text, point.name)
		if !found && !strings.HasSuffix(text, "DEGREES") {
			rest, found = strings.CutSuffix(text, point.name)
		}
		if found {
			return strings.TrimSpace(rest), point.axis, point.negative
		}
	}
	return text, 0, false
}

var minutesAndSeconds = regexp.MustCompile(
	`^([-+]?) ?(\d{1,3})(?: ?(?:°|DEG|D|度|:|-) ?| )(\d{1,2}(?:[.,]\d+)?)` +
		`(?: ?['M分]|(?: ?['M分:-] ?| )(\d{1,2}(?:[.,]\d+)?) ?(?:"|''|秒)?)?$`)

func sexagesimal(text string) (float64, bool) {
	parts := minutesAndSeconds.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	minutes, _ := plainDecimal(parts[3])
	seconds, _ := plainDecimal(parts[4])
	value := float64(wholeNumber(parts[2])) + minutes/60 + seconds/3600
	if parts[1] == "-" {
		value = -value
	}
	return value, minutes < 60 && seconds <= 60
}

var (
	wktPoint = regexp.MustCompile(`(?i)^(?:SRID=\d+; ?)?(?:MULTI)?POINT ?(?:ZM?|M)? ?` +
		`\( ?\(? ?([^ ,()]+) +([^ ,()]+)(?: +[^ ,()]+){0,2} ?\)? ?\)$`)
	geoJSONPoint = regexp.MustCompile(`^\{.*coordinates["']? ?: ?\[ *([^ ,\[\]]+) *, *([^ ,\[\]]+)[^\[\]]*\].*\}$`)
	wktPolygon   = regexp.MustCompile(`(?i)^(?:SRID=\d+; ?)?(?:MULTI)?POLYGON ?Z? ?\({2,3}([^()]+)\){2,3}$`)
	// Open-data portals put the pair in brackets after an address.
	embeddedPair = regexp.MustCompile(`\((-?\d+\.\d+),[ +]?(-?\d+\.\d+)(?:\)$|,|$)`)
	labelledPair = regexp.MustCompile(`(?i)\b(lat|lon|lng)[a-z]*["']? ?[:=] ?["']?(-?\d+\.\d+)` +
		`.*\b(lat|lon|lng)[a-z]*["']? ?[:=] ?["']?(-?\d+\.\d+)`)
)

// ParsePair reads both coordinates from one cell, in the order written. WKT and GeoJSON name their axes.
func ParsePair(c Cell) (first, second Coordinate, ok bool) {
	const longest = 1000
	if len(c.Text) > longest || c.Typed {
		return first, second, false
	}
	if first, second, ok = wkbPoint(c.Text); ok {
		return first, second, true
	}
	text := fold(c.Text)
	if first, second, ok = splitPair(strings.Trim(text, "()[] ")); ok {
		return first, second, true
	}
	for _, pattern := range []*regexp.Regexp{wktPoint, geoJSONPoint} {
		if parts := pattern.FindStringSubmatch(text); parts != nil {
			first, second, ok = parseBoth(parts[1], parts[2])
			first.Axis, second.Axis = Longitude, Latitude
			return first, second, ok
		}
	}
	if parts := wktPolygon.FindStringSubmatch(text); parts != nil {
		return footprintCentre(parts[1])
	}
	if parts := labelledPair.FindStringSubmatch(text); parts != nil {
		first, second, ok = parseBoth(parts[2], parts[4])
		first.Axis, second.Axis = labelledAxis(parts[1]), labelledAxis(parts[3])
		return first, second, ok
	}
	if parts := embeddedPair.FindStringSubmatch(text); parts != nil {
		return parseBoth(parts[1], parts[2])
	}
	return linkedPlace(text)
}

func labelledAxis(label string) Axis {
	if strings.EqualFold(label, "lat") {
		return Latitude
	}
	return Longitude
}

// splitPair tries the separators from the surest to the least, each at the middle one of its kind,
// so that "48,16,11,58" and "40 43 08 N 74 00 07 W" are cut in half.
func splitPair(text string) (first, second Coordinate, ok bool) {
	// "40,719" alone is one number.
	if _, isNumber := plainDecimal(text); isNumber || text == "" || text[0]|0x20 == 'p' {
		return first, second, text == "0,0"
	}
	for _, separator := range []string{";", "/", "|", ", ", " ", ","} {
		count := strings.Count(text, separator)
		if count%2 == 0 {
			continue
		}
		at := -len(separator)
		for range count/2 + 1 {
			at += len(separator) + strings.Index(text[at+len(separator):], separator)
		}
		if first, second, ok = parseBoth(text[:at], text[at+len(separator):]); ok {
			return first, second, true
		}
	}
	return first, second, false
}

func parseBoth(one, other string) (first, second Coordinate, ok bool) {
	if first, ok = ParseCoordinate(Of(one)); ok {
		second, ok = ParseCoordinate(Of(other))
	}
	return first, second, ok
}
