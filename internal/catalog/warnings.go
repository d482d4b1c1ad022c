package catalog

import (
	"slices"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// warningsOf lists what is to be kept of a file's report.
// Whoever imports with no review has not seen the unread sheets.
func (im *importer) warningsOf(report *ingest.Report) []dataset.Warning {
	warnings := ingest.Unanswered(report)
	if im.readings.isReviewed || len(report.Unread) == 0 {
		return warnings
	}
	const mostNamed = 10
	message := format.Count(len(report.Unread), "sheet or file in it was", "sheets or files in it were") + " not read."
	for _, sheet := range report.Unread[:min(len(report.Unread), mostNamed)] {
		message += " " + format.Quote(sheet.Name) + ": " + sheet.Reason
	}
	return append(warnings, dataset.Warning{File: report.File, Message: message})
}

// crosscheck tests the vendors and the audience against each other, and adds the warnings that come of it.
func crosscheck(d *dataset.Dataset) error {
	warnings, err := crossWarnings(d)
	if err != nil {
		return err
	}
	d.Warnings = slices.Concat(d.Warnings, warnings)
	return d.Check()
}

func crossWarnings(d *dataset.Dataset) ([]dataset.Warning, error) {
	warnings, err := ingest.Crosscheck(d.Inventory, d.Audience)
	return append(revise.Warnings(d.Inventory, d.Audience != nil), warnings...), err
}

// ownWarnings copies a stored dataset's warnings without those of crosscheck, which a change may end.
func ownWarnings(d *dataset.Dataset) []dataset.Warning {
	cross, _ := crossWarnings(d)
	return slices.DeleteFunc(slices.Clone(d.Warnings), func(w dataset.Warning) bool {
		return slices.Contains(cross, w)
	})
}

func isAboutVendor(vendor string) func(dataset.Warning) bool {
	return func(w dataset.Warning) bool { return w.File == "billboards" && dataset.SameName(w.Vendor, vendor) }
}

// withoutWarningsOn deletes the warnings that an option settles, for one vendor or, with nil, for all files.
func withoutWarningsOn(warnings []dataset.Warning, option string, vendor *string) []dataset.Warning {
	return slices.DeleteFunc(warnings, func(w dataset.Warning) bool {
		return w.About == option && (vendor == nil || isAboutVendor(*vendor)(w))
	})
}
