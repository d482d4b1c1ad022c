package read

import (
	"fmt"
	"hash/maphash"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
)

var (
	blankID    = problem("the identifier is blank", "The row number stands in for it.")
	repeatedID = problem("an earlier row has the same identifier",
		"The first row counts. If they are different billboards, give each its own identifier.")
	sharedID = problem("an earlier, different row has the same identifier",
		"Each was kept as its own billboard, with its row number added. Remove any that is a duplicate.")
	shortenedID = problem("an identifier was cut short to a form such as 1.23E+11 by a spreadsheet",
		"Different ones may now look the same. Export the file again with that column as text.")
	datedID = problem("an identifier is a date, as a spreadsheet makes of one such as 3-12",
		"Export the file again with that column as text.")

	shortened = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)
	dated     = regexp.MustCompile(`^(?:(?:19|20)\d\d-[01]\d-[0-3]\d|` +
		`\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec))$`)
)

func isShortened(id string) bool {
	return len(id) > 4 && id[len(id)-3] == '+' && shortened.MatchString(id)
}

// ID returns the identifier as a row gives it, or "".
func ID(m mapping.ID, row source.Row) string {
	id := firstText(row, m.Column)
	if face := firstText(row, m.Face); id != "" && face != "" {
		return id + "-" + face
	}
	return id
}

// CountBillboards returns how many billboards the rows give if none is skipped. Slots that share an identifier and a
// vendor are one billboard's.
func CountBillboards(m *mapping.Billboards, rows []source.Row) int {
	if m.Slots.Start == 0 {
		return len(rows)
	}
	seed, hashes := maphash.MakeSeed(), make([]uint64, 0, len(rows))
	for _, row := range rows {
		if id := ID(m.ID, row); id != "" {
			hashes = append(hashes, maphash.Comparable(seed, [2]string{id, firstText(row, m.Vendor.Column)}))
		}
	}
	unnamed := len(rows) - len(hashes)
	slices.Sort(hashes)
	return unnamed + len(slices.Compact(hashes))
}

// identify returns the identifier of a row's billboard: its own, with its vendor in front when another vendor has that.
func (b *builder) identify(row source.Row, vendor string) string {
	id := ID(b.ID, row)
	switch {
	case b.ID.Column == 0:
		return strconv.Itoa(row.Number)
	case id == "":
		b.log.Remark(row.Number, blankID, "")
		return fmt.Sprintf("row %d", row.Number)
	case isShortened(id):
		b.log.Remark(row.Number, shortenedID, id)
	case strings.Contains(id, "-") && dated.MatchString(id):
		b.log.Remark(row.Number, datedID, id)
	}
	site, isKnown := b.byID[id]
	for isKnown && b.boards[site].Vendor != vendor {
		id = vendor + ":" + id
		site, isKnown = b.byID[id]
	}
	if isKnown && b.ID.Separates && b.hashes[site] != b.hashOf(row) {
		b.log.Remark(row.Number, sharedID, id)
		return fmt.Sprintf("%s (row %d)", id, row.Number)
	}
	return id
}

func (b *builder) hashOf(row source.Row) uint32 {
	return uint32(maphash.String(b.seed, strings.Join(row.Texts(), "\x00")))
}

// personKey stands for a person's identifier, which is never kept. At 128 bits, no two share one.
type personKey [2]uint64

func (p *parser) personIn(row source.Row) (personKey, *Problem) {
	if p.Person == 0 {
		return personKey{uint64(row.Number)}, nil
	}
	written := p.Person.In(row)
	if written.Text == p.lastID && written.Text != "" && p.Household == 0 {
		return p.lastKey, nil
	}
	if written.Blank() || isNobody(written.Text) || source.IsError(written) {
		return personKey{}, missingPerson
	}
	if isShortened(written.Text) {
		p.remark(row, shortenedID)
	}
	id := oneSpelling(written.Text)
	if p.Household != 0 {
		id = oneSpelling(p.Household.In(row).Text) + "\x00" + id
	}
	p.lastID, p.lastKey = written.Text, personKey{maphash.String(p.seeds[0], id), maphash.String(p.seeds[1], id)}
	return p.lastKey, nil
}

// oneSpelling respells an identifier that the parts of a feed write in several ways:
// a UUID in either case, or a whole number as 1001.0 wherever its column has a blank.
func oneSpelling(id string) string {
	const uuidLength = 36
	id = cell.Tidy(id)
	if len(id) == uuidLength && id[8] == '-' && id[23] == '-' {
		return strings.ToLower(id)
	}
	if whole, found := strings.CutSuffix(id, ".0"); found && strings.Trim(whole, digits) == "" {
		return whole
	}
	return id
}

// isNobody reports whether an identifier is one that all who have none share, as phones that opt out of
// tracking share zeros.
func isNobody(id string) bool {
	const shortestZeros = 8
	switch id {
	case "-1", "anonymous", "Anonymous", "ANONYMOUS", "anon", "guest", "Guest":
		return true
	}
	return len(id) >= shortestZeros && id[0] == '0' && strings.Trim(id, "0-") == ""
}
