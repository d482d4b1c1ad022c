package source

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"regexp"
	"strings"
	"time"

	"zonereach/internal/ingest/cell"
)

// longestFieldName is where dBASE cuts a name short.
const longestFieldName = 10

// attributeTable is a shapefile's dBASE table. A missing one has no rows, and the features then have no properties.
type attributeTable struct {
	charset
	fields  []dbfField
	records []byte
	size    int // of a record
}

type dbfField struct {
	name       string
	start, end int
	kind       byte
}

func (u *upload) newAttributeTable(data []byte, codePage string) (attributeTable, error) {
	const headerBytes, fieldBytes, lastField = 32, 32, '\r'
	if len(data) < headerBytes {
		return attributeTable{}, nil
	}
	recordsAt := min(int(binary.LittleEndian.Uint16(data[8:])), len(data))
	t := attributeTable{records: data[recordsAt:], size: int(binary.LittleEndian.Uint16(data[10:]))}
	t.charset = u.charsetOf(bytes.ReplaceAll(t.records, []byte{0}, nil),
		standardName(cmp.Or(strings.TrimSpace(codePage), languageDrivers[data[29]])))
	if t.Encoding == nil {
		return t, errUnknownEncoding
	}
	start := 1 // after the mark of deletion
	for at := headerBytes; at+fieldBytes <= recordsAt && data[at] != lastField; at += fieldBytes {
		name, _, _ := bytes.Cut(data[at:at+11], []byte{0})
		end := start + int(data[at+16])
		if end > t.size {
			break
		}
		t.fields, start = append(t.fields, dbfField{t.decode(name), start, end, data[at+11]}), end
	}
	return t, checkColumns(len(t.fields), u.Limits.Columns)
}

// languageDrivers give the code page for the byte in a table's header that names one.
// Western European is left out, because programs write it whatever the text is in.
var languageDrivers = map[byte]string{
	0x01: "437", 0x02: "850", 0x13: "932", 0x1f: "852", 0x26: "866", 0x4d: "936", 0x4e: "949", 0x4f: "950",
	0x50: "874", 0x64: "852", 0x65: "866", 0x78: "950", 0x79: "949", 0x7a: "936", 0x7b: "932", 0x7c: "874",
	0x7d: "1255", 0x7e: "1256", 0xc8: "1250", 0xc9: "1251", 0xca: "1254", 0xcb: "1253", 0xcc: "1257",
}

var numberedCodePage = regexp.MustCompile(`(?i)^(?:ansi|oem|cp|iso)?\W*(8859)?[\W_]*(\d+)$`)

// standardName respells a shapefile's name for an encoding, such as "ANSI 1251", "OEM 852" or "88592".
func standardName(codePage string) string {
	codePage = strings.TrimPrefix(codePage, "\ufeff")
	switch found := numberedCodePage.FindStringSubmatch(codePage); {
	case found == nil:
		return codePage
	case found[1] != "":
		return "iso-8859-" + found[2]
	default:
		return "cp" + found[2]
	}
}

func (t attributeTable) record(index int) []byte {
	if (index+1)*t.size > len(t.records) {
		return nil
	}
	return t.records[index*t.size : (index+1)*t.size]
}

func (t attributeTable) isDeleted(index int) bool {
	return bytes.HasPrefix(t.record(index), []byte("*"))
}

func (t attributeTable) row(index int) []Property {
	record := t.record(index)
	if len(record) == 0 {
		return nil
	}
	properties := make([]Property, len(t.fields))
	for i, f := range t.fields {
		properties[i] = Property{f.name, f.cell(strings.Trim(t.decode(record[f.start:f.end]), " \x00"))}
	}
	return properties
}

func (f dbfField) cell(value string) cell.Cell {
	if f.kind == 'D' {
		if date, err := time.Parse("20060102", value); err == nil {
			return cell.Cell{Text: date.Format(time.DateOnly)}
		}
	}
	switch {
	case f.kind != 'N' && f.kind != 'F':
		return cell.Of(value)
	case value == "" || value[0] == '*': // how dBASE writes no number
		return cell.Cell{}
	case strings.Contains(value, ".") && !strings.ContainsAny(value, "eE"):
		value = strings.TrimSuffix(strings.TrimRight(value, "0"), ".")
	}
	return cell.Cell{Text: value, Typed: true}
}
