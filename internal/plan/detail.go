package plan

import "zonereach/internal/dataset"

// BillboardDetail is all that is known of one billboard, under one request's settings.
type BillboardDetail struct {
	dataset.Listing
	// Columns are the vendor's own, from the billboard's first row.
	Columns []Column     `json:"columns"`
	Unit    dataset.Unit `json:"unit"`
	// ByHour is the weight of the people who pass in each hour of the day, or nil when that is not known.
	ByHour []float64    `json:"by_hour"`
	Slots  []SlotDetail `json:"slots"`
}

// Column is one cell of the billboard file that has no meaning to the model.
type Column struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// SlotDetail is a slot for sale.
type SlotDetail struct {
	dataset.Window
	Cost dataset.Cents `json:"cost"`
	// Influence is the slot's own, with nothing else bought, or 0 when it is not available.
	Influence float64 `json:"influence"`
	// Available is false for a slot that is not wholly inside the campaign's hours.
	Available bool `json:"available"`
}
