package dataset

import (
	"cmp"

	"github.com/paulmach/orb"
)

// Inventory is one or more billboard files as understood. It is stored as JSON, so the tags are a storage format.
type Inventory struct {
	Billboards []Billboard `json:"billboards"`
	// Listed is set when the rows of any file were slots with their own start and end. The other files' billboards then have one slot, the whole day.
	Listed bool `json:"listed"`
	// Measure is UnitInfluence or UnitImpressions when the file carries its own audience figures.
	Measure  Unit   `json:"measure,omitempty"`
	Currency string `json:"currency"`
	// Sources are the files that the billboards came from, one for each vendor in each file.
	Sources []Source `json:"sources,omitempty"`
	// ExtraColumns are the headers of the vendors' own columns, whose cells are in Offer.Extra.
	// Those that give a vendor, format, availability, facing and the like stay here too, since exports repeat them.
	ExtraColumns []string        `json:"extra_columns,omitempty"`
	Probability  ProbabilityRule `json:"probability"`
	// Retired are the billboards that have been removed. No other gets their identifiers, and one that returns gets its own.
	Retired []Identity `json:"retired,omitempty"`
	// Corrections have been applied to the billboards, in this order.
	Corrections []Correction `json:"corrections,omitempty"`
	// Renames let requests and files that use a vendor's former name be understood.
	Renames []Rename `json:"renames,omitempty"`
}

// Source is what is kept of one vendor's file.
type Source struct {
	Vendor   string `json:"vendor,omitempty"`
	FileName string `json:"file_name,omitempty"`
	// Columns maps our column names, such as "price" and "impressions", to the headers that gave them.
	Columns map[string]string `json:"columns,omitempty"`
	// These are as in Inventory, for this file alone.
	Listed      bool            `json:"listed,omitempty"`
	Measure     Unit            `json:"measure,omitempty"`
	Probability ProbabilityRule `json:"probability,omitzero"`
	// UncorrectedProbability is the file's own rule, while a correction overrules it.
	UncorrectedProbability *ProbabilityRule `json:"uncorrected_probability,omitempty"`
	// Layout is the hash of the file's headers, under which the choices made for it are remembered.
	Layout []byte `json:"layout,omitempty"`
}

// Identity is what a billboard is known by from one of its vendor's files to the next.
type Identity struct {
	ID         string   `json:"id"`
	Vendor     string   `json:"vendor,omitempty"`
	VendorUnit string   `json:"vendor_unit,omitempty"`
	Name       string   `json:"name,omitempty"`
	Lat        float64  `json:"lat"`
	Lon        float64  `json:"lon"`
	Facing     *float64 `json:"facing,omitempty"`
}

// Identity returns what the billboard is known by. That is its file's place, wherever it has been moved to.
func (b *Billboard) Identity() Identity {
	own := cmp.Or(b.Uncorrected, b)
	return Identity{b.ID, b.Vendor, b.VendorUnit, b.Name, own.Lat, own.Lon, b.Facing}
}

// Place returns where the billboard stands, or stood.
func (i Identity) Place() orb.Point { return orb.Point{i.Lon, i.Lat} }

// Billboard is one face, at one place.
type Billboard struct {
	ID   string  `json:"id"`
	Name string  `json:"name,omitempty"`
	Lat  float64 `json:"lat"`
	Lon  float64 `json:"lon"`
	// PlacedBy is "" when the file has the coordinates. Otherwise, Address is what its row gave instead.
	PlacedBy PlaceSource `json:"placed_by,omitempty"`
	Address  string      `json:"address,omitempty"`
	// Probability is the chance of influencing someone who passes, after Inventory.Probability is applied.
	Probability float64 `json:"probability"`
	// OnSharedScale is set when Probability follows the size of the largest billboard of any vendor.
	OnSharedScale bool `json:"on_shared_scale,omitempty"`
	// Area is in the file's own unit, and 0 when the file gives no sizes.
	Area float64 `json:"area,omitempty"`
	// AreaUnitM is the length in metres of the unit of Area's sides, and 0 when that is unknown or a pixel.
	AreaUnitM float64 `json:"area_unit_m,omitempty"`
	// Digital is nil when nothing says, and the billboard is then taken as digital.
	Digital   *bool `json:"digital,omitempty"`
	FixedCost Cents `json:"fixed_cost,omitempty"`

	Vendor string `json:"vendor,omitempty"`
	// VendorUnit is the billboard's number as its vendor wrote it, and "" when it has none.
	VendorUnit string `json:"vendor_unit,omitempty"`
	Format     string `json:"format,omitempty"`
	// PhotoURL is the vendor's link to a picture. It is http or https, and the server never fetches it.
	PhotoURL    string `json:"photo_url,omitempty"`
	Unavailable bool   `json:"unavailable,omitempty"`
	// AvailableFrom and AvailableTo are both included, and nil where there is no limit.
	AvailableFrom *Date `json:"available_from,omitempty"`
	AvailableTo   *Date `json:"available_to,omitempty"`
	// RatesAre is "" for RatesForWholeDay.
	RatesAre RatesAre `json:"rates_are,omitempty"`

	// Facing is in degrees from north, and nil for a billboard that is seen from all sides.
	Facing *float64 `json:"facing,omitempty"`
	// ViewM is the file's viewing distance. WidthM and HeightM are set only when the size has a real unit.
	ViewM   float64 `json:"view_m,omitempty"`
	WidthM  float64 `json:"width_m,omitempty"`
	HeightM float64 `json:"height_m,omitempty"`
	// SpotS and LoopS are in seconds, and both 0 for a billboard with no loop.
	SpotS float64 `json:"spot_s,omitempty"`
	LoopS float64 `json:"loop_s,omitempty"`
	// Plays is how often the spot shows in one loop, when a share of voice says. 0 stands for once.
	Plays float64 `json:"plays,omitempty"`

	// Offers has one entry for the whole day or, when slots are listed, one per slot, in order of start and never overlapping.
	Offers []Offer `json:"offers"`

	// Uncorrected is the billboard as its vendor's file has it, and nil unless a correction bears on it.
	Uncorrected *Billboard `json:"uncorrected,omitempty"`
}

// PlaceSource says what gave a place to a billboard whose file has none.
type PlaceSource string

// The sources.
const (
	ByHand     PlaceSource = "hand"
	ByGeocoder PlaceSource = "geocoder"
)

// Offer is what one row of the billboard file sells.
type Offer struct {
	Window
	Price             Cents   `json:"price"`
	Period            Period  `json:"period"`
	Influence         float64 `json:"influence,omitempty"`
	Impressions       float64 `json:"impressions,omitempty"`
	ImpressionsPeriod Period  `json:"impressions_period,omitempty"`
	// UndividedPrice and UndividedImpressions are the file's figures where those were for several periods, and else 0.
	// An 8-week rate of 4,000 is a Price of 500 a week.
	UndividedPrice       Cents   `json:"undivided_price,omitempty"`
	UndividedImpressions float64 `json:"undivided_impressions,omitempty"`
	// PerThousand is set when the price was worked out from a CPM, and so has the impressions' period.
	PerThousand bool `json:"per_thousand,omitempty"`
	// Reach and Frequency are the vendor's own, for ImpressionsPeriod, and 0 when not given.
	Reach     float64 `json:"reach,omitempty"`
	Frequency float64 `json:"frequency,omitempty"`
	// OtherImpressions are from the file's impressions columns beside the chosen one, such as target groups'.
	OtherImpressions []ColumnImpressions `json:"other_impressions,omitempty"`
	// Extra has a cell for each of Inventory.ExtraColumns. It may be shorter, and the rest are then blank.
	Extra []Cell `json:"extra,omitempty"`
}

// Cell is one cell of a vendor's own column. The import alone decides whether it is a number, and which.
type Cell struct {
	Text   string   `json:"text,omitempty"`
	Number *float64 `json:"number,omitempty"`
}

// ColumnImpressions is one cell of an impressions column.
type ColumnImpressions struct {
	Column string  `json:"column"`
	Count  float64 `json:"count"`
	Period Period  `json:"period"`
	// Undivided is as Offer.UndividedImpressions.
	Undivided float64 `json:"undivided,omitempty"`
}

// ExtraCell returns the cell of one of Inventory.ExtraColumns.
func (o *Offer) ExtraCell(column int) Cell {
	if column < len(o.Extra) {
		return o.Extra[column]
	}
	return Cell{}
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
	// ProbabilityByVendor stands for the whole of an inventory whose Sources differ.
	ProbabilityByVendor ProbabilitySource = "by_vendor"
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
