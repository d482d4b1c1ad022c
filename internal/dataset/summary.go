package dataset

import "time"

// Summary describes a dataset without its contents.
type Summary struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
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

// DerivesSlots reports whether slots are cut from the day by a request's slot length.
// They are not when the file lists them, or when nothing says at what time people pass.
func (d *Dataset) DerivesSlots() bool {
	return !d.Inventory.Listed && d.Audience != nil && (d.Audience.Kind != AudienceTable || d.Audience.Timed)
}

// Summary describes the dataset. The counts of what depends on it are left for storage to fill in.
func (d *Dataset) Summary() Summary {
	summary := Summary{
		ID: d.ID, Name: d.Name, Currency: d.Inventory.Currency, Timezone: d.Timezone,
		Billboards: len(d.Inventory.Billboards), ListedSlots: d.Inventory.ListedSlots(),
		Unit: d.Unit(), DerivedSlots: d.DerivesSlots(), Population: d.Population, AudienceTotal: d.AudienceTotal,
		Probability: d.Inventory.Probability, Sample: d.Sample,
		Warnings: append([]Warning{}, d.Warnings...), CreatedAt: d.CreatedAt,
	}
	audience := d.Audience
	if audience == nil {
		return summary
	}
	summary.Audience, summary.People = audience.Kind, audience.People
	if audience.Kind == AudienceTable {
		summary.ExposureRows = audience.Rows
		return summary
	}
	summary.Points = audience.Rows
	summary.From, summary.To = &audience.Dates[0].Date, &audience.Dates[len(audience.Dates)-1].Date
	return summary
}
