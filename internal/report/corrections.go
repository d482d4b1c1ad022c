package report

import (
	"cmp"
	"fmt"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
)

// CorrectionWords puts an inventory's corrections into words.
type CorrectionWords struct {
	currency string
	// titles has each corrected billboard's, by its identifier.
	titles map[string]string
}

// NewCorrectionWords looks up the billboards that an inventory's corrections are for.
func NewCorrectionWords(inventory *dataset.Inventory) CorrectionWords {
	words := CorrectionWords{inventory.Currency, map[string]string{}}
	for _, c := range inventory.Corrections {
		words.titles[c.BillboardID] = c.BillboardID
	}
	for i := range inventory.Billboards {
		if board := &inventory.Billboards[i]; words.titles[board.ID] != "" {
			words.titles[board.ID] = BillboardTitle(board)
		}
	}
	return words
}

// BillboardTitle names a billboard as its vendor would know it: "Alpha 100 · Canal St".
func BillboardTitle(board *dataset.Billboard) string {
	title := strings.TrimSpace(board.Vendor + " " + cmp.Or(board.VendorUnit, board.ID))
	if board.Name == "" {
		return title
	}
	return title + " · " + board.Name
}

// Subject says which billboards a correction is for.
func (w CorrectionWords) Subject(c dataset.Correction) string {
	switch {
	case c.BillboardID == "":
		return "All of " + cmp.Or(c.Vendor, "the unnamed vendor")
	case c.Start != nil:
		return w.titles[c.BillboardID] + ", from " + c.Start.String()
	}
	return w.titles[c.BillboardID]
}

var correctedFields = map[dataset.CorrectedField]string{
	dataset.FieldPrice:             "Price",
	dataset.FieldPricePeriod:       "A price buys",
	dataset.FieldImpressionsPeriod: "Impressions are counted over",
	dataset.FieldRatesAre:          "A listed rate pays for",
	dataset.FieldFixedCost:         "Production cost",
	dataset.FieldAvailable:         "Availability",
	dataset.FieldAvailableFrom:     "Available from",
	dataset.FieldAvailableTo:       "Available until",
	dataset.FieldDigital:           "Digital or static",
	dataset.FieldProbability:       "Chance of being noticed",
	dataset.FieldPlace:             "Place",
}

// Field says what a correction sets.
func (w CorrectionWords) Field(c dataset.Correction) string { return correctedFields[c.Field] }

// Value writes a value of a correction's field: its own, or the vendor's.
func (w CorrectionWords) Value(c dataset.Correction, value dataset.Values) string {
	switch {
	case value.Amount != nil:
		return strings.TrimSpace(value.Amount.Format(w.currency) + " " + Period(value.Period))
	case value.Periods > 1:
		return fmt.Sprintf("%d %ss", value.Periods, value.Period)
	case value.Period != "":
		return strings.TrimPrefix(Period(value.Period), "per ")
	case value.RatesAre != "":
		return either(value.RatesAre == dataset.RatesForWholeDay, "the whole day", "its own hours")
	case value.Is != nil && c.Field == dataset.FieldDigital:
		return either(*value.Is, "digital", "static")
	case value.Is != nil:
		return either(*value.Is, "available", "not available")
	case value.Date != nil:
		return value.Date.Time().Format("2 Jan 2006")
	case value.Probability != nil:
		return format.Percent(*value.Probability)
	case value.FullSize != nil:
		return "100% at an area of " + format.Figure(*value.FullSize)
	case value.Lat != nil:
		return fmt.Sprintf("%.5f, %.5f", *value.Lat, *value.Lon)
	case c.Field == dataset.FieldPlace:
		return "no place"
	case c.Field == dataset.FieldAvailableFrom || c.Field == dataset.FieldAvailableTo:
		return "no limit"
	}
	return "no single value"
}

func either(isFirst bool, first, second string) string {
	if isFirst {
		return first
	}
	return second
}
