package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/ingest/unpack/mapfile"
)

// sheet is one table that a file offers.
type sheet struct {
	name string
	open func() (*Table, error)
}

const mostTables = 1000

var errTooManySheets = fault.New(fault.TooLarge, "too_many_files", "The file holds over %s sheets or tables. Send fewer.", format.Integer(mostTables))

// Open finds the table in a file. With an unknown sheet, the error comes with a Table that lists the sheets.
func Open(part *unpack.Part, options Options) (*Table, error) {
	sheets, err := sheetsOf(part, options)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, offered := range sheets {
		if offered.name != "" {
			names = append(names, offered.name)
		}
	}
	if options.Sheet != "" {
		at := Find(names, options.Sheet)
		if at < 0 {
			return &Table{Sheets: names}, unknownSheet(options.Sheet, names)
		}
		sheets = sheets[at : at+1]
	}
	t, err := firstConvincing(sheets)
	if err != nil {
		return nil, err
	}
	t.Sheets = names
	if !strings.HasPrefix(t.Sheet, joinedName) {
		t.Unread = othersLike(t, sheets)
	}
	if options.Sheet == "" && len(names) > 1 && !strings.HasPrefix(t.Sheet, joinedName) {
		t.Notes = append(t.Notes, fmt.Sprintf("The file holds %d sheets or tables, and only %s was read. Set the sheet to read another.",
			len(names), format.Quote(t.Sheet)))
	}
	return t, nil
}

// Find returns the index of a name, spelled exactly or else in another case or spacing, or -1.
func Find(names []string, wanted string) int {
	if at := slices.Index(names, wanted); at >= 0 {
		return at
	}
	squeezed := func(name string) string { return strings.Join(strings.Fields(cell.Tidy(name)), "") }
	wanted = squeezed(wanted)
	return slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(squeezed(name), wanted) })
}

// Quoted lists a few names for a message.
func Quoted(names []string) string {
	const most = 8
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = format.Quote(name)
	}
	return format.List(quoted, most)
}

func unknownSheet(wanted string, names []string) error {
	if len(names) == 0 {
		return fault.New(fault.Unusable, "unknown_sheet",
			"The sheet %s was asked for, but the file is not a workbook. Leave the sheet blank.", format.Quote(wanted))
	}
	return fault.New(fault.Unusable, "unknown_sheet", "The file has no sheet %s. Choose from %s.", format.Quote(wanted), Quoted(names))
}

func firstConvincing(sheets []sheet) (best *Table, err error) {
	for _, offered := range sheets {
		t, openErr := offered.open()
		if openErr != nil {
			return nil, openErr
		}
		t.Sheet = offered.name
		if t.isConvincing() {
			return t, nil
		}
		if best == nil || t.score > best.score || len(best.Headers) == 0 {
			best = t
		}
	}
	if best == nil {
		return nil, unpack.Unreadable("It holds no table. Send a CSV file or an Excel workbook (.xlsx).")
	}
	return best, nil
}

// othersLike looks at the first few sheets after the one that was read. Those before it were not convincing.
func othersLike(read *Table, sheets []sheet) []string {
	const mostOpened = 20
	var names []string
	after := sheets[1+slices.IndexFunc(sheets, func(offered sheet) bool { return offered.name == read.Sheet }):]
	for _, offered := range after[:min(len(after), mostOpened)] {
		if t, err := offered.open(); err == nil && t.isConvincing() {
			names = append(names, offered.name)
		}
	}
	return names
}

func (t *Table) isConvincing() bool { return t.score >= Convincing && len(t.Sample) > 0 }

func sheetsOf(part *unpack.Part, options Options) ([]sheet, error) {
	if kind := part.OtherKind(); kind != "" {
		return nil, notATable(kind)
	}
	if part.IsParquet() {
		return []sheet{{open: func() (*Table, error) { return openParquet(part, options) }}}, nil
	}
	if !part.IsZip() {
		return []sheet{{open: func() (*Table, error) { return openText(part, options) }}}, nil
	}
	archive, err := part.Unzip()
	switch {
	case err != nil:
		return nil, err
	case archive.OtherKind() != "":
		return nil, notATable(archive.OtherKind())
	case archive.Has(workbookPath):
		return workbookSheets(archive, options)
	}
	return archiveSheets(archive, options)
}

func notATable(kind string) error {
	if strings.HasSuffix(kind, "shapefile") {
		return unpack.Unreadable("It is " + kind + ". Send a zip with all of its files: .shp, .shx, .dbf and .prj.")
	}
	if strings.HasSuffix(kind, "archive") {
		return unpack.Unreadable("It is " + kind + ". Unpack it, and send the table inside, plain, gzipped or zipped.")
	}
	return unpack.Unreadable("It is " + kind + ". Open it, and save or export the table as CSV or as an Excel workbook (.xlsx), with no password.")
}

func openText(part *unpack.Part, options Options) (*Table, error) {
	text, err := part.Text()
	switch {
	case err != nil:
		return nil, err
	case text.IsBinary():
		return nil, notATable("not text, and of a kind that we do not know")
	case startsLikeJSON.MatchString(text.Head) && mapfile.HasFeatures(text.Head):
		return openFeatures(options, func(reader *mapfile.Reader) error { return reader.ReadJSON(text) })
	case startsLikeJSON.MatchString(text.Head):
		return openRecords(text, options)
	}
	if startsLikeWrappedJSON.MatchString(text.Head) {
		return nil, unpack.Unreadable("It is JSON with a comment or other text before it. Remove what stands before its first bracket and after its last.")
	}
	switch root := rootElement.FindStringSubmatch(text.Head); {
	case root != nil && root[1] == "gpx":
		return openGPX(part, text, options)
	case root != nil && root[1] == "kml":
		return openFeatures(options, func(reader *mapfile.Reader) error { return reader.ReadKML(text) })
	case startsLikeMarkup.MatchString(text.Head):
		return nil, notATable("a web page, or XML that is neither KML nor GPX")
	}
	return openDelimited(text, text.Open, options)
}

var (
	startsLikeJSON        = regexp.MustCompile(`^\s*(?:(?:\[\s*)?\{\s*"|\[\s*\[\s*"|\[\s*\]\s*$)`)
	startsLikeWrappedJSON = regexp.MustCompile(`^\s*(?://|/\*|#|\x60{3})[^\n]*\n\s*(?:\[\s*)?\{\s*"`)
	startsLikeMarkup      = regexp.MustCompile(`(?i)^\s*<(?:\?xml|!doctype|html|table|head|meta)`)
	rootElement           = regexp.MustCompile(`^\s*(?:<\?[^>]*>\s*|<!--(?s:.*?)-->\s*)*<(?:\w+:)?(\w+)`)
)

func openDelimited(text *unpack.Text, open func() (*unpack.Stream, error), options Options) (*Table, error) {
	found := sniffDialect(text.Head, options)
	hasStrays := found.learnWidth(text.Head, options.Limits.Columns)
	t, err := newTable(found.source(open, options.Limits), options)
	if err != nil {
		return nil, err
	}
	t.Separator = found.separator
	if hasStrays {
		t.Notes = append(t.Notes, "A quotation mark opens in one row and closes only in a later one. Both were read as ordinary text, so that no row is lost. "+
			"If one cell really runs over those lines, save the file again from a spreadsheet.")
	}
	if text.CodePage != "" {
		t.Notes = append(t.Notes, "The file does not name its encoding, and was read as "+text.CodePage+
			". If letters or currency signs look wrong, save it as CSV UTF-8.")
	}
	return t, nil
}

var tableExtensions = cell.Set(".csv .tsv .txt .tab .psv .dat .xlsx .xlsm .xls .ods .geojson .topojson .json .jsonl .ndjson .parquet .gpx .kml .kmz .shp .zip")

var mapExtensions = cell.Set(".shp .kml")

// archiveSheets offers each table in a zip, and each sheet of the workbooks in it.
func archiveSheets(archive *unpack.Archive, options Options) ([]sheet, error) {
	var sheets []sheet
	var texts []*unpack.Part
	var firstErr error
	for _, name := range archive.Names {
		if len(archive.Names) > 1 && !tableExtensions[extension(name)] {
			continue
		}
		part, err := archive.Part(name)
		var inner []sheet
		if err == nil && extension(name) == ".shp" {
			read := func(reader *mapfile.Reader) error { return reader.ReadShapefile(archive, part) }
			inner = []sheet{{open: func() (*Table, error) { return openFeatures(options, read) }}}
		} else if err == nil {
			inner, err = sheetsOf(part, options)
		}
		if fault.Is(err, fault.Unusable) {
			firstErr = err
			continue
		}
		if err != nil {
			return nil, err
		}
		for _, offered := range inner {
			if offered.name == "" && !partExtensions[extension(name)] && !mapExtensions[extension(name)] {
				texts = append(texts, part)
			}
			sheets = append(sheets, sheet{strings.TrimSuffix(name+": "+offered.name, ": "), offered.open})
		}
		if len(sheets) > mostTables {
			return nil, errTooManySheets
		}
	}
	if len(sheets) == 0 {
		return nil, firstErr
	}
	if options.JoinParts {
		sheets = slices.Concat(joinedSheet(texts, options), chainedSheet(sheets), sheets)
	}
	return sheets, nil
}
