package ingest

import (
	"strconv"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/table"
)

const previewRows = 8

// previewAsWritten shows the first rows until the columns are understood.
func previewAsWritten(t *table.Table) Preview {
	preview := Preview{Labels: append([]string{}, t.Headers...), Rows: []PreviewRow{}}
	for _, row := range t.Sample[:min(len(t.Sample), previewRows)] {
		cells := make([]string, len(t.Headers))
		for i, text := range row.Texts()[:min(len(row.Cells), len(cells))] {
			cells[i] = shorten(text)
		}
		preview.Rows = append(preview.Rows, PreviewRow{row.Number, cells})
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

// previewColumn is one column of a preview. It is left out when no row has anything in it.
type previewColumn[T any] struct {
	label string
	text  func(T) string
}

func previewOf[T any](items []T, number func(T) int, columns []previewColumn[T]) Preview {
	preview := Preview{Rows: make([]PreviewRow, len(items))}
	for _, column := range columns {
		texts, isEmpty := make([]string, len(items)), true
		for i, item := range items {
			texts[i] = shorten(column.text(item))
			isEmpty = isEmpty && texts[i] == ""
		}
		if isEmpty {
			continue
		}
		preview.Labels = append(preview.Labels, column.label)
		for i, item := range items {
			preview.Rows[i] = PreviewRow{number(item), append(preview.Rows[i].Cells, texts[i])}
		}
	}
	return preview
}

func when(shown bool, text string) string {
	if shown {
		return text
	}
	return ""
}

func degrees(value float64) string { return strconv.FormatFloat(value, 'f', 6, 64) }

func share(value float64) string { return strconv.FormatFloat(value, 'g', 3, 64) }

var periodPhrases = map[dataset.Period]string{
	dataset.PerSlot: " a slot", dataset.PerHour: " an hour", dataset.PerDay: " a day", dataset.PerWeek: " a week",
	dataset.PerTwoWeeks: " for 2 weeks", dataset.PerFourWeeks: " for 4 weeks", dataset.PerMonth: " a month",
}

// previewed is one of the first rows of a billboard file.
type previewed struct {
	number, site int
	*dataset.Billboard
	offer dataset.Offer
}

func previewBillboards(inventory *dataset.Inventory, rows []previewed) Preview {
	for i := range rows {
		rows[i].Billboard = &inventory.Billboards[rows[i].site]
	}
	return previewOf(rows, func(p previewed) int { return p.number }, []previewColumn[previewed]{
		{"Identifier", func(p previewed) string { return p.ID }},
		{"Name", func(p previewed) string { return p.Name }},
		{"Vendor", func(p previewed) string { return p.Vendor }},
		{"Latitude", func(p previewed) string { return degrees(p.Lat) }},
		{"Longitude", func(p previewed) string { return degrees(p.Lon) }},
		{"Slot", func(p previewed) string { return when(inventory.Listed, p.offer.String()) }},
		{"Price", func(p previewed) string {
			return p.offer.Price.Format(inventory.Currency) + periodPhrases[p.offer.Period]
		}},
		{"Production cost", func(p previewed) string { return when(p.FixedCost > 0, p.FixedCost.Format(inventory.Currency)) }},
		{"Area", func(p previewed) string { return when(p.Area > 0, format.Figure(p.Area)) }},
		{"Probability", func(p previewed) string { return share(p.Probability) }},
		{"Digital", func(p previewed) string {
			return when(p.IsStatic(), "No") + when(p.Digital != nil && *p.Digital, "Yes")
		}},
		{"Influence", func(p previewed) string {
			return when(inventory.Measure == dataset.UnitInfluence, strconv.FormatFloat(p.offer.Influence, 'g', 8, 64))
		}},
		{"Impressions", func(p previewed) string {
			return when(inventory.Measure == dataset.UnitImpressions, format.Figure(p.offer.Impressions)+periodPhrases[p.offer.ImpressionsPeriod])
		}},
	})
}

// previewedRecord is one of the first points or exposures of an audience file.
type previewedRecord struct {
	record
	person, billboard string
}

func (a *audienceReading) preview(records []previewedRecord) Preview {
	isTable := a.report.Kind == dataset.AudienceTable
	return previewOf(records, func(p previewedRecord) int { return int(p.row) }, []previewColumn[previewedRecord]{
		{"Billboard", func(p previewedRecord) string { return p.billboard }},
		{"Person", func(p previewedRecord) string { return p.person }},
		{"Latitude", func(p previewedRecord) string { return when(!isTable, degrees(p.place.Lat())) }},
		{"Longitude", func(p previewedRecord) string { return when(!isTable, degrees(p.place.Lon())) }},
		{"Local time", func(p previewedRecord) string {
			return when(!isTable, time.Unix(int64(p.time), 0).UTC().Format("Mon 2 Jan 2006, 15:04:05"))
		}},
		{"Time of day", func(p previewedRecord) string {
			return when(isTable && a.ends[0].time.column != none, p.time.Clock().String())
		}},
		{"Probability", func(p previewedRecord) string { return when(isTable, share(p.probability)) }},
		{"Weight", func(p previewedRecord) string { return when(p.weight >= 0, format.Figure(p.weight)) }},
	})
}
