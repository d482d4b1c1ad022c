// Package units finds a dataset's billboards by the unit numbers in an email or a sheet.
package units

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/dataset"
)

// List is what a text or a sheet names.
type List struct {
	Units    []Unit   `json:"units"`
	NotFound []string `json:"not_found"`
}

// Unit is one number, as it was written. It has several billboards where vendors share it.
type Unit struct {
	Text         string   `json:"text"`
	BillboardIDs []string `json:"billboard_ids"`
	// Doubt says why the number may not be meant as a unit of the list.
	Doubt string `json:"doubt,omitempty"`
}

// Finder gathers a List.
type Finder struct {
	List
	byKey map[string][]*dataset.Billboard
	// listed has the place in Units of each set of billboards, and -1 for each key in NotFound.
	listed map[string]int
}

// NewFinder knows each billboard by its identifier and by its vendor's number.
func NewFinder(billboards []dataset.Billboard) *Finder {
	f := &Finder{
		List:  List{Units: []Unit{}, NotFound: []string{}},
		byKey: map[string][]*dataset.Billboard{}, listed: map[string]int{},
	}
	for i := range billboards {
		board := &billboards[i]
		for _, key := range slices.Compact([]string{keyOf(board.ID), keyOf(board.VendorUnit)}) {
			if key != "" {
				f.byKey[key] = append(f.byKey[key], board)
			}
		}
	}
	return f
}

var lettersOrDigits = regexp.MustCompile(`\pL+|0*(\pN+)`)

// keyOf is the same for "NY-0101", "ny 101" and "#NY101", but not for "1-01" and "101".
func keyOf(text string) string {
	var runs []string
	for _, run := range lettersOrDigits.FindAllStringSubmatch(strings.ToLower(text), -1) {
		runs = append(runs, cmp.Or(run[1], run[0]))
	}
	return strings.Join(runs, " ")
}

func (f *Finder) knows(text string) bool { return f.byKey[keyOf(text)] != nil }

// add lists a number. Of several billboards that have it, it prefers those of a vendor named beside it,
// then the same spelling.
func (f *Finder) add(text, beside, doubt string) {
	boards := f.byKey[keyOf(text)]
	if len(boards) > 1 {
		words := " " + keyOf(beside) + " "
		boards = preferring(boards, func(b *dataset.Billboard) bool {
			return b.Vendor != "" && strings.Contains(words, " "+keyOf(b.Vendor)+" ")
		})
	}
	if !slices.ContainsFunc(boards, func(b *dataset.Billboard) bool { return b.Vendor != boards[0].Vendor }) {
		boards = preferring(boards, func(b *dataset.Billboard) bool {
			return dataset.SameName(b.ID, text) || dataset.SameName(b.VendorUnit, text)
		})
	}
	unit := Unit{Text: text, Doubt: doubt}
	for _, board := range boards {
		unit.BillboardIDs = append(unit.BillboardIDs, board.ID)
	}
	set := "\n" + strings.Join(unit.BillboardIDs, "\n")
	if at, isListed := f.listed[set]; !isListed {
		f.listed[set], f.Units = len(f.Units), append(f.Units, unit)
	} else if doubt == "" {
		f.Units[at].Doubt = ""
	}
}

func preferring(boards []*dataset.Billboard, isBetter func(*dataset.Billboard) bool) []*dataset.Billboard {
	better := slices.DeleteFunc(slices.Clone(boards), func(b *dataset.Billboard) bool { return !isBetter(b) })
	if len(better) == 0 {
		return boards
	}
	return better
}

func (f *Finder) miss(text string) {
	if _, isListed := f.listed[keyOf(text)]; !isListed {
		f.listed[keyOf(text)], f.NotFound = -1, append(f.NotFound, text)
	}
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }
