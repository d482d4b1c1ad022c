package cell

import (
	"regexp"
	"strings"
)

// Unit is a unit of length, in metres. It is 0 when none is given.
type Unit float64

// The units that a size's arithmetic names. Pixels have no length.
const (
	Metre Unit = 1
	Foot  Unit = 0.3048
	Inch  Unit = 0.0254
	Pixel Unit = -1
)

var units = Meanings(map[Unit]string{
	Metre: "m meter meters metre metres metros mt mts м sqm qm ㎡",
	0.01:  "cm см",
	0.001: "mm мм",
	Foot:  "' ft feet foot sqft sf",
	Inch:  `" in inch inches`,
	Pixel: "px pixel pixels",
})

// UnitNamed returns the unit that a word names, or 0.
func UnitNamed(word string) Unit { return units[word] }

// Measure is a length or an area, in its unit or that unit's square.
type Measure struct {
	Value float64
	Unit  Unit
}

var (
	feetAndInches = regexp.MustCompile(`^(\d{1,4}) ?(?:'|ft\.?|feet) ?-? ?(\d{1,2}(?:\.\d+)?) ?(?:"|in\.?|inch|inches)?$`)
	sideLabel     = regexp.MustCompile(`^\(?[hwlb]\)?[ :=]*(\d)|([\d'" ]|ft|m)\(?(?:[hwlb]|high|wide|tall)\)?$`)
	times         = regexp.MustCompile(`^(.*?(?:\d|px|[^p]))(?:x|х|\*| by )(.*\d.*)$`)
	square        = regexp.MustCompile(`^(?:square|sq\.?) ?|\^?[2²]$`)
	sheets        = regexp.MustCompile(`^(\d+)[ -]?sheets?$`)
	// sheetAreas are the usual areas of posters sold by the sheet, in square metres.
	sheetAreas = map[string]float64{"4": 1.55, "6": 2.16, "8": 5.11, "12": 4.65, "16": 6.19, "30": 22.6, "32": 12.39, "48": 18.58, "96": 37.16}
)

// smallestMeasure keeps the product of two sides above zero.
const smallestMeasure = 1e-9

func sizeText(c Cell) string { return strings.ReplaceAll(strings.ToLower(fold(c.Text)), "''", `"`) }

// ParseLength reads a width or a height, such as `10'6"` or "3,5 m". The mark settles a doubt.
func ParseLength(c Cell, decimal Mark) (Measure, bool) {
	text := strings.TrimSpace(sideLabel.ReplaceAllString(strings.TrimSpace(sizeText(c)), "$1$2"))
	if parts := feetAndInches.FindStringSubmatch(text); parts != nil {
		inches, _ := plainDecimal(parts[2])
		feet := float64(wholeNumber(parts[1])) + inches/12
		return Measure{feet, Foot}, feet > smallestMeasure
	}
	return measure(Cell{Text: text, Typed: c.Typed}, decimal, false)
}

// ParseArea reads a size such as `14' x 48'`, "6 x 3 m", "672" or "18 m²". The mark settles a doubt.
func ParseArea(c Cell, decimal Mark) (Measure, bool) {
	if len(c.Text) > longestNumber {
		return Measure{}, false
	}
	text := sizeText(c)
	if parts := sheets.FindStringSubmatch(text); parts != nil {
		return Measure{sheetAreas[parts[1]], Metre}, sheetAreas[parts[1]] > 0
	}
	parts := times.FindStringSubmatch(text)
	if parts == nil {
		return measure(Cell{Text: text, Typed: c.Typed}, decimal, true)
	}
	one, oneOK := ParseLength(Cell{Text: parts[1]}, decimal)
	other, otherOK := ParseLength(Cell{Text: parts[2]}, decimal)
	area, ok := one.Times(other)
	return area, ok && oneOK && otherOK
}

// Times returns the area of two sides. A side with no unit has the other's.
func (m Measure) Times(other Measure) (Measure, bool) {
	switch {
	case m.Unit == 0:
		m.Unit = other.Unit
	case other.Unit == 0 || other.Unit == m.Unit:
	case m.Unit == Pixel || other.Unit == Pixel:
		return Measure{}, false
	default:
		larger := max(m.Unit, other.Unit)
		return Measure{m.Value * float64(m.Unit/larger) * other.Value * float64(other.Unit/larger), larger}, true
	}
	return Measure{m.Value * other.Value, m.Unit}, true
}

func measure(c Cell, decimal Mark, isArea bool) (Measure, bool) {
	number, ok := ParseNumber(c)
	name := strings.TrimSuffix(number.After, ".")
	if isArea && name != "" {
		name = square.ReplaceAllString(name, "")
	}
	unit := units[name]
	value, inRange := number.Float(decimal, 0)
	return Measure{value, unit}, ok && inRange && value > smallestMeasure && number.Before == "" && (unit != 0 || number.After == "")
}
