package ingest

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/currency"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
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
	{Name: "fixed_cost", Label: "Fixed cost"},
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
}

var billboardRoles = []header.Role{
	header.ID, header.Name, header.Latitude, header.Longitude, header.Position, header.Price, header.PricePeriod, header.FixedCost,
	header.Probability, header.Size, header.Width, header.Height, header.Digital, header.SlotStart, header.SlotEnd, header.Influence, header.Impressions,
}

// billboardReading is a billboard file, and where and how each of our values is read from it.
type billboardReading struct {
	*reading
	options BillboardOptions
	score   func([]string) int
	// rows are those that have a place, by which the other columns are judged.
	rows  []table.Row
	style numberStyle

	place   *placeColumns
	swap    bool
	ids     identifiers
	name    int
	slots   slotColumns
	money   moneyColumns
	measure measureColumns
	sizes   sizeColumns

	probability, digital int
	extras               []int
}

// Billboards reads a billboard file.
func Billboards(ctx context.Context, file File, options BillboardOptions) (*dataset.Inventory, *Report, error) {
	if err := options.tidy(); err != nil {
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
		inventory, err = (&billboardReading{reading: r, options: options, score: score}).read(ctx)
	}
	return inventory, r.report, named(billboardsFile, err)
}

// tidy fills in defaults, and refuses values that make no sense.
func (o *BillboardOptions) tidy() error {
	o.Limits, o.Currency = orDefault(o.Limits), strings.ToUpper(strings.TrimSpace(o.Currency))
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	if _, err := currency.ParseISO(o.Currency); o.Currency != "" && err != nil && !newerCurrencies[o.Currency] {
		return badOption("currency is %s. Give an ISO code such as USD or EUR.", format.Quote(o.Currency))
	}
	switch {
	case o.Price != nil && (*o.Price < 0 || *o.Price > dataset.MaxCents):
		return badOption("price is %s. Give an amount of 0 or more.", o.Price)
	case o.Probability != nil && !(*o.Probability >= 0 && *o.Probability <= 1):
		return badOption("probability is %g. Give a number from 0 to 1, such as 0.35 for 35%%.", *o.Probability)
	case !(o.FullSize >= 0) || math.IsInf(o.FullSize, 0):
		return badOption("full_size is %g. Give the area that counts as a probability of 1, in the file's own unit.", o.FullSize)
	}
	return cmp.Or(tidyPeriod("price_period", &o.PricePeriod), tidyPeriod("impressions_period", &o.ImpressionsPeriod), o.DecimalMark.check())
}

// newerCurrencies are the ISO codes that x/text does not list.
var newerCurrencies = cell.Set("MRU SLE VES VED XCG ZWG")

const periodChoices = "slot, hour, day, week, 2weeks, 4weeks or month"

func tidyPeriod(name string, period *dataset.Period) error {
	if *period == "" {
		return nil
	}
	known, ok := cell.ParsePeriod(string(*period))
	if !ok {
		return badOption("%s is %s. Give %s.", name, format.Quote(string(*period)), periodChoices)
	}
	*period = known
	return nil
}

func (b *billboardReading) read(ctx context.Context) (*dataset.Inventory, error) {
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
	loaded, err := b.table.Load(b.options.Limits, beforeLarge, func(fraction float64) { b.options.Progress(shareOfLoading * fraction) })
	if err != nil {
		return nil, err
	}
	if b.place = b.findPlace("", loaded, anyColumn); b.place == nil {
		b.refuseNoPlace()
	}
	candidates := b.sortOut(loaded)
	b.report.Rows = len(candidates)
	if len(b.rows) == 0 {
		for _, candidate := range candidates {
			b.log.skip(candidate.Number, candidate.problem, b.place.text(candidate.Row))
		}
		return nil, b.log.noUsableRow()
	}
	b.findColumns()
	if b.refusal != nil {
		return nil, b.refusal
	}
	inventory, err := b.build(ctx, candidates)
	if err == nil {
		b.options.Progress(1)
	}
	return inventory, err
}

// findColumns goes from the surest headers to the vaguest, because a column that is taken is not offered again.
func (b *billboardReading) findColumns() {
	b.style = b.numberStyle(b.options.DecimalMark, b.rows)
	if b.place != nil {
		b.style = b.numberStyle(b.options.DecimalMark, b.rows, b.place.lat, b.place.lon)
	}
	b.findSlots()
	b.findMeasure()
	b.findMoney()
	b.probability = b.find("probability", header.Probability, holding(b.rows, anyCell))
	b.findSizes()
	b.findDigital()
	b.findIdentifiers()
	b.name = b.find("name", header.Name, func(column int) bool { return holding(b.rows, anyCell)(column) && !holdsPairs(b.rows, column) })
	b.findExtras()
}

// findExtras keeps the vendor's own columns, and those of which we keep less than they say.
func (b *billboardReading) findExtras() {
	isSummed := func(column int) bool {
		return len(b.money.fixed) > 1 && slices.ContainsFunc(b.money.fixed, amountIn(column))
	}
	isWritten := func(column int) bool {
		return slices.ContainsFunc(b.rows, func(row table.Row) bool { return row.At(column).Text != "" })
	}
	for column, h := range b.headers {
		isSize := slices.Contains([]int{b.sizes.size, b.sizes.width, b.sizes.height}, column) && !h.Is("size") && !h.Is("width") && !h.Is("height")
		isFormat := column == b.digital && header.Digital.Rank(h) == header.No
		if (!b.taken[column] || isSize || isFormat || isSummed(column)) && (h.Text != table.Unnamed(column) || isWritten(column)) {
			b.extras = append(b.extras, column)
		}
	}
}

func (b *billboardReading) findDigital() {
	b.digital = b.find("digital", header.Digital, holding(b.rows, func(c cell.Cell) bool {
		_, ok := cell.ParseDigital(c)
		return ok
	}))
	if b.report.SaysDigital = b.digital != none; b.report.SaysDigital {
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
			b.report.warn("The column %s names both digital and static formats. Choose it as the digital column, "+
				"so that static billboards are never bought for part of a day.", b.quoted(column))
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
