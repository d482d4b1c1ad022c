package photo

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// A unit number must stand in a name as whole words, so 12 is in "12 north.jpg" and not in 112, 12A or 3-12.

var (
	// A word runs on over a hyphen or a dot between digits.
	word  = regexp.MustCompile(`(?:\d[-.]\d+(?:[-.]\d+)*|[\pL\pN])+`)
	piece = regexp.MustCompile(`\pL+|\pN+`)
	// noise is what cameras and file managers number by themselves.
	noise = regexp.MustCompile(`(?i)\(\d+\)$|^(?:img|dsc[fn]?|pxl|dji)[_-]\d[\d_]*`)
)

// keyOf is the same for "A-12", "a12" and "A 12".
func keyOf(text string) string {
	return strings.Join(piece.FindAllString(norm.NFC.String(strings.ToLower(text)), -1), " ")
}

// phrase is a run of a name's words.
type phrase struct {
	from, to int
	key      string
}

func phrasesOf(name string) (phrases []phrase) {
	const mostWords, longestPhrase = 40, 6
	words := word.FindAllString(norm.NFC.String(name), mostWords)
	for from := range words {
		for to := from + 1; to <= min(len(words), from+longestPhrase); to++ {
			phrases = append(phrases, phrase{from, to, keyOf(strings.Join(words[from:to], " "))})
		}
	}
	return phrases
}

// namesIn returns where a file's path may have the unit number: in its name or, failing that, in its folder's.
func namesIn(file string) [2]string {
	stem := strings.TrimSuffix(path.Base(file), path.Ext(file))
	return [2]string{noise.ReplaceAllString(stem, ""), path.Base(path.Dir(file))}
}

// Matcher finds the billboards that some files are named after.
type Matcher struct {
	byKey map[string][]*dataset.Billboard
}

// NewMatcher prepares for the files with these paths. It keeps only the billboards that one of them may mean.
func NewMatcher(boards []dataset.Billboard, files []string) *Matcher {
	m := &Matcher{map[string][]*dataset.Billboard{}}
	for _, file := range files {
		for _, name := range namesIn(file) {
			for _, one := range phrasesOf(name) {
				m.byKey[one.key] = nil
			}
		}
	}
	for i := range boards {
		for _, number := range slices.Compact([]string{boards[i].ID, boards[i].VendorUnit}) {
			key := keyOf(number)
			if named, isWanted := m.byKey[key]; isWanted {
				m.byKey[key] = append(named, &boards[i])
			}
		}
	}
	return m
}

// Match returns the one billboard that a file is named after.
// Where vendors share a number, the vendor's name anywhere in the path decides.
func (m *Matcher) Match(file string) (*dataset.Billboard, error) {
	names := namesIn(file)
	boards := m.named(names[0])
	if len(boards) == 0 {
		boards = m.named(names[1])
	}
	ofNamedVendor := slices.DeleteFunc(slices.Clone(boards), func(board *dataset.Billboard) bool {
		return board.Vendor == "" || !strings.Contains(" "+keyOf(file)+" ", " "+keyOf(board.Vendor)+" ")
	})
	if len(ofNamedVendor) > 0 {
		boards = ofNamedVendor
	}
	switch len(boards) {
	case 0:
		return nil, fault.New(fault.Unusable, "unknown_billboard",
			"Its name holds no unit number of this dataset. Name it after its billboard, such as 1042.jpg.")
	case 1:
		return boards[0], nil
	}
	var meant []string
	for _, board := range boards {
		meant = append(meant, format.Quote(board.ID))
	}
	return nil, fault.New(fault.Unusable, "several_billboards",
		"Its name fits %s. Leave one number in it, with the face or the vendor's name.", format.List(meant, 4))
}

// named lists the billboards in a name. A number that is part of a longer one there, as 7 is of 7-N, does not count.
func (m *Matcher) named(name string) (boards []*dataset.Billboard) {
	found := slices.DeleteFunc(phrasesOf(name), func(one phrase) bool { return len(m.byKey[one.key]) == 0 })
	for _, one := range found {
		holdsIt := func(other phrase) bool { return other != one && other.from <= one.from && one.to <= other.to }
		if slices.ContainsFunc(found, holdsIt) {
			continue
		}
		for _, board := range m.byKey[one.key] {
			if !slices.Contains(boards, board) {
				boards = append(boards, board)
			}
		}
	}
	return boards
}
