// Package dataset holds the domain's inputs and their rules: billboards, audiences, money and time.
package dataset

import (
	"slices"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Dataset is a list of billboards with an optional audience. It is shared and read-only: a change makes a new revision.
type Dataset struct {
	ID   string
	Name string
	// Revision is 0 as first stored, and rises with every change to the billboards, the audience or its scale.
	Revision int
	// Timezone is the IANA name of the zone that the audience's times are local to.
	Timezone  string
	Inventory *Inventory
	// Audience is nil when there is none.
	Audience *Audience
	// AudienceID is the same for datasets that share an audience.
	AudienceID string
	// Population is the size of the market, or 0. An audience's weights are scaled to add up to it.
	Population float64
	// AudienceTotal, when not 0, is the weight of the whole sample behind an exposure table.
	AudienceTotal float64
	// Sample marks the generated city, which is labelled as made up.
	Sample    bool
	Warnings  []Warning
	CreatedAt time.Time
}

// Warning tells of something that an import changed, assumed or skipped.
type Warning struct {
	// File is "billboards", "audience" or "zones".
	File string `json:"file"`
	// Vendor is that of the billboard file concerned.
	Vendor string `json:"vendor,omitempty"`
	// Row is the row as a spreadsheet numbers it: the first one concerned, or 0 for the whole file.
	Row     int    `json:"row,omitempty"`
	Message string `json:"message"`
	// About names the option that would settle it, such as "price_period". Correcting that ends the warning.
	About string `json:"about,omitempty"`
}

// Unit returns what influence counts here, or "" when the dataset has nothing to count.
func (d *Dataset) Unit() Unit {
	if d.Audience != nil {
		return d.Audience.Unit
	}
	return d.Inventory.Measure
}

// WithoutAudience returns the dataset as it was before it was given an audience.
func (d *Dataset) WithoutAudience() *Dataset {
	before := *d
	before.Audience, before.AudienceID, before.Population, before.AudienceTotal, before.Sample = nil, "", 0, 0, false
	before.Warnings = slices.DeleteFunc(slices.Clone(d.Warnings), func(w Warning) bool { return w.File == "audience" })
	return &before
}

// Scale returns the factor for the audience's weights, and the whole audience's weight after it.
func (d *Dataset) Scale() (factor, total float64) {
	total = d.AudienceTotal
	if total == 0 {
		total = d.Audience.TotalWeight()
	}
	if d.Population == 0 {
		return 1, total
	}
	return d.Population / total, d.Population
}

// leastWeight keeps the factor that scales weights to a population finite.
const leastWeight = 1e-100

// LeastMarket is the smallest population that is not taken for a count of thousands or millions.
const LeastMarket = 1000

// Check refuses parts that cannot go together.
func (d *Dataset) Check() error {
	isTable := d.Audience != nil && d.Audience.Kind == AudienceTable
	switch {
	case d.Population != 0 && d.Audience != nil && d.Population < float64(d.Audience.People):
		return fault.New(fault.Unusable, "population_too_small",
			"The population is %s, but the audience alone holds %s. Write the whole number, such as 8500000 for 8.5 million.",
			format.Figure(d.Population), format.Count(d.Audience.People, "person", "people"))
	case d.Population != 0 && d.Audience == nil && d.Population < LeastMarket:
		return fault.New(fault.Unusable, "population_too_small",
			"The population is %s, which is too few for a market. Write the whole number, such as 8500000 for 8.5 million.",
			format.Figure(d.Population))
	case !isTable && d.AudienceTotal != 0:
		return fault.New(fault.Unusable, "audience_total_unused",
			"The size of the whole sample%s is only for an exposure table, which leaves out people who pass no billboard. "+
				"Leave it blank.", fault.Field("audience_total"))
	case d.Audience != nil && d.Audience.TotalWeight() < leastWeight:
		return fault.New(fault.Unusable, "no_weight",
			"Every person in the audience has a weight of 0, so nobody can be reached. Correct the weight column, or remove it.")
	case isTable:
		return d.checkTable()
	}
	return nil
}

func (d *Dataset) checkTable() error {
	if d.Population != 0 && d.AudienceTotal == 0 {
		return fault.New(fault.Unusable, "audience_total_needed",
			"An exposure table lists only people who pass a billboard, so it cannot be scaled to a population by itself. "+
				"Also give the size of the whole sample%s, or leave the population blank.", fault.Field("audience_total"))
	}
	if listed := d.Audience.TotalWeight(); d.AudienceTotal != 0 && d.AudienceTotal < listed*(1-1e-9) {
		return fault.New(fault.Unusable, "audience_total_too_small",
			"The size of the whole sample%s is %s, but the people in the exposure table alone add up to %s. "+
				"Give the weight of the whole sample.", fault.Field("audience_total"),
			format.Figure(d.AudienceTotal), format.Figure(listed))
	}
	if d.Audience.Timed {
		return nil
	}
	for _, board := range d.Inventory.Billboards {
		if board.Offers[0].Minutes() < DayMinutes {
			return fault.New(fault.Unusable, "exposure_time_needed",
				"Billboard %s is sold for part of the day, but the exposure table does not say when people pass it. "+
					"Add a time column to the table, or remove the start and end columns from the billboard file.", format.Quote(board.ID))
		}
	}
	return nil
}
