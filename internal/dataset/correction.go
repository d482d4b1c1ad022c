package dataset

import (
	"strings"
	"time"
)

// Correction is a value that a planner has set in place of the vendor's. It outlasts the vendor's file.
// It is stored as JSON, so the tags are a storage format.
type Correction struct {
	ID     string `json:"id"`
	Vendor string `json:"vendor"`
	// BillboardID is "" when the correction is for all of the vendor's billboards.
	BillboardID string `json:"billboard_id,omitempty"`
	// Start picks one of the billboard's listed slots, and is nil for all of them.
	Start *Clock         `json:"start,omitempty"`
	Field CorrectedField `json:"field"`
	Value Values         `json:"value"`
	// VendorValue is what would hold without the correction. It is empty where that is not one value.
	VendorValue Values `json:"vendor_value"`
	// Unused is set while the vendor's file lacks what the correction is for.
	Unused bool `json:"unused,omitempty"`
	// By is the name of whoever set it, where people sign in. At is zero for one from before format 4.
	By string    `json:"by,omitempty"`
	At time.Time `json:"at,omitzero"`
}

// CorrectedField says what a correction sets. All but the place are named as in a request to correct a dataset.
type CorrectedField string

// The fields. A price is always set with its period, and a probability either outright or by a full size.
const (
	FieldPrice             CorrectedField = "price"
	FieldPricePeriod       CorrectedField = "price_period"
	FieldImpressionsPeriod CorrectedField = "impressions_period"
	FieldRatesAre          CorrectedField = "rates_are"
	FieldFixedCost         CorrectedField = "fixed_cost"
	FieldAvailable         CorrectedField = "available"
	FieldAvailableFrom     CorrectedField = "available_from"
	FieldAvailableTo       CorrectedField = "available_to"
	FieldDigital           CorrectedField = "digital"
	FieldProbability       CorrectedField = "probability"
	FieldPlace             CorrectedField = "place"
)

// Values holds the value of one CorrectedField. The rest is left empty.
type Values struct {
	Amount *Cents `json:"amount,omitempty"`
	Period Period `json:"period,omitempty"`
	// Periods is set when a vendor's figure is for several periods, as an 8-week rate is.
	Periods  int      `json:"periods,omitempty"`
	RatesAre RatesAre `json:"rates_are,omitempty"`
	// Is answers "available?" or "digital?".
	Is *bool `json:"is,omitempty"`
	// Date is nil for no limit.
	Date        *Date    `json:"date,omitempty"`
	Probability *float64 `json:"probability,omitempty"`
	FullSize    *float64 `json:"full_size,omitempty"`
	Lat         *float64 `json:"lat,omitempty"`
	Lon         *float64 `json:"lon,omitempty"`
}

// Rename records that a vendor was given another name, which a revision was the first to have.
type Rename struct {
	Revision int    `json:"revision"`
	From     string `json:"from"`
	To       string `json:"to"`
}

// SameName reports whether two vendors' names are one, whatever their case and outer spaces.
func SameName(a, b string) bool { return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b)) }

// RenamesAfter lists the renames that a revision did not have yet, in order.
func (inv *Inventory) RenamesAfter(revision int) []Rename {
	for i, rename := range inv.Renames {
		if rename.Revision > revision {
			return inv.Renames[i:]
		}
	}
	return nil
}

// PresentName returns what a vendor is called now. A name that some vendor has now is that vendor's.
func (inv *Inventory) PresentName(name string) string {
	for _, source := range inv.Sources {
		if SameName(source.Vendor, name) {
			return name
		}
	}
	present := name
	for _, rename := range inv.Renames {
		if SameName(rename.From, name) || SameName(rename.From, present) {
			present = rename.To
		}
	}
	return present
}

// DescribeSources gives each source of a file that has just been read what the file says of itself.
func (inv *Inventory) DescribeSources() {
	for i := range inv.Sources {
		source := &inv.Sources[i]
		source.Listed, source.Measure, source.Probability = inv.Listed, inv.Measure, inv.Probability
	}
	for i := range inv.Billboards {
		inv.Billboards[i].OnSharedScale = inv.Probability.FollowsLargest()
	}
}

// FollowsLargest reports whether probabilities are sizes measured against the largest billboard.
func (r ProbabilityRule) FollowsLargest() bool {
	return r.Source == ProbabilityFromSize && r.ScaleSetBy != ""
}
