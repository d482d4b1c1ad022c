// Package plan holds the domain's outputs and their rules: requests, results, drafts and links.
// Its types are both the API's JSON and the stored format, so a tag never changes its meaning.
package plan

import (
	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// Request is everything that a planner sets.
type Request struct {
	DatasetID   string         `json:"dataset_id"`
	Name        string         `json:"name"`
	Budget      dataset.Cents  `json:"budget"`
	Zones       Zones          `json:"zones"`
	RadiusM     float64        `json:"radius_m"`
	SlotMinutes int            `json:"slot_minutes"`
	FlightDays  int            `json:"flight_days"`
	ReachBasis  ReachBasis     `json:"reach_basis"`
	Method      problem.Method `json:"method"`
	Theta       float64        `json:"theta"`
	Epsilon     float64        `json:"epsilon"`
	Seed        int64          `json:"seed"`
	TimeLimitS  *float64       `json:"time_limit_s,omitempty"`
	Include     []SlotRef      `json:"include,omitempty"`
	Exclude     []SlotRef      `json:"exclude,omitempty"`
	OnlyInZones bool           `json:"only_in_zones"`
	// Hours and Weekdays limit when the campaign is on air. Empty means always.
	Hours    []dataset.Window `json:"hours,omitempty"`
	Weekdays []Weekday        `json:"weekdays,omitempty"`
	// DateFrom and DateTo narrow the audience to these local dates, both included.
	DateFrom *dataset.Date `json:"date_from,omitempty"`
	DateTo   *dataset.Date `json:"date_to,omitempty"`

	// A Target or a Buy takes the place of the budget, which is then only a cap, and none at 0.
	Target       *Target       `json:"target,omitempty"`
	Buy          []SlotRef     `json:"buy,omitempty"`
	PackagePrice dataset.Cents `json:"package_price,omitempty"`
	// MinFrequency, above 1, plans for those who see the plan that often.
	MinFrequency int `json:"min_frequency,omitempty"`

	// CampaignID names the campaign to add a version to. Without it, a plan joins that of the plan which it revises,
	// or starts one.
	CampaignID string   `json:"campaign_id,omitempty"`
	Settled    *Settled `json:"settled,omitempty"`
	// KeepsOrdered asks that Settled keep all of the approved version that is not declined.
	KeepsOrdered bool `json:"-"`
	// Revises names a solved plan, from which as few billboards as possible are dropped or added.
	// ReviseWithin is the share by which the plan may then be worse than a fresh one. Complete sets it.
	Revises      string   `json:"revises,omitempty"`
	ReviseWithin *float64 `json:"revise_within,omitempty"`

	Terms []VendorTerms `json:"terms,omitempty"`
	// AgencyFee is a share of the net media cost.
	AgencyFee float64 `json:"agency_fee,omitempty"`

	// What is for sale, and at what cost.
	StartDate *dataset.Date `json:"start_date,omitempty"`
	// AvailableOn is the day that a request with no StartDate arrived, from which billboards must be free. Complete sets it.
	AvailableOn       *dataset.Date   `json:"available_on,omitempty"`
	Billing           dataset.Billing `json:"billing"`
	FixedCosts        FixedCosts      `json:"fixed_costs"`
	ImpressionsColumn string          `json:"impressions_column,omitempty"`
	// Objective is one of the dataset's Objectives, or "" for a plan that counts people or the file's own influence.
	Objective dataset.Unit `json:"objective,omitempty"`

	// The brief.
	Places   []Place    `json:"places,omitempty"`
	Only     []Selector `json:"only,omitempty"`
	Rules    []Rule     `json:"rules,omitempty"`
	SpacingM float64    `json:"spacing_m,omitempty"`

	// How people are counted.
	Counting Counting `json:"counting"`
	PathGapS int      `json:"path_gap_s"`
	View     View     `json:"view"`
	// Segment maps attributes of the audience to the values that count.
	Segment map[string][]string `json:"segment,omitempty"`
	// LivesIn names the zones whose residents count, and with VisitsWithinM only those count who stop that near a place.
	LivesIn       []string `json:"lives_in,omitempty"`
	VisitsWithinM float64  `json:"visits_within_m,omitempty"`
	PlanFor       Aim      `json:"plan_for"`
	Overlap       *Overlap `json:"overlap,omitempty"`

	// pathGapLeftOut tells a gap of 0 from none, until the request is complete.
	pathGapLeftOut bool
}

// FixedCosts says whether the budget pays the fixed cost of a billboard that has several slots.
type FixedCosts string

// The ways to treat fixed costs.
const (
	FixedCostsBeside  FixedCosts = "beside"
	FixedCostsCharged FixedCosts = "charged"
)

// ReachBasis is the time over which people are counted.
type ReachBasis string

// The bases.
const (
	BasisFlight ReachBasis = "flight" // the mean over flight-long windows of the audience
	BasisSample ReachBasis = "sample" // the whole audience, as in the paper
)

// SlotRef names one slot or, without a start, all of a billboard's.
// With an end too, it names every slot that overlaps those hours, and so keeps its meaning at any slot length.
type SlotRef struct {
	BillboardID string         `json:"billboard_id"`
	Start       *dataset.Clock `json:"start,omitempty"`
	End         *dataset.Clock `json:"end,omitempty"`
}

// Names reports whether the reference stands for its billboard's slot in this window.
func (r SlotRef) Names(window dataset.Window) bool {
	switch {
	case r.Start == nil:
		return true
	case r.End == nil:
		return *r.Start == window.Start
	}
	return dataset.NewWindow(*r.Start, *r.End).Overlaps(window)
}

// When writes " at 08:00" or " at 08:00–09:00", to follow the billboard's name. It is "" for a whole billboard.
func (r SlotRef) When() string {
	switch {
	case r.Start == nil:
		return ""
	case r.End == nil:
		return " at " + r.Start.String()
	}
	return " at " + dataset.NewWindow(*r.Start, *r.End).String()
}

// Weekday is "mon" to "sun".
type Weekday string

// Weekdays lists the days in the order of time.Weekday.
var Weekdays = [7]Weekday{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}

// DaysOnAir marks the chosen days, indexed by time.Weekday.
func (r *Request) DaysOnAir() (days [7]bool) {
	for day, name := range Weekdays {
		days[day] = len(r.Weekdays) == 0
		for _, chosen := range r.Weekdays {
			days[day] = days[day] || chosen == name
		}
	}
	return days
}

// Flight returns the days that the campaign lasts.
func (r *Request) Flight() dataset.Flight {
	return dataset.NewFlight(r.FlightDays, r.DaysOnAir(), r.StartDate)
}

// IgnoresAudience reports whether the plan is for the billboards' size or number, whoever sees them.
func (r *Request) IgnoresAudience() bool {
	return r.Objective == dataset.UnitArea || r.Objective == dataset.UnitBillboards
}

// Tariff returns what turns listed prices into this request's costs.
func (r *Request) Tariff() dataset.Tariff {
	return dataset.Tariff{Flight: r.Flight(), Start: r.StartDate, Billing: r.Billing}
}

// EndDate returns the flight's last day, or nil when it has no start date.
func (r *Request) EndDate() *dataset.Date {
	if r.StartDate == nil {
		return nil
	}
	return new(*r.StartDate + dataset.Date(r.FlightDays-1))
}
