package table

import (
	"encoding/xml"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

const workbookPath = "xl/workbook.xml"

// workbook is what the sheets of an XLSX file share.
//
// excelize is not used to read: it holds the whole file in memory, copies large sheets to temporary files,
// does not tell the number 1.250 from the text, and takes a sheet that is cut short for a whole one.
type workbook struct {
	archive *unpack.Archive
	limit   limits.Limits
	// Shared string i is shared[ends[i-1]:ends[i]].
	shared   string
	ends     []int
	formats  []numberFormat // by style
	from1904 bool
	// isStale is set when the workbook asks to be calculated on opening, as programs that store 0 for every formula do.
	isStale bool
}

// workbookSheets offers a workbook's sheets, hidden ones last.
func workbookSheets(archive *unpack.Archive, options Options) ([]sheet, error) {
	book := &workbook{archive: archive, limit: options.Limits}
	paths, err := book.readRelations()
	if err != nil {
		return nil, err
	}
	var visible, hidden []sheet
	err = book.eachElement(workbookPath, func(element xml.StartElement) {
		switch element.Name.Local {
		case "workbookPr":
			// Excel's extension list has a second element of this name.
			book.from1904 = book.from1904 || isTrue(unpack.Attribute(element, "date1904"))
		case "calcPr":
			book.isStale = isTrue(unpack.Attribute(element, "fullCalcOnLoad"))
		case "sheet":
			sheetPath := paths[unpack.Attribute(element, "id")]
			offered := sheet{unpack.Attribute(element, "name"), func() (*Table, error) { return book.open(sheetPath, paths, options) }}
			switch state := unpack.Attribute(element, "state"); {
			case offered.name == "":
			case state == "" || state == "visible":
				visible = append(visible, offered)
			default:
				hidden = append(hidden, offered)
			}
		}
	})
	if len(visible)+len(hidden) > mostTables {
		return nil, errTooManySheets
	}
	return append(visible, hidden...), err
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

// readRelations returns the path of each part, by its id and by its kind.
func (w *workbook) readRelations() (map[string]string, error) {
	paths := map[string]string{}
	err := w.eachElement("xl/_rels/workbook.xml.rels", func(element xml.StartElement) {
		target, isAbsolute := strings.CutPrefix(unpack.Attribute(element, "Target"), "/")
		if !isAbsolute {
			target = path.Join("xl", target)
		}
		paths[unpack.Attribute(element, "Id")], paths[path.Base(unpack.Attribute(element, "Type"))] = target, target
	})
	return paths, err
}

func (w *workbook) open(sheetPath string, paths map[string]string, options Options) (*Table, error) {
	if w.ends == nil {
		if err := w.readFormats(paths["styles"]); err != nil {
			return nil, err
		}
		if err := w.readShared(paths["sharedStrings"]); err != nil {
			return nil, err
		}
	}
	merges, err := w.readMerges(sheetPath)
	if err != nil {
		return nil, err
	}
	// The first reading of the sample learns which words and formulas each column has.
	var first *sheetReader
	read := func(shared map[int]string, stale map[int]bool) (*Table, error) {
		return newTable(func() (*blockReader, error) {
			document, err := w.xml(sheetPath)
			if err != nil {
				return nil, err
			}
			reader := &sheetReader{workbook: w, merger: merger{ahead: merges}, sharedWords: shared, stale: stale}
			if first == nil {
				first, reader.seen = reader, map[int]*columnSeen{}
			}
			return xmlBlocks(document, reader.take), nil
		}, options)
	}
	t, err := read(nil, nil)
	if err != nil {
		return nil, err
	}
	shared, stale := first.wholeColumns()
	if len(shared)+len(stale) > 0 {
		if t, err = read(shared, stale); err != nil {
			return nil, err
		}
	}
	// A sheet's header row has no cells for columns with a blank header at its right.
	for _, row := range t.Sample {
		t.Headers = append(t.Headers, make([]string, max(len(row.Cells)-len(t.Headers), 0))...)
	}
	t.setHeaders(t.Headers)
	t.FormatPowers = map[int]int{}
	for column, seen := range first.seen {
		t.FormatPowers[column] = seen.power
	}
	var uncalculated []string
	for column, name := range t.Headers {
		if t.FormatWords[column] = shared[column]; stale[column] {
			t.Uncalculated, uncalculated = append(t.Uncalculated, column), append(uncalculated, name)
		}
	}
	if len(uncalculated) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("The formulas in %s were never calculated, so their cells have no value. %s", Quoted(uncalculated), CalculateHint))
	}
	return t, nil
}

// CalculateHint is the cure for formulas that have no value.
const CalculateHint = "Open the workbook in a spreadsheet, and save it again."

func (w *workbook) xml(name string) (*unpack.XML, error) {
	part, err := w.archive.Part(name)
	if err != nil {
		return nil, err
	}
	text, err := part.Text()
	if err != nil {
		return nil, err
	}
	// Markup and escapes make a value longer than its text, which is what the limit is about.
	const markup = 64 << 10
	return text.XML(w.limit.LineBytes + markup)
}

// eachElement visits the elements of one of the small parts that describe the workbook.
func (w *workbook) eachElement(name string, visit func(xml.StartElement)) error {
	const mostElements = 2_000_000
	document, err := w.xml(name)
	if err != nil {
		return err
	}
	count := 0
	return document.Each(func(token xml.Token) error {
		if element, ok := token.(xml.StartElement); ok {
			if count++; count > mostElements {
				return fault.New(fault.TooLarge, "file_too_large", "The workbook has too many styles or sheets. Save the table as CSV.")
			}
			visit(element)
		}
		return nil
	})
}

func (w *workbook) readFormats(name string) error {
	if !w.archive.Has(name) {
		return nil
	}
	codes, inCellStyles := map[string]numberFormat{}, false
	fonts, struckFonts := 0, map[string]bool{}
	return w.eachElement(name, func(element xml.StartElement) {
		id := unpack.Attribute(element, "numFmtId")
		switch element.Name.Local {
		case "numFmt":
			codes[id] = parseFormat(unpack.Attribute(element, "formatCode"))
		case "font":
			fonts++
		case "strike":
			value := unpack.Attribute(element, "val")
			struckFonts[strconv.Itoa(fonts-1)] = value == "" || isTrue(value)
		case "cellXfs", "cellStyleXfs":
			inCellStyles = element.Name.Local == "cellXfs"
		case "xf":
			format, custom := codes[id]
			if !custom {
				format = builtInFormats[id]
			}
			if format.struck = struckFonts[unpack.Attribute(element, "fontId")]; inCellStyles {
				w.formats = append(w.formats, format)
			}
		}
	})
}

func (w *workbook) readShared(name string) error {
	w.ends = []int{}
	if !w.archive.Has(name) {
		return nil
	}
	document, err := w.xml(name)
	if err != nil {
		return err
	}
	most := 2 * w.limit.JSONBytes
	var texts textCollector
	err = document.Each(func(token xml.Token) error {
		texts.take(token)
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "si" {
			w.ends = append(w.ends, len(texts.text))
		}
		if int64(len(texts.text)+8*len(w.ends)) > most {
			return fault.New(fault.TooLarge, "file_too_large", "The workbook holds over %s of text, which is the limit. Save the table as CSV.", format.Bytes(most))
		}
		return nil
	})
	w.shared = string(texts.text)
	return err
}

func (w *workbook) sharedString(index string) (string, bool) {
	i, err := strconv.Atoi(index)
	switch {
	case err != nil || i < 0 || i >= len(w.ends):
		return "", false
	case i == 0:
		return w.shared[:w.ends[0]], true
	}
	return w.shared[w.ends[i-1]:w.ends[i]], true
}

// textCollector gathers the text of values and strings, without formulas and pronunciation guides.
type textCollector struct {
	text            []byte
	inText, inGuide bool
}

func (c *textCollector) take(token xml.Token) {
	switch token := token.(type) {
	case xml.StartElement:
		c.inGuide = c.inGuide || token.Name.Local == "rPh"
		c.inText = token.Name.Local == "t" || token.Name.Local == "v"
	case xml.EndElement:
		c.inText, c.inGuide = false, c.inGuide && token.Name.Local != "rPh"
	case xml.CharData:
		if c.inText && !c.inGuide {
			c.text = append(c.text, token...)
		}
	}
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescapeText reads the _x000D_ with which a workbook writes a control character.
func unescapeText(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}
