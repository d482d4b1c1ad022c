package plan

import (
	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// Outcome says whether the minimums are met.
type Outcome string

// The outcomes.
const (
	Met        Outcome = "met"
	Impossible Outcome = "impossible" // proven
	Shortfall  Outcome = "shortfall"  // none found, none ruled out
)

// Cause says why a zone or a rule falls short.
type Cause string

// The causes. Only TooLittleBudget is mended by money.
const (
	NoBillboards     Cause = "no_billboards"
	AudienceTooSmall Cause = "audience_too_small"
	TooLittleBudget  Cause = "budget"
	TooFewBillboards Cause = "too_few_billboards" // all that a rule's group has for sale is under its minimum
	RulesClash       Cause = "rules"              // other rules stand in the way
	NotInTheBuy      Cause = "buy"                // a given buy holds too little
)

// Result is a solved plan. Every figure comes from the evaluator.
type Result struct {
	Method    problem.Method `json:"method"`
	Outcome   Outcome        `json:"outcome"`
	Influence float64        `json:"influence"`
	// UpperBound is proven, never estimated. Gap is UpperBound ÷ Influence − 1, and is given only when met.
	UpperBound *float64      `json:"upper_bound"`
	Gap        *float64      `json:"gap"`
	Cost       dataset.Cents `json:"cost"`
	// CostBound is, for a target, a proven lower limit on the cost.
	CostBound *dataset.Cents `json:"cost_bound,omitempty"`
	// Target is the request's as a number, also when that gave a share.
	Target float64 `json:"target,omitempty"`
	// Benchmark is set for a buy.
	Benchmark *Benchmark `json:"benchmark,omitempty"`
	// Changes is set when the request revises a plan.
	Changes *Changes `json:"changes,omitempty"`
	// Discount is what Cost is under the rate card, and AgencyFee is a part of it.
	Discount  dataset.Cents `json:"discount,omitempty"`
	AgencyFee dataset.Cents `json:"agency_fee,omitempty"`
	// FixedCostsNotIncluded adds up the fixed costs of chosen billboards that have several slots.
	FixedCostsNotIncluded dataset.Cents      `json:"fixed_costs_not_included"`
	BudgetNeeded          *dataset.Cents     `json:"budget_needed"`
	Seconds               float64            `json:"seconds"`
	StopReason            problem.StopReason `json:"stop_reason"`
	// Nodes counts the nodes that a branch and bound opened.
	Nodes int64 `json:"nodes"`
	// SlotMinutes is the length of derived slots, or 0 when the billboard file lists them.
	SlotMinutes  int      `json:"slot_minutes"`
	Basis        Basis    `json:"basis"`
	Figures      Figures  `json:"figures"`
	HoldoutRatio *float64 `json:"holdout_ratio"`
	// HoldoutShare is the share of the billboards that the holdout check used, when a large problem made it sample them.
	HoldoutShare float64   `json:"holdout_share,omitempty"`
	Warnings     []Warning `json:"warnings"`
	// Fixes is empty when met. Each one, applied alone, leads to a plan that is.
	Fixes []Remedy     `json:"fixes"`
	Zones []ZoneResult `json:"zones"`
	// Slots come best value first, and Billboards in the order of their first slot.
	Slots      []Slot            `json:"slots"`
	Billboards []ChosenBillboard `json:"billboards"`
	// TypicalSpend is the median cost of a chosen billboard.
	TypicalSpend dataset.Cents `json:"typical_spend"`

	// Rules follow the request's. Clash is set when rules have a part in a plan's falling short.
	Rules []RuleResult `json:"rules,omitempty"`
	Clash *Clash       `json:"clash,omitempty"`
	// ClosestPairM is the least distance between two bought billboards, when the request has a spacing.
	ClosestPairM *float64 `json:"closest_pair_m,omitempty"`
	// LocksBreakSpacing is set when that is under the spacing, which only two locked billboards can be.
	LocksBreakSpacing bool `json:"locks_break_spacing,omitempty"`
	// ByVendor and ByFormat have the largest spend first, and are empty when no bought billboard has one.
	ByVendor []Spend `json:"by_vendor,omitempty"`
	ByFormat []Spend `json:"by_format,omitempty"`
	// Places follow the request's. A billboard within NearPlacesM of one is near it.
	Places      []PlaceResult `json:"places,omitempty"`
	NearPlacesM float64       `json:"near_places_m,omitempty"`

	// InfluenceRange is an 80% interval for the population or, with overlap, how far the assumptions move the influence.
	InfluenceRange *[2]float64 `json:"influence_range,omitempty"`
	// SampleInfluence is the influence on the sample as it is, of a plan made for the population.
	SampleInfluence *float64 `json:"sample_influence,omitempty"`
}

// Basis says what the figures count, and over what time.
type Basis struct {
	Unit dataset.Unit `json:"unit"`
	// Windows is the number of flight-long windows averaged, or 1 when the audience is used whole.
	Windows int `json:"windows"`
	// PerFlight is set when the figures are for one flight, and not for the whole of the audience's dates.
	PerFlight bool          `json:"per_flight"`
	From      *dataset.Date `json:"from"`
	To        *dataset.Date `json:"to"`
	// Days counts the dates in use that hold points.
	Days int `json:"days"`
	// CoveredDays is set when the audience covers fewer days than are on air. The figures, and the CPM's cost, are for those.
	CoveredDays   int `json:"covered_days,omitempty"`
	SampledPeople int `json:"sampled_people"`
	// TotalWeight is the whole audience's weight, which Reach % and GRP are shares of.
	TotalWeight float64 `json:"total_weight"`
	// InSample is set when there are neither weights nor a population, so figures count sampled people only.
	InSample bool `json:"in_sample"`
	// OfTable is set when percentages are of the people in an exposure table, not of the whole sample.
	OfTable bool `json:"of_table"`
	// MadeUp is set for the generated sample city.
	MadeUp bool `json:"made_up"`
	// ImpressionsColumn is the header that the impressions came from, when the dataset has a choice of them.
	ImpressionsColumn string `json:"impressions_column,omitempty"`
	// Expected is set when the figures are those to expect of the population, and not counts in the sample.
	Expected bool `json:"expected,omitempty"`
	// NoHomeShare is the part of the audience with no known home. It is set where there are zones, and may be homes.
	NoHomeShare *float64 `json:"no_home_share,omitempty"`
	// Overlap holds the assumptions in force, defaults filled in, when people are estimated from impressions.
	Overlap *Overlap `json:"overlap,omitempty"`
}

// Figures are reported, not optimised. Each is nil where the data cannot give it.
type Figures struct {
	ReachPct    *float64 `json:"reach_pct"`
	Impressions *float64 `json:"impressions"`
	Frequency   *float64 `json:"frequency"`
	Reach3Plus  *float64 `json:"reach_3plus"`
	GRP         *float64 `json:"grp"`
	CPM         *float64 `json:"cpm"`
	// SeenAtLeast has those who see the plan at least once, twice and so on. EffectiveReach is its entry for min_frequency.
	SeenAtLeast    []float64 `json:"seen_at_least,omitempty"`
	EffectiveReach *float64  `json:"effective_reach,omitempty"`
}

// Warning tells of a reason to read the figures with care, and what to do about it.
type Warning struct {
	Code string `json:"code"`
	// Message is the Caveat, which a client must read too, and then any advice for the planner.
	Message string `json:"message"`
	// Caveat is "" for a warning that is only advice.
	Caveat string `json:"caveat,omitempty"`
	// Remedy is a change to the request that a page can offer as a button.
	Remedy *Remedy `json:"remedy,omitempty"`
	// Answers are set when the message is a question of fact. Unlike a remedy, an answer promises nothing.
	Answers []Remedy `json:"answers,omitempty"`
}

// The warnings that a page treats apart.
const (
	// WarningNoMarketSize is mended on the dataset, not in the request.
	WarningNoMarketSize = "no_market_size"
	// WarningSaturated stands before the result itself.
	WarningSaturated = "saturated"
)

// ZoneResult is one zone's figures.
type ZoneResult struct {
	Name     string `json:"name"`
	Excluded bool   `json:"excluded"`
	// MinInfluence is in the plan's unit, also when the request gave a share.
	MinInfluence float64       `json:"min_influence"`
	Influence    float64       `json:"influence"`
	MaxInfluence float64       `json:"max_influence"`
	Cost         dataset.Cents `json:"cost"`
	// Billboards counts the chosen ones in the zone.
	Billboards int `json:"billboards"`
	// Cause is nil when the zone is at its minimum.
	Cause        *Cause   `json:"cause"`
	HoldoutRatio *float64 `json:"holdout_ratio"`
	// InfluenceRange is as the result's. TooFewSampled is set when too few sampled people pass to say what to expect.
	InfluenceRange *[2]float64 `json:"influence_range,omitempty"`
	TooFewSampled  bool        `json:"too_few_sampled,omitempty"`
	// Influence is of the billboards in the zone. These are of those who live there, and see any of the plan's.
	ResidentsReached    *float64 `json:"residents_reached,omitempty"`
	ResidentsReachedPct *float64 `json:"residents_reached_pct,omitempty"`
}

// Slot is one line of the buy list.
type Slot struct {
	BillboardID string `json:"billboard_id"`
	dataset.Window
	Cost dataset.Cents `json:"cost"`
	// Influence is what the slot adds to those before it, so the column adds up to the plan's.
	Influence float64 `json:"influence"`
	Locked    bool    `json:"locked"`
	// FixedCost is the part of Cost that is the billboard's fixed cost.
	FixedCost dataset.Cents `json:"fixed_cost,omitempty"`
	// BilledPeriods is how many of its price's periods are paid for, where the flight is rounded up to that.
	BilledPeriods int `json:"billed_periods,omitempty"`
	// Discount is what Cost is under the rate card, and AgencyFee is a part of it.
	Discount  dataset.Cents `json:"discount,omitempty"`
	AgencyFee dataset.Cents `json:"agency_fee,omitempty"`
}

// RateCard returns the slot's media cost before any discount.
func (s Slot) RateCard() dataset.Cents { return s.Cost - s.FixedCost - s.AgencyFee + s.Discount }

// ChosenBillboard adds up one billboard's slots.
type ChosenBillboard struct {
	ID string `json:"id"`
	// Number stands for it on the buy list and on maps. A revision keeps it, and never gives it to another billboard.
	Number int     `json:"number"`
	Name   string  `json:"name"`
	Lat    float64 `json:"lat"`
	Lon    float64 `json:"lon"`
	// Zones are indexes into Result.Zones.
	Zones     []int         `json:"zones"`
	Slots     int           `json:"slots"`
	Cost      dataset.Cents `json:"cost"`
	Influence float64       `json:"influence"`
	// FixedCostNotIncluded is the billboard's fixed cost, when that is not part of Cost.
	FixedCostNotIncluded dataset.Cents `json:"fixed_cost_not_included"`
	Vendor               string        `json:"vendor,omitempty"`
	VendorUnit           string        `json:"vendor_unit,omitempty"`
	Format               string        `json:"format,omitempty"`
	// NearestPlace is set when the request has places.
	NearestPlace *NearestPlace `json:"nearest_place,omitempty"`
}

// NearestPlace is the one of a request's places that is closest to a billboard.
type NearestPlace struct {
	Name      string  `json:"name"`
	DistanceM float64 `json:"distance_m"`
}

// PlaceResult is what a plan buys near one of the request's places.
type PlaceResult struct {
	Name       string        `json:"name"`
	Billboards int           `json:"billboards"`
	Cost       dataset.Cents `json:"cost"`
	// Nearest may be any distance away, and is nil when nothing is bought.
	Nearest *NearestBillboard `json:"nearest"`
}

// NearestBillboard is the one of a plan's billboards that is closest to a place.
type NearestBillboard struct {
	ID        string  `json:"id"`
	Number    int     `json:"number"`
	Name      string  `json:"name"`
	DistanceM float64 `json:"distance_m"`
}

// Headline returns the result's line in a list.
func (r *Result) Headline() Headline {
	headline := Headline{
		Outcome: r.Outcome, Influence: r.Influence, Unit: r.Basis.Unit, InSample: r.Basis.InSample, Cost: r.Cost,
		Billboards: len(r.Billboards), Slots: len(r.Slots), Seconds: r.Seconds,
		Stopped:        r.StopReason == problem.StopRequested,
		InfluenceRange: r.InfluenceRange, Estimated: r.Basis.Overlap != nil, ImpressionsColumn: r.Basis.ImpressionsColumn,
	}
	for _, rule := range r.Rules {
		if rule.Min != nil && *rule.Min > 0 {
			headline.Minimums++
			if rule.Met {
				headline.MinimumsMet++
			}
		}
	}
	for _, zone := range r.Zones {
		if zone.MinInfluence > 0 {
			headline.Minimums++
			if zone.Cause == nil {
				headline.MinimumsMet++
			}
		}
	}
	return headline
}
