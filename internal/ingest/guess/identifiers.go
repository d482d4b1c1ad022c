package guess

import (
	"cmp"
	"hash/maphash"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
)

// idProfile says how well a column tells one vendor's rows apart. An exact copy of a row does not count against it.
type idProfile struct {
	blanks, clashes int
	// elsewhere counts the clashes between rows at different places.
	elsewhere int
}

func (p idProfile) flaws() int { return p.blanks + p.clashes }

func (b *billboards) profile(id mapping.ID, slot mapping.Column) (profile idProfile) {
	// Rows are told apart by a hash, since their keys would take more memory than the table.
	seed, firsts := maphash.MakeSeed(), make(map[uint64]int32, len(b.Rows))
	for i, row := range b.Rows {
		own := read.ID(id, row)
		whose := cmp.Or(b.m.Vendor.Value, strings.ToLower(b.m.Vendor.In(row).Text))
		hash := maphash.Comparable(seed, [3]string{whose, own, slot.In(row).Text})
		switch first, isRepeated := firsts[hash]; {
		case own == "":
			profile.blanks++
		case !isRepeated:
			firsts[hash] = int32(i)
		case !slices.Equal(b.Rows[first].Cells, row.Cells):
			profile.clashes++
			profile.elsewhere += oneIf(read.PlaceText(&b.m.Place, row) != read.PlaceText(&b.m.Place, b.Rows[first]))
		}
	}
	return profile
}

// findIdentifiers takes the vendor's own number for each billboard, or the next best thing.
func (b *billboards) findIdentifiers() {
	id, profile := b.bestIdentifier()
	c := b.take("id", b.column(id.Column))
	b.kept[c] = b.kept[c] || (!b.isChosen("id") && !c.is(identifier))
	id.CountsRows = c.countsRows() && c.rank(identifier) <= perhaps && !b.isChosen("id")
	// Rows at different places are different billboards, whatever they are called.
	id.Separates = profile.clashes > 0 && b.m.Slots.Start == 0 && (!b.isChosen("id") || profile.elsewhere > 0)
	b.m.ID = id
	switch {
	case c == none:
		b.report.Warn("The file has no column that identifies each billboard, so row numbers stand in. " +
			"Add or choose an id column to order by the vendor's own numbers.")
	case id.Face != 0:
		b.report.Warn("%s repeats, so each billboard is identified by it and %s together.",
			c.quoted(), b.column(id.Face).quoted())
	case id.Separates && profile.elsewhere == 0:
		b.report.Confirm("repeated_ids", "Some rows have the same identifier in "+c.quoted()+", and the same place. "+
			"Each was read as a billboard of its own. If they are one at several dates or prices, a plan could buy it twice.",
			b.shown(c), b.use("Keep the first row for each", "id", c))
	}
}

func (b *billboards) bestIdentifier() (mapping.ID, idProfile) {
	slot := b.m.Slots.Start
	if c := b.chosen["id"]; c != nil {
		return mapping.ID{Column: c.at}, b.profile(mapping.ID{Column: c.at}, slot)
	}
	good, weak := b.idCandidates()
	var tried []mapping.ID
	for _, c := range good {
		tried = append(tried, mapping.ID{Column: c.at})
	}
	for _, c := range good {
		for _, side := range b.free().named(face).except(c) {
			tried = append(tried, mapping.ID{Column: c.at, Face: side.at})
		}
	}
	// A perfect column goes first. But the vendor's own number with a few flaws is better than any other number.
	for _, attempt := range []struct {
		ids   []mapping.ID
		flaws int
	}{
		{tried, 0}, {tried[:len(good)], len(b.Rows) / 2}, {weak, 0}, {weak, either(slot == 0, len(b.Rows)/4, 0)},
	} {
		for _, id := range attempt.ids {
			if profile := b.profile(id, slot); profile.flaws() <= attempt.flaws {
				return id, profile
			}
		}
	}
	// One that repeats at one place names a billboard in several rows. One that repeats all over is a kind.
	id := mapping.ID{Column: good.first().at}
	if profile := b.profile(id, slot); slot != 0 || (profile.elsewhere == 0 && profile.clashes > 0) {
		return id, profile
	}
	return mapping.ID{}, idProfile{}
}

var codePattern = regexp.MustCompile(`^\pL{1,8}[-_./]?(?:\pL{1,8}[-_./])?\d[\pL\d_./-]{0,20}$`)

// idCandidates returns the columns that may be the vendor's number, and then the others that may tell rows apart.
func (b *billboards) idCandidates() (good columns, weak []mapping.ID) {
	named := b.free().named(identifier).where(func(c *column) bool {
		// "Face" holds either a number of its own, or a side such as N or 2. "Site" holds a number or a description.
		isSide := c.is(face) && !c.is(numbered) && !c.some(func(c cell.Cell) bool { return len(c.Text) > 2 && hasDigit(c) })
		isDescribed := c.besides("site") == "" && c.some(func(c cell.Cell) bool {
			return strings.ContainsAny(c.Text, " ,;") || !hasDigit(c)
		})
		return c.isFilled() && !isSide && !isDescribed
	})
	good = named.where(func(c *column) bool { return c.rank(identifier) > perhaps })
	good = oursFirst(good.byMerit(func(c *column) int { return oneIf(c.rank(identifier) == surely && c.is(numbered)) }), "id")
	if own := good.where(func(c *column) bool { return !c.countsRows() }); len(own) > 0 {
		good = own
	}
	if len(good) > 0 && good[0].text == "id" && b.profile(mapping.ID{Column: good[0].at}, 0).elsewhere == 0 {
		good = good[:1]
	}
	// Where rows are slots, a column that differs in every row may number the slots, and not the billboards.
	if b.m.Slots.Start != 0 {
		good = good.byMerit(func(c *column) int {
			return oneIf(c.rank(identifier) == surely && b.profile(mapping.ID{Column: c.at}, 0).clashes > 0)
		})
	}
	coded := b.free().where(func(c *column) bool {
		return c.isUnknown() && c.mostly(func(written cell.Cell) bool {
			isLongNumber := len(written.Text) > 3 && strings.Trim(written.Text, digits) == ""
			return codePattern.MatchString(written.Text) || (c.at == 1 && isLongNumber)
		})
	})
	lastResort := func(c *column) int { return -oneIf(c.is(foreign)) - 2*oneIf(c.countsRows()) }
	for _, c := range append(named.except(good...), coded...).byMerit(lastResort) {
		weak = append(weak, mapping.ID{Column: c.at})
	}
	return good, weak
}

// countsRows reports whether a column goes 1, 2, 3 or 0, 1, 2, as a serial number does. Rows may have been skipped.
func (c *column) countsRows() bool {
	for _, row := range c.rows {
		first, _ := strconv.Atoi(c.at.In(c.rows[0]).Text)
		if first > 1 || c.at.In(row).Text != strconv.Itoa(first+row.Number-c.rows[0].Number) {
			return false
		}
	}
	return len(c.rows) > 0
}
