package ingest

import (
	"cmp"
	"context"
	"runtime/debug"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/table"
)

const billboardsFile = "billboards"

var billboardColumns = []Column{
	{Name: "id", Label: "Identifier"},
	{Name: "name", Label: "Name"},
	{Name: "lat", Label: "Latitude", Needed: true},
	{Name: "lon", Label: "Longitude", Needed: true},
	{Name: "price", Label: "Price", Needed: true},
	{Name: "price_period", Label: "Price period"},
	{Name: "currency", Label: "Currency"},
	{Name: "fixed_cost", Label: "Production cost"},
	{Name: "probability", Label: "Probability"},
	{Name: "size", Label: "Size"},
	{Name: "width", Label: "Width"},
	{Name: "height", Label: "Height"},
	{Name: "digital", Label: "Digital"},
	{Name: "start", Label: "Slot start"},
	{Name: "end", Label: "Slot end"},
	{Name: "influence", Label: "Influence"},
	{Name: "impressions", Label: "Impressions"},
	{Name: "impressions_period", Label: "Impressions period"},
	{Name: "reach", Label: "Reach"},
	{Name: "frequency", Label: "Frequency"},
	{Name: "vendor", Label: "Vendor"},
	{Name: "format", Label: "Format"},
	{Name: "available", Label: "Available"},
	{Name: "available_from", Label: "Available from"},
	{Name: "available_to", Label: "Available to"},
	{Name: "facing", Label: "Facing"},
	{Name: "view_m", Label: "Viewing distance"},
	{Name: "spot_s", Label: "Spot length"},
	{Name: "loop_s", Label: "Loop length"},
	{Name: "spots_per_loop", Label: "Spots per loop"},
	{Name: "share_of_voice", Label: "Share of voice"},
	{Name: "discount", Label: "Discount on the price"},
	{Name: "quantity", Label: "Quantity that multiplies the price"},
}

var billboardRoles = []header.Role{
	header.ID, header.Name, header.Latitude, header.Longitude, header.Position, header.Price, header.PricePeriod, header.FixedCost,
	header.Probability, header.Size, header.Width, header.Height, header.Digital, header.SlotStart, header.SlotEnd, header.Influence, header.Impressions,
}

// billboardReading is a billboard file, and where and how each of our values is read from it.
type billboardReading struct {
	*reading
	options BillboardOptions
	// rows are those that have a place, by which the other columns are judged.
	rows  []table.Row
	style numberStyle
	// places is a sample of the billboards', and area is where they lie.
	places []orb.Point
	area   locale.Area

	place        *placeColumns
	ids          identifiers
	names        []int
	slots        slotColumns
	money        moneyColumns
	measure      measureColumns
	sizes        sizeColumns
	vendors      vendorColumn
	availability availabilityColumns
	view         viewColumns
	loop         loopColumns

	probability, digital, format int
	extras                       []int
}

// Billboards reads a billboard file.
func Billboards(ctx context.Context, file File, options BillboardOptions) (*dataset.Inventory, *Report, error) {
	if err := options.Tidy(); err != nil {
		return nil, nil, err
	}
	score := scorer(billboardRoles, options.Columns, hasPlace)
	r, err := open(ctx, file, billboardsFile, table.Options{Limits: options.Limits, Sheet: options.Sheet, Score: score}, options.Skipped)
	if r == nil {
		return nil, nil, named(billboardsFile, err)
	}
	r.report.Columns = slices.Clone(billboardColumns)
	r.report.column("price").Needed = options.Price == nil
	var inventory *dataset.Inventory
	if err == nil {
		inventory, err = (&billboardReading{reading: r, options: options}).read(ctx, score)
	}
	if err == nil {
		options.Progress(1)
		for i := range inventory.Sources {
			inventory.Sources[i].FileName = file.Name
		}
	}
	return inventory, r.report, named(billboardsFile, err)
}

// mostRowsHeld is the most rows that stay in memory beside the billboards made from them. A longer table is read again.
const mostRowsHeld = 200_000

func (b *billboardReading) read(ctx context.Context, score func([]string) int) (*dataset.Inventory, error) {
	loaded, err := b.load(ctx)
	if err != nil {
		return nil, err
	}
	var located []locatedRow
	if b.place = b.findPlace("", loaded, anyColumn); b.place == nil {
		b.refuseNoPlace()
		b.rows, b.report.Rows = loaded, len(loaded)
	} else {
		b.place.settle(b.options.CoordinateOrder, b.options.Hemisphere)
		located, b.rows = b.locate(b.place, loaded, score)
	}
	if len(b.rows) == 0 {
		for i, row := range loaded {
			if located[i].problem != notData {
				b.log.skip(row.Number, located[i].problem, b.place.text(row))
			}
		}
		return nil, b.log.noUsableRow()
	}
	b.places = samplePlaces(located)
	b.area, b.report.Timezone = locale.Of(b.places), TimezoneAt(b.places)
	if b.findColumns(); b.refusal != nil {
		return nil, b.refusal
	}
	usable := len(b.rows)
	b.rows = nil
	if len(loaded) <= cmp.Or(b.options.rowsHeld, mostRowsHeld) {
		return b.build(ctx, eachOf(loaded), located, usable)
	}
	// Left to itself, the collector would let the dropped rows, and then what reading leaves behind, double the heap.
	debug.FreeOSMemory()
	defer debug.FreeOSMemory()
	return b.build(ctx, b.table.Each, located, usable)
}

func (b *billboardReading) load(ctx context.Context) ([]table.Row, error) {
	if len(b.table.Sample) == 0 {
		return nil, errNoRows
	}
	if err := b.choose(b.options.Columns, columnNames(billboardColumns)); err != nil {
		return nil, err
	}
	const shareOfLoading = 0.6
	beforeLarge := b.options.BeforeLarge
	if beforeLarge == nil {
		beforeLarge = ctx.Err
	}
	return b.table.Load(b.options.Limits, beforeLarge, func(fraction float64) { b.options.Progress(shareOfLoading * fraction) })
}

func eachOf(rows []table.Row) table.Rows {
	return func(visit func(table.Row) error) error {
		for _, row := range rows {
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// findColumns goes from the surest headers to the vaguest, because a column that is taken is not offered again.
func (b *billboardReading) findColumns() {
	b.style = b.numberStyle(b.options.DecimalMark, b.rows)
	if b.place != nil {
		b.style = b.numberStyle(b.options.DecimalMark, b.rows, b.place.lat, b.place.lon)
	}
	b.findSlots()
	b.findMeasure()
	b.findSizes()
	b.findMoney()
	b.probability = b.find("probability", header.Probability, holding(b.rows, anyCell))
	b.findFormat()
	b.findDigital()
	b.findVendor()
	b.findIdentifiers()
	b.findNames()
	b.findAvailability()
	b.findView()
	b.findLoop()
	b.findPriceQualifiers()
	b.askOfLeftovers()
	b.findExtras()
}

// findNames takes the surest column that names most billboards. The others name those that it leaves blank.
func (b *billboardReading) findNames() {
	isName := func(column int) bool { return holding(b.rows, anyCell)(column) && !holdsPairs(b.rows, column) }
	isFull := func(column int) bool {
		filled, _ := count(b.rows, column, anyCell)
		return 2*filled >= len(b.rows) && isName(column)
	}
	first := b.find("name", header.Name, isFull)
	if first == none {
		first = b.find("name", header.Name, isName)
	}
	if b.names = []int{first}; !b.isChosen("name") {
		b.names = append(b.names, b.byRank(header.Name, isName)...)
	}
}

// findExtras lists the vendor's own columns, and those of which we keep less than they say.
func (b *billboardReading) findExtras() {
	isWritten := func(column int) bool {
		return slices.ContainsFunc(b.rows, func(row table.Row) bool { return row.At(column).Text != "" })
	}
	for column, h := range b.headers {
		if (!b.taken[column] || b.kept[column]) && (h.Text != table.Unnamed(column) || isWritten(column)) {
			b.extras = append(b.extras, column)
		}
	}
}

// findFormat leaves the column free, since it may also give the size, or say which billboards are digital.
func (b *billboardReading) findFormat() {
	found := b.unclaimed().candidates("format", header.Format, func(column int) bool {
		h := b.headers[column]
		isFree := !b.taken[column] || b.kept[column] || (b.isChosen("digital") && b.chosen["digital"] == column)
		return isFree && header.Format.Rank(h) > header.Perhaps && !header.Digital.Names(h) && holding(b.rows, func(c cell.Cell) bool { return !isCount(c) })(column)
	})
	if b.format = firstOf(found...); b.format != none {
		b.report.column("format").Header = b.table.Headers[b.keep(b.format)]
	}
}

func (b *billboardReading) findDigital() {
	b.digital = b.find("digital", header.Digital, holding(b.rows, func(c cell.Cell) bool {
		_, ok := cell.ParseDigital(c)
		return ok
	}))
	if b.report.SaysDigital = b.digital != none; b.report.SaysDigital {
		b.kept[b.digital] = b.kept[b.digital] || !header.Digital.Names(b.headers[b.digital])
		return
	}
	for _, column := range b.ranked(header.Format, anyColumn) {
		formats := map[string]int{}
		for _, row := range b.rows {
			formats[row.At(column).Text]++
		}
		counts := map[bool]int{}
		for format, rows := range formats {
			if digital, known := cell.FormatIsDigital(cell.Cell{Text: format}); known {
				counts[digital] += rows
			}
		}
		if len(counts) == 2 {
			b.report.doubt("mixed_formats", "The column "+b.quoted(column)+" names both digital and static formats. Choose it as the digital column, "+
				"so that static billboards are never bought for part of a day.", b.useColumn("Tell digital from static by", "digital", column))
			return
		}
		for digital, sort := range map[bool]string{true: "digital", false: "static"} {
			if 2*counts[digital] > len(b.rows) {
				b.report.DigitalSuggestion = &DigitalSuggestion{digital, "The column " + b.quoted(column) + " names " + sort + " formats."}
				return
			}
		}
	}
}

// useColumn is the answer that takes a column for one of ours. Its label ends with the header.
func (b *billboardReading) useColumn(label, name string, column int) Answer {
	return answer(label+" "+b.quoted(column), "columns."+name, b.table.Headers[column])
}
