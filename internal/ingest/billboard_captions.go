package ingest

import (
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/header"
)

// The terms by which a caption is about a column.
const (
	aboutPrices      = "price amount amounts figures values"
	aboutImpressions = "impressions audience figures values"
)

// captionsAbout returns the titles, section headings, footnotes and sheet name that have one of the terms.
func (b *billboardReading) captionsAbout(terms string) []header.Header {
	const most = 200
	var found []header.Header
	for _, text := range append(slices.Clip(b.captions[:min(len(b.captions), most)]), b.table.Sheet) {
		if caption := header.Parse(text, ""); caption.Has(terms) {
			found = append(found, caption)
		}
	}
	return found
}

// captionPeriod returns the first caption about prices that names a period other than the one given, and that period.
func (b *billboardReading) captionPeriod(given dataset.Period) (caption string, period dataset.Period) {
	for _, caption := range b.captionsAbout(aboutPrices) {
		if period, _ := caption.Period(); period != "" && period != given && !caption.Has("valid validity gultig valable impressions") {
			return format.Quote(caption.Text), period
		}
	}
	return "", ""
}

// doubtCaptionScale reports a scale that a caption gives a column, and its header does not.
func (b *billboardReading) doubtCaptionScale(amounts amountColumn, terms string) {
	for _, caption := range b.captionsAbout(terms) {
		if caption.Power() > 0 && amounts.power == 0 && !caption.HasFigureOfItsOwn() {
			b.report.doubt("scale_in_caption", fmt.Sprintf("The file says %s, but the numbers in %s were read as they stand. "+
				"If they are scaled, add that to their header, as in “(000s)”.", format.Quote(caption.Text), b.quoted(amounts.column)))
			return
		}
	}
}
