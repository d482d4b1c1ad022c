package mapfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
)

// attributeTable is a shapefile's dBASE table. A missing or damaged one has no rows, and the features then have no properties.
type attributeTable struct {
	fields  []field
	records []byte
	size    int // of a record
	decode  func([]byte) string
}

type field struct {
	name       string
	start, end int
	isNumber   bool
}

func newAttributeTable(data []byte, codePage string) attributeTable {
	const headerBytes, fieldBytes, lastField = 32, 32, '\r'
	if len(data) < headerBytes {
		return attributeTable{}
	}
	recordsAt := min(int(binary.LittleEndian.Uint16(data[8:])), len(data))
	t := attributeTable{records: data[recordsAt:], size: int(binary.LittleEndian.Uint16(data[10:]))}
	t.decode = decoderFor(cmp.Or(strings.TrimSpace(codePage), languageDrivers[data[29]]), t.records[:min(len(t.records), 1<<20)])
	start := 1 // after the mark of deletion
	for at := headerBytes; at+fieldBytes <= recordsAt && data[at] != lastField; at += fieldBytes {
		name, _, _ := bytes.Cut(data[at:at+11], []byte{0})
		end := start + int(data[at+16])
		if end > t.size {
			break
		}
		t.fields, start = append(t.fields, field{t.decode(name), start, end, data[at+11] == 'N' || data[at+11] == 'F'}), end
	}
	return t
}

// languageDrivers give the code page for the byte in a table's header that names one.
// Western European is left out, because programs write it whatever the text is in.
var languageDrivers = map[byte]string{
	0x01: "437", 0x02: "850", 0x13: "932", 0x1f: "852", 0x26: "866", 0x4d: "936", 0x4e: "949", 0x4f: "950", 0x50: "874", 0x64: "852", 0x65: "866",
	0x78: "950", 0x79: "949", 0x7a: "936", 0x7b: "932", 0x7c: "874", 0x7d: "1255", 0x7e: "1256", 0xc8: "1250", 0xc9: "1251", 0xca: "1254", 0xcb: "1253", 0xcc: "1257",
}

var codePageNames = map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "65001": "utf-8", "20866": "koi8-r"}

// decoderFor goes by a name such as "UTF-8", "ANSI 1251", "OEM 852" or "88592" (ISO 8859-2), or else by the text.
func decoderFor(codePage string, sample []byte) func([]byte) string {
	name := strings.ToLower(strings.TrimPrefix(codePage, "\ufeff"))
	for _, prefix := range []string{"ansi", "oem", "cp"} {
		name = strings.TrimSpace(strings.TrimPrefix(name, prefix))
	}
	if _, part, isISO := strings.Cut(name, "8859"); isISO {
		name = "iso-8859-" + strings.TrimLeft(part, "-_ ")
	}
	for _, label := range []string{name, "windows-" + name, codePageNames[name]} {
		if known, err := htmlindex.Get(label); err == nil {
			return unpack.DecodeWith(known)
		}
	}
	if known, err := ianaindex.IANA.Encoding("ibm" + name); err == nil && known != nil {
		return unpack.DecodeWith(known)
	}
	return unpack.Decode(sample)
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
		value := strings.Trim(t.decode(record[f.start:f.end]), " \x00")
		if f.isNumber && strings.Contains(value, ".") && !strings.ContainsAny(value, "eE") {
			value = strings.TrimSuffix(strings.TrimRight(value, "0"), ".")
		}
		if f.isNumber && strings.HasPrefix(value, "*") {
			value = "" // how dBASE writes no number
		}
		properties[i] = Property{f.name, cell.Cell{Text: cell.Of(value).Text, Typed: f.isNumber && value != ""}}
	}
	return properties
}
