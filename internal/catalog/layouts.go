package catalog

import (
	"context"
	"crypto/sha256"
	"fmt"
	"log/slog"
	"maps"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// layoutOf hashes a file's headers, so that what is stored shows none of them.
func layoutOf(report *ingest.Report) []byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %q", report.File, report.Headers))
	return sum[:]
}

// layoutChoices returns the choices that hold for any file with the same headers, as Options.Set reads them.
// Vendors share templates, and a sheet or one price for all is a matter of one file.
func layoutChoices(options any) map[string]string {
	choices := textsOf(options)
	for _, name := range []string{"vendor", "sheet", "audience_sheet", "skip", "price", "currency"} {
		delete(choices, name)
	}
	return choices
}

// rememberLayouts keeps the choices that a dataset was saved with. They go when it is deleted.
func (im *importer) rememberLayouts(ctx context.Context, datasetID string) {
	layouts := map[string]map[string]string{}
	for _, table := range im.tablesInUse() {
		layouts[string(layoutOf(table.report))] = layoutChoices(im.options.ForFile(table.number))
	}
	if read := im.readings.audience; read != nil {
		layouts[string(layoutOf(read.report))] = layoutChoices(read.options)
	}
	if err := im.db.SaveLayouts(ctx, datasetID, layouts); err != nil {
		slog.Warn("the choices made for an import will not be offered again", "error", err)
	}
}

// remembered returns the choices last saved for a file with these headers, and any corrections since, while one is still to be made.
func (im *importer) remembered(ctx context.Context, report *ingest.Report, options any, corrections map[string]string) map[string]string {
	if report == nil || len(report.Headers) == 0 {
		return nil
	}
	// With none stored, there is nothing to offer.
	saved, _ := im.db.Layout(ctx, layoutOf(report))
	earlier, made := map[string]string{}, layoutChoices(options)
	maps.Copy(earlier, saved)
	maps.Copy(earlier, corrections)
	for name := range earlier {
		if _, isMade := made[name]; !isMade {
			return earlier
		}
	}
	return nil
}

// correctionsOf returns what was corrected in the stored file that a file replaces.
func correctionsOf(stored *dataset.Inventory, file *FileReview) map[string]string {
	if stored == nil || file.Report == nil {
		return nil
	}
	vendor := file.Vendor
	if vendor == "" && len(file.Report.Vendors) > 0 {
		vendor = file.Report.Vendors[0]
	}
	for _, source := range stored.Sources {
		if strings.EqualFold(source.Vendor, vendor) {
			return source.Corrections
		}
	}
	return nil
}
