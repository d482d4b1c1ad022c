package catalog

import (
	"cmp"
	"context"
	"io"
	"reflect"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// MostFiles bounds the billboard files and sheets of one import.
const MostFiles = 100

// ErrTooManyFiles refuses more than MostFiles.
var ErrTooManyFiles = fault.New(fault.TooLarge, "too_many_files",
	"One upload takes at most %d billboard files or sheets. Send that many, and add the rest to the dataset "+
		"afterwards.", MostFiles)

// readings are kept from one review of an upload to the next, so that a choice for one file does not read the others
// again.
type readings struct {
	// isReviewed is set when skipped rows are listed.
	isReviewed bool
	tables     []*tableReading
	// bySheet is the value of Options.EverySheet that the tables were found with.
	bySheet  bool
	audience *audienceReading
}

// tableReading is one billboard file, or one sheet of it, as last read.
type tableReading struct {
	number int
	file   *SpooledFile
	// sheet is "" unless the file holds several tables of billboards.
	sheet string
	// unread are the file's sheets that are none of its tables.
	unread  []ingest.UnreadSheet
	skipped *skippedList

	options   ingest.BillboardOptions
	inventory *dataset.Inventory
	report    *ingest.Report
	err       error
	placing   placing
	// isMisplaced is set when the file cannot be read, and looks like an audience.
	isMisplaced bool
}

type audienceReading struct {
	skipped  *skippedList
	options  AudienceOptions
	timezone string
	audience *dataset.Audience
	report   *ingest.Report
	err      error
	// isMisplaced is set when the file cannot be read, and looks like billboards.
	isMisplaced bool
	// id is set once the rows are stored.
	id string
}

func (r *readings) discard() {
	for _, table := range r.tables {
		table.skipped.discard()
	}
	r.tables = nil
	r.discardAudience()
}

func (r *readings) discardAudience() {
	if r.audience != nil {
		r.audience.skipped.discard()
		r.audience = nil
	}
}

func (r *readings) skippedRows() io.Reader {
	var lists []io.Reader
	for _, table := range r.tables {
		lists = append(lists, table.skipped.reader())
	}
	if r.audience != nil {
		lists = append(lists, r.audience.skipped.reader())
	}
	return io.MultiReader(lists...)
}

func (im *importer) newSkippedList(file string) *skippedList {
	if !im.readings.isReviewed {
		return nil
	}
	return &skippedList{catalog: im.Catalog, file: file}
}

// label tells the table from the upload's others.
func (t *tableReading) label() string {
	if t.sheet == "" {
		return t.file.Name
	}
	return t.file.Name + ": " + t.sheet
}

// findTables adds the tables of each file that has none yet.
func (im *importer) findTables(ctx context.Context) error {
	r, bySheet := im.readings, *cmp.Or(im.options.EverySheet, new(true)) && im.options.Sheet == ""
	if r.bySheet != bySheet {
		r.discard()
		r.bySheet = bySheet
	}
	for _, file := range im.files.Billboards {
		if slices.ContainsFunc(r.tables, func(table *tableReading) bool { return table.file == file }) {
			continue
		}
		var sheets []string
		var unread []ingest.UnreadSheet
		if bySheet {
			// What is wrong with a file comes out when it is read.
			sheets, unread, _ = ingest.BillboardSheets(ctx, im.withinBudget(ctx, file.File), im.limits)
		}
		if len(sheets) < 2 {
			sheets = []string{""}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(r.tables)+len(sheets) > MostFiles {
			return ErrTooManyFiles
		}
		for _, sheet := range sheets {
			table := &tableReading{number: len(r.tables), file: file, sheet: sheet, unread: unread}
			table.skipped, r.tables = im.newSkippedList(table.label()), append(r.tables, table)
		}
	}
	if given, found := len(im.options.Files), len(r.tables); given > found {
		return fault.New(fault.Unusable, "bad_value",
			"files has options for %d billboard files, and the upload has %d. Give them in the order of the files.",
			given, found)
	}
	return nil
}

func (im *importer) tablesInUse() []*tableReading {
	return slices.DeleteFunc(slices.Clone(im.readings.tables), func(t *tableReading) bool {
		return im.options.ForFile(t.number).Skip
	})
}

// progressOf turns the share read of one file into the share of the whole upload.
func (im *importer) progressOf(file *SpooledFile) func(float64) {
	before := im.files.size() - file.Size
	if at := slices.Index(im.files.Billboards, file); at >= 0 {
		before = Files{Billboards: im.files.Billboards[:at]}.size()
	}
	total := float64(max(im.files.size(), 1))
	return func(fraction float64) { im.progress((float64(before) + fraction*float64(file.Size)) / total) }
}

func (im *importer) readTable(ctx context.Context, table *tableReading) {
	o := im.options.ForFile(table.number)
	options := ingest.BillboardOptions{
		Limits: im.limits, Sheet: cmp.Or(o.Sheet, table.sheet), Encoding: o.Encoding, Columns: o.Columns,
		Currency: o.Currency, DecimalMark: o.DecimalMark, DateOrder: o.DateOrder, SizeUnit: o.SizeUnit,
		Price: o.Price, PricePeriod: o.PricePeriod, ImpressionsPeriod: o.ImpressionsPeriod, RatesAre: o.RatesAre,
		FullSize: valueOr(o.FullSize, 0), Probability: o.Probability, Digital: o.Digital, Vendor: o.Vendor,
		CoordinateOrder: o.CoordinateOrder, Hemisphere: o.Hemisphere, ZeroPrices: o.ZeroPrices,
		Statuses: o.Statuses, Charges: o.Charges, Scales: o.Scales, Confirm: o.Confirm,
		Timezone: im.options.Timezone, HasAudience: im.hasAudience(),
	}
	if im.stored != nil {
		options.Currency = cmp.Or(o.Currency, im.stored.Inventory.Currency)
	}
	if table.inventory == nil || !reflect.DeepEqual(table.options, options) {
		table.options = options
		im.readAsItIs(ctx, table, o)
	}
	im.placeRows(ctx, table)
}

// readAsItIs reads a table with only the places that it has itself.
func (im *importer) readAsItIs(ctx context.Context, table *tableReading, o FileOptions) {
	options := table.options
	im.ingestTable(ctx, table, options)
	// A period that was corrected for the vendor's last file answers for one that names none.
	for _, gap := range []struct {
		field  dataset.CorrectedField
		option *dataset.Period
	}{{dataset.FieldPricePeriod, &options.PricePeriod}, {dataset.FieldImpressionsPeriod, &options.ImpressionsPeriod}} {
		period := im.correctedPeriod(o, gap.field)
		if period != "" && fault.From(table.err).Code == string(gap.field)+"_needed" {
			*gap.option = period
			im.ingestTable(ctx, table, options)
		}
	}
	if fault.From(table.err).Code == "currency_conflict" && o.Currency == "" && im.stored != nil {
		why := "The dataset's prices are in " + options.Currency + ", so that is the currency given for every file. "
		table.err = fault.Between(why, table.err, "")
	}
	table.isMisplaced, table.err = im.checkKind(ctx, table.file, table.err, "audience")
	table.placing = placing{options: options}
	// An audience's rows may hold people's own addresses, which must never be looked up.
	if !table.isMisplaced {
		table.placing.asRead = unplacedIn(table.report)
	}
}

func (im *importer) ingestTable(ctx context.Context, table *tableReading, options ingest.BillboardOptions) {
	// A file's size does not tell how large its table is, since it may be packed.
	options.BeforeLarge = func() error { return im.needMemory(ctx, 2*im.limits.BillboardBytes) }
	options.Progress, options.Skipped, table.inventory = im.progressOf(table.file), table.skipped.emptied(), nil
	inventory, report, err := ingest.Billboards(ctx, im.withinBudget(ctx, table.file.File), options)
	if report != nil && table.sheet != "" {
		isRead := func(sheet ingest.UnreadSheet) bool { return sheet.Name == report.Sheet }
		report.Unread = slices.DeleteFunc(append([]ingest.UnreadSheet{}, table.unread...), isRead)
	}
	if table.report, table.err = report, cmp.Or(err, table.skipped.flush()); table.err != nil {
		return
	}
	inventory.DescribeSources()
	for i := range inventory.Sources {
		inventory.Sources[i].Layout = layoutOf(report)
	}
	table.inventory = inventory
}

// misplacements say what a file looks like that was sent as the other kind.
var misplacements = map[string]string{
	"audience":   "This looks like an audience, but was sent as billboards: the files may be swapped. ",
	"billboards": "This looks like a list of billboards, but was sent as the audience: the files may be swapped. ",
}

// checkKind tells whether a file could not be read because it is of the other kind, and then says that first.
func (im *importer) checkKind(ctx context.Context, file *SpooledFile, failure error, other string) (bool, error) {
	known := fault.From(failure)
	isRefused := known.Kind == fault.Unusable || known.Kind == fault.TooLarge
	if !isRefused || ingest.LooksLike(ctx, im.withinBudget(ctx, file.File), im.limits) != other {
		return false, failure
	}
	return true, fault.Between(misplacements[other], failure, "")
}

// correctedPeriod returns the period that was set for all billboards of the vendor that a file is sent for, or "".
func (im *importer) correctedPeriod(o FileOptions, field dataset.CorrectedField) dataset.Period {
	if im.stored == nil || (o.Vendor == "" && !o.UnnamedVendor) {
		return ""
	}
	for _, c := range im.stored.Inventory.Corrections {
		if c.Field == field && dataset.SameName(c.Vendor, o.Vendor) {
			return c.Value.Period
		}
	}
	return ""
}

// namingFile says which of several files an error is about.
func (im *importer) namingFile(table *tableReading) error {
	if len(im.readings.tables) == 1 || fault.Is(table.err, fault.Internal) {
		return table.err
	}
	return fault.Between(format.Quote(table.label())+": ", table.err, "")
}

// readAudience gives the rows to sink. With none, it is enough to have read them before in the same way.
func (im *importer) readAudience(ctx context.Context, sink dataset.ChunkSink) {
	o, file, zone := im.options.AudienceOptions, im.files.Audience, im.timezone()
	if im.readings.audience == nil {
		im.readings.audience = &audienceReading{skipped: im.newSkippedList(file.Name)}
	}
	read := im.readings.audience
	if sink == nil && read.audience != nil && read.timezone == zone && reflect.DeepEqual(read.options, o) {
		return
	}
	*read = audienceReading{skipped: read.skipped, options: o, timezone: zone}
	location, err := loadTimezone(zone)
	if err != nil {
		read.err = err
		return
	}
	options := ingest.AudienceOptions{
		Limits: im.limits, Sheet: o.AudienceSheet, Encoding: o.AudienceEncoding, Columns: o.AudienceColumns,
		DecimalMark: o.AudienceDecimalMark, DateOrder: o.DateOrder, Location: location, TimesIn: o.AudienceTimezone,
		LeaveOut: o.LeaveOutAttributes, Confirm: o.AudienceConfirm, Progress: im.progressOf(file),
	}
	if sink == nil {
		options.Skipped = read.skipped.emptied()
	}
	audience, report, err := ingest.Audience(ctx, im.withinBudget(ctx, file.File), options, sink)
	if read.report, read.err = report, cmp.Or(err, read.skipped.flush()); read.err == nil {
		read.audience = audience
	}
	read.isMisplaced, read.err = im.checkKind(ctx, file, read.err, "billboards")
}
