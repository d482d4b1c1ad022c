package read

import (
	"slices"
	"strconv"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

const previewRows = 8

// AsWritten shows the first rows until the columns are understood.
func AsWritten(headers []string, rows []source.Row) review.Preview {
	preview := review.Preview{Labels: append([]string{}, headers...), Rows: []review.PreviewRow{}}
	for _, row := range rows[:min(len(rows), previewRows)] {
		cells := make([]string, len(headers))
		for i, text := range row.Texts()[:min(len(row.Cells), len(cells))] {
			cells[i] = shorten(text)
		}
		preview.Rows = append(preview.Rows, review.PreviewRow{Row: row.Number, Cells: cells})
	}
	return preview
}

func shorten(text string) string {
	const longest = 80
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

// previewOf leaves out the columns in which no row has anything.
func previewOf(labels []string, rows []review.PreviewRow) review.Preview {
	for column := range slices.Backward(labels) {
		isEmpty := !slices.ContainsFunc(rows, func(row review.PreviewRow) bool { return row.Cells[column] != "" })
		for i, row := range rows {
			if row.Cells[column] = shorten(row.Cells[column]); isEmpty {
				rows[i].Cells = slices.Delete(row.Cells, column, column+1)
			}
		}
		if isEmpty {
			labels = slices.Delete(labels, column, column+1)
		}
	}
	return review.Preview{Labels: labels, Rows: rows}
}

func when(isShown bool, text string) string {
	if isShown {
		return text
	}
	return ""
}

func degreesText(value float64) string { return strconv.FormatFloat(value, 'f', 6, 64) }

func shareText(value float64) string { return strconv.FormatFloat(value, 'g', 3, 64) }

// shownOffer is one of the first rows of a billboard file.
type shownOffer struct {
	row  int
	site int32
	dataset.Offer
}

func previewBillboards(inventory *dataset.Inventory, shown []shownOffer) review.Preview {
	var rows []review.PreviewRow
	for _, offer := range shown {
		b := &inventory.Billboards[offer.site]
		rows = append(rows, review.PreviewRow{Row: offer.row, Cells: []string{
			b.ID, b.Name, b.Vendor, degreesText(b.Lat), degreesText(b.Lon), when(inventory.Listed, offer.String()),
			offer.Price.Format(inventory.Currency) + review.PerPeriod[offer.Period],
			when(b.FixedCost > 0, b.FixedCost.Format(inventory.Currency)),
			when(b.Area > 0, format.Figure(b.Area)), shareText(b.Probability),
			when(b.IsStatic(), "No") + when(b.Digital != nil && *b.Digital, "Yes"),
			when(inventory.Measure == dataset.UnitInfluence, strconv.FormatFloat(offer.Influence, 'g', 8, 64)),
			when(inventory.Measure == dataset.UnitImpressions,
				format.Figure(offer.Impressions)+review.PerPeriod[offer.ImpressionsPeriod]),
		}})
	}
	return previewOf([]string{
		"Identifier", "Name", "Vendor", "Latitude", "Longitude", "Slot", "Price", "Production cost", "Area",
		"Chance of being noticed", "Digital", "Influence", "Impressions",
	}, rows)
}

// shownRecord is one of the first points or exposures of an audience file.
type shownRecord struct {
	record
	personID, billboardID string
}

func previewAudience(audience *dataset.Audience, shown []shownRecord) review.Preview {
	isTable := audience.Kind == dataset.AudienceTable
	var rows []review.PreviewRow
	for _, r := range shown {
		rows = append(rows, review.PreviewRow{Row: int(r.row), Cells: []string{
			r.billboardID, r.personID,
			when(!isTable, degreesText(r.place.Lat())), when(!isTable, degreesText(r.place.Lon())),
			when(!isTable, time.Unix(int64(r.time), 0).UTC().Format("Mon 2 Jan 2006, 15:04:05")),
			when(audience.Timed, r.time.Clock().String()), when(isTable, shareText(r.probability)),
			when(r.weight >= 0, format.Figure(r.weight)),
		}})
	}
	return previewOf([]string{
		"Billboard", "Person", "Latitude", "Longitude", "Local time", "Time of day",
		"Chance of being noticed", "Weight",
	}, rows)
}
