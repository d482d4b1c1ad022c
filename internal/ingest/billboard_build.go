package ingest

import (
	"cmp"
	"context"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

var (
	unknownDigital = &rowError{cause: "the digital column says neither yes nor no", hint: "The billboard is left unmarked."}
	rowsDisagree   = &rowError{cause: "the billboard's place, probability, size, production cost or digital mark differs from its first row", hint: "The first row counts."}
)

// builder gathers the billboards row by row, and holds no row longer than it must.
type builder struct {
	*billboardReading
	boards []dataset.Billboard
	// firstRows has an entry for each of boards.
	firstRows []firstRow
	byID      map[string]int32
	// firstCells has each billboard's cells in checked, the columns in which the later rows of listed slots must agree with it.
	firstCells []cell.Cell
	checked    []int
	// spareOffers is one block for the offers of billboards that have only one.
	spareOffers []dataset.Offer
	currencies  currencyClaims
	shown       []previewed
	seed        maphash.Seed
}

// firstRow is what is remembered of the row that a billboard came from.
type firstRow struct {
	number int32
	// hash tells a copy of the row from another row with its identifier.
	hash uint32
}

func (b *billboardReading) build(ctx context.Context, rows table.Rows, located []locatedRow, usable int) (*dataset.Inventory, error) {
	built := &builder{billboardReading: b, byID: map[string]int32{}, seed: maphash.MakeSeed(), currencies: b.claimsOfHeaders()}
	if b.slots.start == none {
		built.boards, built.firstRows = make([]dataset.Billboard, 0, usable), make([]firstRow, 0, usable)
		built.byID, built.spareOffers = make(map[string]int32, usable), make([]dataset.Offer, usable)
	} else {
		built.checked = b.checkedColumns()
		// Growing a list of millions would hold it twice. Each change of place is nearly always a new billboard.
		places := 1
		for i := 1; i < len(located); i++ {
			if located[i].Point != located[i-1].Point {
				places++
			}
		}
		places = min(places, usable)
		built.boards, built.firstRows, built.byID = make([]dataset.Billboard, 0, places), make([]firstRow, 0, places), make(map[string]int32, places)
	}
	next := 0
	err := rows(func(row table.Row) error {
		at := located[next]
		if next++; at.problem != notData {
			if problem, example := built.add(row, at); problem != nil {
				b.log.skip(row.Number, problem, example)
			}
		}
		if next%4096 == 0 {
			return ctx.Err()
		}
		return nil
	})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return built.finish()
}

func (b *builder) finish() (*dataset.Inventory, error) {
	if len(b.boards) == 0 {
		return nil, b.log.noUsableRow()
	}
	if err := cmp.Or(b.log.checkProbabilities(), b.currencies.conflict); err != nil {
		return nil, err
	}
	if b.byID = nil; 2*len(b.boards) < cap(b.boards) {
		b.boards = slices.Clone(b.boards)
	}
	b.dropBookedSlots()
	inventory := &dataset.Inventory{
		Billboards: b.boards, Listed: b.slots.start != none, Measure: b.measure.unit,
		Currency: b.settleCurrency(), Probability: b.applyProbability(), Sources: b.sources(),
	}
	for _, column := range b.extras {
		inventory.ExtraColumns = append(inventory.ExtraColumns, b.table.Headers[column])
	}
	for i := range b.boards {
		slices.SortFunc(b.boards[i].Offers, func(a, b dataset.Offer) int { return cmp.Compare(a.Start, b.Start) })
	}
	b.applyRatesAre()
	b.checkSense(inventory)
	b.describe()
	b.report.Preview = previewBillboards(inventory, b.shown)
	if err := b.log.finish(); err != nil {
		return nil, err
	}
	return inventory, nil
}

// add uses a row, or returns why not and the text that shows it.
func (b *builder) add(row table.Row, at locatedRow) (problem *rowError, example string) {
	if at.problem == misaligned || at.problem == secondTable {
		return at.problem, ""
	} else if at.problem != nil {
		return at.problem, b.place.text(row)
	}
	var offer dataset.Offer
	if offer.Window, problem = b.slots.window(row); problem != nil {
		return problem, b.slots.text(row)
	}
	b.addMeasure(row, &offer)
	if problem, example = b.addPrice(row, &offer); problem != nil {
		return problem, example
	}
	probability, ok := b.probabilityIn(row)
	if !ok {
		return badProbability, row.At(b.probability).Text
	}
	id := b.identify(row)
	site, isKnown := b.byID[id]
	switch {
	case !isKnown:
		site = b.newBoard(id, row, at, probability)
	case b.slots.start == none:
		return repeatedID, id
	case slices.ContainsFunc(b.boards[site].Offers, func(earlier dataset.Offer) bool { return earlier.Overlaps(offer.Window) }):
		return repeatedSlot, id + ", " + b.slots.text(row)
	case b.disagrees(site, row, at, probability):
		b.log.remark(row.Number, rowsDisagree, id)
	}
	b.checkMeasure(row, &offer)
	b.checkPrice(row, &offer)
	b.claimCurrencies(row)
	b.noteBookedSlot(row, site, offer.Window)
	offer.Extra = slices.Grow(offer.Extra, len(b.extras))
	for _, column := range b.extras {
		own := dataset.Cell{Text: cell.Tidy(row.At(column).Text)}
		if number, ok := cell.ParseNumber(row.At(column)); ok && len(number.Before) <= 3 && len(number.After) <= 4 {
			if value, ok := number.Float(b.style.mark, 0); ok {
				own.Number = &value
			}
		}
		offer.Extra = append(offer.Extra, own)
	}
	if row.Struck {
		b.log.remark(row.Number, struckRow, "")
	}
	if row.Hidden {
		b.log.remark(row.Number, hiddenRow, "")
	}
	b.boards[site].Offers = append(b.boards[site].Offers, offer)
	if b.report.UsedRows++; len(b.shown) < previewRows {
		b.shown = append(b.shown, previewed{number: row.Number, site: int(site), offer: offer})
	}
	return nil, ""
}

func (b *builder) newBoard(id string, row table.Row, at locatedRow, probability float64) int32 {
	site := int32(len(b.boards))
	b.boards = append(b.boards, dataset.Billboard{
		ID: id, Name: firstText(row, b.names), Lat: at.Lat(), Lon: at.Lon(), Probability: probability,
		Digital: b.options.Digital, FixedCost: b.fixedCost(row), VendorUnit: b.ids.unit(row),
	})
	board := &b.boards[site]
	if b.slots.start == none {
		board.Offers = b.spareOffers[site : site : site+1]
	}
	for _, column := range b.checked {
		b.firstCells = append(b.firstCells, row.At(column))
	}
	if written := row.At(b.digital); !written.Blank() {
		if digital, ok := cell.ParseDigital(written); ok {
			board.Digital = &digital
		} else {
			b.log.remark(row.Number, unknownDigital, written.Text)
		}
	}
	if at.turned {
		b.log.remark(row.Number, turnedPlace, "")
	}
	b.addTraits(row, board)
	b.firstRows, b.byID[id] = append(b.firstRows, firstRow{int32(row.Number), b.hashOf(row)}), site
	return site
}

// addTraits reads what a row says of its billboard in the columns that also stay among the vendor's own.
func (b *billboardReading) addTraits(row table.Row, board *dataset.Billboard) {
	board.Vendor = b.vendors.of(row)
	if written := row.At(b.format); !written.Blank() {
		board.Format = cell.Tidy(written.Text)
	}
	b.addSize(row, board)
	b.addAvailability(row, board)
	b.addView(row, board)
	b.addLoop(row, board)
}

func (b *builder) hashOf(row table.Row) uint32 {
	if !b.ids.separates {
		return 0
	}
	return uint32(maphash.String(b.seed, strings.Join(row.Texts(), "\x00")))
}

// disagrees reports whether a later row says something else of a billboard. A blank cell says nothing.
func (b *builder) disagrees(site int32, row table.Row, at locatedRow, probability float64) bool {
	if board := &b.boards[site]; at.Point != board.Place() || (!math.IsNaN(probability) && probability != board.Probability) {
		return true
	}
	for i, column := range b.checked {
		if written := row.At(column); !written.Blank() && written != b.firstCells[int(site)*len(b.checked)+i] {
			return true
		}
	}
	return false
}

func (b *billboardReading) checkedColumns() []int {
	columns := append(b.sizes.columns(), b.digital)
	for _, amounts := range b.money.fixed {
		columns = append(columns, amounts.column)
	}
	return slices.DeleteFunc(columns, func(column int) bool { return column == none })
}

// count returns how many billboards pass a test.
func (b *builder) count(passes func(*dataset.Billboard) bool) int {
	passed := 0
	for i := range b.boards {
		if passes(&b.boards[i]) {
			passed++
		}
	}
	return passed
}

// describe says in words what was taken from the file.
func (b *builder) describe() {
	b.describeAvailability()
	b.describeMeasure()
	b.describeSizes()
	b.describeView()
	b.describeLoop()
}
