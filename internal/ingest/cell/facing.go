package cell

import (
	"math"
	"strings"

	"zonereach/internal/ingest/vocabulary"
)

// Bearing is a direction as a cell gives it.
type Bearing struct {
	// Degrees are clockwise from north.
	Degrees float64
	// IsBare is set for a number with no degree sign, which may only number a face.
	IsBare bool
	// OfTraffic is set for "northbound", which is the way that those who see the billboard go.
	OfTraffic bool
}

var (
	// compassWords gives each word's English letter. They also run together, as in "northeast" and "südost".
	compassWords  = vocabulary.Group("compass")
	compassPoints = strings.Fields("n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw")
	facingFiller  = vocabulary.Set("facing.filler")
	// Chinese and Japanese name east or west first.
	eastFirst = map[string]string{"en": "ne", "es": "se", "wn": "nw", "ws": "sw"}
)

// ParseBearing reads "N", "North facing", "N/F", "SW", "Südost", "225°" or "Northbound".
// The letter O is east in German and Dutch and west in French and Spanish, so letterO says which: "e", "w" or "".
func ParseBearing(c Cell, letterO string) (Bearing, bool) {
	if len(c.Text) > longestNumber {
		return Bearing{}, false
	}
	if number, ok := ParseNumber(c); ok {
		degrees, _ := number.Decimal()
		unit := strings.ToUpper(strings.Trim(number.After, "NESW() "))
		isAngle := strings.Trim(number.Before, "NESW() ") == "" && degreeSigns[unit] && math.Abs(degrees) <= 360
		bearing := Bearing{Degrees: math.Mod(degrees+360, 360), IsBare: number.After == ""}
		return bearing, isAngle && (unit != "" || number.Bare())
	}
	letters, ofTraffic := CompassLetters(c)
	if letterO != "" {
		letters = strings.ReplaceAll(letters, "o", letterO)
	}
	if turned, found := eastFirst[letters]; found {
		letters = turned
	}
	// "N/E" and "E/W" list two faces, while "N/F" has one.
	if strings.ContainsAny(c.Text, "/&,") && len(letters) > 1 {
		return Bearing{}, false
	}
	for i, point := range compassPoints {
		if point == letters {
			return Bearing{Degrees: 22.5 * float64(i), OfTraffic: ofTraffic}, true
		}
	}
	return Bearing{}, false
}

// CompassLetters spells a direction in English letters, leaving O as it is. It is "" when a word is no direction.
func CompassLetters(c Cell) (letters string, ofTraffic bool) {
	for _, word := range Words(strings.ToLower(c.Text)) {
		word = strings.NewReplacer("向き", "", "向", "", "朝", "", "面", "", "facing", "").Replace(word)
		if rest, found := strings.CutSuffix(word, "bound"); found {
			word, ofTraffic = rest, true
		} else if len(word) <= 2 && strings.HasSuffix(word, "b") && (word != "b" || letters != "") {
			word, ofTraffic = strings.TrimSuffix(word, "b"), true
		}
		if word == "" || facingFiller[word] {
			continue
		}
		spelled, ok := spellCompass(word)
		if !ok {
			return "", false
		}
		letters += spelled
	}
	return letters, ofTraffic
}

func spellCompass(word string) (string, bool) {
	if letters, ok := spellCompassWords(word); ok {
		return letters, true
	}
	word = strings.TrimSuffix(word, "f")
	letters := strings.NewReplacer("z", "s", "v", "w", "ø", "e").Replace(word)
	return letters, len(letters) <= 3 && strings.Trim(letters, "nesow") == ""
}

func spellCompassWords(word string) (string, bool) {
	if word == "" || word == "en" {
		return "", true
	}
	for end := len(word); end > 0; end-- {
		if letter, known := compassWords[word[:end]]; known {
			if rest, ok := spellCompassWords(word[end:]); ok {
				return letter + rest, true
			}
		}
	}
	return "", false
}
