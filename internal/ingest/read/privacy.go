package read

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
)

// identifierShapes match values that could point to one person, device or place, whatever their column is called.
var identifierShapes = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`\S@\S|^@\w`, // an email address or a handle
	`://|^www\.`,
	`^\d{1,3}(?:\.\d{1,3}){3}$`,                   // an IP address
	`^(?:[0-9a-f]{0,4}:){3,7}[0-9a-f]{1,4}$`,      // the same in version 6, or a MAC address
	`^\{?[0-9a-f]{2,8}(?:-[0-9a-f]{2,12}){4,5}\b`, // a UUID
	`^\+\d[\d ()./-]{6,}$|^\(?\d{2,5}\)?[ ./-]\d{2,4}[ ./-]\d{2,4}(?:[ ./-]\d{2,4})*$`, // a telephone number
	`^0\d{2,4}[ -]\d{5,8}$|^\d{3}-\d{4}$`,
	`^-?\d+[.,]\d{4,}$`, // a coordinate
	`^\pL+[-_ #]?\d{4,}$`,
	`^\d+\pL? .*\b(?:st|street|ave|avenue|rd|road|blvd|lane|ln|drive|dr)\b`,
}, "|"))

var (
	longDigits = regexp.MustCompile(`\d{7,}`)
	token      = regexp.MustCompile(`[0-9A-Za-z+/=]{8,}`)
	digitRun   = regexp.MustCompile(`\d+`)
	// Amounts such as 1000000 and 9999999 bound bands of income.
	roundAmount = regexp.MustCompile(`^[1-9]\d{0,3}(?:0000+|9999+)$`)
	band        = regexp.MustCompile(`^\d{1,6}0[01] ?- ?\d{1,6}(?:00|99)$`)
)

// IsPrivate reports whether a value looks like an identifier, a place, a time or free text. Attributes' values
// are shown.
func IsPrivate(text string) bool {
	const longestLabel = 80
	if band.MatchString(text) {
		return false
	}
	if len([]rune(text)) > longestLabel || identifierShapes.MatchString(text) {
		return true
	}
	isLongNumber := func(digits string) bool { return !roundAmount.MatchString(digits) }
	// A hash or a device's code mixes letters and digits, which "age18to24" does only twice.
	isCode := func(word string) bool { return len(digitRun.FindAllString(word, 3)) > 2 }
	stamp, _ := cell.ParseStamp(cell.Cell{Text: text})
	lat, _, isPair := cell.ParsePair(cell.Cell{Text: text})
	return slices.ContainsFunc(longDigits.FindAllString(text, -1), isLongNumber) ||
		slices.ContainsFunc(token.FindAllString(text, -1), isCode) ||
		(stamp.HasDate && strings.ContainsAny(text, "-/: ")) ||
		(isPair && lat.Value != float64(int64(lat.Value)) && strings.Count(text, ".") == 2)
}

// groupsPeople is false for a column that sets nobody apart, and for one that is near one-to-one with the person:
// most of its values belong to one person each, or it has over half as many values as people.
func groupsPeople(attribute dataset.Attribute, isDemographic bool) bool {
	people, alone := 0, 0
	for _, count := range attribute.People {
		if people += count; count == 1 {
			alone++
		}
	}
	// A handful of values under a header such as "gender" name nobody, however few the people.
	const handful = 6
	switch values := len(attribute.Values); {
	case values == 0, values == 1 && people == len(attribute.Of):
		return false
	case isDemographic && values <= handful:
		return true
	default:
		return 2*alone <= values && 2*values <= people
	}
}
