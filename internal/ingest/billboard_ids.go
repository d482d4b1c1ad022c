package ingest

import (
	"fmt"
	"hash/maphash"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	blankID     = &rowError{cause: "the identifier is blank", hint: "The row number stands in for it."}
	repeatedID  = &rowError{cause: "an earlier row has the same identifier", hint: "The first row counts. If they are different faces, give each its own identifier."}
	sharedID    = &rowError{cause: "an earlier, different row has the same identifier", hint: "Each was kept as its own billboard, with its row number added. Remove any that is a duplicate."}
	shortenedID = &rowError{cause: "an identifier was cut short to a form such as 1.23E+11 by a spreadsheet",
		hint: "Different ones may now look the same. Export the file again with that column as text."}
	datedID = &rowError{cause: "an identifier is a date, as a spreadsheet makes of one such as 3-12", hint: "Export the file again with that column as text."}

	shortened = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)
)

func isShortened(id string) bool {
	return len(id) > 4 && id[len(id)-3] == '+' && shortened.MatchString(id)
}

// dated is how a workbook's date is read, and how a spreadsheet saves a day and month as text.
var dated = regexp.MustCompile(`^(?:(?:19|20)\d\d-[01]\d-[0-3]\d|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec))$`)

// identifiers says how a row's billboard is identified.
type identifiers struct {
	column int
	// face is set when the column names a structure, and another which of its faces.
	face int
	// separates is set when different rows with one identifier are different billboards.
	separates bool
	// countsRows is set when the column only numbers the rows, so that it is no number of the vendor's.
	countsRows bool
}

// unit returns the billboard's number as its vendor wrote it, or "".
func (ids identifiers) unit(row table.Row) string {
	if ids.countsRows || row.At(ids.column).Blank() {
		return ""
	}
	return cell.Tidy(row.At(ids.column).Text)
}

// of returns the identifier as the row gives it, or "".
func (ids identifiers) of(row table.Row) string {
	if row.At(ids.column).Blank() {
		return ""
	}
	if face := row.At(ids.face); face.Text != "" {
		return cell.Tidy(row.At(ids.column).Text + "-" + face.Text)
	}
	return cell.Tidy(row.At(ids.column).Text)
}

// idProfile says how well a column tells one vendor's rows apart. A row that repeats another exactly does not count against it.
// distinct is counted only where rows are slots.
type idProfile struct{ blanks, distinct, clashes int }

func (p idProfile) isPerfect() bool { return p.blanks == 0 && p.clashes == 0 }

func (b *billboardReading) profile(ids identifiers) idProfile {
	var profile idProfile
	// Rows are told apart by a hash, since their keys would take more memory than the table.
	type key struct{ vendor, id, start string }
	seed := maphash.MakeSeed()
	seen, firsts := map[uint64]bool{}, make(map[uint64]int32, len(b.rows))
	for i, row := range b.rows {
		own := key{b.vendors.of(row), ids.of(row), row.At(b.slots.start).Text}
		hash := maphash.Comparable(seed, own)
		first, repeated := firsts[hash]
		switch {
		case own.id == "":
			profile.blanks++
		case !repeated:
			if firsts[hash] = int32(i); b.slots.start != none {
				seen[maphash.Comparable(seed, key{vendor: own.vendor, id: own.id})] = true
			}
		case !slices.Equal(b.rows[first].Cells, row.Cells):
			profile.clashes++
		}
	}
	profile.distinct = len(seen)
	return profile
}

// findIdentifiers takes the leftmost complete, unique column, or the next best thing.
func (b *billboardReading) findIdentifiers() {
	b.ids = b.bestIdentifiers()
	if b.take("id", b.ids.column) != none && !b.isChosen("id") && !header.ID.Names(b.headers[b.ids.column]) {
		b.keep(b.ids.column)
	}
	switch {
	case b.ids.column == none && b.doubtRepeats():
	case b.ids.column == none:
		b.report.warn("The file has no column that identifies each billboard, so row numbers stand in. " +
			"Add or choose an id column to order by the vendor's own numbers.")
	case b.ids.face != none:
		b.report.warn("%s repeats, so each billboard is identified by it and %s together.", b.quoted(b.ids.column), b.quoted(b.ids.face))
	}
}

// doubtRepeats names a column that would identify the billboards if its values did not repeat, and reports whether there is one.
func (b *billboardReading) doubtRepeats() bool {
	good, _ := b.idCandidates()
	if b.isChosen("id") || len(good) == 0 || b.profile(identifiers{column: good[0], face: none}).clashes == 0 {
		return false
	}
	b.report.doubt("repeated_ids", fmt.Sprintf("Many rows have the same identifier in %s, so row numbers stand in, and each row is a billboard of its own. "+
		"If they are one billboard at several dates or prices, a plan could buy it twice.", b.quoted(good[0])), b.useColumn("Keep the first row for each", "id", good[0]))
	return true
}

func (b *billboardReading) bestIdentifiers() identifiers {
	if b.isChosen("id") {
		return identifiers{column: b.chosen["id"], face: none}
	}
	good, weak := b.idCandidates()
	profiles := map[int]idProfile{}
	for _, column := range good {
		if profiles[column] = b.profile(identifiers{column: column, face: none}); profiles[column].isPerfect() {
			return identifiers{column: column, face: none}
		}
	}
	for _, column := range good {
		for _, face := range b.ranked(header.Face, func(face int) bool { return face != column }) {
			if ids := (identifiers{column: column, face: face}); b.profile(ids).isPerfect() {
				return ids
			}
		}
	}
	for _, column := range good {
		firstWins := b.headers[column].Is("id") || b.headers[column].Is("billboard_id") || b.slots.start != none
		if p := profiles[column]; firstWins || 2*(p.blanks+p.clashes) <= len(b.rows) {
			return identifiers{column: column, face: none, separates: !firstWins}
		}
	}
	return b.weakIdentifiers(weak)
}

// weakIdentifiers takes a column whose header says little, if its cells tell nearly all rows apart.
func (b *billboardReading) weakIdentifiers(weak []int) identifiers {
	for column, h := range b.headers {
		if !b.taken[column] && (h.IsUnknown() || h.Text == table.Unnamed(column)) && (mostly(b.rows, column, isCode) || (column == 0 && mostly(b.rows, column, isLongNumber))) {
			weak = append(weak, column)
		}
	}
	found := identifiers{column: none, face: none}
	for _, column := range weak {
		ids := identifiers{column: column, face: none, countsRows: b.countsRows(column)}
		switch p := b.profile(ids); {
		case p.isPerfect() && !ids.countsRows:
			return ids
		case p.isPerfect() && found.column == none:
			found = ids
		case found.column == none && b.slots.start == none && 4*(p.blanks+p.clashes) <= len(b.rows):
			found, found.separates = ids, true
		}
	}
	return found
}

var code = regexp.MustCompile(`^\pL{1,8}[-_./]?(?:\pL{1,8}[-_./])?\d[\pL\d_./-]{0,20}$`)

// isCode reports whether a cell looks like a unit's number, such as "LDN-0042".
func isCode(c cell.Cell) bool { return code.MatchString(c.Text) }

func isLongNumber(c cell.Cell) bool { return len(c.Text) > 3 && strings.Trim(c.Text, digits) == "" }

// countsRows reports whether a column goes 1, 2, 3, as a serial number does.
func (b *billboardReading) countsRows(column int) bool {
	for i, row := range b.rows {
		if row.At(column).Text != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

// idCandidates returns the columns that may identify a billboard, best first, and those that only count rows.
func (b *billboardReading) idCandidates() (good, weak []int) {
	for _, column := range b.ranked(header.ID, holding(b.rows, anyCell)) {
		h := b.headers[column]
		// "Face" holds either a number of its own, or a side such as N or 2.
		isSide := header.Face.Names(h) && !holding(b.rows, func(c cell.Cell) bool {
			return len(c.Text) > 2 && strings.ContainsAny(c.Text, "0123456789")
		})(column)
		// "Site" holds either a number or a description.
		isDescribed := h.Without("site") == "" && holding(b.rows, func(c cell.Cell) bool {
			return strings.ContainsAny(c.Text, " ,;") || !strings.ContainsAny(c.Text, "0123456789")
		})(column)
		switch {
		case isDescribed, isSide && !h.Has("id number"):
		case header.ID.Rank(h) == header.Perhaps:
			weak = append(weak, column)
		default:
			good = append(good, column)
		}
	}
	// Where rows are slots, a column that differs in every row may number the slots, and not the billboards.
	if b.slots.start != none && len(good) > 1 {
		repeating := slices.DeleteFunc(slices.Clone(good), func(column int) bool {
			p := b.profile(identifiers{column: column, face: none})
			return header.ID.Rank(b.headers[column]) != header.Surely || p.blanks > 0 || p.distinct == len(b.rows)
		})
		if len(repeating) > 0 {
			good = repeating
		}
	}
	if ours := slices.IndexFunc(good, func(column int) bool { return b.headers[column].Text == "id" }); ours >= 0 {
		good = good[ours : ours+1]
	}
	return good, weak
}

// identify returns the identifier of a row's billboard: its own, with its vendor in front when another vendor has that.
func (b *builder) identify(row table.Row) string {
	id := b.ids.of(row)
	switch {
	case b.ids.column == none:
		return strconv.Itoa(row.Number)
	case id == "":
		b.log.remark(row.Number, blankID, "")
		return fmt.Sprintf("row %d", row.Number)
	case isShortened(id):
		b.log.remark(row.Number, shortenedID, id)
	case dated.MatchString(id):
		b.log.remark(row.Number, datedID, id)
	}
	vendor := b.vendors.of(row)
	site, isKnown := b.byID[id]
	for isKnown && b.boards[site].Vendor != vendor {
		id = vendor + ":" + id
		site, isKnown = b.byID[id]
	}
	if isKnown && b.ids.separates && b.firstRows[site].hash != b.hashOf(row) {
		b.log.remark(row.Number, sharedID, id)
		return fmt.Sprintf("%s (row %d)", id, row.Number)
	}
	return id
}
