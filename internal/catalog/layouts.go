package catalog

import (
	"context"
	"crypto/sha256"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// A layout is the choices that a file was saved with. They give the same mapping for any file with its headers.

// layoutOf hashes a file's headers, so that what is stored shows none of them.
func layoutOf(report *ingest.Report) []byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %q", report.File, report.Headers))
	return sum[:]
}

// oneFileOptions are a matter of one file, and not of its headers: vendors share templates.
var oneFileOptions = []string{
	"vendor", "unnamed_vendor", "sheet", "skip", "price", "currency", "encoding", "confirm",
	"city", "unsure", "places",
}

// layoutChoices returns the choices that hold for any file with the same headers, as Options.Set reads them.
func layoutChoices(options any) map[string]string {
	choices := textsOf(options)
	maps.DeleteFunc(choices, func(name, _ string) bool {
		option, _, _ := strings.Cut(strings.TrimPrefix(name, "audience_"), ".")
		return slices.Contains(oneFileOptions, option)
	})
	return choices
}

// rememberLayouts keeps the choices that a dataset was saved with. They go when it is deleted.
func (im *importer) rememberLayouts(ctx context.Context, datasetID string) {
	layouts := map[string]map[string]string{}
	for _, table := range im.tablesInUse() {
		layouts[string(layoutOf(table.report))] = layoutChoices(im.options.ForFile(table.number))
	}
	if im.files.Audience != nil {
		read := im.readings.audience
		layouts[string(layoutOf(read.report))] = layoutChoices(read.options)
	}
	if err := im.db.SaveLayouts(ctx, datasetID, layouts); err != nil {
		slog.Warn("the choices made for an import will not be offered again", "error", err)
	}
}

// remembered returns the choices last saved for a file with these headers, while one is still to be made.
func (im *importer) remembered(ctx context.Context, report *ingest.Report, options any) map[string]string {
	if report == nil || len(report.Headers) == 0 {
		return nil
	}
	// With none stored, there is nothing to offer.
	earlier, _ := im.db.Layout(ctx, layoutOf(report))
	made := layoutChoices(options)
	for name := range earlier {
		if _, isMade := made[name]; !isMade {
			return earlier
		}
	}
	return nil
}

// layoutsOf lists the layouts of one vendor's files or, with nil, of all.
func layoutsOf(inventory *dataset.Inventory, vendor *string) (layouts [][]byte) {
	for _, source := range inventory.Sources {
		if source.Layout != nil && (vendor == nil || dataset.SameName(source.Vendor, *vendor)) {
			layouts = append(layouts, source.Layout)
		}
	}
	return layouts
}

// forgetChoices stops the choices that have since been corrected from being offered again.
func (c *Catalog) forgetChoices(ctx context.Context, datasetID string, layouts [][]byte,
	corrected map[dataset.CorrectedField]dataset.Values,
) {
	var names []string
	for field := range corrected {
		names = append(names, string(field), "columns."+string(field))
		if field == dataset.FieldProbability {
			names = append(names, "full_size")
		}
	}
	if err := c.db.ForgetChoices(ctx, datasetID, layouts, names); err != nil {
		slog.Warn("a choice that was corrected may be offered again", "error", err)
	}
}
