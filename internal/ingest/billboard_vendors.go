package ingest

import (
	"cmp"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// vendorColumn says whose a row's billboard is.
type vendorColumn struct {
	column int
	given  string
	// spellings has the first spelling of each vendor, by its name in lower case.
	spellings map[string]string
}

func (b *billboardReading) findVendor() {
	column := b.keep(b.find("vendor", header.Vendor, holding(b.rows, func(c cell.Cell) bool { return !isCount(c) })))
	b.vendors = vendorColumn{column: column, given: b.options.Vendor, spellings: map[string]string{}}
	if b.vendors.given == "" {
		return
	}
	inFile := vendorColumn{column: column, spellings: map[string]string{}}
	for _, row := range b.rows {
		inFile.of(row)
	}
	if len(inFile.spellings) > 1 {
		b.report.doubt("several_vendors", "The column "+b.quoted(column)+" names several vendors, but every billboard was given to the one that was named for the file.",
			answer("Use the file's vendors", "vendor", ""))
	}
}

func (v vendorColumn) of(row table.Row) string {
	if v.given != "" || row.At(v.column).Blank() {
		return v.given
	}
	name := cell.Tidy(row.At(v.column).Text)
	key := strings.ToLower(name)
	v.spellings[key] = cmp.Or(v.spellings[key], name)
	return v.spellings[key]
}

// sources returns one for each vendor, in order of its first billboard.
func (b *builder) sources() []dataset.Source {
	var sources []dataset.Source
	seen := map[string]bool{}
	for i := range b.boards {
		vendor := b.boards[i].Vendor
		if seen[vendor] {
			continue
		}
		source := dataset.Source{Vendor: vendor, Columns: map[string]string{}}
		for _, column := range b.report.Columns {
			if column.Header != "" {
				source.Columns[column.Name] = column.Header
			}
		}
		if sources, seen[vendor] = append(sources, source), true; vendor != "" {
			b.report.Vendors = append(b.report.Vendors, vendor)
		}
	}
	return sources
}
