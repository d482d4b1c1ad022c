package zonefile

import (
	"bytes"
	"encoding/binary"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"zonereach/internal/ingest/unpack"
)

// attributeTable is a shapefile's dBASE table. A missing or damaged one has no rows, and the zones are then numbered.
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
	t.decode = decoderFor(codePage, t.records[:min(len(t.records), 1<<20)])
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

// decoderFor goes by the .cpg file, which holds a name such as "UTF-8", "1252" or "ANSI 1251", or else by the text.
func decoderFor(codePage string, sample []byte) func([]byte) string {
	name := strings.TrimPrefix(strings.TrimSpace(codePage), "ANSI ")
	for _, label := range []string{name, "windows-" + name} {
		if known, err := htmlindex.Get(label); err == nil {
			return unpack.DecodeWith(known)
		}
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

func (t attributeTable) row(index int) []property {
	record := t.record(index)
	if len(record) == 0 {
		return nil
	}
	properties := make([]property, len(t.fields))
	for i, f := range t.fields {
		value := strings.Trim(t.decode(record[f.start:f.end]), " \x00")
		if f.isNumber && strings.Contains(value, ".") && !strings.ContainsAny(value, "eE") {
			value = strings.TrimSuffix(strings.TrimRight(value, "0"), ".")
		}
		if f.isNumber && strings.HasPrefix(value, "*") {
			value = "" // how dBASE writes no number
		}
		properties[i] = property{f.name, value}
	}
	return properties
}
