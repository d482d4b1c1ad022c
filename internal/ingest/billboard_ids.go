package ingest

import (
	"fmt"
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

	shortened = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)
)

func isShortened(id string) bool {
	return len(id) > 4 && id[len(id)-3] == '+' && shortened.MatchString(id)
}

// identifiers says how a row's billboard is identified.
type identifiers struct {
	column int
	// face is set when the column names a structure, and another which of its faces.
	face int
	// separates is set when different rows with one identifier are different billboards.
	separates bool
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

// idProfile says how well a column tells rows apart. A row that repeats another exactly does not count against it.
type idProfile struct{ blanks, distinct, clashes int }

func (p idProfile) isPerfect() bool { return p.blanks == 0 && p.clashes == 0 }

func (b *billboardReading) profile(ids identifiers) idProfile {
	var profile idProfile
	type slot struct{ id, start string }
	seen, firsts := make(map[string]bool), make(map[slot]table.Row, len(b.rows))
	for _, row := range b.rows {
		key := slot{ids.of(row), row.At(b.slots.start).Text}
		first, repeated := firsts[key]
		switch {
		case key.id == "":
			profile.blanks++
		case !repeated:
			firsts[key], seen[key.id] = row, true
		case !slices.Equal(first.Cells, row.Cells):
			profile.clashes++
		}
	}
	profile.distinct = len(seen)
	return profile
}

// findIdentifiers takes the leftmost complete, unique column, or the next best thing.
func (b *billboardReading) findIdentifiers() {
	b.ids = b.bestIdentifiers()
	b.take("id", b.ids.column)
	switch {
	case b.ids.column == none:
		b.report.warn("The file has no column that identifies each billboard, so row numbers stand in. " +
			"Add or choose an id column to order by the vendor's own numbers.")
	case b.ids.face != none:
		b.report.warn("%s repeats, so each billboard is identified by it and %s together.", b.quoted(b.ids.column), b.quoted(b.ids.face))
	}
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
	for _, column := range weak {
		if ids := (identifiers{column: column, face: none}); b.profile(ids).isPerfect() {
			return ids
		}
	}
	return identifiers{column: none, face: none}
}

// idCandidates returns the columns that may identify a billboard, best first, and those that only count rows.
func (b *billboardReading) idCandidates() (good, weak []int) {
	for _, column := range b.ranked(header.ID, holding(b.rows, anyCell)) {
		h := b.headers[column]
		// "Face" holds either a number of its own, or a side such as N or 2.
		isSide := header.Face.Rank(h) != header.No && !holding(b.rows, func(c cell.Cell) bool {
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

// identify returns the identifier of a row's billboard, given the billboards so far.
func (b *billboardReading) identify(row table.Row, known map[string]*board) string {
	id := b.ids.of(row)
	switch {
	case b.ids.column == none:
		return strconv.Itoa(row.Number)
	case id == "":
		b.log.remark(row.Number, blankID, "")
		return fmt.Sprintf("row %d", row.Number)
	case isShortened(id):
		b.log.remark(row.Number, shortenedID, id)
	}
	if first := known[id]; first != nil && b.ids.separates && !slices.Equal(first.cells, row.Cells) {
		b.log.remark(row.Number, sharedID, id)
		return fmt.Sprintf("%s (row %d)", id, row.Number)
	}
	return id
}
