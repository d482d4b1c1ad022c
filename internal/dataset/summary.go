package dataset

import (
	"slices"
	"time"
)

// Summary describes a dataset without its contents.
type Summary struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
	WorkspaceID string `json:"workspace_id,omitempty"`
	// Revision rises with every change. A change may name the one that it builds on.
	Revision    int    `json:"revision"`
	Currency    string `json:"currency"`
	Timezone    string `json:"timezone"`
	Billboards  int    `json:"billboards"`
	ListedSlots int    `json:"listed_slots"`
	People      int    `json:"people"`
	// Points counts an audience's points, and ExposureRows an exposure table's rows.
	Points       int `json:"points"`
	ExposureRows int `json:"exposure_rows"`
	// Audience is "" when there is none, and Unit is "" when no plan can be made yet.
	Audience AudienceKind `json:"audience"`
	Unit     Unit         `json:"unit"`
	From     *Date        `json:"from"`
	To       *Date        `json:"to"`
	// Attributes are what a request's segment may pick from.
	Attributes []Attribute `json:"attributes,omitempty"`
	// HomesGiven is set when the audience's file says where its people live.
	HomesGiven bool `json:"homes_given,omitempty"`
	InventoryFacts
	// DerivedSlots is set when a request's slot_minutes applies.
	DerivedSlots  bool            `json:"derived_slots"`
	Population    float64         `json:"population,omitempty"`
	AudienceTotal float64         `json:"audience_total,omitempty"`
	Probability   ProbabilityRule `json:"probability_rule"`
	Sample        bool            `json:"sample"`
	Warnings      []Warning       `json:"warnings"`
	CreatedAt     time.Time       `json:"created_at"`

	// Plans, Drafts and Links count what is deleted with the dataset.
	Plans  int `json:"plans"`
	Drafts int `json:"drafts"`
	Links  int `json:"links"`
	// AudienceSharedWith counts the other datasets that use this audience, and so keep it from deletion.
	AudienceSharedWith int `json:"audience_shared_with"`
}

// InventoryFacts say which ways of planning an inventory allows.
type InventoryFacts struct {
	// Vendors are in the order of their first billboards.
	Vendors []VendorSummary `json:"vendors"`
	// Sized is set when the billboards have sizes.
	Sized bool `json:"sized"`
	// ImpressionsColumns are the headers that a request may pick from, and are empty when there is no choice.
	ImpressionsColumns []string `json:"impressions_columns"`
	// ImpressionsColumn is the one used by default, and "" when each vendor has its own.
	ImpressionsColumn string `json:"impressions_column"`
}

// Facts describes the inventory.
func (inv *Inventory) Facts() InventoryFacts {
	facts := InventoryFacts{Vendors: inv.Vendors(), ImpressionsColumns: []string{}}
	var chosen, others []string
	for i := range inv.Billboards {
		facts.Sized = facts.Sized || inv.Billboards[i].Area > 0
		for _, other := range inv.Billboards[i].Offers[0].OtherImpressions {
			others = appendNew(others, other.Column)
		}
	}
	for _, source := range inv.Sources {
		chosen = appendNew(chosen, source.Columns["impressions"])
	}
	if len(chosen) == 1 {
		facts.ImpressionsColumn = chosen[0]
	}
	if len(others) > 0 {
		for _, header := range append([]string{facts.ImpressionsColumn}, others...) {
			facts.ImpressionsColumns = appendNew(facts.ImpressionsColumns, header)
		}
	}
	return facts
}

func appendNew(headers []string, header string) []string {
	if header == "" || slices.Contains(headers, header) {
		return headers
	}
	return append(headers, header)
}

// VendorSummary counts one vendor's billboards. Those with no vendor count under the name "".
type VendorSummary struct {
	Name        string `json:"name"`
	Billboards  int    `json:"billboards"`
	Unavailable int    `json:"unavailable"`
}

// Vendors counts each vendor's billboards.
func (inv *Inventory) Vendors() (vendors []VendorSummary) {
	positions := map[string]int{}
	for i := range inv.Billboards {
		board := &inv.Billboards[i]
		at, known := positions[board.Vendor]
		if !known {
			at, positions[board.Vendor] = len(vendors), len(vendors)
			vendors = append(vendors, VendorSummary{Name: board.Vendor})
		}
		vendors[at].Billboards++
		if board.Unavailable {
			vendors[at].Unavailable++
		}
	}
	return vendors
}

// DerivesSlots reports whether slots are cut from the day by a request's slot length.
// They are not when the file lists them, or when nothing says at what time people pass.
func (d *Dataset) DerivesSlots() bool {
	return !d.Inventory.Listed && d.Audience != nil && (d.Audience.Kind != AudienceTable || d.Audience.Timed)
}

// Summary describes the dataset. The counts of what depends on it are left for storage to fill in.
func (d *Dataset) Summary() Summary {
	summary := Summary{
		ID: d.ID, Name: d.Name, Revision: d.Revision, Currency: d.Inventory.Currency, Timezone: d.Timezone,
		Billboards: len(d.Inventory.Billboards), ListedSlots: d.Inventory.ListedSlots(),
		Unit: d.Unit(), DerivedSlots: d.DerivesSlots(), Population: d.Population, AudienceTotal: d.AudienceTotal,
		Probability: d.Inventory.Probability, Sample: d.Sample, InventoryFacts: d.Inventory.Facts(),
		Warnings: append([]Warning{}, d.Warnings...), CreatedAt: d.CreatedAt,
	}
	audience := d.Audience
	if audience == nil {
		return summary
	}
	summary.Audience, summary.People, summary.Attributes = audience.Kind, audience.People, audience.Attributes
	summary.HomesGiven = audience.Homes != nil
	if audience.Kind == AudienceTable {
		summary.ExposureRows = audience.Rows
		return summary
	}
	summary.Points = audience.Rows
	summary.From, summary.To = &audience.Dates[0].Date, &audience.Dates[len(audience.Dates)-1].Date
	return summary
}
