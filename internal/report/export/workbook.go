package export

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"
	"unicode/utf16"
)

const (
	sheetNamespace    = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	packageNamespace  = "http://schemas.openxmlformats.org/package/2006/"
	relationNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	sheetContentType  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// workbook writes an XLSX file (ECMA-376) a row at a time, and keeps the first error.
// Excelize would hold a kilobyte for each cell or, as a stream, spill prices onto a disk that may be full.
type workbook struct {
	archive *zip.Writer
	// out is the part being written.
	out     *bufio.Writer
	created time.Time
	looks   numbered[look]
	texts   numbered[string]
	sheets  []*sheet
	err     error
}

// numbered gives each different value the next number.
type numbered[T comparable] struct {
	values  []T
	numbers map[T]int
}

func (n *numbered[T]) number(value T) int {
	number, known := n.numbers[value]
	if !known {
		if n.numbers == nil {
			n.numbers = map[T]int{}
		}
		number, n.numbers[value], n.values = len(n.values), len(n.values), append(n.values, value)
	}
	return number
}

func newWorkbook(w io.Writer, created time.Time) *workbook {
	b := &workbook{archive: zip.NewWriter(w), out: bufio.NewWriter(io.Discard), created: created.UTC()}
	// The first style is that of every cell that is not written.
	b.looks.number(look{})
	return b
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

// printf leaves an error in the buffer, to be found when the part ends.
func (b *workbook) printf(format string, args ...any) { fmt.Fprintf(b.out, format, args...) }

func (b *workbook) startPart(name string) {
	b.check(b.out.Flush())
	part, err := b.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: b.created})
	if b.check(err); err == nil {
		b.out.Reset(part)
		b.printf(xml.Header)
	}
}

// close writes the parts that list what the sheets used.
func (b *workbook) close(title string) error {
	b.endSheet()
	b.startPart("xl/sharedStrings.xml")
	b.printf(`<sst xmlns="%s" uniqueCount="%d">`, sheetNamespace, len(b.texts.values))
	for _, text := range b.texts.values {
		b.printf(`<si><t xml:space="preserve">%s</t></si>`, escapeXML(escapeCell(text)))
	}
	b.printf(`</sst>`)
	b.startPart("xl/styles.xml")
	b.printf("%s", stylesXML(b.looks.values))
	b.startPart("docProps/core.xml")
	b.printf(`<cp:coreProperties xmlns:cp="%smetadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" `+
		`xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><dc:title>%s</dc:title><dc:creator>Zonereach</dc:creator>`+
		`<dcterms:created xsi:type="dcterms:W3CDTF">%s</dcterms:created></cp:coreProperties>`, packageNamespace, escapeXML(title), b.created.Format(time.RFC3339))
	b.listParts()
	b.check(b.out.Flush())
	b.check(b.archive.Close())
	return b.err
}

func (b *workbook) listParts() {
	var sheets, names, relations, types strings.Builder
	addPart := func(id, kind, path string) {
		fmt.Fprintf(&relations, `<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, relationNamespace, kind, path)
		fmt.Fprintf(&types, `<Override PartName="/xl/%s" ContentType="%s%s+xml"/>`, path, sheetContentType, kind)
	}
	for i, s := range b.sheets {
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, s.name, i+1)
		addPart(fmt.Sprintf("rId%d", i+1), "worksheet", sheetPath(i))
		names.WriteString(s.definedNames(i))
	}
	addPart("rIdStyles", "styles", "styles.xml")
	addPart("rIdStrings", "sharedStrings", "sharedStrings.xml")
	b.startPart("xl/workbook.xml")
	b.printf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>%s</sheets><definedNames>%s</definedNames></workbook>`,
		sheetNamespace, relationNamespace, &sheets, &names)
	b.startPart("xl/_rels/workbook.xml.rels")
	b.printf(`<Relationships xmlns="%srelationships">%s</Relationships>`, packageNamespace, &relations)
	b.startPart("_rels/.rels")
	b.printf(`<Relationships xmlns="%srelationships"><Relationship Id="rId1" Type="%s/officeDocument" Target="xl/workbook.xml"/>`+
		`<Relationship Id="rId2" Type="%[1]srelationships/metadata/core-properties" Target="docProps/core.xml"/></Relationships>`, packageNamespace, relationNamespace)
	b.startPart("[Content_Types].xml")
	b.printf(`<Types xmlns="%scontent-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`+
		`<Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="%ssheet.main+xml"/>%s`+
		`<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/></Types>`,
		packageNamespace, sheetContentType, &types)
}

func sheetPath(index int) string { return fmt.Sprintf("worksheets/sheet%d.xml", index+1) }

func escapeXML(text string) string {
	var escaped strings.Builder
	// A strings.Builder never fails.
	_ = xml.EscapeText(&escaped, []byte(text))
	return escaped.String()
}

var cellEscape = regexp.MustCompile(`^_x[0-9A-Fa-f]{4}_`)

// escapeCell writes what XML cannot hold as _xHHHH_, and guards text that only looks like that, as in LED_1920_x1080_A.
// It cuts the text to what a cell takes.
func escapeCell(text string) string {
	const longest = 32_767
	var escaped strings.Builder
	length := 0
	for at, r := range text {
		if length += utf16.RuneLen(r); length > longest {
			break
		}
		if (r < ' ' && r != '\n' && r != '\t') || r == 0xFFFE || r == 0xFFFF || (r == '_' && cellEscape.MatchString(text[at:])) {
			fmt.Fprintf(&escaped, "_x%04X_", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
