package ingest

import (
	"cmp"
	"hash/maphash"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

// No error of an audience's row quotes the row, because any cell might be a person's identifier or place.
var (
	missingPerson    = &rowError{cause: "the person's identifier is blank, all zeros or a word such as “anonymous”", hint: "Give every row one, so that nobody is counted twice."}
	missingBillboard = &rowError{cause: "the billboard's identifier is blank", hint: "Give the identifier from the billboard file."}
	missingChance    = &rowError{cause: "the probability is blank", hint: "Give a number from 0 to 1.", code: "bad_probability"}
	badWeight        = &rowError{cause: "the weight is not a number of 0 or more", hint: "Give the number of people that this person stands for."}
	badCount         = &rowError{cause: "the number of trips is not a number of 0 or more", hint: "Give the number that the row stands for. A range or a mark such as <5 is not one."}
	errorCell        = &rowError{cause: "a cell holds a spreadsheet's error, such as #VALUE!", hint: "Mend the formula, and save the file again."}
	halfTrip         = &rowError{cause: "one end of the trip has no usable place or time", hint: "The other end was kept."}
)

// personKey stands for a person's identifier, which is never kept. At 128 bits, no two share one.
type personKey [2]uint64

// blankWeight marks a record whose row gives no weight.
const blankWeight = -1

// record is one point, or one row of an exposure table.
type record struct {
	person personKey
	place  orb.Point
	weight float64
	// probability and billboard, which indexes the batch's billboards, are an exposure's.
	probability float64
	row         int64
	billboard   int32
	time        dataset.LocalTime
}

// batch is what one block of rows gave.
type batch struct {
	rows, used int
	records    []record
	billboards []string
	// attributes holds, for each row that gave records, its cell in each of the attribute columns.
	attributes []string
	errors     []erringRow
	seen       evidence
	shown      []previewedRecord
}

type erringRow struct {
	row     int
	problem *rowError
	skipped bool
}

// parser turns rows into records. Each core has its own.
type parser struct {
	*audienceReading
	how   parseOptions
	clock *cell.Clock

	out *batch
	// billboardAt indexes out.billboards.
	billboardAt map[string]int32
	lastID      string
	lastKey     personKey
}

func (a *audienceReading) newParser(how parseOptions) *parser {
	return &parser{audienceReading: a, how: how, clock: cell.NewClock(a.options.Location), out: &batch{}, billboardAt: map[string]int32{}}
}

// sample returns what some rows show.
func (p *parser) sample(rows []table.Row) evidence {
	for _, row := range rows {
		p.add(row)
	}
	return p.out.seen
}

func (p *parser) parse(rows table.Rows) (*batch, error) {
	p.out = &batch{records: make([]record, 0, len(p.out.records)*17/16), attributes: make([]string, 0, len(p.out.attributes)*17/16)}
	clear(p.billboardAt)
	err := rows(func(row table.Row) error {
		p.add(row)
		return nil
	})
	return p.out, err
}

func (p *parser) add(row table.Row) {
	before := len(p.out.records)
	problem := p.read(row)
	if problem != nil {
		row.Spell()
		if p.holdsError(row) {
			problem = errorCell
		}
		// A note has one cell, and a total starts with its label and lacks most of the others.
		if isNote(row) || (namesTotal(row.At(row.First())) && problem != misaligned) {
			return
		}
		p.out.rows++
		p.out.errors = append(p.out.errors, erringRow{row.Number, problem, true})
		return
	}
	p.out.rows++
	p.out.used++
	for _, column := range p.attributeColumns {
		p.out.attributes = append(p.out.attributes, row.At(column).Text)
	}
	if row.Hidden {
		p.remark(row, hiddenRow)
	}
	for _, added := range p.out.records[before:] {
		if len(p.out.shown) < previewRows {
			p.out.shown = append(p.out.shown, previewedRecord{added, cell.Tidy(row.At(p.person).Text), cell.Tidy(row.At(p.billboard).Text)})
		}
	}
}

func (p *parser) holdsError(row table.Row) bool {
	for column, c := range row.Cells {
		if table.IsError(c) && p.taken[column] {
			return true
		}
	}
	return false
}

func (p *parser) remark(row table.Row, problem *rowError) {
	if next := (erringRow{row: row.Number, problem: problem}); len(p.out.errors) == 0 || p.out.errors[len(p.out.errors)-1] != next {
		p.out.errors = append(p.out.errors, next)
	}
}

// read adds a row's records, or returns why it has none.
func (p *parser) read(row table.Row) (problem *rowError) {
	if p.table.Misaligned(row) {
		return misaligned
	}
	next := record{row: int64(row.Number)}
	if next.person, problem = p.personIn(row); problem != nil {
		return problem
	}
	if next.weight, problem = p.weightIn(row); problem != nil {
		return problem
	}
	if p.billboard != none {
		return p.readExposure(row, next)
	}
	var problems [2]*rowError
	before := len(p.out.records)
	for end := range p.ends {
		if next.place, next.time, problems[end] = p.pointIn(row, end); problems[end] == nil {
			p.out.records = append(p.out.records, next)
		}
	}
	switch added := p.out.records[before:]; {
	case len(added) == 0:
		return problems[0]
	case len(added) < len(p.ends):
		p.remark(row, halfTrip)
	case len(added) == 2 && added[1].time < added[0].time && p.ends[1].time.sharesDate(&p.ends[0].time):
		// With one date for both ends, an end that is much earlier in the day came after midnight.
		if added[0].time-added[1].time > daySeconds/2 {
			added[1].time += daySeconds
		}
	}
	return nil
}

func (p *parser) personIn(row table.Row) (personKey, *rowError) {
	if p.person == none {
		return personKey{uint64(row.Number)}, nil
	}
	written := row.At(p.person)
	if written.Text == p.lastID && written.Text != "" && p.household == none {
		return p.lastKey, nil
	}
	if written.Blank() || isNobody(written.Text) || table.IsError(written) {
		return personKey{}, missingPerson
	}
	if isShortened(written.Text) {
		p.remark(row, shortenedID)
	}
	id := oneSpelling(written.Text)
	if p.household != none {
		id = oneSpelling(row.At(p.household).Text) + "\x00" + id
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

// isNobody reports whether an identifier is one that all who have none share, as phones that opt out of tracking share zeros.
func isNobody(id string) bool {
	const shortestZeros = 8
	switch id {
	case "-1", "anonymous", "Anonymous", "ANONYMOUS", "anon", "guest", "Guest":
		return true
	}
	return len(id) >= shortestZeros && id[0] == '0' && strings.Trim(id, "0-") == ""
}

// weightIn multiplies a row's weight by the number of trips that it stands for.
func (p *parser) weightIn(row table.Row) (float64, *rowError) {
	weight := float64(blankWeight)
	if written := row.At(p.weight); !written.Blank() || table.IsError(written) {
		var ok bool
		if weight, ok = p.quantityIn(written, p.weightPower); !ok {
			return 0, badWeight
		}
	}
	if p.count == none {
		return weight, nil
	}
	trips, ok := p.quantityIn(row.At(p.count), p.countPower)
	switch {
	case !ok:
		return 0, badCount
	case weight == blankWeight:
		return trips, nil
	}
	return trips * weight, nil
}

func (p *parser) quantityIn(written cell.Cell, headerPower int) (float64, bool) {
	number, power, ok := cell.ParseCount(written)
	value, inRange := number.Float(p.how.mark, cmp.Or(power, headerPower))
	if ok = ok && inRange && value >= 0; ok {
		p.out.seen.weights.See(number)
	}
	return value, ok
}

func (p *parser) pointIn(row table.Row, end int) (orb.Point, dataset.LocalTime, *rowError) {
	found, problem := p.ends[end].placeIn(row)
	if problem != nil {
		return orb.Point{}, 0, problem
	}
	p.out.seen.axes[end].see(found)
	point, isInRange := found.oriented(p.how.swap[end])
	if isInRange && !found.turned {
		if moment, ok := p.plainTimeIn(row, &p.ends[end].time); ok {
			return point, moment, nil
		}
	}
	row.Spell()
	stamp, problem := p.stampIn(row, &p.ends[end].time)
	if problem != nil {
		return orb.Point{}, 0, problem
	}
	moment, isKnown := p.clock.Local(stamp, p.how.order)
	switch {
	case !isInRange:
		return point, 0, impossiblePlace
	case !stamp.HasDate:
		return point, 0, missingDate
	case !isKnown && stamp.HasOffset:
		return point, 0, unreadableTime
	case !isKnown:
		return point, 0, unknownZone
	case !stamp.HasClock:
		p.remark(row, missingClock)
	case found.turned:
		p.remark(row, turnedPlace)
	}
	return point, moment, nil
}

func (e *tripEnd) placeIn(row table.Row) (place, *rowError) {
	if e.isPlain {
		if point := (orb.Point{row.Value(e.place.lon), row.Value(e.place.lat)}); inRange(point) && point[0] != 0 && point[1] != 0 {
			return place{Point: point}, nil
		}
		row.Spell()
	}
	return e.place.read(row)
}

func (p *parser) plainTimeIn(row table.Row, columns *timeColumns) (dataset.LocalTime, bool) {
	seconds, inUTC, ok := columns.plainSeconds(row)
	if !ok {
		return 0, false
	}
	moment, seen := dataset.LocalTime(seconds), &p.out.seen
	if moment%daySeconds == 0 {
		seen.midnights++
	}
	if !inUTC && !columns.zone.HasOffset {
		return moment, true
	}
	if seen.converted++; !inUTC {
		seconds -= int64(columns.zone.Offset)
	}
	return p.clock.FromUTC(seconds)
}

func (p *parser) stampIn(row table.Row, columns *timeColumns) (cell.Stamp, *rowError) {
	stamp, problem := columns.read(row)
	if problem != nil {
		return stamp, problem
	}
	seen := &p.out.seen
	seen.dates.see(stamp)
	if stamp.Zoned() {
		seen.converted++
	}
	if stamp.HasClock && stamp.Second == 0 {
		seen.midnights++
	}
	return stamp, nil
}

var zoneNeedsDate = &rowError{cause: "the time has a zone or offset but no date, so it cannot be converted", hint: "Give the local time of day, or the date as well."}

func (p *parser) readExposure(row table.Row, next record) (problem *rowError) {
	var ok bool
	next.probability, ok = cell.ParseShare(row.At(p.probability), p.inPercent)
	switch {
	case row.At(p.billboard).Blank():
		return missingBillboard
	case row.At(p.probability).Blank():
		return missingChance
	case !ok || next.probability < 0 || next.probability > 1:
		return badProbability
	}
	if p.ends[0].time.column != none {
		if next.time, problem = p.timeOfDayIn(row); problem != nil {
			return problem
		}
	}
	id := row.At(p.billboard).Text
	if next.billboard, ok = p.billboardAt[id]; !ok {
		next.billboard = int32(len(p.out.billboards))
		p.billboardAt[id], p.out.billboards = next.billboard, append(p.out.billboards, cell.Tidy(id))
	}
	p.out.records = append(p.out.records, next)
	return nil
}

const daySeconds = dataset.LocalTime(dataset.DayMinutes * 60)

func (p *parser) timeOfDayIn(row table.Row) (dataset.LocalTime, *rowError) {
	stamp, problem := p.stampIn(row, &p.ends[0].time)
	switch {
	case problem != nil:
		return 0, problem
	case !stamp.HasClock:
		p.remark(row, missingClock)
	case !stamp.HasDate && stamp.Zoned():
		return 0, zoneNeedsDate
	}
	moment, ok := p.clock.Local(stamp, p.how.order)
	if !ok {
		return 0, unknownZone
	}
	return moment % daySeconds, nil
}
