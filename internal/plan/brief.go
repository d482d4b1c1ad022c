package plan

import (
	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
)

// Place is a named point, such as a store.
type Place struct {
	Name string  `json:"name"`
	Lat  float64 `json:"lat"`
	Lon  float64 `json:"lon"`
}

// Point returns where the place is.
func (p Place) Point() orb.Point { return orb.Point{p.Lon, p.Lat} }

// Selector matches billboards in one way: by a column, by nearness or by zone. A list of them matches when all do.
type Selector struct {
	// Column goes with Values, or with Min and Max.
	Column string   `json:"column,omitempty"`
	Values []string `json:"values,omitempty"`
	Min    *float64 `json:"min,omitempty"`
	Max    *float64 `json:"max,omitempty"`
	// Near holds [longitude, latitude] pairs, and NearPlaces stands for the request's places. Both go with WithinM.
	Near       [][]float64 `json:"near,omitempty"`
	NearPlaces bool        `json:"near_places,omitempty"`
	WithinM    *float64    `json:"within_m,omitempty"`
	Zone       string      `json:"zone,omitempty"`
	Not        bool        `json:"not,omitempty"`
}

// Measure is what a rule limits.
type Measure string

// The measures.
const (
	MeasureSpend      Measure = "spend"
	MeasureBillboards Measure = "billboards"
)

// Rule limits the spend on a group of billboards, or how many of them are bought.
type Rule struct {
	Name  string     `json:"name,omitempty"`
	Where []Selector `json:"where,omitempty"`
	// Each names a column. The rule then holds apart for each of its values.
	Each string `json:"each,omitempty"`
	// With ForEach it holds apart for each zone, or for the billboards within WithinM of each place.
	ForEach Area    `json:"for_each,omitempty"`
	WithinM float64 `json:"within_m,omitempty"`
	Measure Measure `json:"measure"`
	// Min and Max are money or billboards, as the measure is. The shares are of the budget.
	Min      *float64 `json:"min,omitempty"`
	Max      *float64 `json:"max,omitempty"`
	MinShare *float64 `json:"min_share,omitempty"`
	MaxShare *float64 `json:"max_share,omitempty"`
	// OrNone makes the minimum hold only where anything is bought: a minimum order.
	OrNone bool `json:"or_none,omitempty"`
}

// Area is a part of the map of which a request has several.
type Area string

// The areas. A zone that is kept out of is none.
const (
	EachZone  Area = "zone"
	EachPlace Area = "place"
)

// HasGroups reports whether the rule holds apart for each of several groups of billboards.
func (r Rule) HasGroups() bool { return r.Each != "" || r.ForEach != "" }

// HasMinimum reports whether the rule asks for any spend or billboards at all.
func (r Rule) HasMinimum() bool {
	return (r.Min != nil && *r.Min > 0) || (r.MinShare != nil && *r.MinShare > 0)
}

// HasPlainMinimum reports whether a plan can fall short of the rule. Its other limits are never broken.
func (r Rule) HasPlainMinimum() bool { return r.HasMinimum() && !r.OrNone }

// RuleResult is how a plan stands against the request's rule at the same index. Figures are money or billboards.
type RuleResult struct {
	// Name is the rule's own, and may be "".
	Name    string  `json:"name"`
	Measure Measure `json:"measure"`
	// Min and Max are the limits in force, also when the request gave shares.
	Min *float64 `json:"min"`
	Max *float64 `json:"max"`
	// Value and Group are those of the group that is furthest past a limit, or else nearest to one.
	Value float64 `json:"value"`
	Group string  `json:"group,omitempty"`
	Met   bool    `json:"met"`
	// Cause is nil when the rule is met.
	Cause *Cause `json:"cause"`
	// Groups is set for a rule that has groups, the tightest first, and cut to a readable number.
	Groups []GroupResult `json:"groups,omitempty"`
}

// GroupResult is one value of a rule's Each column, one zone or one place.
type GroupResult struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	Met   bool    `json:"met"`
}

// Clash names the parts of a request that could not all be kept. Indexes are into the request.
type Clash struct {
	Rules   []int `json:"rules"`
	Zones   []int `json:"zones"`
	Spacing bool  `json:"spacing"`
	// Budget is set when more money would end the clash.
	Budget  bool   `json:"budget"`
	Message string `json:"message"`
}

// Spend is what a plan buys of one vendor or format. Name is "" for billboards that have none.
type Spend struct {
	Name       string        `json:"name"`
	Cost       dataset.Cents `json:"cost"`
	Billboards int           `json:"billboards"`
	Influence  float64       `json:"influence"`
}

// RuleCosts shows how much more a plan would reach without each of its rules.
type RuleCosts struct {
	StudyState
	// Total counts the rules to be tried, with the spacing. Costs grows to match it as the work goes on.
	Total int        `json:"total"`
	Costs []RuleCost `json:"costs"`
}

// RuleCost is the best plan found, in a short search, with one rule left out.
type RuleCost struct {
	// Rule is an index into the request's rules, or nil for the spacing.
	Rule      *int    `json:"rule"`
	Influence float64 `json:"influence"`
	// Gain is Influence less that of the plan with the rule.
	Gain    float64 `json:"gain"`
	Outcome Outcome `json:"outcome"`
}
