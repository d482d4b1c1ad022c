// Package source turns a file's bytes into rows, with one adapter over a library for each format.
// It knows nothing of what the rows mean, not even which is the header, and it writes nothing to disk.
package source

import (
	"context"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gabriel-vasile/mimetype"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

// Options say how a file is opened.
type Options struct {
	Limits limits.Limits
	// Encoding, such as "windows-1250", overrules the one that the file declares or seems to have.
	Encoding string
	// Reserve, if set, is called before a workbook or an inner zip takes much memory. It may wait.
	Reserve func(bytes int64) error
}

// Sheet is a workbook's sheet, a file in a zip, or the whole of a plain file.
type Sheet struct {
	// Name is "" for a plain file, and "book.xlsx: Rates" for a sheet of a workbook in a zip.
	Name string
	// Hidden is set for a sheet that its workbook does not show.
	Hidden bool
	// Open returns the sheet's table. An error of the kind fault.Unusable says why it has none.
	Open func() (*Table, error)

	// features, where the sheet may be a map, reads it as one, or returns ErrNoMap.
	features func(*FeatureReader) error
}

// ReadFeatures reads the sheet as a map. It returns ErrNoMap for a sheet that may still be a table.
func (s Sheet) ReadFeatures(reader *FeatureReader) error {
	if s.features == nil {
		return ErrNoMap
	}
	return s.features(reader)
}

// Open lists every sheet of a file, in the file's order. Reading them fails once the context ends.
func Open(ctx context.Context, name string, data io.ReaderAt, size int64, options Options) ([]Sheet, error) {
	if err := CheckEncoding(options.Encoding); err != nil {
		return nil, err
	}
	whole, err := newPart(&upload{ctx: ctx, size: size, Options: options}, name, data)
	if err != nil {
		return nil, err
	}
	return sheetsOf(whole)
}

func sheetsOf(p *part) ([]Sheet, error) {
	switch {
	case p.isZip():
		return zipSheets(p)
	case isParquet(p):
		return []Sheet{{Open: func() (*Table, error) { return openParquet(p) }}}, nil
	}
	for kind := mimetype.Detect(p.head); kind != nil; kind = kind.Parent() {
		if refusal, isKnown := otherKinds[kind.Extension()]; isKnown {
			return nil, Unreadable(refusal)
		}
		if kind.Is("application/x-ole-storage") {
			return nil, Unreadable(otherKinds[".xls"])
		}
	}
	return []Sheet{{
		Open:     func() (*Table, error) { return openText(p) },
		features: func(reader *FeatureReader) error { return reader.readText(p) },
	}}, nil
}

const (
	saveAgain = " Open it, and save or export a table as CSV or as an Excel workbook (.xlsx), with no password," +
		" or a map as GeoJSON."
	unpackFirst = " Unpack it, and send the file inside, plain, gzipped or zipped."
)

// otherKinds word the refusal of the kinds of file that people send and we do not read, by their usual extension.
var otherKinds = map[string]string{
	".xls":    "It is an old Excel workbook (.xls), or a workbook with a password." + saveAgain,
	".pdf":    "It is a PDF." + saveAgain,
	".rtf":    "It is a word processor's document." + saveAgain,
	".sqlite": "It is a database or GeoPackage." + saveAgain,
	".png":    "It is a picture." + saveAgain,
	".jpg":    "It is a picture." + saveAgain,
	".shx":    "It is one part of a shapefile. Send a zip with all of its files: .shp, .shx, .dbf and .prj.",
	".7z":     "It is a 7-Zip archive." + unpackFirst,
	".rar":    "It is a RAR archive." + unpackFirst,
	".tar":    "It is a tar archive." + unpackFirst,
	".xz":     "It is an xz archive." + unpackFirst,
	".zst":    "It is a Zstandard archive." + unpackFirst,
	".bz2":    "It is a bzip2 archive." + unpackFirst,
}

// otherZips are the documents that are zips inside, by a file that each holds.
var otherZips = []struct{ holds, kind string }{
	{"xl/workbook.bin", "a binary Excel workbook (.xlsb)"},
	{"META-INF/manifest.xml", "an OpenDocument file (.ods)"},
	{"content.xml", "an OpenDocument file (.ods)"},
	{"word/document.xml", "a Word document"},
	{"ppt/presentation.xml", "a PowerPoint document"},
	{"Index/Document.iwa", "an Apple Numbers document"},
}

// textFormats are tried in order on the start of a text. One that matches none is delimited.
var textFormats = []struct {
	start *regexp.Regexp
	open  func(*text) (*Table, error)
}{
	{regexp.MustCompile(`^\s*(?:(?:\[\s*)?\{\s*"|\[\s*\[\s*"|\[\s*\]\s*$)`), openJSON},
	{rootElement("gpx"), openGPX},
	{kmlStart, func(t *text) (*Table, error) { return openFeatures(t.upload, t.readKML) }},
	{regexp.MustCompile(`^\s*(?://|/\*|#|\x60{3})[^\n]*\n\s*(?:\[\s*)?\{\s*"`), refuse("It is JSON with a comment " +
		"or other text before it. Remove what stands before its first bracket and after its last.")},
	{regexp.MustCompile(`^\s*(?:var|let|const) \w+ ?=`), refuse("It is a script with the data inside. " +
		"Remove what stands before its first bracket and after its last.")},
	{regexp.MustCompile(`^\s*<[^\x00]{0,1000}opengis\.net/gml`), refuse("It is GML. Export it again as GeoJSON.")},
	{regexp.MustCompile(`(?i)^\s*<(?:\?xml|!doctype|html|table|head|meta)`),
		refuse("It is a web page, or XML that is neither KML nor GPX." + saveAgain)},
}

func refuse(reason string) func(*text) (*Table, error) {
	return func(*text) (*Table, error) { return nil, Unreadable(reason) }
}

func openText(p *part) (*Table, error) {
	t, err := newText(p)
	if err != nil {
		return nil, err
	}
	if t.isBinary() {
		return nil, Unreadable("It is not text, and of a kind that we do not know." + saveAgain)
	}
	open := openDelimited
	for _, known := range textFormats {
		if known.start.MatchString(t.head) {
			open = known.open
			break
		}
	}
	table, err := open(t)
	if err != nil {
		return nil, err
	}
	table.setEncoding(t.charset)
	table.Notes = append(table.Notes, t.notes()...)
	return table, nil
}

const mostSheets = 1000

var errTooManySheets = fault.New(fault.TooLarge, "too_many_files",
	"The file holds over %s sheets or tables. Send fewer.", format.Integer(mostSheets))

var (
	tableExtensions = cell.Set(".csv .tsv .txt .tab .psv .dat .xlsx .xlsm .xls .ods .geojson .topojson .json .jsonl " +
		".ndjson .parquet .gpx .kml .kmz .shp .zip")
	errNoTableByName = Unreadable("Its name is not that of a table or a map, such as .csv, .xlsx or .geojson.")
)

// Extension returns that of a file's name in small letters, such as ".csv" for "A.CSV.gz".
func Extension(name string) string { return path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) }

func zipSheets(p *part) ([]Sheet, error) {
	files, err := p.unzip()
	if err != nil {
		return nil, err
	}
	if files.has(workbookPath) {
		return workbookSheets(p, files)
	}
	for _, other := range otherZips {
		if files.has(other.holds) {
			return nil, Unreadable("It is " + other.kind + "." + saveAgain)
		}
	}
	var sheets []Sheet
	tables := 0
	for _, name := range files.names {
		inner, err := files.sheetsIn(name)
		if tables += len(inner); tables > mostSheets {
			return nil, errTooManySheets
		}
		if fault.Is(err, fault.Unusable) {
			inner = []Sheet{{Open: func() (*Table, error) { return nil, err }}}
		} else if err != nil {
			return nil, err
		}
		for _, sheet := range inner {
			sheet.Name = strings.TrimSuffix(name+": "+sheet.Name, ": ")
			sheets = append(sheets, sheet)
		}
	}
	if tables == 0 && !slices.ContainsFunc(files.names, isNamedAsTable) {
		return nil, Unreadable("It is a zip that holds no table or map. " +
			"Send a CSV file, an Excel workbook (.xlsx), GeoJSON, KML, or a zip with all the files of a shapefile.")
	}
	return sheets, nil
}

// isNamedAsTable also takes a name with no extension, as the parts of a database's export have.
func isNamedAsTable(name string) bool {
	return tableExtensions[Extension(name)] || Extension(name) == ""
}

// sheetsIn returns those of one file in a zip. One that only serves another, as a KMZ's icons do, has none.
func (a *archive) sheetsIn(name string) ([]Sheet, error) {
	switch {
	case isShapefileCompanion(a, name), a.has("doc.kml") && !isNamedAsTable(name):
		return nil, nil
	case !isNamedAsTable(name) && len(a.names) > 1:
		return nil, errNoTableByName
	case Extension(name) == ".shp":
		return []Sheet{shapefileSheet(a, name)}, nil
	}
	inner, err := a.part(name)
	if err != nil {
		return nil, err
	}
	return sheetsOf(inner)
}
