package ingest

import (
	"cmp"
	"context"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

var (
	unknownDigital = &rowError{cause: "the digital column says neither yes nor no", hint: "The billboard is left unmarked."}
	rowsDisagree   = &rowError{cause: "the billboard's place, probability, size, fixed cost or digital mark differs from its first row", hint: "The first row counts."}
)

// board is a billboard being built, with its first row.
type board struct {
	dataset.Billboard
	row   int
	cells []cell.Cell
}

// builder gathers the billboards row by row.
type builder struct {
	*billboardReading
	boards []*board
	byID   map[string]*board
	used   []table.Row
	shown  []previewed
}

func (b *billboardReading) build(ctx context.Context, candidates []candidate) (*dataset.Inventory, error) {
	b.orient(candidates)
	built := &builder{billboardReading: b, byID: map[string]*board{}}
	for i, row := range candidates {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if problem, example := built.add(row); problem != nil {
			b.log.skip(row.Number, problem, example)
		}
	}
	b.report.UsedRows = len(built.used)
	if len(built.used) == 0 {
		return nil, b.log.noUsableRow()
	}
	if err := b.log.checkProbabilities(); err != nil {
		return nil, err
	}
	currency, err := b.currency(built.used)
	if err != nil {
		return nil, err
	}
	inventory := &dataset.Inventory{
		Billboards: make([]dataset.Billboard, len(built.boards)), Listed: b.slots.start != none, Measure: b.measure.unit,
		Currency: currency, Probability: b.applyProbability(built.boards),
	}
	for _, column := range b.extras {
		inventory.ExtraColumns = append(inventory.ExtraColumns, b.table.Headers[column])
	}
	for i, one := range built.boards {
		slices.SortFunc(one.Offers, func(a, b dataset.Offer) int { return cmp.Compare(a.Start, b.Start) })
		inventory.Billboards[i] = one.Billboard
	}
	b.warnOfFarPlaces(built.boards)
	b.report.Preview = previewBillboards(inventory, built.shown)
	if err := b.log.finish(); err != nil {
		return nil, err
	}
	return inventory, nil
}

// add uses a row, or returns why not and the text that shows it.
func (b *builder) add(row candidate) (problem *rowError, example string) {
	if row.problem == misaligned || row.problem == secondTable {
		return row.problem, ""
	} else if row.problem != nil {
		return row.problem, b.place.text(row.Row)
	}
	var offer dataset.Offer
	if offer.Window, problem = b.slots.window(row.Row); problem != nil {
		return problem, b.slots.text(row.Row)
	}
	if offer.Price, offer.Period, problem, example = b.price(row.Row); problem != nil {
		return problem, example
	}
	probability, ok := b.probabilityIn(row.Row)
	if !ok {
		return badProbability, row.At(b.probability).Text
	}
	id := b.identify(row.Row, b.byID)
	one := b.byID[id]
	switch {
	case one == nil:
		one = b.newBoard(id, row, probability)
	case b.slots.start == none:
		return repeatedID, id
	case slices.ContainsFunc(one.Offers, func(earlier dataset.Offer) bool { return earlier.Overlaps(offer.Window) }):
		return repeatedSlot, id + ", " + b.slots.text(row.Row)
	case b.disagrees(one, row, probability):
		b.log.remark(row.Number, rowsDisagree, id)
	}
	b.addMeasure(row.Row, &offer)
	offer.Extra = slices.Grow(offer.Extra, len(b.extras))
	for _, column := range b.extras {
		offer.Extra = append(offer.Extra, cell.Tidy(row.At(column).Text))
	}
	if row.Hidden {
		b.log.remark(row.Number, hiddenRow, "")
	}
	one.Offers, b.used = append(one.Offers, offer), append(b.used, row.Row)
	if len(b.shown) < previewRows {
		b.shown = append(b.shown, previewed{row.Number, one, offer})
	}
	return nil, ""
}

func (b *builder) newBoard(id string, row candidate, probability float64) *board {
	one := &board{row: row.Number, cells: row.Cells, Billboard: dataset.Billboard{
		ID: id, Name: cell.Tidy(row.At(b.name).Text), Lat: row.place.Lat(), Lon: row.place.Lon(),
		Probability: probability, Digital: b.options.Digital, FixedCost: b.fixedCost(row.Row),
	}}
	if written := row.At(b.digital); !written.Blank() {
		if digital, ok := cell.ParseDigital(written); ok {
			one.Digital = &digital
		} else {
			b.log.remark(row.Number, unknownDigital, written.Text)
		}
	}
	if row.place.turned {
		b.log.remark(row.Number, turnedPlace, "")
	}
	b.boards, b.byID[id] = append(b.boards, one), one
	return one
}

// disagrees reports whether a later row says something else of a billboard. A blank cell says nothing.
func (b *builder) disagrees(one *board, row candidate, probability float64) bool {
	if row.place.Point != one.Place() || (!math.IsNaN(probability) && probability != one.Probability) {
		return true
	}
	differs := func(column int) bool {
		return !row.At(column).Blank() && row.At(column) != table.Row{Cells: one.cells}.At(column)
	}
	return slices.ContainsFunc([]int{b.sizes.size, b.sizes.width, b.sizes.height, b.digital}, differs) ||
		slices.ContainsFunc(b.money.fixed, func(amounts amountColumn) bool { return differs(amounts.column) })
}
