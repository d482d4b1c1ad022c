package catalog

import (
	"context"
	"crypto/sha256"
	"fmt"
	"log/slog"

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

// remembered returns the choices last saved for a file with these headers, if any of them is still to be made.
func (im *importer) remembered(ctx context.Context, report *ingest.Report, options any) map[string]string {
	if report == nil || len(report.Headers) == 0 {
		return nil
	}
	earlier, err := im.db.Layout(ctx, layoutOf(report))
	if err != nil {
		return nil
	}
	made := layoutChoices(options)
	for name := range earlier {
		if _, isMade := made[name]; !isMade {
			return earlier
		}
	}
	return nil
}
