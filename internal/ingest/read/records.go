package read

import (
	"cmp"
	"hash/maphash"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
)

// No problem of an audience's row quotes the row, because any cell might be a person's identifier or place.
var (
	missingPerson = problem("the person's identifier is blank, all zeros or a word such as “anonymous”",
		"Give every row one, so that nobody is counted twice.")
	missingBillboard = problem("the billboard's identifier is blank", "Give the identifier from the billboard file.")
	missingChance    = problem("the probability is blank", "Give a number from 0 to 1.").refusing("bad_probability")
	badWeight        = problem("the weight is not a number of 0 or more",
		"Give the number of people that this person stands for.")
	badCount = problem("the number of trips is not a number of 0 or more",
		"Give the number that the row stands for. A range or a mark such as <5 is not one.")
	errorCell = problem("a cell holds a spreadsheet's error, such as #VALUE!",
		"Mend the formula, and save the file again.")
	halfTrip = problem("one end of the trip has no usable place or time", "The other end was kept.")
)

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
	used       int
	records    []record
	billboards []string
	// attributes holds, for each row that gave records, its cell in each of the attribute columns.
	attributes []string
	// homes has one for each of those rows too, if the file gives any.
	homes    []orb.Point
	outcomes []outcome
	shown    []shownRecord
	// converted counts the times that were in a named zone, and midnights those written as exactly 00:00:00.
	converted, midnights int
	// telling are one row in every so many, and the first that was skipped or odd.
	telling []source.Row
}

// outcome is that of a row which was passed over, skipped, or used with a problem.
type outcome struct {
	row       int
	noData    string
	problem   *Problem
	isSkipped bool
}

// parser turns rows into records. Each core has its own.
type parser struct {
	*mapping.Audience
	stored [2]storedEnd
	seeds  [2]maphash.Seed
	clock  *cell.Clock
	out    *batch
	// billboardAt indexes out.billboards.
	billboardAt map[string]int32
	lastID      string
	lastKey     personKey
	// isOdd is set when the row has a number with the other decimal mark.
	isOdd bool
}

// storedEnd says what a table stores as numbers just as they are meant, which needs no parsing.
type storedEnd struct{ place, time, inUTC bool }

func (p *parser) parse(rows source.Rows) (*batch, error) {
	const tellingEvery = 1024
	p.out = &batch{
		records:    make([]record, 0, len(p.out.records)*17/16),
		attributes: make([]string, 0, len(p.out.attributes)*17/16),
	}
	clear(p.billboardAt)
	hasOdd := false
	err := rows(func(row source.Row) error {
		p.isOdd = false
		isOdd := !p.add(row) || p.isOdd
		if (isOdd && !hasOdd) || row.Number%tellingEvery == 0 {
			row.Spell()
			p.out.telling, hasOdd = append(p.out.telling, detached(row)), hasOdd || isOdd
		}
		return nil
	})
	return p.out, err
}

// detached returns a row that does not keep its block in memory.
func detached(row source.Row) source.Row {
	cells := slices.Clone(row.Cells)
	for i := range cells {
		cells[i].Text = strings.Clone(cells[i].Text)
	}
	return source.Row{Number: row.Number, Cells: cells}
}

// add reports whether the row was used.
func (p *parser) add(row source.Row) bool {
	before := len(p.out.records)
	if failure := p.read(row); failure != nil {
		row.Spell()
		if slices.ContainsFunc(row.Cells, source.IsError) && failure != misaligned {
			failure = errorCell
		}
		p.out.outcomes = append(p.out.outcomes, outcome{row.Number, NoData(&p.Table, row, false), failure, true})
		return false
	}
	p.out.used++
	for _, attribute := range p.Attributes {
		p.out.attributes = append(p.out.attributes, attribute.In(row).Text)
	}
	if p.Home.Lat.Column != 0 {
		p.out.homes = append(p.out.homes, p.homeIn(row))
	}
	if row.Hidden {
		p.remark(row, hiddenRow)
	}
	for _, added := range p.out.records[before:] {
		if len(p.out.shown) < previewRows {
			p.out.shown = append(p.out.shown, shownRecord{added, firstText(row, p.Person), firstText(row, p.Billboard)})
		}
	}
	return true
}

// homeIn is the zero point for a row that gives no usable home.
func (p *parser) homeIn(row source.Row) orb.Point {
	if home, _, failure := Place(&p.Home, row); failure == nil {
		return home
	}
	return orb.Point{}
}

func (p *parser) remark(row source.Row, problem *Problem) {
	next := outcome{row: row.Number, problem: problem}
	if len(p.out.outcomes) == 0 || p.out.outcomes[len(p.out.outcomes)-1] != next {
		p.out.outcomes = append(p.out.outcomes, next)
	}
}

// read adds a row's records, or returns why it has none.
func (p *parser) read(row source.Row) (failure *Problem) {
	if failure = Misfit(&p.Table, row); failure != nil {
		return failure
	}
	next := record{row: int64(row.Number)}
	if next.person, failure = p.personIn(row); failure != nil {
		return failure
	}
	if next.weight, failure = p.weightIn(row); failure != nil {
		return failure
	}
	if p.Billboard != 0 {
		return p.readExposure(row, next)
	}
	var failures [2]*Problem
	before := len(p.out.records)
	for end := range p.Ends {
		if next.place, next.time, failures[end] = p.pointIn(row, end); failures[end] == nil {
			p.out.records = append(p.out.records, next)
		}
	}
	switch added := p.out.records[before:]; {
	case len(added) == 0:
		return failures[0]
	case len(added) < len(p.Ends):
		p.remark(row, halfTrip)
	case len(added) == 2 && added[1].time+daySeconds/2 < added[0].time && p.endsShareDate():
		added[1].time += daySeconds // it came after midnight
	}
	return nil
}

func (p *parser) endsShareDate() bool {
	start, end := &p.Ends[0].Time, &p.Ends[1].Time
	return start.Date == end.Date && (start.Date != 0 || start.IsUndated)
}

// weightIn multiplies a row's weight by the number of trips that it stands for.
func (p *parser) weightIn(row source.Row) (float64, *Problem) {
	weight := float64(blankWeight)
	if written := p.Weight.In(row); !written.Blank() || source.IsError(written) {
		var ok bool
		if weight, ok = p.quantityOf(p.Weight, written); !ok {
			return 0, badWeight
		}
	}
	if p.Count.Column == 0 {
		return weight, nil
	}
	trips, ok := p.quantityOf(p.Count, p.Count.In(row))
	switch {
	case !ok:
		return 0, badCount
	case weight == blankWeight:
		return trips, nil
	}
	return trips * weight, nil
}

func (p *parser) quantityOf(m mapping.Number, written cell.Cell) (float64, bool) {
	number, power, ok := cell.ParseCount(written)
	p.isOdd = p.isOdd || number.Shows == m.Mark.Other()
	value, inRange := number.Float(m.Mark, cmp.Or(power, m.Power))
	return value, ok && inRange && value >= 0
}

func (p *parser) pointIn(row source.Row, end int) (point orb.Point, _ dataset.LocalTime, failure *Problem) {
	m, turned := &p.Ends[end].Place, false
	if p.stored[end].place {
		point = orb.Point{row.Value(m.Lon.Index()), row.Value(m.Lat.Index())}
	}
	if point[0] == 0 || point[1] == 0 || !locale.InRange(point) {
		row.Spell()
		if point, turned, failure = Place(m, row); failure != nil {
			return point, 0, failure
		}
	}
	stamp, failure := p.stampIn(row, end)
	if failure != nil {
		return point, 0, failure
	}
	moment, isKnown := p.clock.Local(stamp)
	switch {
	case !stamp.HasDate:
		return point, 0, missingDate
	case !isKnown && stamp.Zone.HasOffset:
		return point, 0, unreadableTime
	case !isKnown:
		return point, 0, unknownZone
	case !stamp.HasClock:
		p.remark(row, missingClock)
	case turned:
		p.remark(row, turnedPlace)
	}
	if stamp.Zone.IsSet() {
		p.out.converted++
	}
	if stamp.HasClock && stamp.Second == 0 {
		p.out.midnights++
	}
	return point, moment, nil
}

func (p *parser) stampIn(row source.Row, end int) (cell.Stamp, *Problem) {
	const startOf2100 = 4102444800
	m, stored := &p.Ends[end].Time, p.stored[end]
	if !stored.time {
		return Time(m, row)
	}
	if seconds := row.Value(m.Index()); seconds > 0 && seconds < startOf2100 {
		stamp := cell.StampAt(int64(seconds))
		stamp.Zone.HasOffset = stored.inUTC
		return inZone(m, stamp, row)
	}
	row.Spell()
	return Time(m, row)
}

func (p *parser) readExposure(row source.Row, next record) (failure *Problem) {
	var ok bool
	next.probability, ok = cell.ParseShare(p.Probability.In(row), p.Probability.InPercent)
	switch {
	case p.Billboard.In(row).Blank():
		return missingBillboard
	case p.Probability.In(row).Blank():
		return missingChance
	case !ok || next.probability < 0 || next.probability > 1:
		return badProbability
	}
	if p.Ends[0].Time.Column != 0 {
		if next.time, failure = p.timeOfDayIn(row); failure != nil {
			return failure
		}
	}
	id := p.Billboard.In(row).Text
	if next.billboard, ok = p.billboardAt[id]; !ok {
		next.billboard = int32(len(p.out.billboards))
		p.billboardAt[id], p.out.billboards = next.billboard, append(p.out.billboards, cell.Tidy(id))
	}
	p.out.records = append(p.out.records, next)
	return nil
}

func (p *parser) timeOfDayIn(row source.Row) (dataset.LocalTime, *Problem) {
	stamp, failure := p.stampIn(row, 0)
	switch {
	case failure != nil:
		return 0, failure
	case !stamp.HasClock:
		p.remark(row, missingClock)
	case !stamp.HasDate && stamp.Zone.IsSet():
		return 0, zoneNeedsDate
	}
	moment, ok := p.clock.Local(stamp)
	if !ok {
		return 0, unknownZone
	}
	if stamp.Zone.IsSet() {
		p.out.converted++
	}
	return moment % daySeconds, nil
}
