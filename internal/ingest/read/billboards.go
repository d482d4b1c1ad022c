package read

import (
	"cmp"
	"context"
	"fmt"
	"hash/maphash"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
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
	badSlot      = problem("the slot's start or end is not a time of day", "Write them like 08:00 and 17:30.")
	emptySlot    = problem("the slot starts and ends at the same time", "Write a whole day as 00:00 to 24:00.")
	repeatedSlot = problem("the slot repeats or overlaps an earlier one of the same billboard",
		"The earlier one counts.")
	rowsDisagree = problem("the billboard's place, probability, size, production cost or digital mark differs from "+
		"its first row", "The first row counts.")

	shortened = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)
	dated     = regexp.MustCompile(`^(?:(?:19|20)\d\d-[01]\d-[0-3]\d|` +
		`\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec))$`)
)

func isShortened(id string) bool {
	return len(id) > 4 && id[len(id)-3] == '+' && shortened.MatchString(id)
}

// Inventory is a file's billboards, with the number of the row that each came from.
type Inventory struct {
	*dataset.Inventory
	Rows []int32
}

// builder gathers the billboards row by row, and holds no row.
type builder struct {
	*mapping.Billboards
	log    *Log
	boards []dataset.Billboard
	rows   []int32
	byID   map[string]int32
	// hashes tell a copy of each billboard's first row from another row with its identifier.
	hashes []uint32
	seed   maphash.Seed
	// spareOffers is one block for the offers of billboards that have only one.
	spareOffers []dataset.Offer
	// vendors has the first spelling of each, by its name in lower case.
	vendors map[string]string
	// bookedSlots has each billboard's listed slots that are not for sale.
	bookedSlots map[int32][]dataset.Window
	sizes       memo[sizeCells, rowSize]
	statuses    memo[statusCells, rowStatus]
	formats     memo[string, *bool]
	facings     memo[cell.Cell, float64]
	shown       []shownOffer
}

func newBuilder(m *mapping.Billboards, expected int, log *Log) *builder {
	b := &builder{
		Billboards: m, log: log, boards: make([]dataset.Billboard, 0, expected), byID: make(map[string]int32, expected),
		seed: maphash.MakeSeed(), vendors: map[string]string{}, bookedSlots: map[int32][]dataset.Window{},
		sizes: memo[sizeCells, rowSize]{}, statuses: memo[statusCells, rowStatus]{},
		formats: memo[string, *bool]{}, facings: memo[cell.Cell, float64]{},
	}
	if m.Slots.Start == 0 {
		b.spareOffers = make([]dataset.Offer, expected)
	}
	return b
}

// Billboards reads the rows of a billboard file.
func Billboards(ctx context.Context, m *mapping.Billboards, rows source.Rows, log *Log) (Inventory, error) {
	b := newBuilder(m, m.Expected, log)
	err := rows(func(row source.Row) error {
		point, failure, isData := log.locate(&m.Table, &m.Place, row)
		switch {
		case isData && failure != nil:
			listUnplaced(m, row, failure, log.report)
		case isData:
			if failure, example := b.add(row, point); failure != nil {
				log.skip(row.Number, failure, example)
			}
		}
		return ctx.Err()
	})
	if err = cmp.Or(err, log.refusal()); err != nil {
		return Inventory{}, err
	}
	return Inventory{b.finish(), b.rows}, nil
}

// listUnplaced reads a row on its own, and lists it unless it would be skipped even with a place.
func listUnplaced(m *mapping.Billboards, row source.Row, why *Problem, report *review.Report) {
	if len(report.Unplaced) == review.MostUnplaced {
		return
	}
	alone := newBuilder(m, 1, NewLog(&review.Report{}, nil))
	if failure, _ := alone.add(row, orb.Point{}); failure == nil {
		board := &alone.finish().Billboards[0]
		listed := unplaced(&m.Address, row, board.Name, why)
		listed.Billboard = board
		report.Unplaced = append(report.Unplaced, listed)
	}
}

// add uses a row, or returns why not and the text that shows it.
func (b *builder) add(row source.Row, point orb.Point) (_ *Problem, example string) {
	window, failure := Window(&b.Slots, row)
	if failure != nil {
		return failure, b.slotText(row)
	}
	probability, ok := b.probabilityIn(row)
	if !ok {
		return badProbability, b.Probability.In(row).Text
	}
	offer := dataset.Offer{Window: window}
	unmeasured := b.addMeasure(row, &offer)
	if failure, example = b.addPrice(row, &offer); failure != nil {
		return failure, example
	}
	board := b.billboardIn(row, point, probability)
	site, isKnown := b.byID[board.ID]
	switch {
	case !isKnown:
		site = b.keep(board, row)
	case b.Slots.Start == 0:
		return repeatedID, board.ID
	case slices.ContainsFunc(b.boards[site].Offers, func(earlier dataset.Offer) bool { return earlier.Overlaps(window) }):
		return repeatedSlot, board.ID + ", " + b.slotText(row)
	case b.disagrees(&b.boards[site], &board, row):
		b.log.Remark(row.Number, rowsDisagree, board.ID)
	}
	if unmeasured != nil {
		b.log.Remark(row.Number, unmeasured, cmp.Or(b.Impressions.Column, b.Influence.Column).In(row).Text)
	}
	if row.Hidden {
		b.log.Remark(row.Number, hiddenRow, "")
	}
	if board.Unavailable && b.Slots.Start != 0 {
		b.bookedSlots[site] = append(b.bookedSlots[site], window)
	}
	b.remarkOnPrice(row, &offer)
	offer.Extra = b.extrasIn(row)
	b.boards[site].Offers = append(b.boards[site].Offers, offer)
	b.log.use(1)
	if len(b.shown) < previewRows {
		b.shown = append(b.shown, shownOffer{row.Number, site, offer})
	}
	return nil, ""
}

func (b *builder) billboardIn(row source.Row, point orb.Point, probability float64) dataset.Billboard {
	board := dataset.Billboard{
		Name: firstText(row, b.Names...), Lat: point.Lat(), Lon: point.Lon(), Probability: probability,
		Vendor: b.vendorIn(row), Format: firstText(row, b.Format), FixedCost: b.fixedCost(row),
		PhotoURL: cell.WebLink(b.Photo.In(row)),
	}
	if !b.ID.CountsRows {
		board.VendorUnit = firstText(row, b.ID.Column)
	}
	board.ID = b.identify(row, board.Vendor)
	b.addSize(row, &board)
	b.addAvailability(row, &board)
	b.addView(row, &board)
	b.addLoop(row, &board)
	b.addDigital(row, &board)
	return board
}

func (b *builder) keep(board dataset.Billboard, row source.Row) int32 {
	site := int32(len(b.boards))
	if int(site) < len(b.spareOffers) {
		board.Offers = b.spareOffers[site : site : site+1]
	}
	if board.Area > 0 && !b.sizeIn(row).isGiven && b.Probability.Column == 0 && b.Probability.ForAll == nil {
		b.log.Remark(row.Number, blankSize, "")
	}
	if b.ID.Separates {
		b.hashes = append(b.hashes, b.hashOf(row))
	}
	b.boards, b.rows, b.byID[board.ID] = append(b.boards, board), append(b.rows, int32(row.Number)), site
	return site
}

// disagrees reports whether a later row says something else of a billboard. A blank cell says nothing.
func (b *builder) disagrees(first, later *dataset.Billboard, row source.Row) bool {
	return first.Place() != later.Place() ||
		(!math.IsNaN(later.Probability) && later.Probability != first.Probability) ||
		(later.FixedCost != 0 && later.FixedCost != first.FixedCost) ||
		(!b.Digital.In(row).Blank() && later.IsStatic() != first.IsStatic()) ||
		(b.sizeIn(row).isGiven && later.Area != first.Area)
}

func (b *builder) vendorIn(row source.Row) string {
	name := firstText(row, b.Vendor.Column)
	if b.Vendor.Value != "" || name == "" {
		return b.Vendor.Value
	}
	key := strings.ToLower(name)
	b.vendors[key] = cmp.Or(b.vendors[key], name)
	return b.vendors[key]
}

// ID returns the identifier as a row gives it, or "".
func ID(m mapping.ID, row source.Row) string {
	id := firstText(row, m.Column)
	if face := firstText(row, m.Face); id != "" && face != "" {
		return id + "-" + face
	}
	return id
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

// Window returns a row's slot. With no start and no end, that is the whole day.
func Window(m *mapping.Slots, row source.Row) (dataset.Window, *Problem) {
	if m.Start.In(row).Blank() && m.End.In(row).Blank() {
		return dataset.WholeDay, nil
	}
	var start, end cell.Stamp
	var ok bool
	if m.Start == m.End {
		start, end, ok = cell.ParseBand(m.Start.In(row), "")
	} else if start, ok = cell.ParseClock(m.Start.In(row), m.Style); ok {
		end, ok = cell.ParseClock(m.End.In(row), m.Style)
	}
	// To the nearest minute, so that 09:59:59 is 10:00.
	window := dataset.NewWindow(dataset.Clock((start.Second+30)/60), dataset.Clock((end.Second+30)/60))
	switch {
	case !ok:
		return window, badSlot
	case window.Start == window.End:
		return window, emptySlot
	}
	return window, nil
}

func (b *builder) slotText(row source.Row) string {
	return strings.Join(slices.Compact([]string{b.Slots.Start.In(row).Text, b.Slots.End.In(row).Text}), " to ")
}

func (b *builder) extrasIn(row source.Row) []dataset.Cell {
	cells := slices.Grow([]dataset.Cell(nil), len(b.Extras))
	for _, extra := range b.Extras {
		own := dataset.Cell{Text: cell.Tidy(extra.In(row).Text)}
		if value, ok := cell.ParseFigure(extra.In(row), extra.Mark); ok {
			own.Number = &value
		}
		cells = append(cells, own)
	}
	return cells
}

func (b *builder) finish() *dataset.Inventory {
	b.byID = nil
	if 2*len(b.boards) < cap(b.boards) {
		b.boards = slices.Clone(b.boards)
	}
	b.dropBookedSlots()
	inventory := &dataset.Inventory{
		Billboards: b.boards, Listed: b.Slots.Start != 0, Currency: b.Currency, Probability: b.applyProbability(),
	}
	if b.Influence.Column != 0 {
		inventory.Measure = dataset.UnitInfluence
	} else if b.Impressions.Column != 0 {
		inventory.Measure = dataset.UnitImpressions
	}
	for _, extra := range b.Extras {
		inventory.ExtraColumns = append(inventory.ExtraColumns, b.Header(extra.Column))
	}
	if inventory.Listed {
		b.finishSlots()
	}
	b.log.report.Preview = previewBillboards(inventory, b.shown)
	return inventory
}

// finishSlots records what a listed slot's rate pays for, and offers the choice where the rows leave it open.
func (b *builder) finishSlots() {
	isOpen := func(offer dataset.Offer) bool { return offer.Window != dataset.WholeDay && offer.Period.Days() > 0 }
	for i := range b.boards {
		board := &b.boards[i]
		slices.SortFunc(board.Offers, func(a, b dataset.Offer) int { return cmp.Compare(a.Start, b.Start) })
		if board.RatesAre == "" && !board.RatesDiffer() && slices.ContainsFunc(board.Offers, isOpen) {
			b.log.report.RatesAre = cmp.Or(b.Slots.RatesAre, dataset.RatesForWholeDay)
		}
		if b.Slots.RatesAre == dataset.RatesForListedHours {
			board.RatesAre = b.Slots.RatesAre
		}
	}
}

// memo remembers what was made of some cells, since columns of words and sizes repeat a few values.
type memo[Key comparable, Value any] map[Key]Value

func (m memo[Key, Value]) of(key Key, parse func() Value) Value {
	const mostRemembered = 20_000
	value, isKnown := m[key]
	if !isKnown {
		if value = parse(); len(m) < mostRemembered {
			m[key] = value
		}
	}
	return value
}
