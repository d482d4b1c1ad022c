package ingest

import (
	"cmp"
	"context"
	"runtime/debug"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/check"
	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// Billboards reads a billboard file. The report is nil only when the file could not be opened.
func Billboards(ctx context.Context, file File, options BillboardOptions) (*dataset.Inventory, *Report, error) {
	if err := options.Tidy(); err != nil {
		return nil, nil, err
	}
	report := review.NewReport(review.Billboards, options.Confirm)
	file.Encoding = cmp.Or(options.Encoding, file.Encoding)
	s, err := openTable(ctx, file, options.Limits, options.Sheet, report)
	if err != nil {
		return nil, ifOpened(report), named(report.File, err)
	}
	inventory, err := readBillboards(ctx, s, &options, report)
	if err != nil {
		return nil, report, named(report.File, s.explained(err))
	}
	inventory.Sources = sourcesOf(inventory, file.Name, report)
	options.Progress(1)
	return inventory, report, nil
}

// ifOpened returns the report if it has anything to choose from.
func ifOpened(report *Report) *Report {
	if len(report.Sheets)+len(report.Headers) == 0 {
		return nil
	}
	return report
}

func readBillboards(ctx context.Context, s *sheet, options *BillboardOptions, report *Report,
) (*dataset.Inventory, error) {
	// No more rows than these stay in memory beside the billboards made from them. A longer table is read again.
	const mostHeld, shareOfLoading = 200_000, 0.6
	beforeLarge := options.BeforeLarge
	if beforeLarge == nil {
		beforeLarge = ctx.Err
	}
	progress := func(share float64) { options.Progress(shareOfLoading * share) }
	rows, err := s.table.Load(options.Limits, beforeLarge, progress)
	if err != nil {
		return nil, err
	}
	s.Rows = rows
	m, err := guess.Billboards(s.Sheet, options, report)
	if err != nil {
		report.Rows = len(s.Rows)
		return nil, err
	}
	each, expected := source.RowsOf(rows), read.CountBillboards(m, s.Rows)
	s.Rows = nil
	if len(rows) > mostHeld {
		each = s.table.Each
		// Left to itself, the collector would let the dropped rows, and then what reading leaves behind, double the heap.
		debug.FreeOSMemory()
		defer debug.FreeOSMemory()
	}
	log := read.NewLog(report, options.Skipped)
	found, err := read.Billboards(ctx, m, each, expected, log)
	if err != nil {
		return nil, err
	}
	check.Billboards(found, m, options, report)
	return found.Inventory, log.Finish()
}

// sourcesOf returns one for each vendor, in order of its first billboard, and lists the vendors in the report.
func sourcesOf(inventory *dataset.Inventory, fileName string, report *Report) (sources []dataset.Source) {
	seen := map[string]bool{}
	for i := range inventory.Billboards {
		vendor := inventory.Billboards[i].Vendor
		if seen[vendor] {
			continue
		}
		own := dataset.Source{Vendor: vendor, FileName: fileName, Columns: map[string]string{}}
		for _, column := range report.Columns {
			if column.Header != "" {
				own.Columns[column.Name] = column.Header
			}
		}
		if sources, seen[vendor] = append(sources, own), true; vendor != "" {
			report.Vendors = append(report.Vendors, vendor)
		}
	}
	return sources
}
