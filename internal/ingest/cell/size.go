package cell

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"zonereach/internal/ingest/vocabulary"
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

var units = vocabulary.Meanings(map[Unit]string{
	Metre: "unit.m", 0.01: "unit.cm", 0.001: "unit.mm", Foot: "unit.ft", Inch: "unit.in", Pixel: "unit.px",
})

// UnitNamed returns the unit that a word names, or 0.
func UnitNamed(word string) Unit { return units[word] }

// Measure is a length or an area, in its unit or that unit's square.
type Measure struct {
	Value float64
	Unit  Unit
}

// Size is an area and, when the cell gives them, its two sides in the order written.
type Size struct {
	Area          Measure
	First, Second Measure
	// HeightFirst and WidthFirst are set when the cell says which side is which.
	HeightFirst, WidthFirst bool
}

const sidePattern = `\d[\d.,]* ?(?:'(?: ?-? ?\d{1,2}")?|"|ft|feet|[cm]?m\b|px|in\b)?`

var (
	feetAndInches = regexp.MustCompile(`^(\d{1,4}) ?(?:'|ft\.?|feet) ?-? ?(\d{1,2}(?:\.\d+)?) ?(?:"|in\.?|inch|inches)?$`)
	sideLabel     = regexp.MustCompile(`^\(?(?:[hwlb]|width|height|横|縦|宽|高)\)?[ :=.-]*(\d)|` +
		`([\d'" ]|ft|m)\(?(?:[hwlb]|high|wide|tall|宽|高)\)?$`)
	heightLabel = regexp.MustCompile(`^\(?(?:h|縦|高)|(?:[\d'" (]|ft|m)(?:h|high|tall|高)\)?$`)
	times       = regexp.MustCompile(`^(.*?(?:\d|px|[^p]))(?:x|х|\*| by | por )(.*\d.*)$`)
	// labelledSides has no sign between them, as in "W: 24 H: 15".
	labelledSides = regexp.MustCompile(`^([hwlb][ :=.-]*\d[^hwlb]*?)[ ,;/]+([hwlb][ :=.-]*\d.*)$`)
	// describedSides stand among words, as in "Bulletin 14x48 (lit)".
	describedSides = regexp.MustCompile(`^(?:[\pL -]+[ (])?(` + sidePattern + `) ?[x*] ?(` + sidePattern + `)\)?` +
		`(?: [\pL -]{4,})?(?: ?\([^()]*\))?$`)
	square = regexp.MustCompile(`^(?:square|sq\.?) ?|\^?[2²]$`)
	sheets = regexp.MustCompile(`^(?:\pL+ )?(\d+)[ -]?(?:sheets?|shts?|sh|s)(?: \pL+)?$`)
	// standardSizes are the usual width and height in metres of posters sold by the sheet, and of the German and
	// Swiss formats.
	standardSizes = map[string][2]float64{
		"4 sheet": {1.016, 1.524}, "6 sheet": {1.2, 1.8}, "8 sheet": {3.353, 1.524},
		"12 sheet": {3.048, 1.524}, "16 sheet": {2.032, 3.048}, "30 sheet": {6.9, 3.275},
		"32 sheet": {4.064, 3.048}, "48 sheet": {6.096, 3.048}, "96 sheet": {12.192, 3.048},
		"18/1": {3.56, 2.52}, "4/1": {1.185, 1.75}, "f4": {0.895, 1.28},
		"f12": {2.685, 1.28}, "f24": {2.685, 2.56}, "f200": {1.165, 1.7},
	}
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

// ParseSize reads a size such as `14' x 48'`, "W6 x H3 m", "672", "18 m²" or "48 sheet". The mark settles a doubt.
func ParseSize(c Cell, decimal Mark) (Size, bool) {
	if len(c.Text) > longestNumber {
		return Size{}, false
	}
	text := sizeText(c)
	if sides, isStandard := standardSizes[sheets.ReplaceAllString(text, "$1 sheet")]; isStandard {
		area := Measure{math.Round(100*sides[0]*sides[1]) / 100, Metre}
		return Size{Area: area, First: Measure{sides[0], Metre}, Second: Measure{sides[1], Metre}, WidthFirst: true}, true
	}
	for _, pattern := range []*regexp.Regexp{times, labelledSides, describedSides} {
		if parts := pattern.FindStringSubmatch(text); parts != nil {
			if size, ok := sizeOfSides(strings.TrimSpace(parts[1]), strings.TrimSpace(parts[2]), decimal); ok {
				return size, true
			}
		}
	}
	if diagonal, ok := measure(Cell{Text: text, Typed: c.Typed}, decimal, false); ok && diagonal.Unit == Inch {
		return screenOf(diagonal.Value), true
	}
	area, ok := measure(Cell{Text: text, Typed: c.Typed}, decimal, true)
	return Size{Area: area}, ok
}

func sizeOfSides(first, second string, decimal Mark) (Size, bool) {
	one, oneOK := ParseLength(Cell{Text: first}, decimal)
	other, otherOK := ParseLength(Cell{Text: second}, decimal)
	area, ok := one.Times(other)
	one.Unit, other.Unit = cmp.Or(one.Unit, other.Unit), cmp.Or(other.Unit, one.Unit)
	size := Size{Area: area, First: one, Second: other}
	size.HeightFirst, size.WidthFirst = heightLabel.MatchString(first), heightLabel.MatchString(second)
	return size, ok && oneOK && otherOK
}

// screenOf returns the size of a 16:9 screen, which is sold by its diagonal in inches.
func screenOf(diagonal float64) Size {
	width, height := diagonal*16/math.Hypot(16, 9), diagonal*9/math.Hypot(16, 9)
	area := Measure{width * height, Inch}
	return Size{Area: area, First: Measure{width, Inch}, Second: Measure{height, Inch}, WidthFirst: true}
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
		name = strings.TrimSpace(square.ReplaceAllString(name, ""))
	}
	unit := units[name]
	value, inRange := number.Float(decimal, 0)
	isAlone := number.Before == "" && (unit != 0 || number.After == "")
	return Measure{value, unit}, ok && inRange && value > smallestMeasure && isAlone
}
