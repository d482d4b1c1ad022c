package dataset

import "github.com/paulmach/orb"

// Inventory is a billboard file as understood. It is stored as JSON, so the tags are a storage format.
type Inventory struct {
	Billboards []Billboard `json:"billboards"`
	// Listed is set when each row of the file was a slot with its own start and end.
	Listed bool `json:"listed"`
	// Measure is UnitInfluence or UnitImpressions when the file carries its own audience figures.
	Measure  Unit   `json:"measure,omitempty"`
	Currency string `json:"currency"`
	// ExtraColumns are the headers of the vendor's own columns, whose cells are in Offer.Extra.
	ExtraColumns []string        `json:"extra_columns,omitempty"`
	Probability  ProbabilityRule `json:"probability"`
}

// Billboard is one face, at one place.
type Billboard struct {
	ID   string  `json:"id"`
	Name string  `json:"name,omitempty"`
	Lat  float64 `json:"lat"`
	Lon  float64 `json:"lon"`
	// Probability is the chance of influencing someone who passes, after Inventory.Probability is applied.
	Probability float64 `json:"probability"`
	// Area is in the file's own unit, and 0 when the file gives no sizes.
	Area float64 `json:"area,omitempty"`
	// Digital is nil when nothing says, and the billboard is then taken as digital.
	Digital   *bool `json:"digital,omitempty"`
	FixedCost Cents `json:"fixed_cost,omitempty"`
	// Offers has one entry for the whole day or, when slots are listed, one per slot, in order of start and never overlapping.
	Offers []Offer `json:"offers"`
}

// Offer is what one row of the billboard file sells.
type Offer struct {
	Window
	Price             Cents    `json:"price"`
	Period            Period   `json:"period"`
	Influence         float64  `json:"influence,omitempty"`
	Impressions       float64  `json:"impressions,omitempty"`
	ImpressionsPeriod Period   `json:"impressions_period,omitempty"`
	Extra             []string `json:"extra,omitempty"`
}

// Place returns where the billboard stands.
func (b *Billboard) Place() orb.Point { return orb.Point{b.Lon, b.Lat} }

// IsStatic reports whether the billboard is known not to be digital, and so cannot be bought for part of a day.
func (b *Billboard) IsStatic() bool { return b.Digital != nil && !*b.Digital }

// OfferAt returns the offer that covers a minute of the day, or nil.
func (b *Billboard) OfferAt(minute Clock) *Offer {
	for i := range b.Offers {
		if b.Offers[i].Holds(minute) {
			return &b.Offers[i]
		}
	}
	return nil
}

// ListedSlots counts the slots that the file lists, which is 0 when slots are derived.
func (inv *Inventory) ListedSlots() int {
	count := 0
	if inv.Listed {
		for i := range inv.Billboards {
			count += len(inv.Billboards[i].Offers)
		}
	}
	return count
}

// Places returns where each billboard stands.
func (inv *Inventory) Places() []orb.Point {
	places := make([]orb.Point, len(inv.Billboards))
	for i := range places {
		places[i] = inv.Billboards[i].Place()
	}
	return places
}

// Positions maps each identifier to its billboard's index.
func (inv *Inventory) Positions() map[string]int {
	positions := make(map[string]int, len(inv.Billboards))
	for i := range inv.Billboards {
		positions[inv.Billboards[i].ID] = i
	}
	return positions
}

// ProbabilitySource says which of the model's rules gave the billboards their probability.
type ProbabilitySource string

// The sources, in order of precedence.
const (
	ProbabilityFromColumn ProbabilitySource = "column"
	ProbabilityGiven      ProbabilitySource = "given"
	ProbabilityFromSize   ProbabilitySource = "size"
	ProbabilityDefault    ProbabilitySource = "default"
)

// ProbabilityRule records how the probabilities came about.
type ProbabilityRule struct {
	Source ProbabilitySource `json:"source"`
	// Value is the one probability of every billboard, when given or by default.
	Value float64 `json:"value,omitempty"`
	// FullSize is the area that counts as probability 1.
	FullSize float64 `json:"full_size,omitempty"`
	// ScaleSetBy names the largest billboard, when FullSize is its area.
	ScaleSetBy string `json:"scale_set_by,omitempty"`
}
