package read

import (
	"cmp"
	"context"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

var rowsDisagree = problem("the billboard's place, probability, size, production cost or digital mark differs from "+
	"its first row", "The first row counts.")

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
// It makes room for the expected billboards at once, since growing a list of millions would hold it several times.
func Billboards(ctx context.Context, m *mapping.Billboards, rows source.Rows, expected int, log *Log,
) (Inventory, error) {
	b := newBuilder(m, expected, log)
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
